package rank

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/learn"
	"bilex/models/rank/guess"
)

// scored is a term's offers as probabilities. A candidate's score is the sum over its offers, and what the
// scores leave over is the probability that none is right.
type scored struct {
	f             *findings
	weights       FittedWeights
	offers        []offer
	allGuesses    float64             // the sum of their fitted odds, "none of these" among them
	probabilities []float64           // by offer
	candidates    []lexicon.Candidate // the best first, each with its strongest basis

	// By candidate, and made on demand:
	senses   [][]string
	concepts [][]uint32
}

func (f *findings) score(offers []offer, w FittedWeights) *scored {
	s := &scored{f: f, weights: w, offers: offers, probabilities: make([]float64, len(offers))}
	for i, o := range offers {
		s.probabilities[i] = o.weight
		if o.signals != nil {
			s.probabilities[i] *= math.Exp(floats.Dot(w.Ranking[f.familiarity], o.signals))
			s.allGuesses += s.probabilities[i]
		}
	}
	for i, o := range offers {
		if o.signals != nil {
			s.probabilities[i] *= guessCount / s.allGuesses
		}
	}
	floats.Scale(1/floats.Sum(s.probabilities), s.probabilities)
	places := make(map[string]int, len(offers))
	s.candidates = make([]lexicon.Candidate, 0, len(offers))
	for i, o := range offers {
		if o.Key == "" {
			continue
		}
		at, known := places[o.Key]
		if !known {
			at, places[o.Key] = len(s.candidates), len(s.candidates)
			s.candidates = append(s.candidates, o.Candidate)
		}
		s.candidates[at].Score += s.probabilities[i]
		s.candidates[at].Basis = stronger(s.candidates[at].Basis, o.Basis)
	}
	s.candidates = lexicon.Rank(s.candidates, evidence.MostCandidates)
	return s
}

// choiceAmong returns the guesses as an example to fit on. If none of them is right, "none of these" is.
func choiceAmong(offers []offer, isRight func(key string) bool) (choice learn.Choice) {
	anyRight := slices.ContainsFunc(offers, func(o offer) bool {
		return o.signals != nil && o.Key != "" && isRight(o.Key)
	})
	for _, o := range offers {
		if o.signals != nil {
			choice.Signals = append(choice.Signals, o.signals)
			choice.Right = append(choice.Right, o.Key == "" && !anyRight || o.Key != "" && isRight(o.Key))
		}
	}
	return choice
}

// support returns the sum of the scores of a candidate and its synonyms. Synonyms compete for the score,
// although all of them are right if one is.
func (s *scored) support(candidate int) (sum float64) {
	if s.senses == nil {
		byKey := map[string][]string{}
		for _, o := range s.offers {
			if o.sense != "" {
				byKey[o.Key] = append(byKey[o.Key], o.sense)
			}
		}
		s.senses, s.concepts = make([][]string, len(s.candidates)), make([][]uint32, len(s.candidates))
		for i, c := range s.candidates {
			s.senses[i], s.concepts[i] = byKey[c.Key], guess.Concepts(s.f.d, c.Key)
		}
	}
	for i, other := range s.candidates {
		if i == candidate || intersect(s.senses[candidate], s.senses[i]) ||
			intersect(s.concepts[candidate], s.concepts[i]) {
			sum += other.Score
		}
	}
	return sum
}

// shares divides a candidate's score among the models.
func (s *scored) shares(c lexicon.Candidate) map[answer.Model]float64 {
	if c.Basis == lexicon.FromGlossary {
		return nil
	}
	shares, total := map[answer.Model]float64{}, lexicon.ScoreOf(s.candidates, c.Key)
	c.Score = lexicon.ScoreOf(s.f.models.ranked(s.weights.Mixture, math.MaxInt), c.Key)
	for i, o := range s.offers {
		switch share := s.probabilities[i] / total; {
		case o.Key != c.Key:
		case o.source == abstractsSource && c.Score > 0:
			for model, part := range s.f.models.shares(s.weights.Mixture, c) {
				shares[model] += share * part
			}
		default:
			shares[o.source.model] += share
		}
	}
	return shares
}

// evidence lists a candidate's offers, each with the factors of its weight.
func (s *scored) evidence(c lexicon.Candidate) (all []answer.Evidence) {
	for i, o := range s.offers {
		if o.Key != c.Key || c.Basis == lexicon.FromGlossary {
			continue
		}
		e := answer.Evidence{Source: o.source.name, Score: s.probabilities[i], Factors: o.factors}
		for k, value := range o.signals {
			if logOdds := value * s.weights.Ranking[s.f.familiarity][k]; logOdds != 0 {
				e.Factors = append(e.Factors, answer.Weight{Name: signals[k].name, Weight: math.Exp(logOdds)})
			}
		}
		if o.signals != nil {
			shared := answer.Weight{Name: "shared with the other guesses", Weight: guessCount / s.allGuesses}
			e.Factors = append(e.Factors, shared)
		}
		all = append(all, e)
	}
	return all
}
