// Package dictionary translates by what the resources list (the model P3 of Déjean et al. 2005, section 5.3).
//
// It indexes the entries of the dictionaries, and the terms of bilingual thesauri, by key. It also aligns the words
// within multi-word entries. published.go is the model as the paper gives it.
package dictionary

import (
	"cmp"
	"context"
	"math"
	"slices"

	"bilex/index/lexicon"
	"bilex/index/likeness"
	"bilex/index/morph"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/storage/record"
)

// Kind describes the model.
var Kind = evidence.Kind{
	Name:  answer.Lookup,
	Doing: "aligning dictionaries and thesauri",
	Features: []evidence.Feature{
		{Name: "listed", Weight: 2, Suffices: evidence.AnyValue, FromResources: true},
		{Name: "probability", Weight: 3, FromResources: true},
	},
	New:       func() evidence.Model { return new(Model) },
	Published: func() evidence.Method { return equiprobable{} },
}

// Model holds the lexicons of every oriented pair.
type Model struct{ Pairs map[record.Pair]*Lexicons }

// Lexicons is what the resources say about a pair of languages.
type Lexicons struct {
	Listed    lexicon.Counts // the dictionaries' entries
	Headings  lexicon.Counts // terms of one concept
	Aligned   lexicon.Counts // the words within entries and headings, aligned as parallel text
	Reference lexicon.Counts // only for fitting weights
}

var noLexicons Lexicons

// For returns the lexicons of an oriented pair, which may be empty.
func For(set evidence.Set, pair record.Pair) *Lexicons {
	return cmp.Or(evidence.Find[*Model](set).Pairs[pair], &noLexicons)
}

// Of returns the lexicons of a direction's languages.
func Of(d *evidence.Direction) *Lexicons { return For(d.Models, d.Oriented) }

// Fit implements evidence.Model.
func (m *Model) Fit(ctx context.Context, in *evidence.Input) error {
	lib, err := in.Library()
	if err != nil {
		return err
	}
	m.Pairs = map[record.Pair]*Lexicons{}
	for _, pair := range in.Pairs {
		m.Pairs[pair] = newLexicons(ctx, lib, pair)
	}
	return nil
}

const (
	// smoothingCount is added to a word's total in each lexicon, so that one entry is not a certainty.
	smoothingCount = 0.5
	// leastScore is the score below which a candidate is dropped.
	leastScore = 0.002
	// otherSenseCount discounts a target that is mostly aligned with other source words. From about this many such
	// alignments on, its frequency stops counting in its favour: "rare" is frequent, but not as a translation of
	// "blutig".
	otherSenseCount = 10
	// A translation's score is multiplied by cognateFactor if it differs from its source by at most one edit in every
	// lettersPerSlip letters.
	lettersPerSlip = 4
	cognateFactor  = 2
)

// Lookup merges a key's translations from all the lexicons, and prefers those that the target language's abstracts
// use. The scores sum to at most one.
func Lookup(d *evidence.Direction, key string) []lexicon.Candidate {
	var blend lexicon.Blend
	type lookup = func(*evidence.Direction, string) ([]lexicon.Candidate, float64)
	for _, rowOf := range []lookup{Listed, Synonyms, aligned} {
		if row, n := rowOf(d, key); n > 0 {
			blend.Add(row, 1/(n+smoothingCount))
		}
	}
	candidates, total := blend.Best(math.MaxInt), 0.0
	if len(candidates) == 0 {
		return nil
	}
	terms := parallel.Of(d).Terms
	own, _ := terms.Row(d.Side, key)
	for i := range candidates {
		total += candidates[i].Score
		target := candidates[i].Key
		elsewhere := max(0, terms.Total(1-d.Side, target)-lexicon.ScoreOf(own, target))
		candidates[i].Score *= parallel.TargetPrior(d, target) / math.Sqrt(1+elsewhere/otherSenseCount)
		if likeness.Within(key, target, len(key)/lettersPerSlip) {
			candidates[i].Score *= cognateFactor
		}
	}
	candidates = lexicon.Rank(lexicon.Normalize(candidates), parallel.RowWidth)
	for i := range candidates {
		candidates[i].Score *= min(total, 1)
	}
	return slices.DeleteFunc(candidates, func(c lexicon.Candidate) bool { return c.Score < leastScore })
}

// Candidates implements evidence.Method.
func (*Model) Candidates(d *evidence.Direction, term morph.Term) ([]lexicon.Candidate, error) {
	return Lookup(d, term.Key), nil
}

// Features implements evidence.Model.
func (*Model) Features(d *evidence.Direction, q evidence.Query) (evidence.Features, error) {
	listed := Lookup(d, q.Term.Key)
	return evidence.Features{
		Nominees: listed,
		Fill: func(key string, values []float64) {
			if p := lexicon.ScoreOf(listed, key); p > 0 {
				values[0] = 1
				values[1] = math.Sqrt(p)
			}
		},
	}, nil
}
