package enrich

import (
	"slices"

	"bilex/index/corpus"
	"bilex/models/enrich/termhood"
	"bilex/models/learn"
	"bilex/storage/record"
)

// The classifiers tell what a thesaurus's editors have listed, and they list far less than they would accept. So a
// second, logistic model for each kind turns a classifier's evidence into the probability of acceptance.

// acceptancePriors are the weights of a constant and of the evidence, before any decision. They
// were set on 490 model-labelled proposals, spread evenly over two whole lists for MeSH.
var acceptancePriors = map[record.ProposalKind]learn.Linear{
	record.NewTranslation: {0, 1},
	record.NewSynonym:     {0, 1},
	record.NewConcept:     slices.Concat(learn.Linear{-3.5, 1}, termhood.Novelty).Scaled(0.45),
}

const (
	// acceptancePenalty draws the weights towards their priors. One decision moves a confidence by a few hundredths at most.
	acceptancePenalty = 60
	// mostConfident is as for translations: nothing that was learned is certain.
	mostConfident = 0.99
	// leastWorthReading is the confidence at which the default list ends: below it, about three proposals in four are wrong.
	leastWorthReading = 0.4
	// leastStored is the confidence at which the whole list ends.
	leastStored = 0.1
	// leastStoredConcept is higher, since any phrase might be a concept, and each must be placed.
	leastStoredConcept = 0.3
)

// judged is a classifier's evidence, followed by the features that it came from.
type judged []float32

func judge(c *learn.Classifier, features []float32) judged {
	return append(judged{1, float32(c.Evidence(features))}, features[:len(c.Linear)]...)
}

// confidence returns the probability that a terminologist accepts a proposal of some kind.
func (s *scorer) confidence(kind record.ProposalKind, j judged) float64 {
	return mostConfident * learn.Sigmoid(s.fitted.Acceptance[kind].Logit(j))
}

// fitAcceptance weighs the features too, from zero, so that it learns what sort of proposal this user turns down.
func fitAcceptance(kind record.ProposalKind, decided []learn.Example) learn.Linear {
	prior := acceptancePriors[kind]
	if len(decided) == 0 {
		return prior
	}
	return learn.FitLinear(decided, 0, slices.Concat(prior, make(learn.Linear, len(decided[0].Row)-len(prior))), acceptancePenalty)
}

// verdict is a decision as an example.
type verdict struct {
	kind     record.ProposalKind
	accepted bool // as it was proposed, but for its spelling or its parent
}

// verdicts returns the decisions by the id that each term of theirs has now.
func verdicts(store *corpus.Store) (map[string]verdict, error) {
	decisions, err := store.View.Decisions()
	byID := map[string]verdict{}
	for _, d := range decisions {
		p := d.Proposed
		isConcept := p.Kind == record.NewConcept
		v := verdict{p.Kind, d.Action == record.Accept && isConcept == (d.Kind == record.NewConcept) && (isConcept || d.Concept == p.Concept)}
		keys := keysOf(store, p)
		byID[proposalID(p.Kind, p.Lang, keys[0], p.Concept)] = v
		if isConcept && keys[1] != "" {
			byID[proposalID(p.Kind, p.OtherLang, keys[1], "")] = v
		}
	}
	return byID, err
}
