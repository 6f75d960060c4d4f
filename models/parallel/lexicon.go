package parallel

import (
	"bytes"
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/rows"
	"bilex/index/sparse"
	"bilex/models/evidence"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// The pair counts are rows of tallies. A row's key is the oriented pair, the lexicon, the side and
// the source's key. Its tally without a name is how often the source occurred. Each other is named
// by a target's key and, where that is written differently, textSeparator and the text.
const (
	unitRows      = "u"
	termRows      = "t"
	textSeparator = "\x00"
)

// leastCount is the count below which a pair is dropped after removed abstracts are subtracted. Subtracting aligns
// them again, which gives slightly different counts than the generation had, and leaves a remainder.
const leastCount = 0.05

// Counts is a pair's lexicons as they are now: the generation's rows plus the overlay's.
type Counts struct {
	*Alignment
	Units Lexicon // simple words and the parts of compounds
	Terms Lexicon // words as they stand in the text, and the terms that recur
}

// Of returns the counts of a direction's languages.
func Of(d *evidence.Direction) Counts { return In(d.Models).counts(d.Store.Rows, d.Oriented) }

func (m *Model) counts(reader *rows.Reader, pair record.Pair) Counts {
	a := m.For(pair)
	c := Counts{Alignment: a, Units: Lexicon{reader: reader, table: m.Table, pair: pair, name: unitRows}}
	c.Terms = c.Units
	c.Terms.name = termRows
	if a.Fitted != nil {
		c.Units.fitted = &a.Fitted.Units
		c.Terms.fitted = &a.Fitted.Terms
	}
	return c
}

// Lexicon reads pair counts by key. Its methods are those of lexicon.Counts.
type Lexicon struct {
	fitted         *lexicon.Counts // until the generation is stored
	reader         *rows.Reader
	table          rows.Table
	pair           record.Pair
	name           string
	withoutOverlay bool
}

func rowKey(pair record.Pair, lexicon string, side int, key string) string {
	return string(pair.From) + "-" + string(pair.To) + " " + lexicon + "01"[side:side+1] + key
}

// generation returns the lexicon without the overlay.
func (l Lexicon) generation() Lexicon {
	l.withoutOverlay = true
	return l
}

// rows returns the generation's row and the overlay's.
func (l Lexicon) rows(side int, key string) [2][]byte {
	if l.withoutOverlay {
		return [2][]byte{l.reader.Get(l.table.Part, rowKey(l.pair, l.name, side, key))}
	}
	return [2][]byte(l.reader.Both(l.table, rowKey(l.pair, l.name, side, key)))
}

// Total returns how often a word or term occurred.
func (l Lexicon) Total(side int, key string) float64 {
	if l.fitted != nil {
		return l.fitted.Total(side, key)
	}
	return l.total(key, l.rows(side, key))
}

// total is zero for a phrase that does not recur, which a generation does not count either.
func (l Lexicon) total(key string, both [2][]byte) float64 {
	total := l.reader.Total(both[:]...)
	if total < leastTermFrequency && both[0] == nil && strings.Contains(key, " ") {
		return 0
	}
	return total
}

// Row returns the counts of a word or term, largest first, and its total.
func (l Lexicon) Row(side int, key string) ([]lexicon.Candidate, float64) {
	if l.fitted != nil {
		return l.fitted.Row(side, key)
	}
	both := l.rows(side, key)
	total := l.total(key, both)
	if total == 0 {
		return nil, 0
	}
	row := l.candidates(both[0])
	if both[1] == nil {
		return lexicon.Rank(row, math.MaxInt), total
	}
	changes := l.candidates(both[1])
	// Largest first, so that the sum keeps each target's commonest spelling.
	slices.SortStableFunc(changes, func(a, b lexicon.Candidate) int { return cmp.Compare(b.Score, a.Score) })
	var sum lexicon.Blend
	sum.Add(row, 1)
	sum.Add(changes, 1)
	return slices.DeleteFunc(sum.Best(evidence.MostCandidates), func(c lexicon.Candidate) bool {
		return c.Score < leastCount && c.Score != lexicon.ScoreOf(row, c.Key)
	}), total
}

func (l Lexicon) candidates(row []byte) []lexicon.Candidate {
	const usualTallyBytes = 12
	list := make([]lexicon.Candidate, 0, len(row)/usualTallyBytes)
	l.reader.Each(row, func(name []byte, t rows.Tally) bool {
		if len(name) > 0 {
			key, text, _ := strings.Cut(string(name), textSeparator)
			list = append(list, lexicon.Candidate{Key: key, Text: cmp.Or(text, key), Score: t.Count()})
		}
		return true
	})
	return list
}

// Project returns the counts among the given words, under their ids.
func (l Lexicon) Project(words [2]packed.Strings) *lexicon.Counts {
	if l.fitted != nil {
		return l.fitted.Project(words)
	}
	p := &lexicon.Counts{Words: words}
	for side := range 2 {
		p.Totals[side] = make([]float32, words[side].Len())
		p.Rows[side] = sparse.BuildLists(context.Background(), words[side].Len(), func() func(uint32) []sparse.Cell {
			sums := sparse.NewAccumulator(words[1-side].Len())
			return func(id uint32) []sparse.Cell {
				both := l.rows(side, words[side].At(id))
				p.Totals[side][id] = float32(l.reader.Total(both[:]...))
				for _, row := range both {
					l.addAmong(sums, row, &words[1-side])
				}
				cells := slices.DeleteFunc(sums.Drain(), func(c sparse.Cell) bool { return c.Value <= 0 })
				return sparse.Top(cells, len(cells))
			}
		})
	}
	return p
}

func (l Lexicon) addAmong(sums *sparse.Accumulator, row []byte, targets *packed.Strings) {
	l.reader.Each(row, func(name []byte, t rows.Tally) bool {
		key, _, _ := bytes.Cut(name, []byte(textSeparator))
		if id, ok := targets.Find(string(key)); ok && len(key) > 0 {
			sums.Add(id, float32(t.Count()))
		}
		return true
	})
}

// AllUnits returns the generation's counts of the units of a pair, whole, for fitting another model.
func AllUnits(sources evidence.Sources, pair record.Pair) (*lexicon.Counts, error) {
	l := In(sources.Models).counts(sources.Store.Rows, pair).Units.generation()
	if l.fitted != nil {
		return l.fitted, nil
	}
	var words [2]packed.Strings
	for side := range words {
		var keys []string
		err := l.reader.Scan(l.table.Part, rowKey(pair, l.name, side, ""), func(key string, _ []byte) error {
			keys = append(keys, key)
			return nil
		})
		if err != nil {
			return nil, err
		}
		words[side], _ = packed.Number(keys)
	}
	return l.Project(words), nil
}

// MoveToRows implements evidence.RowKeeper.
func (m *Model) MoveToRows(w *rows.Writer) {
	m.Part = w.Part
	var row []byte
	for pair, a := range m.Pairs {
		eachRow(pair, a.Fitted, 0, func(key string, tallies []rows.Tally) {
			row = rows.Encode(row[:0], tallies)
			w.Put(key, row)
		})
		a.Fitted = nil
	}
}

// eachRow visits pair counts as rows, in the order of their keys, without the counts below least.
func eachRow(pair record.Pair, counts *lexicon.PairCounts, least float32,
	visit func(key string, tallies []rows.Tally)) {
	var tallies []rows.Tally
	for i, l := range []*lexicon.Counts{&counts.Terms, &counts.Units} {
		for side := range 2 {
			names := targetNames(l, 1-side)
			for id, total := range l.Totals[side] {
				tallies = append(tallies[:0], rows.NewTally("", float64(total)))
				for _, c := range l.Rows[side].At(uint32(id)) {
					if c.Value >= least {
						tallies = append(tallies, rows.NewTally(names[c.ID], float64(c.Value)))
					}
				}
				if total > 0 {
					name := []string{termRows, unitRows}[i]
					visit(rowKey(pair, name, side, l.Words[side].At(uint32(id))), tallies)
				}
			}
		}
	}
}

func targetNames(l *lexicon.Counts, side int) []string {
	names := l.Words[side].All()
	for id, key := range names {
		if text := l.Texts[side].At(uint32(id)); text != key {
			names[id] += textSeparator + text
		}
	}
	return names
}
