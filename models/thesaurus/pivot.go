package thesaurus

import (
	"context"
	"math"
	"slices"

	"bilex/index/sparse"
	"bilex/models/answer"
	vectors "bilex/models/context"
	"bilex/storage/record/taxonomy"
)

// Pivot links the words of two languages through each word's closest classes. Its arrays are indexed by side.
type Pivot struct {
	Classes [2]sparse.Matrix // by word: the closest classes, by cosine, closest first
	Words   [2]sparse.Matrix // by class: P(t|C), or its tuned counterpart
}

// How many classes a word keeps. The papers' widest search has 200.
const (
	tunedClasses     = 100
	publishedClasses = 200
)

// newPivot compares the unit vectors of each side's words and classes. As published, a class's
// cosines are scaled to sum to one. Otherwise each word's are scaled to length one, because
// frequent words are close to every class and would win everywhere.
func newPivot(ctx context.Context, words, classes [2]*sparse.Matrix, dimensions [2]int, published bool) *Pivot {
	kept, byClass := tunedClasses, scaledByWord
	if published {
		kept, byClass = publishedClasses, scaledByClass
	}
	p := new(Pivot)
	for side := range 2 {
		shared := sharedClasses(classes[side], classes[1-side])
		p.Classes[side] = closestClasses(ctx, words[side], shared, dimensions[side], kept)
		p.Words[side] = byClass(&p.Classes[side], shared.Len())
	}
	return p
}

// sharedClasses empties the vector of each class that the other side lacks, since it cannot lead to a translation.
func sharedClasses(own, other *sparse.Matrix) *sparse.Matrix {
	shared := new(sparse.Matrix)
	for c := range uint32(own.Len()) {
		if len(other.At(c)) > 0 {
			shared.Add(own.At(c)...)
		} else {
			shared.Add()
		}
	}
	return shared
}

func closestClasses(ctx context.Context, words, classes *sparse.Matrix, dimensions, n int) sparse.Matrix {
	index := sparse.Transpose(classes, dimensions)
	return sparse.BuildLists(ctx, words.Len(), func() func(uint32) []sparse.Cell {
		sums := sparse.NewAccumulator(classes.Len())
		return func(word uint32) []sparse.Cell {
			vectors.Multiply(words.At(word), &index, sums)
			return sparse.Top(sums.Drain(), n)
		}
	})
}

// scaledByWord turns cosines by word into rows by class, after scaling each word's to length one.
func scaledByWord(cosines *sparse.Matrix, classes int) sparse.Matrix {
	scaled := sparse.Matrix{Items: slices.Clone(cosines.Items), Ends: cosines.Ends}
	for word := range uint32(scaled.Len()) {
		vectors.Unit(scaled.At(word))
	}
	return sparse.Transpose(&scaled, classes)
}

// scaledByClass turns cosines by word into rows by class, each of which sums to one.
func scaledByClass(cosines *sparse.Matrix, classes int) sparse.Matrix {
	rows := sparse.Transpose(cosines, classes)
	for c := range uint32(classes) {
		row := rows.At(c)
		total := sparse.Sum(row)
		for i := range row {
			row[i].Value /= total
		}
	}
	return rows
}

// Select returns the classes that a search uses for a word, with their cosines. A Pivot stores cosines only for a
// word's closest classes, so a subtree search returns no others.
func (p *Pivot) Select(h *taxonomy.Hierarchy, side int, word uint32, search answer.Search, n int) []sparse.Cell {
	all := p.Classes[side].At(word)
	best := all[:min(n, len(all))]
	if search != answer.Subtree {
		return best
	}
	chosen := subtrees(h, idsOf(best))
	return slices.DeleteFunc(slices.Clone(all), func(c sparse.Cell) bool { return !chosen[c.ID] })
}

// Score adds to sums each target's score over the classes: the sum of equation 2, or for the
// Viterbi search its largest term. The scores are proportional to P(t|s).
func (p *Pivot) Score(side int, classes []sparse.Cell, search answer.Search, sums *sparse.Accumulator) {
	squares := 0.0
	for _, c := range classes {
		squares += float64(c.Value * c.Value)
	}
	for _, c := range classes {
		weight := c.Value / float32(math.Sqrt(squares))
		if search != answer.Viterbi {
			sums.AddScaled(p.Words[1-side].At(c.ID), weight)
			continue
		}
		for _, t := range p.Words[1-side].At(c.ID) {
			if gain := weight*t.Value - sums.Values[t.ID]; gain > 0 {
				sums.Add(t.ID, gain)
			}
		}
	}
}
