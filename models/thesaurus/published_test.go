package thesaurus

import (
	"math"
	"slices"
	"testing"

	"bilex/index/resource"
	"bilex/index/sparse"
	"bilex/models/answer"
	"bilex/storage/packed"
	"bilex/storage/record/taxonomy"
)

// spaceOf makes a space of the words a, b, c and so on. Concept i has the word terms[i] as its one term.
func spaceOf(t *testing.T, terms []uint32, rows ...[]float32) *conceptSpace {
	keys, _ := packed.Number([]string{"a", "b", "c"}[:len(rows)])
	w := wordVectors{keys: keys, rows: new(sparse.Matrix), dimensions: len(rows[0])}
	w.headings = &resource.Headings{Words: w.keys, Keys: w.keys}
	for word, row := range rows {
		var cells []sparse.Cell
		for dimension, value := range row {
			if value > 0 {
				cells = append(cells, sparse.Cell{ID: uint32(dimension), Value: value})
			}
		}
		w.rows.Add(cells...)
		w.headings.Units.Add(uint32(word))
	}
	for _, word := range terms {
		w.headings.Of.Add(word)
	}
	return newConceptSpace(t.Context(), w)
}

func near(a, b float32) bool { return math.Abs(float64(a-b)) < 1e-4 }

func TestEquation2AndItsLargestTerm(t *testing.T) {
	// The cosines of a, b and c are 1, 0.6 and 0 with concept 0, and 0, 0.8 and 1 with concept 1.
	s := spaceOf(t, []uint32{0, 2}, []float32{5, 0}, []float32{3, 4}, []float32{0, 2})
	concepts := []sparse.Cell{{ID: 0, Value: 0.25}, {ID: 1, Value: 0.75}}
	for name, c := range map[string]struct {
		add  func([]sparse.Cell, *sparse.Accumulator)
		want []float32
	}{
		"complete": {s.addSum, []float32{0.25 / 1.6, 0.25*0.6/1.6 + 0.75*0.8/1.8, 0.75 / 1.8}},
		"viterbi":  {s.addLargest, []float32{0.25 / 1.6, 0.75 * 0.8 / 1.8, 0.75 / 1.8}},
	} {
		sums := sparse.NewAccumulator(3)
		c.add(concepts, sums)
		if !slices.EqualFunc(sums.Values, c.want, near) {
			t.Errorf("%s: got %v, want %v", name, sums.Values, c.want)
		}
	}
}

func TestSubtreeSearchKeepsAParentHoweverFarItIs(t *testing.T) {
	// Concept 0 is the parent of 1 and 2, which are closest to a. Hundreds of others are closer than it is.
	terms := append([]uint32{2, 0, 0}, slices.Repeat([]uint32{1}, 300)...)
	s := spaceOf(t, terms, []float32{1, 0}, []float32{4, 3}, []float32{7, 24})
	var h taxonomy.Hierarchy
	h.Parents.Add()
	h.Parents.Add(0)
	h.Parents.Add(0)
	for search, want := range map[answer.Search][]sparse.Cell{
		answer.Complete: {{ID: 1, Value: 1}, {ID: 2, Value: 1}},
		answer.Subtree:  {{ID: 1, Value: 1}, {ID: 2, Value: 1}, {ID: 0, Value: 0.28}},
	} {
		got := pivot{s, s}.selected(&h, "a", answer.Options{Search: search, Classes: 2})
		if !slices.EqualFunc(got, want, func(a, b sparse.Cell) bool { return a.ID == b.ID && near(a.Value, b.Value) }) {
			t.Errorf("%s: got %v, want %v", search, got, want)
		}
	}
}

func TestATermsSimilarityIsTheSumOfItsWords(t *testing.T) {
	s := spaceOf(t, []uint32{0}, []float32{1, 0}, []float32{3, 4})
	if got := s.cosines("a", "b", "unknown"); len(got) != 1 || !near(got[0].Value, 1+0.6) {
		t.Errorf("got %v", got)
	}
}
