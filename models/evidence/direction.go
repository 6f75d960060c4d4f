package evidence

import (
	"cmp"
	"context"
	"sync"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/resource"
	"bilex/index/vocabulary"
	"bilex/models/abbreviation"
	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
)

// Sources is all that a model may read.
type Sources struct {
	Store         *corpus.Store
	Thesauri      *resource.Thesauri
	Abbreviations map[record.Lang]*abbreviation.Table
	Models        Set
	// BuiltinVocabulary is the setting that allows the built-in vocabulary to be used.
	BuiltinVocabulary bool
}

// Direction is a pair of languages, seen from one of them, for the length of one request.
type Direction struct {
	Sources
	Context  context.Context
	Options  answer.Options
	Pair     record.Pair
	Oriented record.Pair // the pair in the order in which a generation stores it
	Side     int         // the source language's place in Oriented: 0 or 1
	From, To morph.Language
	// Extent and State are the store's when the request first asks, which spares it a read for each word.
	Extent func() (corpus.Extent, error)
	State  func() (counts.State, error)

	// SkipRealignment is set for the words of a query, which get less time than a look-up does.
	SkipRealignment bool
	// OnlyCounts makes parallel text answer from the stored pair counts, without aligning any sentence.
	OnlyCounts bool
	// Uncounted holds the counts of the documents that the overlay lacks, where a request will need them all.
	Uncounted *lexicon.PairCounts
	// Glossary is the user's own pairs, which only the default method obeys.
	Glossary *Glossary
	Hidden   Hidden
}

// Direction returns the direction from o.From to o.To.
func (s Sources) Direction(ctx context.Context, o answer.Options) *Direction {
	d := &Direction{
		Sources: s,
		Context: ctx,
		Options: o,
		Pair:    o.Pair,
		From:    s.Store.Language(o.From),
		To:      s.Store.Language(o.To),
		Extent:  sync.OnceValues(s.Store.Extent),
		State:   sync.OnceValues(func() (counts.State, error) { return counts.LoadState(s.Store.View) }),
	}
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

// Counterparts returns the links between the abstracts of the direction's languages.
func (d *Direction) Counterparts() corpus.Links { return d.Store.Counterparts[d.Oriented] }

// Bilingual reads a document as parallel text of the direction's languages, or returns nil if it was removed.
func (d *Direction) Bilingual(number uint32) (*storage.Document, error) {
	return d.Store.Counterparts.Bilingual(d.Store.View, d.Oriented, number)
}

// BySide puts a source value and a target value in the order of d.Oriented.
func BySide[T any](d *Direction, source, target T) (sides [2]T) {
	sides[d.Side] = source
	sides[1-d.Side] = target
	return sides
}

// Candidate returns a target word in its usual spelling.
func (d *Direction) Candidate(key string, score float64) lexicon.Candidate {
	return lexicon.Candidate{Key: key, Text: cmp.Or(d.To.Spelling(key), key), Score: score}
}
