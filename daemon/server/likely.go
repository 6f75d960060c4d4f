package server

import (
	"slices"

	"bilex/daemon/api"
	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/storage/refusal"
)

// leastInTBX is the confidence that a translation needs by default to enter a TBX entry, whose
// terms all read as synonyms: it is likelier right than wrong.
const leastInTBX = 0.5

// candidateFilter reports whether a candidate is exported, given the best one for its source.
type candidateFilter func(candidate, best lexicon.Candidate) bool

// filterFor returns the filter that an export asks for.
func filterFor(e api.Export) (candidateFilter, error) {
	switch {
	case e.MinConfidence != nil && !e.IsDefault():
		return nil, refusal.Mistake("only the default model gives a confidence: " +
			"leave out --min-confidence, or else --model, --method, --weights and --by-features")
	case e.MinConfidence != nil:
		return func(c, _ lexicon.Candidate) bool { return c.Confidence >= *e.MinConfidence }, nil
	case e.Format == "tbx":
		return fitForTBX, nil
	}
	return func(_, _ lexicon.Candidate) bool { return true }, nil
}

func fitForTBX(c, best lexicon.Candidate) bool {
	if c.Basis == "" { // its model gives no confidence, and scores compare only among one source's candidates
		return c.Score >= best.Score
	}
	return c.Confidence >= leastInTBX
}

// wrap returns a visitor that passes answers on with their likely candidates, unless they have none.
func (keep candidateFilter) wrap(visit func(answer.Answer) error) func(answer.Answer) error {
	return func(a answer.Answer) error {
		all := a.Candidates
		a.Candidates = slices.DeleteFunc(slices.Clone(all), func(c answer.Explained) bool {
			return !keep(c.Candidate, all[0].Candidate)
		})
		if len(a.Candidates) == 0 {
			return nil
		}
		return visit(a)
	}
}
