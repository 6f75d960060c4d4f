package parallel

import (
	"context"
	"math"
	"slices"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/likeness"
	"bilex/index/sparse"
	"bilex/storage/packed"
)

// UnitText is a list of sentence pairs, as the units of each side.
type UnitText [2]packed.Lists[corpus.Unit]

// Link is the probability that two units of a sentence pair, given by position, translate each other.
type Link struct {
	At [2]uint16
	P  float32
}

const (
	// minLinkProbability is the probability below which a link is not returned.
	minLinkProbability = 0.01
	// smoothingCount is added to the count of every pair of words, so that none is impossible.
	smoothingCount = 0.005
	// cognateWeight scales the prior count of two words that are spelled alike. For equal spellings
	// that is cognateWeight times the fourth root of the product of their frequencies; it falls
	// to zero at a likeness of one half.
	cognateWeight = 4
	// leaveOneOutShare is the share of a cell's own value that is subtracted from the count that gives its next value
	// (leave-one-out estimation). Without it a rare word keeps whichever partner it first chose.
	leaveOneOutShare = 0.95
)

// fitter runs iterative proportional fitting (Déjean et al. 2005, equation 1): it alternates
// between fitting each sentence pair's table to its margins (word_table.go) and summing the tables.
//
// No table of word pairs is ever built. Each source word's rows are summed into one dense
// vector, whose sums are written straight back to the cells. One core does that for a word, in
// the order of the text, so the result does not depend on the number of cores.
type fitter struct {
	text     *UnitText
	known    *lexicon.Counts
	cells    []float32 // every pair's table, a row for each source unit
	starts   []int     // where each table begins
	rows     packed.Lists[row]
	targets  []uint32     // the words of the second side's units
	scales   [2][]float32 // one over the root of each word's frequency
	outlines [2][]likeness.Outline
	cognates [][]sparse.Cell
}

// row is one occurrence of a source word.
type row struct {
	cell    int
	targets uint32 // where the other side's units begin
	width   uint32
}

// alignWords links the units of every sentence pair. known names the words, and holds what other text
// has shown about them. Memory is four bytes for each pair of units that share a sentence pair.
func alignWords(ctx context.Context, text *UnitText, known *lexicon.Counts, rounds int) packed.Lists[Link] {
	f := newFitter(ctx, text, known)
	f.eachTable(ctx, func(t *table, _ uint32) { t.start() })
	for round := range rounds {
		f.sum(ctx, round == 0)
		if round < rounds-1 {
			f.eachTable(ctx, func(t *table, _ uint32) { t.fit(round > 0) })
		}
	}
	return sparse.BuildLists(ctx, text[0].Len(), func() func(uint32) []Link {
		t := new(table)
		return func(pair uint32) []Link {
			f.load(t, pair)
			t.fit(true)
			return t.links()
		}
	})
}

func newFitter(ctx context.Context, text *UnitText, known *lexicon.Counts) *fitter {
	f := &fitter{
		text:     text,
		known:    known,
		starts:   make([]int, text[0].Len()+1),
		cognates: make([][]sparse.Cell, known.Words[0].Len()),
	}
	for pair := range uint32(text[0].Len()) {
		f.starts[pair+1] = f.starts[pair] + len(text[0].At(pair))*len(text[1].At(pair))
	}
	f.cells = make([]float32, f.starts[text[0].Len()])
	f.targets = make([]uint32, len(text[1].Items))
	for i, unit := range text[1].Items {
		f.targets[i] = unit.Word
	}
	f.rows = packed.GroupLists(known.Words[0].Len(), func(yield func(uint32, row)) {
		for pair := range uint32(text[0].Len()) {
			width := len(text[1].At(pair))
			for i, unit := range text[0].At(pair) {
				yield(unit.Word, row{f.starts[pair] + i*width, text[1].Start(pair), uint32(width)})
			}
		}
	})
	for side := range 2 {
		f.scales[side] = slices.Clone(known.Totals[side])
		for _, unit := range text[side].Items {
			f.scales[side][unit.Word]++
		}
		f.outlines[side] = make([]likeness.Outline, len(f.scales[side]))
		cores.ForEach(ctx, len(f.scales[side]), func() func(int) {
			return func(id int) {
				if n := f.scales[side][id]; n > 0 {
					f.scales[side][id] = float32(1 / math.Sqrt(float64(n)))
					f.outlines[side][id] = likeness.NewOutline(known.Words[side].At(uint32(id)))
				}
			}
		})
	}
	return f
}

func (f *fitter) load(t *table, pair uint32) {
	t.source = f.text[0].At(pair)
	t.target = f.text[1].At(pair)
	t.cells = f.cells[f.starts[pair]:f.starts[pair+1]]
}

func (f *fitter) eachTable(ctx context.Context, work func(t *table, pair uint32)) {
	cores.ForEach(ctx, f.text[0].Len(), func() func(int) {
		t := new(table)
		return func(pair int) {
			f.load(t, uint32(pair))
			work(t, uint32(pair))
		}
	})
}

// sum replaces each cell with the association of its two words: their count over all tables,
// divided by the geometric mean of their frequencies.
func (f *fitter) sum(ctx context.Context, first bool) {
	scales := f.scales[1]
	cores.ForEach(ctx, f.rows.Len(), func() func(int) {
		sums := sparse.NewAccumulator(len(scales))
		pattern := new(likeness.Pattern)
		return func(word int) {
			rows := f.rows.At(uint32(word))
			if len(rows) == 0 {
				return
			}
			for _, r := range rows {
				sums.AddValues(f.targets[r.targets:], f.cells[r.cell:][:r.width])
			}
			if first {
				pattern.Set(f.outlines[0][word])
				for _, t := range sums.Touched() {
					if excess := 2*pattern.Likeness(f.outlines[1][t]) - 1; excess > 0 {
						scale := float32(math.Sqrt(float64(f.scales[0][word] * scales[t])))
						count := cognateWeight * excess * excess / scale
						f.cognates[word] = append(f.cognates[word], sparse.Cell{ID: t, Value: count})
					}
				}
			}
			sums.AddScaled(f.cognates[word], 1)
			sums.AddScaled(f.known.Rows[0].At(uint32(word)), 1)
			scale := f.scales[0][word]
			for _, r := range rows {
				cells := f.cells[r.cell:][:r.width]
				for j, target := range f.targets[r.targets:][:r.width] {
					count := sums.Values[target] - leaveOneOutShare*cells[j] + smoothingCount
					cells[j] = count * scale * scales[target]
				}
			}
			sums.Reset()
		}
	})
}
