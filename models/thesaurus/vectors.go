package thesaurus

import (
	"context"
	"slices"

	"bilex/index/resource"
	"bilex/index/sparse"
	vectors "bilex/models/context"
	"bilex/storage/packed"
)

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
	return ClassVectors(ctx, w.headings.Of.Len(), func(concept uint32) [][]uint32 {
		if !wanted(concept) {
			return nil
		}
		return w.termsOf(concept)
	}, w.rows, w.dimensions)
}

// cosine returns that of two vectors.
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
