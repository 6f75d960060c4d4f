package placement

import (
	"context"
	"maps"
	"slices"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/sparse"
	vectors "bilex/models/context"
	"bilex/models/evidence"
	"bilex/models/generation"
	"bilex/models/learn"
	"bilex/storage/record"
)

const (
	// mostExamples limits the concepts used as training examples. On MeSH, half as many lose a point or two at rank
	// 1.
	mostExamples = 4000
	// Up to mostUsedExamples of them are concepts that occur in the abstracts, as every proposed concept does.
	mostUsedExamples = 1500
	// mostHiddenSiblings bounds the siblings that are hidden with a concept.
	mostHiddenSiblings = 6
)

// Fit trains a placer on the thesauri's own concepts. It also returns the weights that a generation stores for New.
// isUsed reports whether a key occurs as a phrase in the abstracts.
func Fit(ctx context.Context, sources evidence.Sources, name Namer,
	isUsed func(record.Lang, string) bool) (*Placer, generation.Placement, error) {
	p := New(sources, generation.Placement{})
	langs := p.fittedLanguages(sources)
	concepts := p.exampleConcepts(langs, isUsed)
	examples, err := cores.Map(ctx, len(concepts), func(i int) (learn.NetworkExample, error) {
		var names []Name
		for _, lang := range langs {
			if len(sources.Thesauri.In(lang).Of.At(concepts[i])) > 0 {
				names = append(names, name(sources.Store.Language(lang), sources.Thesauri.Label(concepts[i], lang)))
			}
		}
		return p.example(concepts[i], names, i), nil
	})
	if err != nil {
		return nil, generation.Placement{}, err
	}
	p.network.Fit(examples)
	p.network.Calibrate(examples, constant) // without it, a best candidate of 0.55 is right 63 times in 100
	return p, generation.Placement{Network: p.network}, nil
}

// exampleConcepts samples the training concepts. Each has a parent, and a term in one of langs.
func (p *Placer) exampleConcepts(langs []record.Lang, isUsed func(record.Lang, string) bool) []uint32 {
	var used, others []uint32
	for concept := range uint32(p.tree.len()) {
		named, inUse := false, false
		for _, lang := range langs {
			h := p.tree.thesauri.In(lang)
			if keys := h.Of.At(concept); len(keys) > 0 && p.tree.depth(concept) > 0 {
				named = true
				inUse = inUse || isUsed(lang, h.Keys.At(keys[0]))
			}
		}
		if inUse {
			used = append(used, concept)
		} else if named {
			others = append(others, concept)
		}
	}
	used = corpus.Thin(used, mostUsedExamples)
	return append(used, corpus.Thin(others, mostExamples-len(used))...)
}

// fittedLanguages returns the thesauri's languages that have abstracts, or all of them if none has.
func (p *Placer) fittedLanguages(sources evidence.Sources) []record.Lang {
	all := slices.Sorted(maps.Keys(p.indexes))
	read := slices.DeleteFunc(slices.Clone(all), func(lang record.Lang) bool {
		space := vectors.In(sources.Models).Spaces[lang]
		return space == nil || space.Words.Len() == 0
	})
	if len(read) == 0 {
		return all
	}
	return read
}

// example makes a training example by placing a concept as if the thesaurus lacked it. turn cycles through the cases
// that occur in use: with a translation or without, and alone or with its siblings hidden too.
func (p *Placer) example(concept uint32, names []Name, turn int) learn.NetworkExample {
	hidden := []uint32{concept}
	if turn%2 == 1 {
		hidden = append(hidden, p.closestSiblings(concept, names[0])...)
	}
	at := turn / 4 % len(names)
	asked := []Name{names[at]}
	if turn/2%2 == 1 && len(names) > 1 {
		asked = append(asked, names[(at+1)%len(names)])
	}
	candidates, features := p.candidates(asked, p.tree.without(hidden))
	e := learn.NetworkExample{Features: features}
	for _, candidate := range candidates {
		e.Right = append(e.Right, slices.Contains(p.tree.parentsOf(concept), candidate))
	}
	return e
}

// closestSiblings returns the sibling leaves that share most words with a concept. A thesaurus gains concepts in
// families, so a model that always sees the siblings in training relies on them too much. Hiding them in every other
// example places two more in a hundred of MeSH's later concepts correctly.
func (p *Placer) closestSiblings(concept uint32, name Name) (closest []uint32) {
	x := p.indexes[name.Language.Profile.Lang]()
	var leaves []uint32
	for _, parent := range p.tree.parentsOf(concept) {
		for _, sibling := range p.tree.childrenOf(parent) {
			if sibling != concept && p.tree.size(sibling) == 0 &&
				!slices.Contains(p.tree.ancestors.At(sibling), concept) {
				leaves = append(leaves, sibling)
			}
		}
	}
	slices.Sort(leaves)
	var scored []sparse.Cell
	for _, leaf := range slices.Compact(leaves) {
		c := sparse.Cell{ID: leaf}
		for _, word := range x.preferred(concept) {
			c.Value += x.idf[word] * one(has(x.words.At(leaf), word))
		}
		scored = append(scored, c)
	}
	for _, c := range sparse.Top(scored, mostHiddenSiblings) {
		closest = append(closest, c.ID)
	}
	return closest
}
