package placement

import (
	"context"
	"slices"

	"bilex/index/resource"
	"bilex/index/sparse"
	"bilex/models/evidence"
	"bilex/models/thesaurus"
)

// Published is the placement of Déjean et al. 2005, section 4.4, as their paper of 2002 on
// enrichment spells it out. A term that shares a word with the thesaurus gets the concepts that are
// closest to it: by the sum, over its words, of the cosines of section 5.2. An entirely new one
// gets the part of the thesaurus in which terms with its ending stand.
func Published(ctx context.Context, sources evidence.Sources, term Name, n int) ([]sparse.Cell, error) {
	if len(term.Term.Units) == 0 {
		return nil, nil
	}
	headings := sources.Thesauri.In(term.Language.Profile.Lang)
	inThesaurus := func(word string) bool {
		_, ok := headings.Words.Find(word)
		return ok
	}
	if !slices.ContainsFunc(term.Term.Units, inThesaurus) {
		if parents := parentsByEnding(sources.Thesauri, term); len(parents) > 0 {
			return parents[:min(n, len(parents))], nil
		}
	}
	method := evidence.Find[*thesaurus.Published](sources.Models)
	closest, err := method.Similarities(ctx, sources, term.Language, term.Term.Units)
	own := headings.Find(term.Term.Key)
	closest = slices.DeleteFunc(closest, func(c sparse.Cell) bool { return slices.Contains(own, c.ID) })
	return sparse.Top(closest, n), err
}

// parentsByEnding returns the concepts that are ancestors of more than half of the concepts with a term's ending, the
// narrowest first. Each one's value is that share.
func parentsByEnding(t *resource.Thesauri, term Name) (parents []sparse.Cell) {
	alike := conceptsWithEnding(t, term)
	below := map[uint32]int{}
	for _, concept := range alike {
		for _, ancestor := range ancestors(t, concept) {
			below[ancestor]++
		}
	}
	for concept, count := range below {
		if 2*count > len(alike) {
			parents = append(parents, sparse.Cell{ID: concept, Value: float32(count) / float32(len(alike))})
		}
	}
	parents = sparse.Top(parents, len(parents))
	slices.SortStableFunc(parents, func(a, b sparse.Cell) int {
		return len(ancestors(t, b.ID)) - len(ancestors(t, a.ID))
	})
	return parents
}

// conceptsWithEnding returns those with a term whose head has the same medical ending as this term's.
func conceptsWithEnding(t *resource.Thesauri, term Name) (concepts []uint32) {
	profile := term.Language.Profile
	ending, h := profile.Morpheme(term.Head()), t.In(profile.Lang)
	if ending == "" {
		return nil
	}
	for key := range uint32(h.Keys.Len()) {
		if units := h.Units.At(key); len(units) > 0 && profile.Morpheme(h.Words.At(units[h.Heads[key]])) == ending {
			concepts = append(concepts, h.Concepts.At(key)...)
		}
	}
	slices.Sort(concepts)
	return slices.Compact(concepts)
}

// ancestors returns every concept above one, except an artificial root.
func ancestors(t *resource.Thesauri, concept uint32) []uint32 {
	all := []uint32{concept}
	for at := 0; at < len(all); at++ {
		for _, parent := range t.Parents.At(all[at]) {
			if !t.Artificial[parent] && !slices.Contains(all, parent) {
				all = append(all, parent)
			}
		}
	}
	return all[1:]
}
