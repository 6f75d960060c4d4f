package subword

import (
	"slices"

	"bilex/index/corpus"
	"bilex/index/morph"
	"bilex/storage/record"
)

// Current returns the lexicon with which to segment a text: it lacks what was learned from words
// that have since been removed from the store.
func (m *Model) Current(store *corpus.Store, lang record.Lang, text string) Lexicon {
	l, f := m.Lexicons[lang].within(text), newRemovalFilter(store, lang)
	if !f.keepsAll() {
		for piece, entries := range l {
			l[piece] = f.kept(piece, entries)
		}
	}
	return l
}

// removalFilter tells which of one language's subwords stem from removed words.
type removalFilter struct {
	store        *corpus.Store
	own, english morph.Language
}

func newRemovalFilter(store *corpus.Store, lang record.Lang) removalFilter {
	return removalFilter{store, store.Language(lang), store.Language(record.English)}
}

func (f removalFilter) keepsAll() bool {
	return !f.own.Vocabulary.Shrunk() && !f.english.Vocabulary.Shrunk()
}

// kept filters a text's entries. It drops a learned entry if only removed words begin with it, and a reading if its
// identifier is the stem of removed English words only. It may change entries.
func (f removalFilter) kept(text string, entries []Entry) (kept []Entry) {
	for _, e := range entries {
		if e.Origin != originInduced && e.Origin != originCognate && e.Origin != originBootstrapped {
			kept = append(kept, e)
			continue
		}
		readings := len(e.Meaning)
		hasRemoved := func(ids []string) bool { return slices.ContainsFunc(ids, f.removedIdentifier) }
		e.Meaning = slices.DeleteFunc(e.Meaning, hasRemoved)
		if !f.removedStem(f.own, text) && (readings == 0 || len(e.Meaning) > 0) {
			kept = append(kept, e)
		}
	}
	return kept
}

// removedIdentifier is removedStem for an English identifier. It allows for a last letter that stemming changed, as
// in "therapi" from "therapy".
func (f removalFilter) removedIdentifier(id string) bool {
	if first, end := f.english.Morphology.Words.WithPrefix(id); first == end && len(id) > shortestEnglishStem {
		id = id[:len(id)-1]
	}
	return f.removedStem(f.english, id)
}

// removedStem reports whether some of the generation's words begin with a stem, and all of those are removed.
func (f removalFilter) removedStem(l morph.Language, stem string) bool {
	first, end := l.Morphology.Words.WithPrefix(stem)
	for id := first; id < end; id++ {
		if !f.store.Removed(l, l.Morphology.Words.At(id)) {
			return false
		}
	}
	return first < end
}
