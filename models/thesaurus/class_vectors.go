package thesaurus

import (
	"context"

	"bilex/index/sparse"
	vectors "bilex/models/context"
)

// ClassVectors builds a unit vector for each class from the vectors of words. A term's vector is
// the conjunction of its words': the dimensions that all have, divided by their number. A class's
// is the sum over its terms. termsOf gives a class's terms as lists of words.
func ClassVectors(ctx context.Context, classes int, termsOf func(class uint32) [][]uint32, words *sparse.Matrix, dimensions int) sparse.Matrix {
	return sparse.BuildLists(ctx, classes, func() func(uint32) []sparse.Cell {
		class, term, shared := sparse.NewAccumulator(dimensions), sparse.NewAccumulator(dimensions), make([]int, dimensions)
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
