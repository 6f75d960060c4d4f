package search

import (
	"math"

	"bilex/index/sparse"
)

// Collection is what the scores need to know of the documents searched.
type Collection struct {
	Documents  int
	MeanLength float32
	Lengths    []float32 // by document number; zero for one that is not searched
}

// Slot is one word of a query. Its frequencies are the sums over its translations, weighted by
// their probabilities (Darwish and Oard 2003), so that a rare wrong translation cannot dominate.
type Slot struct {
	Weight    float32
	Counts    []sparse.Cell // by document
	Documents float32       // how many have it
}

// BM25's usual parameters.
const (
	k1 = 1.2  // a count's weight approaches k1+1
	b  = 0.75 // the share of k1 that grows with a document's length
)

// idfSmoothing is added to the numbers of documents with a slot and without it, so that neither is zero.
const idfSmoothing = 0.5

// IDF is BM25's inverse document frequency: ln(1 + (N-n+0.5)/(n+0.5)) for a slot in n of N documents.
func (c *Collection) IDF(s *Slot) float32 {
	n := float64(min(s.Documents, float32(c.Documents)))
	return float32(math.Log(1 + (float64(c.Documents)-n+idfSmoothing)/(n+idfSmoothing)))
}

// Saturate is BM25's weight for a count in a document.
func (c *Collection) Saturate(count float32, document uint32) float32 {
	return count * (k1 + 1) / (count + k1*(1-b+b*c.Lengths[document]/c.MeanLength))
}

// BM25 adds a slot's score for each document to sums.
func (c *Collection) BM25(s *Slot, sums *sparse.Accumulator) {
	weight := s.Weight * c.IDF(s)
	for _, cell := range s.Counts {
		sums.Add(cell.ID, weight*c.Saturate(cell.Value, cell.ID))
	}
}

// Nearness counts how often two slots occur close together, given for each the positions of its
// words, in order, with their weights. Words next to each other count fully; but where the slots
// belong together, one word that has both counts for more than two that each have one.
func Nearness(first, second []sparse.Cell, together bool) (count float32) {
	const (
		window           = 3    // words further apart do not count (Markó et al. 2005, section 5)
		sameWordDistance = 0.75 // stands for a distance of zero
		togetherSlope    = 0.5  // what each word of distance adds to that, where the slots belong together
	)
	from := 0
	for _, a := range first {
		for from < len(second) && second[from].ID+window < a.ID {
			from++
		}
		best := float32(0)
		for _, other := range second[from:] {
			if other.ID > a.ID+window {
				break
			}
			distance := float32(max(a.ID, other.ID) - min(a.ID, other.ID))
			if together {
				distance = sameWordDistance + togetherSlope*distance
			}
			best = max(best, min(a.Value, other.Value)/max(distance, sameWordDistance))
		}
		count += best
	}
	return count
}
