package lexicon

import (
	"cmp"
	"context"
	"slices"

	"bilex/index/cores"
	"bilex/index/sparse"
	"bilex/storage/packed"
)

// Counts counts how often the words or terms of two languages translate each other. Each array
// is indexed by side, and the rows of one side hold ids of the other, largest count first.
type Counts struct {
	Words  [2]packed.Strings // keys
	Texts  [2]packed.Strings // how each is written
	Rows   [2]sparse.Matrix
	Totals [2][]float32 // how often each word occurred, translated or not
}

// Row returns a word's counts and its total, or nothing if the lexicon lacks it.
func (l *Counts) Row(side int, key string) ([]Candidate, float64) {
	id, ok := l.Words[side].Find(key)
	if !ok {
		return nil, 0
	}
	cells := l.Rows[side].At(id)
	candidates := make([]Candidate, len(cells))
	for i, c := range cells {
		key, text := l.Words[1-side].At(c.ID), l.Texts[1-side].At(c.ID)
		candidates[i] = Candidate{Key: key, Text: text, Score: float64(c.Value)}
	}
	return candidates, float64(l.Totals[side][id])
}

// Total returns how often a word occurred.
func (l *Counts) Total(side int, key string) float64 {
	if id, ok := l.Words[side].Find(key); ok {
		return float64(l.Totals[side][id])
	}
	return 0
}

// absent stands for the id of a word that a list lacks.
const absent = ^uint32(0)

// Project returns the counts among the given words, under their ids.
func (l *Counts) Project(words [2]packed.Strings) *Counts {
	p := &Counts{Words: words}
	var own [2][]uint32
	var given [2]map[uint32]uint32
	for side := range 2 {
		n := words[side].Len()
		p.Totals[side], own[side], given[side] = make([]float32, n), make([]uint32, n), make(map[uint32]uint32, n)
		for id := range uint32(n) {
			own[side][id] = absent
			if at, ok := l.Words[side].Find(words[side].At(id)); ok {
				p.Totals[side][id], own[side][id], given[side][at] = l.Totals[side][at], at, id
			}
		}
	}
	for side := range 2 {
		for _, at := range own[side] {
			for _, c := range l.Rows[side].At(at) {
				if other, ok := given[1-side][c.ID]; ok {
					p.Rows[side].Items = append(p.Rows[side].Items, sparse.Cell{ID: other, Value: c.Value})
				}
			}
			p.Rows[side].Add()
		}
	}
	return p
}

// Plus returns the sum of two lexicons, with at most width counts a row. A word in both keeps the text that l has.
func (l *Counts) Plus(ctx context.Context, other *Counts, width int) *Counts {
	if l.Words[0].Len() == 0 {
		return other
	}
	sum, terms := new(Counts), [2]*Counts{other, l}
	var ids [2][2][]uint32     // by side and term: where each word went
	var sources [2][][2]uint32 // by side and word of the sum: its id in each term
	cores.Both(func(side int) {
		sources[side] = merge(&other.Words[side], &l.Words[side])
		keys, texts := make([]string, len(sources[side])), make([]string, len(sources[side]))
		sum.Totals[side] = make([]float32, len(keys))
		for id, from := range sources[side] {
			for n, term := range terms {
				if from[n] != absent {
					keys[id], texts[id] = term.Words[side].At(from[n]), term.Texts[side].At(from[n])
					sum.Totals[side][id] += term.Totals[side][from[n]]
					ids[side][n] = append(ids[side][n], uint32(id))
				}
			}
		}
		sum.Words[side], sum.Texts[side] = packed.DistinctStrings(keys), packed.NewStrings(texts)
	})
	for side := range 2 {
		sum.Rows[side] = sparse.BuildLists(ctx, sum.Words[side].Len(), func() func(uint32) []sparse.Cell {
			cells := sparse.NewAccumulator(sum.Words[1-side].Len())
			return func(id uint32) []sparse.Cell {
				for n, term := range terms {
					for _, c := range term.Rows[side].At(sources[side][id][n]) {
						cells.Add(ids[1-side][n][c.ID], c.Value)
					}
				}
				return sparse.Top(cells.Drain(), width)
			}
		})
	}
	return sum
}

// merge walks two sorted lists, and returns for each string of their union its position in both.
func merge(a, b *packed.Strings) (positions [][2]uint32) {
	for i, j := uint32(0), uint32(0); int(i) < a.Len() || int(j) < b.Len(); {
		switch {
		case int(j) == b.Len() || int(i) < a.Len() && a.At(i) < b.At(j):
			positions, i = append(positions, [2]uint32{i, absent}), i+1
		case int(i) == a.Len() || a.At(i) != b.At(j):
			positions, j = append(positions, [2]uint32{absent, j}), j+1
		default:
			positions, i, j = append(positions, [2]uint32{i, j}), i+1, j+1
		}
	}
	return positions
}

// Keep returns a lexicon with only the words that are wanted. Others stay as targets where their
// count is at least some share of the largest in a wanted word's row.
func (l *Counts) Keep(wanted [2][]bool, share float32) *Counts {
	eachKept := func(side, id int, visit func(sparse.Cell)) {
		row := l.Rows[side].At(uint32(id))
		for i := 0; i < len(row) && wanted[side][id]; i++ {
			if wanted[1-side][row[i].ID] || row[i].Value >= share*row[0].Value {
				visit(row[i])
			}
		}
	}
	kept := new(Counts)
	var ids [2][]uint32
	cores.Both(func(side int) {
		needed, rows := slices.Clone(wanted[side]), &kept.Rows[side]
		for id := range wanted[1-side] {
			eachKept(1-side, id, func(c sparse.Cell) { needed[c.ID] = true })
		}
		var keys, texts []string
		for id, need := range needed {
			if ids[side] = append(ids[side], uint32(len(keys))); need {
				keys, texts = append(keys, l.Words[side].At(uint32(id))), append(texts, l.Texts[side].At(uint32(id)))
				kept.Totals[side] = append(kept.Totals[side], l.Totals[side][id])
				eachKept(side, id, func(c sparse.Cell) { rows.Items = append(rows.Items, c) })
				rows.Add()
			}
		}
		kept.Words[side], kept.Texts[side] = packed.DistinctStrings(keys), packed.NewStrings(texts)
	})
	for side := range 2 {
		for i, c := range kept.Rows[side].Items {
			kept.Rows[side].Items[i].ID = ids[1-side][c.ID]
		}
	}
	return kept
}

// Tabulate counts n pairs of terms. term gives one side of a pair, with the pair's weight as its
// score; a key keeps the first text that it comes with. A row keeps its width largest counts.
func Tabulate(ctx context.Context, n int, term func(i, side int) Candidate, width int) *Counts {
	l, ids, weights := new(Counts), [2][]uint32{make([]uint32, n), make([]uint32, n)}, make([]float32, n)
	cores.Both(func(side int) {
		keys, written := packed.NewNumbering(n/2), make([]string, n)
		for i := range n {
			c := term(i, side)
			ids[side][i], _ = keys.Add(c.Key)
			if written[i] = c.Text; side == 0 {
				weights[i] = float32(c.Score)
			}
		}
		l.Words[side] = keys.Sorted(ids[side])
		texts := make([]string, keys.Len())
		for i, id := range ids[side] {
			texts[id] = cmp.Or(texts[id], written[i])
		}
		l.Texts[side] = packed.NewStrings(texts)
	})
	cores.Both(func(side int) {
		sources, targets := l.Words[side].Len(), l.Words[1-side].Len()
		l.Totals[side] = make([]float32, sources)
		for i, weight := range weights {
			l.Totals[side][ids[side][i]] += weight
		}
		l.Rows[side] = sparse.SumRows(ctx, sources, targets, width, func(yield func(uint32, sparse.Cell)) {
			isEmpty := func(side, i int) bool { return ids[side][i] == 0 && l.Words[side].At(0) == "" }
			for i, weight := range weights {
				if !isEmpty(0, i) && !isEmpty(1, i) {
					yield(ids[side][i], sparse.Cell{ID: ids[1-side][i], Value: weight})
				}
			}
		})
	})
	return l
}
