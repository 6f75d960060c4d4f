package storage

import "bilex/storage/record"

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
