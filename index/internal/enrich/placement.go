package enrich

import (
	"context"
	"maps"
	"slices"
	"sync"

	"bilex/index/internal/corpus"
	"bilex/index/internal/evidence"
	contextmodel "bilex/index/internal/evidence/context"
	"bilex/index/internal/evidence/parallel"
	"bilex/index/internal/resource"
	"bilex/models"
	"bilex/models/mixture"
)

// placer ranks the concepts that a term may belong under.
//
// Four sources each name concepts that are like the term: by its words, by its suffix, by how it
// is used, and by what its abstracts are about. A parent is likely if such concepts are its
// children, or itself, or at least in its branch (placement_features.go). How much each of these
// counts is fitted on the thesaurus itself, by placing its own leaves.
type placer struct {
	thesauri *resource.Thesauri
	spaces   map[models.Lang]*contextmodel.Space
	children []uint32 // how many each concept has
	indexes  map[models.Lang]func() *headingIndex
	weights  []float64
}

func newPlacer(sources evidence.Sources, weights []float64) *placer {
	t := sources.Thesauri
	p := &placer{thesauri: t, weights: weights, spaces: contextmodel.In(sources.Models).Spaces, children: make([]uint32, t.IDs.Len()), indexes: map[models.Lang]func() *headingIndex{}}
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

// parents returns the n likeliest, with their probabilities.
func (p *placer) parents(names []name, n int) (best []models.Cell) {
	own := p.thesauri.In(names[0].language.Profile.Lang).Find(names[0].term.Key)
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

// mostFittedLeaves bounds the leaves that the weights are fitted on.
const mostFittedLeaves = 400

// fit places leaves that the abstracts mention, each as if the thesaurus lacked it.
func (p *placer) fit(sources evidence.Sources) []float64 {
	t, langs := p.thesauri, slices.Sorted(maps.Keys(p.spaces))
	terms := map[models.Lang][]parallel.Lexicon{} // those that have the language on side 1
	for pair := range parallel.In(sources.Models).Pairs {
		terms[pair.To] = append(terms[pair.To], parallel.Of(sources.Direction(context.Background(), models.Options{Pair: pair})).Terms)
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
	choices, _ := models.Map(context.Background(), len(leaves), func(i int) (mixture.Choice, error) {
		var names []name
		for _, lang := range langs {
			if terms := t.In(lang).Terms(leaves[i]); len(terms) > 0 {
				l := sources.Store.Language(lang)
				names = append(names, name{l, l.Term(terms[max(0, firstMentioned(leaves[i], lang))].Text), 1})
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
