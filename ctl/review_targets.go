package ctl

import (
	"slices"
	"strings"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// reviewTarget is a proposal to decide on, and the state in which it was seen, if that is known.
type reviewTarget struct{ id, state string }

// parseTarget reads ID or ID@STATE.
func parseTarget(text string) reviewTarget {
	id, state, _ := strings.Cut(strings.TrimSpace(text), "@")
	return reviewTarget{id, state}
}

// reviewTargets returns the proposals that the arguments, --group and --together select.
func reviewTargets(c *call) (targets []reviewTarget, err error) {
	switch group := strings.TrimSpace(c.String("group")); {
	case !c.IsSet("group"):
		targets, err = namedTargets(c)
	case group == "":
		err = refusal.Mistake("--group needs a concept's id or name")
	case c.Args().First() == string(record.Undo):
		targets, err = latestDecidedIn(c, group)
	default:
		targets, err = openIn(c, group)
	}
	if err != nil || !c.Bool("together") {
		return targets, err
	}
	return withSameCall(c, targets)
}

func namedTargets(c *call) (targets []reviewTarget, err error) {
	items, err := c.items("ids")
	for _, item := range items[min(1, len(items)):] { // the first is the verb
		targets = append(targets, parseTarget(item))
	}
	return targets, err
}

// openIn returns the proposals that the report lists for or right under a concept.
func openIn(c *call, concept string) (targets []reviewTarget, err error) {
	q := answer.ProposalQuery{Pair: c.options().Pair, ProposalFilter: answer.ProposalFilter{Concept: concept}}
	for more := true; more; more = q.Start != "" {
		page, err := c.client.Proposals(c.ctx, api.Proposals{ProposalQuery: q})
		if err != nil {
			return nil, err
		}
		for _, p := range page.Proposals {
			targets = append(targets, reviewTarget{p.ID, p.State})
		}
		q.Start = page.Next
	}
	if len(targets) == 0 {
		return nil, refusal.Lackf("no proposal is open for or under %s", concept)
	}
	return targets, nil
}

// latestDecidedIn returns the decisions for or right under a concept that the latest call made there.
func latestDecidedIn(c *call, concept string) (targets []reviewTarget, err error) {
	found, err := c.client.FindConcepts(c.ctx, answer.ConceptQuery{Text: concept})
	if err != nil {
		return nil, err
	}
	found = slices.DeleteFunc(found, func(f answer.FoundConcept) bool { return !f.Exact })
	id := concept
	if len(found) > 1 && found[0].ID != concept {
		return nil, refusal.Mistakef("%.80q names %d concepts: give the id of one", concept, len(found))
	} else if len(found) > 0 {
		id = found[0].ID
	}
	decisions, err := c.client.Decisions(c.ctx)
	if err != nil {
		return nil, err
	}
	decisions = slices.DeleteFunc(decisions, func(d record.Decision) bool {
		return d.Concept != id && d.Proposed.Concept != id
	})
	if len(decisions) == 0 {
		return nil, refusal.Lackf("nothing is decided for or under %s", concept)
	}
	latest := slices.MaxFunc(decisions, func(a, b record.Decision) int { return a.Made.Compare(b.Made) })
	for _, d := range decisions {
		if d.Made.Equal(latest.Made) {
			targets = append(targets, reviewTarget{id: d.ID})
		}
	}
	return targets, nil
}

// withSameCall adds the decisions that were made in the same call as any of the targets.
// The daemon gives all decisions of a call the same time.
func withSameCall(c *call, targets []reviewTarget) ([]reviewTarget, error) {
	decisions, err := c.client.Decisions(c.ctx)
	isTarget := map[string]bool{}
	for _, target := range targets {
		isTarget[target.id] = true
	}
	calls := map[int64]bool{}
	for _, d := range decisions {
		if isTarget[d.ID] {
			calls[d.Made.UnixNano()] = true
		}
	}
	for _, d := range decisions {
		if calls[d.Made.UnixNano()] && !isTarget[d.ID] {
			targets = append(targets, reviewTarget{id: d.ID})
		}
	}
	return targets, err
}
