package enrich

import (
	"slices"

	"bilex/index/corpus"
	"bilex/models/learn"
	"bilex/storage/record"
)

// The classifiers predict what a thesaurus's editors have listed, but editors list far less than they would accept.
// So each kind of proposal has a second, logistic model that turns the classifier's score into the probability of
// acceptance.

const (
	// acceptancePenalty regularises the weights towards their priors, so that one decision moves a confidence by a
	// few hundredths at most.
	acceptancePenalty = 60
	// mostConfident caps a confidence, as it does for translations: nothing that was learned is certain.
	mostConfident = 0.99
	// leastWorthReading is the confidence at which the default list ends.
	leastWorthReading = 0.75
	// leastLikely is the confidence from which a term of a known concept is not proposed as a new concept too.
	leastLikely = 0.4
	// leastStored is the confidence at which the whole list ends. A new concept needs it as its score, which is
	// stricter, because any phrase might be a concept.
	leastStored = 0.1
)

// confidence returns the probability that a terminologist accepts a proposal of some kind.
func (s *scorer) confidence(kind record.ProposalKind, j acceptanceFeatures) float64 {
	return mostConfident * learn.Sigmoid(s.fitted.Acceptance[kind].Logit(j))
}

// fitAcceptance fits the acceptance model on the user's decisions. The classifier's features get weights too,
// starting from zero, so that the model learns what sort of proposal this user rejects.
func fitAcceptance(kind record.ProposalKind, decided []learn.Example) learn.Linear {
	prior := acceptancePriors[kind]
	if len(decided) == 0 {
		return prior
	}
	start := slices.Concat(prior, make(learn.Linear, len(decided[0].Row)-len(prior)))
	return learn.FitLinear(decided, 0, start, acceptancePenalty)
}

// verdict is a user's decision, as a training label.
type verdict struct {
	kind     record.ProposalKind
	accepted bool // as proposed; a corrected spelling or parent still counts
}

// verdicts returns the decisions by proposal id. It recomputes the ids from the current keys of their terms.
func verdicts(store *corpus.Store) (map[string]verdict, error) {
	decisions, err := store.View.Decisions()
	byID := map[string]verdict{}
	for _, d := range decisions {
		if d.SpotCheck != "" { // accepted for its confidence, so it is no evidence for that
			continue
		}
		p := d.Proposed
		isConcept := p.Kind == record.NewConcept
		asProposed := isConcept == (d.Kind == record.NewConcept) && (isConcept || d.Concept == p.Concept)
		v := verdict{p.Kind, d.Action == record.Accept && asProposed}
		keys := keysOf(store, p)
		byID[proposalID(p.Kind, p.Lang, keys[0], p.Concept)] = v
		if isConcept && keys[1] != "" {
			byID[proposalID(p.Kind, p.OtherLang, keys[1], "")] = v
		}
	}
	return byID, err
}
