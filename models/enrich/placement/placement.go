// Package placement ranks the possible parent concepts of a new term.
//
// The query is a term with its translations (name.go, query.go). Several similarity measures, called sources, find
// concepts that resemble it (similar_concepts.go). Those concepts and their parents are the candidates
// (candidates.go). A small neural network (learn.Network) turns each candidate's features (features.go) into a
// probability. It is trained on the thesaurus itself, by hiding known concepts and placing them again (fit.go).
// published.go is the papers' method.
package placement

import (
	"cmp"
	"slices"
	"sync"

	"bilex/index/resource"
	"bilex/index/sparse"
	"bilex/index/text"
	"bilex/models/context"
	"bilex/models/evidence"
	"bilex/models/generation"
	"bilex/models/learn"
	"bilex/storage/record"
)

// Placer places terms in the thesauri of one generation. It is safe for concurrent use.
type Placer struct {
	tree    *hierarchy
	indexes map[record.Lang]func() *wordIndex // for the languages that the thesauri have terms in
	// On MeSH the network ranks as well as boosted trees, and trains in a quarter of the time.
	network learn.Network
}

// New returns a placer with what Fit has learned from the same generation, or else with the prior.
func New(sources evidence.Sources, fitted generation.Placement) *Placer {
	p := &Placer{
		tree:    newHierarchy(sources.Thesauri),
		indexes: map[record.Lang]func() *wordIndex{},
		network: fitted.Network,
	}
	if len(p.network) == 0 {
		p.network = learn.NewNetwork(prior())
	}
	for lang, h := range sources.Thesauri.Headings {
		if h.Keys.Len() > 0 {
			space := cmp.Or(context.In(sources.Models).Spaces[lang], new(context.Space))
			p.indexes[lang] = sync.OnceValue(func() *wordIndex {
				return newWordIndex(h, text.For(lang), space, sources.Store)
			})
		}
	}
	return p
}

// ownParentProbability is the probability given to the known parents of a term that the thesaurus already has. The
// other candidates are scaled by the remainder.
const ownParentProbability = 0.9

// Parents returns the n likeliest parents, each with its probability. A term may have several parents, or none of
// these, so the probabilities do not add up to 1.
func (p *Placer) Parents(names []Name, n int) []sparse.Cell {
	t := p.tree.thesauri
	own := t.In(names[0].Language.Profile.Lang).Find(names[0].Term.Key)
	sums := sparse.BorrowAccumulator(p.tree.len())
	defer sums.Return()
	scale := 1.0
	if len(own) > 0 {
		scale -= ownParentProbability
	}
	concepts, features := p.candidates(names, p.tree)
	for i, concept := range concepts {
		sums.Add(concept, float32(scale*p.network.Probability(features.At(uint32(i)))))
	}
	for _, concept := range own {
		sums.AddEach(t.Parents.At(concept), ownParentProbability/float32(len(own)))
	}
	parents := slices.DeleteFunc(sums.Drain(), func(c sparse.Cell) bool { return slices.Contains(own, c.ID) })
	return slices.Clone(sparse.Top(parents, n))
}

const (
	// leastUseful is the probability below which the best parent is a mere guess. Of new MeSH concepts
	// below it, fewer than one in ten had its parent at rank 1.
	leastUseful = 0.1
	// leastUsefulRoot is higher, since in a small thesaurus a root is the best guess for any term at all.
	leastUsefulRoot = 0.5
)

// Useful reports whether the best of some parents is likely enough to be proposed.
func Useful(t *resource.Thesauri, parents []sparse.Cell) bool {
	if len(parents) == 0 {
		return false
	}
	best := parents[0]
	return best.Value >= leastUsefulRoot || best.Value >= leastUseful && len(t.Path(best.ID)) > 1
}
