package engine

import (
	"fmt"
	"slices"
)

// groupByConcept returns the proposals that pass a filter, with those of one concept together where the first
// of them stood, and what gives their positions in that order. Those without a concept stand alone.
//
// A group moves down when its first proposal is decided. So a later page may repeat the others, but misses none.
func groupByConcept(all []listedProposal, filter proposalFilter) ([]listedProposal, func(listedProposal) position) {
	type concept struct{ thesaurus, id string }
	var grouped []listedProposal
	leaders := map[concept]position{}
	positions := map[string]position{}
	for _, p := range all {
		if !filter.passes(p) {
			continue
		}
		own := positionOf(p)
		group, isLed := leaders[concept{p.Thesaurus, p.Concept}]
		if !isLed || p.Concept == "" {
			group = own
			leaders[concept{p.Thesaurus, p.Concept}] = own
		}
		group.id = fmt.Sprintf("%s-%d-%.9f-%s", group.id, own.age, 1-own.score, own.id) // sorts as own does, for scores from 0 to 1
		positions[p.ID] = group
		grouped = append(grouped, p)
	}
	slices.SortFunc(grouped, func(a, b listedProposal) int { return positions[a.ID].compare(positions[b.ID]) })
	return grouped, func(p listedProposal) position { return positions[p.ID] }
}
