package evidence

import (
	"cmp"
	"context"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/resource"
	"bilex/index/vocabulary"
	"bilex/models/abbreviation"
	"bilex/models/answer"
	"bilex/storage/record"
)

// Sources is all that a model may read.
type Sources struct {
	Store         *corpus.Store
	Thesauri      *resource.Thesauri
	Abbreviations map[record.Lang]*abbreviation.Table
	Models        Set
	// BuiltinVocabulary says whether that may be used. It is the setting.
	BuiltinVocabulary bool
}

// Direction is a pair of languages, seen from one of them, for the length of one request.
type Direction struct {
	Sources
	Context  context.Context
	Options  answer.Options
	Pair     record.Pair
	Oriented record.Pair // as generations key it
	Side     int         // of the source language in that
	From, To morph.Language

	// SkipRealignment is set for the words of a query, which get less time than a look-up does.
	SkipRealignment bool
	// OnlyCounts is set where no sentence is to be linked for one term: the pair counts answer as they are.
	OnlyCounts bool
	// Uncounted holds the counts of the documents that the overlay lacks, where a request will need them all.
	Uncounted *lexicon.PairCounts
	// Glossary is the user's own pairs, which only the default method obeys.
	Glossary *Glossary
	Hidden   Hidden
}

// Direction returns that of o.Pair.
func (s Sources) Direction(ctx context.Context, o answer.Options) *Direction {
	d := &Direction{Sources: s, Context: ctx, Options: o, Pair: o.Pair, From: s.Store.Language(o.From), To: s.Store.Language(o.To)}
	d.Oriented, d.Side = corpus.Oriented(o.Pair)
	return d
}

// WithVocabulary returns the direction with the built-in vocabulary, unless that is switched off.
// Only the default method asks for it.
func (d Direction) WithVocabulary() *Direction {
	if d.BuiltinVocabulary {
		languages := [2]*morph.Language{&d.From, &d.To}
		cores.Both(func(side int) { languages[side].Builtin = vocabulary.In(languages[side].Profile.Lang) })
	}
	return &d
}

// Reverse returns the opposite direction, with the default options.
func (d *Direction) Reverse() *Direction {
	return d.Direction(d.Context, answer.Options{Pair: d.Pair.Reverse()})
}

// BySide orders something of the source language and something of the target's by side.
func BySide[T any](d *Direction, source, target T) (sides [2]T) {
	sides[d.Side] = source
	sides[1-d.Side] = target
	return sides
}

// Candidate returns a target word in its usual spelling.
func (d *Direction) Candidate(key string, score float64) lexicon.Candidate {
	return lexicon.Candidate{Key: key, Text: cmp.Or(d.To.Spelling(key), key), Score: score}
}
