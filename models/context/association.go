package context

import (
	"math"

	"bilex/index/sparse"
)

// backgroundExponent is the power to which frequencies are raised, which makes rare words likelier.
const backgroundExponent = 0.75

// backgroundOf returns the background distribution for PMI: each word's probability of being a context word. The
// frequencies are smoothed, so that rare neighbours do not dominate (Levy et al. 2015).
func backgroundOf(frequencies []float32) []float32 { return backgroundAmong(frequencies, frequencies) }

// backgroundAmong is backgroundOf for a subset of a vocabulary. all holds the frequencies of the whole vocabulary.
func backgroundAmong(frequencies, all []float32) []float32 {
	background := make([]float32, len(frequencies))
	total := 0.0
	for _, f := range all {
		total += math.Pow(float64(f), backgroundExponent)
	}
	for i, f := range frequencies {
		background[i] = float32(math.Pow(float64(f), backgroundExponent) / total)
	}
	return background
}

// ppmi turns a word's co-occurrence counts into positive pointwise mutual information, in place.
// A neighbour that was seen n times is discounted by n/(n+1).
func ppmi(counts []sparse.Cell, background []float32) []sparse.Cell {
	total := 0.0
	kept := counts[:0]
	for _, c := range counts {
		total += float64(c.Value)
	}
	for _, c := range counts {
		n := float64(c.Value)
		if pmi := math.Log(n / total / float64(background[c.ID])); pmi > 0 {
			kept = append(kept, sparse.Cell{ID: c.ID, Value: float32(pmi * n / (n + 1))})
		}
	}
	return kept
}

// logLikelihood turns a word's co-occurrence counts into Dunning's log-likelihood ratios, in
// place, and drops the neighbours that are no commoner than chance. margins holds every word's
// total of counts, and total their sum.
func logLikelihood(counts []sparse.Cell, own float64, margins []float64, total float64) []sparse.Cell {
	xLogX := func(x float64) float64 {
		if x <= 0 {
			return 0
		}
		return x * math.Log(x)
	}
	kept := counts[:0]
	for _, c := range counts {
		both := float64(c.Value)
		other := margins[c.ID]
		if both*total <= own*other {
			continue
		}
		g := xLogX(both) + xLogX(own-both) + xLogX(other-both) + xLogX(total-own-other+both) + xLogX(total) -
			xLogX(own) - xLogX(total-own) - xLogX(other) - xLogX(total-other)
		if g > 0 {
			kept = append(kept, sparse.Cell{ID: c.ID, Value: float32(2 * g)})
		}
	}
	return kept
}
