package evaluate

import (
	"context"
	"slices"

	"bilex/index/resource"
	"bilex/models/answer"
	"bilex/models/enrich"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// rankedParents is the least number of parents to ask for. The average rank is computed over them.
const rankedParents = 100

// Placement scores the proposed parents of some terms. A term counts as placed by any one of its right parents.
func Placement(ctx context.Context, e *enrich.Enricher, thesauri *resource.Thesauri, o answer.Options,
	reference []record.TermParents) (result answer.PlacementEvaluation, err error) {
	if err := checkParents(thesauri, reference); err != nil {
		return result, err
	}
	terms := make([]string, len(reference))
	for i, r := range reference {
		terms[i] = r.Term
	}
	asked := o
	asked.Top = max(o.Top, rankedParents)
	placed, err := e.Place(ctx, asked, terms)
	if err != nil {
		return result, err
	}
	outcomes := make([]outcome, len(placed))
	for i, p := range placed {
		isRight := func(parent answer.Placement) bool { return slices.Contains(reference[i].Parents, parent.Concept) }
		first := slices.IndexFunc(p.Parents, isRight)
		outcomes[i] = outcome{Answered: len(p.Parents) > 0, Rank: first + 1}
	}
	result.Terms = len(reference)
	for _, p := range cuts(o) {
		result.Scores = append(result.Scores, scoreLexicon([][]outcome{outcomes}, p))
	}
	return result, nil
}

// checkParents refuses a reference that was made for a thesaurus which is not in use.
func checkParents(thesauri *resource.Thesauri, reference []record.TermParents) error {
	if err := thesauri.Need(); err != nil {
		return err
	}
	parents := map[string]bool{}
	for _, r := range reference {
		for _, id := range r.Parents {
			parents[id] = true
		}
	}
	for concept := range uint32(thesauri.IDs.Len()) {
		if parents[thesauri.IDs.At(concept)] {
			return nil
		}
	}
	return refusal.Mistakef("no thesaurus in use has any of these parents: give them by their ids, such as %q",
		thesauri.IDs.At(0))
}
