// Package thesaurus translates with a bilingual thesaurus as the pivot: a word and its translation are close to the
// same concepts, which the papers call classes. It is the model P2 of Déjean et al. 2005, section 5.2.
//
//   - class_vectors.go: a concept's context vector, from those of its terms' words.
//   - published.go: equation 2, P(t|s) = Σ P(C|s) P(t|C), with the complete and the Viterbi search.
//   - subtree_search.go: the subtree search, which adds the concepts between the closest ones.
//   - pivot.go: the tuned equation 2. A word's vector is the abstracts that have it, and only its closest
//     concepts are stored.
package thesaurus

import (
	"cmp"
	"context"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/resource"
	"bilex/index/sparse"
	"bilex/models/answer"
	vectors "bilex/models/context"
	"bilex/models/evidence"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// Kind describes the model.
var Kind = evidence.Kind{
	Name:      answer.Pivot,
	Doing:     "linking words to thesaurus classes",
	Features:  []evidence.Feature{{Name: "shared classes", Weight: 0.5}},
	New:       func() evidence.Model { return new(Model) },
	Published: func() evidence.Method { return new(Published) },
}

// Method is the tuned or the published model.
type Method interface {
	evidence.Method
	// Concepts returns the concepts that a search uses for a word, with their cosines, closest first.
	Concepts(d *evidence.Direction, key string, o answer.Options) ([]sparse.Cell, error)
}

// Chosen returns the method that a direction's options ask for.
func Chosen(d *evidence.Direction) Method {
	if d.Options.Published {
		return evidence.Find[*Published](d.Models)
	}
	return evidence.Find[*Model](d.Models)
}

// Model is the tuned model of every oriented pair.
type Model struct{ Pairs map[record.Pair]*Closeness }

// Closeness is how close the words of two languages are to the concepts.
type Closeness struct {
	Pivot Pivot
	Keys  [2]packed.Strings
}

// Fit implements evidence.Model.
func (m *Model) Fit(ctx context.Context, in *evidence.Input) error {
	m.Pairs = map[record.Pair]*Closeness{}
	spaces, thesauri := vectors.In(in.Sources.Models).Spaces, in.Sources.Thesauri
	for _, pair := range in.Pairs {
		a, b := spaces[pair.From], spaces[pair.To]
		if a == nil || b == nil || thesauri.IDs.Len() == 0 || ctx.Err() != nil {
			continue
		}
		from, to := documentVectors(a, thesauri.In(pair.From)), documentVectors(b, thesauri.In(pair.To))
		m.Pairs[pair] = newCloseness(ctx, [2]wordVectors{from, to})
	}
	return nil
}

// documentVectors takes the abstracts that have a word as its vector.
func documentVectors(space *vectors.Space, headings *resource.Headings) wordVectors {
	return wordVectors{space.Words, &space.Documents, space.Bags.Len(), headings}
}

// newCloseness compares each side's words with the concepts that have terms on both.
func newCloseness(ctx context.Context, sides [2]wordVectors) *Closeness {
	var words, concepts [2]*sparse.Matrix
	for side, own := range sides {
		other := sides[1-side].headings
		words[side] = own.unitRows()
		inBoth := func(concept uint32) bool { return len(other.Of.At(concept)) > 0 }
		concepts[side] = new(own.conceptVectors(ctx, inBoth))
	}
	const published = false
	pivot := newPivot(ctx, words, concepts, [2]int{sides[0].dimensions, sides[1].dimensions}, published)
	return &Closeness{*pivot, [2]packed.Strings{sides[0].keys, sides[1].keys}}
}

const (
	// defaultConcepts is the number of closest concepts that a search starts from.
	defaultConcepts = 100
	// sharpness is the power that turns the tuned scores into probabilities.
	sharpness = 8
)

func (c *Closeness) concepts(d *evidence.Direction, key string, o answer.Options) []sparse.Cell {
	if c == nil {
		return nil
	}
	id, ok := c.Keys[d.Side].Find(key)
	if !ok || d.Store.Removed(d.From, key) {
		return nil
	}
	closest := c.Pivot.Select(nil, d.Side, id, answer.Complete, cmp.Or(o.Classes, defaultConcepts))
	if o.Search == answer.Subtree {
		return withSubtrees(d, key, closest)
	}
	return closest
}

func (c *Closeness) scores(d *evidence.Direction, key string, o answer.Options) evidence.WordScores {
	concepts := c.concepts(d, key, o)
	if len(concepts) == 0 {
		return evidence.WordScores{}
	}
	scores := evidence.NewWordScores(&c.Keys[1-d.Side])
	c.Pivot.Score(d.Side, concepts, o.Search, scores.Sums)
	return scores
}

// Concepts implements Method.
func (m *Model) Concepts(d *evidence.Direction, key string, o answer.Options) ([]sparse.Cell, error) {
	return m.Pairs[d.Oriented].concepts(d, key, o), nil
}

// Candidates implements evidence.Method.
func (m *Model) Candidates(d *evidence.Direction, term morph.Term) ([]lexicon.Candidate, error) {
	scores := m.Pairs[d.Oriented].scores(d, term.Key, d.Options)
	defer scores.Release()
	return evidence.Sharpen(scores.Best(d, evidence.MostCandidates), sharpness), nil
}

// Features implements evidence.Model.
func (m *Model) Features(d *evidence.Direction, q evidence.Query) (evidence.Features, error) {
	scores := m.Pairs[d.Oriented].scores(d, q.Term.Key, answer.Options{})
	return evidence.Features{
		Nominees: scores.Best(d, evidence.Nominees/4),
		Release:  scores.Release,
		Fill:     func(key string, values []float64) { values[0] = scores.Of(key) },
	}, nil
}
