package context

import (
	"context"
	"math"
	"sync"

	"bilex/index/cores"
	"bilex/index/sparse"
)

// Unit scales a vector to length one, in place.
func Unit(v []sparse.Cell) []sparse.Cell {
	squares := 0.0
	for _, c := range v {
		squares += float64(c.Value) * float64(c.Value)
	}
	scale := float32(1 / math.Sqrt(squares))
	for i := range v {
		v[i].Value *= scale
	}
	return v
}

// Index is an inverted index for finding similar vectors without comparing all pairs. For each dimension, it lists
// the vectors with the largest weights in it.
type Index struct{ sparse.Matrix }

// NewIndex indexes vectors. A dimension keeps at most depth of them, which bounds a search's cost.
func NewIndex(ctx context.Context, vectors *sparse.Matrix, dimensions, depth int) Index {
	all := sparse.Transpose(vectors, dimensions)
	return Index{sparse.BuildLists(ctx, dimensions, func() func(uint32) []sparse.Cell {
		return func(d uint32) []sparse.Cell {
			if row := all.At(d); len(row) <= depth {
				return row
			}
			return sparse.Top(all.At(d), depth)
		}
	})}
}

// Multiply adds v times a matrix to sums. With an Index of unit vectors that gives cosines; with
// a dictionary, v's translation, in which words that lead to the same translation add up.
func Multiply(v []sparse.Cell, m *sparse.Matrix, sums *sparse.Accumulator) {
	for _, c := range v {
		sums.AddScaled(m.At(c.ID), c.Value)
	}
}

// hubness returns, for each of n targets, its mean similarity to its few closest sources. Subtracting it
// (cross-domain similarity local scaling, Conneau et al. 2018) keeps a word that is close to everything from being
// every word's best translation. newWorker returns a function that adds one source's similarities to sums.
func hubness(ctx context.Context, sources, n int,
	newWorker func() func(source int, sums *sparse.Accumulator)) []float32 {
	const neighbours = 4 // how many of the closest sources the mean is taken over
	insert := func(best *[neighbours]float32, value float32) {
		for i := 0; i < neighbours && value > best[neighbours-1]; i++ {
			if value > best[i] {
				best[i], value = value, best[i]
			}
		}
	}
	var mu sync.Mutex
	var tables [][][neighbours]float32
	cores.ForEach(ctx, sources, func() func(int) {
		similarities := newWorker()
		sums := sparse.NewAccumulator(n)
		table := make([][neighbours]float32, n)
		mu.Lock()
		defer mu.Unlock()
		tables = append(tables, table)
		return func(source int) {
			similarities(source, sums)
			for _, c := range sums.Drain() {
				insert(&table[c.ID], c.Value)
			}
		}
	})
	hubs := make([]float32, n)
	for id := range hubs {
		var best [neighbours]float32
		for _, table := range tables {
			for _, value := range table[id] {
				insert(&best, value)
			}
		}
		for _, value := range best {
			hubs[id] += value / neighbours
		}
	}
	return hubs
}
