package context

import (
	"context"
	"math"
	"slices"

	"bilex/index/sparse"
)

const (
	// An abstract is compared by its documentKeywords highest-weighted translated words. Words that occur in more
	// than commonWordDocuments abstracts are skipped.
	documentKeywords    = 60
	commonWordDocuments = 2000
	// It is linked to linkedDocuments abstracts of the other side. A link's weight is the similarity to the power of
	// documentSharpness, and links that weigh no more than leastDocumentWeight are dropped.
	linkedDocuments     = 8
	documentSharpness   = 3
	leastDocumentWeight = 0.05
)

// linkDocuments links each abstract to the most similar abstracts of the other language. The similarity of two words'
// wide vectors is the sum of these similarities over their abstracts. Keeping only the closest few makes that sum
// both more selective and cheaper. An abstract that has both languages is linked to itself.
func linkDocuments(ctx context.Context, from, to *Space, words *sparse.Matrix) sparse.Matrix {
	return sparse.BuildLists(ctx, from.Bags.Len(), func() func(uint32) []sparse.Cell {
		return func(n uint32) []sparse.Cell {
			if itself, ok := to.Order.Rank(from.Order.Numbers[n]); ok {
				return []sparse.Cell{{ID: itself, Value: 1}}
			}
			return similarDocuments(from.Bags.Fitted.At(n), from, to, words)
		}
	})
}

// similarDocuments compares an abstract with those of the other language, by the cosine of their translated words.
func similarDocuments(bag []sparse.Cell, from, to *Space, words *sparse.Matrix) []sparse.Cell {
	translated, sums := sparse.BorrowAccumulator(to.Words.Len()), sparse.BorrowAccumulator(to.Bags.Len())
	defer translated.Return()
	defer sums.Return()
	for _, c := range bag {
		translated.AddScaled(words.At(c.ID), from.idf(c.ID))
	}
	for _, c := range sparse.Top(translated.Drain(), documentKeywords) {
		if documents, weight := to.Documents.At(c.ID), to.idf(c.ID); len(documents) <= commonWordDocuments {
			for _, d := range documents {
				sums.Add(d.ID, c.Value*weight/to.Lengths[d.ID])
			}
		}
	}
	closest := slices.Clone(sparse.Top(sums.Drain(), linkedDocuments))
	for i := range closest {
		closest[i].Value = float32(math.Pow(float64(closest[i].Value), documentSharpness))
	}
	return slices.DeleteFunc(Unit(closest), func(c sparse.Cell) bool {
		return c.Value <= leastDocumentWeight || math.IsNaN(float64(c.Value))
	})
}

// measureDocuments sets the length of each abstract's vector of IDF weights.
func (s *Space) measureDocuments() {
	s.Lengths = make([]float32, s.Bags.Len())
	for word := range uint32(s.Words.Len()) {
		weight := s.idf(word)
		for _, d := range s.Documents.At(word) {
			s.Lengths[d.ID] += weight * weight
		}
	}
	for n, squares := range s.Lengths {
		s.Lengths[n] = float32(math.Sqrt(float64(squares) + 1))
	}
}

func (s *Space) idf(word uint32) float32 {
	return float32(math.Log(float64(s.Bags.Len()+1) / float64(len(s.Documents.At(word))+1)))
}
