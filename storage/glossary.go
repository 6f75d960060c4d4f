package storage

import (
	"encoding/json"

	"bilex/storage/record"
)

// Glossary lists the user's own pairs, by their languages and texts.
func (v View) Glossary() ([]record.GlossaryEntry, error) {
	return listJSON[record.GlossaryEntry](v, glossaryKey)
}

func glossaryEntryKey(e record.GlossaryEntry) key {
	return keyOf(glossaryKey).name(string(e.From)).name(string(e.To)).name(e.Source).text(e.Target)
}

// PutGlossaryEntry stores an entry, in place of one for the same texts.
func (b *Batch) PutGlossaryEntry(e record.GlossaryEntry) { b.setJSON(glossaryEntryKey(e), e) }

// DeleteGlossaryEntry removes one.
func (b *Batch) DeleteGlossaryEntry(e record.GlossaryEntry) { b.delete(glossaryEntryKey(e)) }

// GlossaryRoot is a name under which entries of the glossary are filed, so that a term's are found without reading
// the others.
type GlossaryRoot struct {
	Analysis uint32 // the version of the text analysis that gave it
	Lang     record.Lang
	Text     string
}

func (r GlossaryRoot) key() key {
	return keyOf(rootKey).u32(r.Analysis).name(string(r.Lang)).name(r.Text)
}

// FileGlossaryEntry files an entry under a root.
func (b *Batch) FileGlossaryEntry(root GlossaryRoot, e record.GlossaryEntry) {
	b.setJSON(append(root.key(), glossaryEntryKey(e)...), e)
}

// UnfileGlossaryEntry undoes that.
func (b *Batch) UnfileGlossaryEntry(root GlossaryRoot, e record.GlossaryEntry) {
	b.delete(append(root.key(), glossaryEntryKey(e)...))
}

// UnfileGlossary deletes all that is filed under any root.
func (b *Batch) UnfileGlossary() {
	b.check(b.batch.DeleteRange(keyOf(rootKey), keyOf(rootKey).end(), nil))
}

// GlossaryUnder returns the entries that are filed under a root.
func (v View) GlossaryUnder(root GlossaryRoot) (entries []record.GlossaryEntry, err error) {
	err = v.scan(root.key(), root.key(), func(k, value []byte) error {
		entries = append(entries, record.GlossaryEntry{})
		return damaged(k, json.Unmarshal(value, &entries[len(entries)-1]))
	})
	return entries, err
}

// GlossaryIsFiled reports whether any entry is filed under the roots of some version of the text analysis.
func (v View) GlossaryIsFiled(analysis uint32) (isFiled bool, err error) {
	prefix := keyOf(rootKey).u32(analysis)
	err = v.scanUntil(prefix, prefix, func(_, _ []byte) (bool, error) {
		isFiled = true
		return true, nil
	})
	return isFiled, err
}
