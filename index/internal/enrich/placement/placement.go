// Package placement ranks the concepts that a new term may belong under.
package placement

import (
	"context"
	"maps"
	"slices"
	"sync"

	"bilex/index/internal/corpus"
	"bilex/index/internal/evidence"
	contextmodel "bilex/index/internal/evidence/context"
	"bilex/index/internal/evidence/parallel"
	"bilex/index/internal/generation"
	"bilex/index/internal/resource"
	"bilex/models"
	"bilex/models/mixture"
)

// Placer ranks the concepts that a term may belong under.
//
// Four sources each name concepts that are like the term: by its words, by its suffix, by how it
// is used, and by what its abstracts are about. A parent is likely if such concepts are its
// children, or itself, or at least in its branch (features.go). How much each of these
// counts is fitted on the thesaurus itself, by placing its own leaves.
type Placer struct {
	thesauri *resource.Thesauri
	spaces   map[models.Lang]*contextmodel.Space
	children []uint32 // how many each concept has
	indexes  map[models.Lang]func() *headingIndex
	weights  []float64
}

// New returns a placer with what Fit has learned from the same generation.
func New(sources evidence.Sources, fitted generation.Placement) *Placer {
	t := sources.Thesauri
	p := &Placer{thesauri: t, weights: fitted.Weights, spaces: contextmodel.In(sources.Models).Spaces, children: make([]uint32, t.IDs.Len()), indexes: map[models.Lang]func() *headingIndex{}}
	for _, parent := range t.Parents.Items {
		p.children[parent]++
	}
	for lang, h := range t.Headings {
		p.indexes[lang] = sync.OnceValue(func() *headingIndex { return newHeadingIndex(h, p.spaces[lang], sources.Store) })
	}
	return p
}

// A term that the thesaurus has already gives ownParentsShare to its own parents, and keeps one in otherParentsDivisor for the rest.
const (
	ownParentsShare     = 0.9
	otherParentsDivisor = 10
)

// Parents returns the n likeliest, with their probabilities.
func (p *Placer) Parents(names []Name, n int) (best []models.Cell) {
	own := p.thesauri.In(names[0].Language.Profile.Lang).Find(names[0].Term.Key)
	concepts, features := p.candidates(names, noConcept)
	sums := map[uint32]float32{}
	for i, probability := range mixture.Probabilities(p.weights, features) {
		sums[concepts[i]] = float32(probability)
		if len(own) > 0 {
			sums[concepts[i]] /= otherParentsDivisor
		}
	}
	for _, concept := range own {
		parents := p.thesauri.Parents.At(concept)
		for _, parent := range parents {
			sums[parent] += ownParentsShare / float32(len(own)*len(parents))
		}
	}
	for concept, sum := range sums {
		if !slices.Contains(own, concept) {
			best = append(best, models.Cell{ID: concept, Value: sum})
		}
	}
	return models.Top(best, n)
}

// leastUseful is the probability below which the best parent is a mere guess.
const leastUseful = 0.1

// Useful reports whether the best of some parents is likely enough to be proposed.
func Useful(parents []models.Cell) bool { return len(parents) > 0 && parents[0].Value >= leastUseful }

// Fit learns from the thesauri how to place. It returns a placer, and what a generation keeps for New.
func Fit(ctx context.Context, sources evidence.Sources) (*Placer, generation.Placement, error) {
	p := New(sources, generation.Placement{})
	p.weights = p.fit(ctx, sources)
	return p, generation.Placement{Weights: p.weights}, ctx.Err()
}

// mostFittedLeaves bounds the leaves that the weights are fitted on.
const mostFittedLeaves = 400

// fit places leaves that the abstracts mention, each as if the thesaurus lacked it.
func (p *Placer) fit(ctx context.Context, sources evidence.Sources) []float64 {
	t, langs := p.thesauri, slices.Sorted(maps.Keys(p.spaces))
	terms := map[models.Lang][]parallel.Lexicon{} // those that have the language on side 1
	for pair := range parallel.In(sources.Models).Pairs {
		terms[pair.To] = append(terms[pair.To], parallel.Of(sources.Direction(ctx, models.Options{Pair: pair})).Terms)
	}
	firstMentioned := func(concept uint32, lang models.Lang) int {
		h := t.In(lang)
		return slices.IndexFunc(h.Of.At(concept), func(key uint32) bool {
			_, mentioned := p.spaces[lang].Words.Find(h.Keys.At(key))
			return mentioned || slices.ContainsFunc(terms[lang], func(l parallel.Lexicon) bool { return l.Total(1, h.Keys.At(key)) > 0 })
		})
	}
	var leaves []uint32
	for concept := range uint32(t.IDs.Len()) {
		if p.children[concept] == 0 && slices.ContainsFunc(langs, func(lang models.Lang) bool { return firstMentioned(concept, lang) >= 0 }) {
			leaves = append(leaves, concept)
		}
	}
	leaves = corpus.Thin(leaves, mostFittedLeaves)
	choices, _ := models.Map(ctx, len(leaves), func(i int) (mixture.Choice, error) {
		var names []Name
		for _, lang := range langs {
			if terms := t.In(lang).Terms(leaves[i]); len(terms) > 0 {
				l := sources.Store.Language(lang)
				names = append(names, Name{l, l.Term(terms[max(0, firstMentioned(leaves[i], lang))].Text), 1})
			}
		}
		concepts, features := p.candidates(names, leaves[i])
		choice := mixture.Choice{Signals: features}
		for _, concept := range concepts {
			choice.Right = append(choice.Right, slices.Contains(t.Parents.At(leaves[i]), concept))
		}
		return choice, nil
	})
	return mixture.FitRanker(choices, placementPrior())
}
