package rank

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"bilex/index/lexicon"
	"bilex/models/learn"
)

// defaultConfidence holds the initial weights of confidenceSignals. For a listed or attested term, the
// confidence is about the candidate's support. For a guess it is lower, since a store that is too small to fit
// on knows few words.
var defaultConfidence = [familiarities][]float64{
	listed:   {0, 1.3, 1.3, 0, 0, 0},
	attested: {0, 1, 1, 0, 0, 0},
	seen:     {0, 1, 0.7, 0, 1.5, -0.5},
	unseen:   {-0.3, 1, 0.3, 0, 1, -0.8},
	aligned:  {0, 1, 1, 0, 0, 0},
}

// confidenceSignals returns the inputs of the logistic regression that predicts whether a candidate is right.
func (f *findings) confidenceSignals(c lexicon.Candidate, support float64) []float64 {
	const margin = 1e-3 // keeps the odds finite
	p := min(max(support, margin), 1-margin)
	return []float64{
		1,
		math.Log(p),
		-math.Log(1 - p),
		math.Log1p(f.count(c.Key)),
		is(f.hasEntry(c.Key)),
		is(c.Basis == lexicon.Constructed),
	}
}

// confidence returns the probability that the term is what was meant, and that a candidate translates it.
// Nothing changes it afterwards.
func (f *findings) confidence(weights []float64, c lexicon.Candidate, support float64) float64 {
	p := learn.Sigmoid(floats.Dot(weights, f.confidenceSignals(c, support)))
	return min(MostConfident*p, ceiling(c.Basis)) * (1 - f.term.Doubt)
}

const (
	// judgedCandidates is how many of a trial's first candidates the confidence is fitted on.
	judgedCandidates = 3
	// likelyLink is the count from which a candidate has probably been aligned at all.
	likelyLink = 0.5
)

// verdicts returns a training example, right or wrong, for each of the first candidates. No list of right
// answers is complete, so for a rare term a candidate also counts as right if a dictionary and parallel text
// agree on it.
func (f *findings) verdicts(s *scored, right func(key string) bool) (choices []learn.Choice) {
	for i, c := range s.candidates[:min(len(s.candidates), judgedCandidates)] {
		values := f.confidenceSignals(c, s.support(i))
		isRight := right(c.Key) || f.hasEntry(c.Key) && f.count(c.Key) >= likelyLink && f.familiarity != attested
		choices = append(choices, learn.Choice{
			Signals: [][]float64{values, make([]float64, len(values))},
			Right:   []bool{isRight, !isRight},
		})
	}
	return choices
}
