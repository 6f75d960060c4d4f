// Package rank makes one answer of what the evidence models say (Déjean et al. 2005, section 5.3).
//
// In go a term and the models. Out come its ranked candidates, and each model's share in them.
// linear.go is the papers' mixture. The default has three steps:
//
//  1. loglinear.go mixes parallel text with the other models' features (features.go). Its surest
//     answers seed the context model (selftraining.go).
//  2. findings.go sorts terms by how well the store knows them. A known one obeys the thesauri and
//     parallel text (known.go). For any other, the mixture's candidates compete with those of
//     package guess and with "none of these" (open.go, signals.go).
//  3. confidence.go gives each candidate the probability that it is right.
//
// fit.go fits all three on pairs that the store trusts (trusted.go), hidden from the models (trials.go).
package rank

import (
	"bilex/index/cores"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/models/answer"
	"bilex/models/evidence"
)

// Method is a way to answer: one model alone, or a mixture of them.
type Method interface {
	// Answer returns a term's n best candidates.
	Answer(d *evidence.Direction, term morph.Term, n int) (Answer, error)
	// Trials asks the models about some words, once for any number of fits.
	Trials(d *evidence.Direction, words []Trusted) (Trials, error)
}

// Answer is ranked candidates.
type Answer struct {
	Candidates []lexicon.Candidate
	// Shares divides a candidate's score among the models.
	Shares func(lexicon.Candidate) map[answer.Model]float64
}

// Trials fits weights on some of the words, given by position, and returns them with a function
// that ranks any word's candidates under them.
type Trials func(fitOn []int) (weights []answer.Weight, rank func(word int) []lexicon.Candidate)

// Single answers from one model, and has no weights.
type Single struct {
	Name   answer.Model
	Method evidence.Method
}

// Answer implements Method.
func (s Single) Answer(d *evidence.Direction, term morph.Term, n int) (Answer, error) {
	candidates, err := s.Method.Candidates(d, term)
	return Answer{lexicon.Rank(candidates, n), func(lexicon.Candidate) map[answer.Model]float64 { return map[answer.Model]float64{s.Name: 1} }}, err
}

// Trials implements Method.
func (s Single) Trials(d *evidence.Direction, words []Trusted) (Trials, error) {
	answers, err := cores.Map(d.Context, len(words), func(i int) (Answer, error) { return s.Answer(d, words[i].Term, evidence.MostCandidates) })
	return func([]int) ([]answer.Weight, func(int) []lexicon.Candidate) {
		return nil, func(word int) []lexicon.Candidate { return answers[word].Candidates }
	}, err
}
