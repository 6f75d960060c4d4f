package resource

import (
	"slices"
	"strings"

	"bilex/index/morph"
	"bilex/index/text"
	"bilex/storage"
	"bilex/storage/record"
)

// A term's key depends on the abstracts, so the glossary cannot be stored by key. Each entry is filed under the roots
// of its two terms, which depend on the text alone. A look-up analyses only the few entries that share a root with it.

// roots returns the roots of some tokens as they are written, and those of their key.
func roots(p *text.Profile, tokens text.Sentence, key string) []storage.GlossaryRoot {
	root := func(key string) storage.GlossaryRoot {
		words := strings.Fields(key)
		for i, word := range words {
			words[i] = p.Root(word)
		}
		return storage.GlossaryRoot{Analysis: text.Version, Lang: p.Lang, Text: strings.Join(words, " ")}
	}
	written := joinKeys(p, tokens, func(w *text.Word) string { return p.Key(w.Form) })
	return slices.Compact([]storage.GlossaryRoot{root(written), root(key)})
}

func joinKeys(p *text.Profile, tokens text.Sentence, keyOf func(*text.Word) string) string {
	var keys []string
	for _, token := range tokens {
		if p.InKey(token.Word) {
			keys = append(keys, p.Flat(keyOf(token.Word)))
		}
	}
	return strings.Join(keys, " ")
}

// TaggedKey returns the key of some tokens by the tagger's lemmas alone.
func TaggedKey(p *text.Profile, tokens text.Sentence) string {
	return joinKeys(p, tokens, func(w *text.Word) string { return w.Key })
}

// TermRoots returns the roots under which the entries for a term are filed.
func TermRoots(p *text.Profile, term morph.Term) []storage.GlossaryRoot {
	return roots(p, term.Tokens, term.Key)
}

// EntryRoots returns the roots under which an entry is filed.
func EntryRoots(e record.GlossaryEntry) (all []storage.GlossaryRoot) {
	for _, side := range []record.GlossaryEntry{e, e.Reverse()} {
		p := text.For(side.From)
		tokens := p.Phrase(side.Source)
		all = append(all, roots(p, tokens, TaggedKey(p, tokens))...)
	}
	return all
}

// PutGlossaryEntry stores an entry and files it. FileGlossary must have filed the others.
func PutGlossaryEntry(batch *storage.Batch, e record.GlossaryEntry) {
	batch.PutGlossaryEntry(e)
	file(batch, e)
}

func file(batch *storage.Batch, e record.GlossaryEntry) {
	for _, root := range EntryRoots(e) {
		batch.FileGlossaryEntry(root, e)
	}
}

// DeleteGlossaryEntry undoes PutGlossaryEntry.
func DeleteGlossaryEntry(batch *storage.Batch, e record.GlossaryEntry) {
	batch.DeleteGlossaryEntry(e)
	for _, root := range EntryRoots(e) {
		batch.UnfileGlossaryEntry(root, e)
	}
}

// FileGlossary files the whole glossary, unless this version of the text analysis has done so.
func FileGlossary(store *storage.Store) error {
	if isFiled, err := store.GlossaryIsFiled(text.Version); isFiled || err != nil {
		return err
	}
	entries, err := store.Glossary()
	if len(entries) == 0 || err != nil {
		return err
	}
	batch := store.NewBatch()
	batch.UnfileGlossary()
	for _, e := range entries {
		file(batch, e)
	}
	return batch.Commit()
}

// GlossaryNear returns the stored entries that may have a term, in any inflection and on either side.
func GlossaryNear(view storage.View, l morph.Language, term string) (entries []record.GlossaryEntry, err error) {
	for _, root := range TermRoots(l.Profile, l.Term(term)) {
		own, err := view.GlossaryUnder(root)
		if err != nil {
			return nil, err
		}
		entries = append(entries, own...)
	}
	return record.Distinct(entries), nil
}
