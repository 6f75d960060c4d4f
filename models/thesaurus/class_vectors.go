package thesaurus

import (
	"context"
	"slices"

	"bilex/index/resource"
	"bilex/index/sparse"
	vectors "bilex/models/context"
	"bilex/storage/packed"
)

// classVectors builds a unit vector for each class from the vectors of words. A term's vector is
// the conjunction of its words': the dimensions that all have, divided by their number. A class's
// is the sum over its terms. termsOf gives a class's terms as lists of words.
func classVectors(ctx context.Context, classes int, termsOf func(class uint32) [][]uint32,
	words *sparse.Matrix, dimensions int) sparse.Matrix {
	return sparse.BuildLists(ctx, classes, func() func(uint32) []sparse.Cell {
		class, term := sparse.NewAccumulator(dimensions), sparse.NewAccumulator(dimensions)
		shared := make([]int, dimensions)
		return func(c uint32) []sparse.Cell {
			for _, list := range termsOf(c) {
				for n, word := range list {
					for _, cell := range words.At(word) {
						if shared[cell.ID] == n {
							shared[cell.ID]++
							term.Add(cell.ID, cell.Value)
						}
					}
				}
				for _, cell := range term.Drain() {
					if shared[cell.ID] == len(list) {
						class.Add(cell.ID, cell.Value/float32(len(list)))
					}
					shared[cell.ID] = 0
				}
			}
			return vectors.Unit(class.Drain())
		}
	})
}

// wordVectors is one language's words with their context vectors, and the concepts' terms in that language.
type wordVectors struct {
	keys       packed.Strings
	rows       *sparse.Matrix
	dimensions int
	headings   *resource.Headings
}

// unitRows returns a copy of the words' vectors, each scaled to length one.
func (w wordVectors) unitRows() *sparse.Matrix {
	rows := &sparse.Matrix{Items: slices.Clone(w.rows.Items), Ends: w.rows.Ends}
	for word := range uint32(rows.Len()) {
		vectors.Unit(rows.At(word))
	}
	return rows
}

// termsOf returns those of a concept's terms whose words all have a vector, each as its words.
func (w wordVectors) termsOf(concept uint32) (terms [][]uint32) {
	for _, key := range w.headings.DistinctKeys(concept) {
		units := w.headings.Units.At(key)
		var term []uint32
		for _, unit := range units {
			if id, ok := w.keys.Find(w.headings.Words.At(unit)); ok {
				term = append(term, id)
			}
		}
		if len(term) > 0 && len(term) == len(units) {
			terms = append(terms, term)
		}
	}
	return terms
}

// conceptVectors returns a unit vector for each concept. It is empty unless wanted accepts the concept.
func (w wordVectors) conceptVectors(ctx context.Context, wanted func(concept uint32) bool) sparse.Matrix {
	return classVectors(ctx, w.headings.Of.Len(), func(concept uint32) [][]uint32 {
		if !wanted(concept) {
			return nil
		}
		return w.termsOf(concept)
	}, w.rows, w.dimensions)
}

// cosine returns the cosine of two vectors.
func cosine(a, b []sparse.Cell) (product float32) {
	values := make(map[uint32]float32, len(a))
	for _, c := range vectors.Unit(slices.Clone(a)) {
		values[c.ID] = c.Value
	}
	for _, c := range vectors.Unit(slices.Clone(b)) {
		product += values[c.ID] * c.Value
	}
	return product
}
