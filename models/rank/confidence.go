package rank

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"bilex/index/lexicon"
	"bilex/models/learn"
	"bilex/models/rank/guess"
)

// MostConfident is the confidence of the surest answer that is not the user's own. Even a thesaurus has faults.
const MostConfident = 0.99

// mostConstructed is the same for a word that nobody is known to have written. Even among the
// surest rewritings of MeSH's substances, one in eight has a wrong letter.
const mostConstructed = 0.88

// support returns, for each of the first n candidates, its score together with those of its
// synonyms. Synonyms divide a score among them, but are right or wrong together.
func (f *findings) support(ranked []lexicon.Candidate, n int) []float64 {
	concepts := make([][]uint32, len(ranked))
	total := 0.0
	for i, c := range ranked {
		concepts[i] = guess.Concepts(f.d, c.Key)
		if c.Basis == lexicon.FromThesaurus || c.Basis == lexicon.Attested {
			total += c.Score
		}
	}
	support := make([]float64, n)
	for i := range support {
		for j, other := range ranked {
			if i == j || intersect(concepts[i], concepts[j]) {
				support[i] += other.Score
			}
		}
		if ranked[i].Basis == lexicon.FromThesaurus && (f.corroborated(ranked[i].Key) || len(f.listed) == 0 && f.models.occurrences == 0) { // weaker evidence then takes nothing
			support[i] /= total
		}
	}
	return support
}

// corroborated reports whether a dictionary lists a candidate, or parallel text has aligned it.
func (f *findings) corroborated(key string) bool {
	return lexicon.ScoreOf(f.listed, key) > 0 || f.count(key) >= likelyLink
}

// likelyLink is the count from which a candidate has probably been aligned at all.
const likelyLink = 0.5

// defaultConfidence is where the fit of confidenceSignals starts: a candidate's support, taken at
// its word if the term is known or listed. A store too small to fit on knows too few words to be sure of a guess.
var defaultConfidence = [familiarities][]float64{
	known:   {0, 1, 1, 0, 0, 0},
	seen:    {0, 1, 0.7, 0, 0.5, -0.5},
	unseen:  {-0.3, 1, 0.3, 0, 2, -0.8},
	aligned: {0, 1, 1, 0, 0, 0},
}

// confidenceSignals returns what the log odds of a candidate's being right are a weighted sum of.
func (f *findings) confidenceSignals(c lexicon.Candidate, support float64) []float64 {
	const margin = 1e-3 // keeps the odds finite
	p := min(max(support, margin), 1-margin)
	return []float64{1, math.Log(p), -math.Log(1 - p), math.Log1p(f.count(c.Key)), is(lexicon.ScoreOf(f.listed, c.Key) > 0), is(c.Basis == lexicon.Constructed)}
}

// confidence returns the probability that a candidate is right. A thesaurus is believed, as far as
// the term has no other concept and parallel text attests no other sense.
func (f *findings) confidence(weights []float64, c lexicon.Candidate, support float64) float64 {
	p := 1 / (1 + math.Exp(-floats.Dot(weights, f.confidenceSignals(c, support))))
	if c.Basis == lexicon.FromThesaurus {
		p = max(p, min(1, support))
	}
	if c.Basis == lexicon.Constructed {
		return min(p, mostConstructed)
	}
	return MostConfident * p
}

// judgedCandidates is how many of a trial's first candidates the confidence is fitted on.
const judgedCandidates = 3

// verdicts returns a choice between right and wrong for each of the first candidates. For a rare
// term, one that a dictionary and parallel text agree on is right too: no list of right answers is complete.
func (f *findings) verdicts(w FittedWeights, right func(key string) bool) (choices []learn.Choice) {
	ranked := f.rank(w)
	for i, support := range f.support(ranked, min(len(ranked), judgedCandidates)) {
		key, values := ranked[i].Key, f.confidenceSignals(ranked[i], support)
		isRight := right(key) || lexicon.ScoreOf(f.listed, key) > 0 && f.count(key) >= likelyLink && f.familiarity != known
		choices = append(choices, learn.Choice{Signals: [][]float64{values, make([]float64, len(values))}, Right: []bool{isRight, !isRight}})
	}
	return choices
}
