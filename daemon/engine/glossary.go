package engine

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/resource"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
	"bilex/watch/resources"
)

const (
	// longestGlossaryTerm is in bytes. The longest titles in ICD-10 have 300.
	longestGlossaryTerm = 500
	// glossaryNote holds what State.Reviews was after the glossary's last change.
	glossaryNote = "glossary"
)

// Glossary is the user's own pairs of terms in an Index: those to use, and those to block.
type Glossary struct{ index *Index }

// List lists the user's own pairs. If languages are given, it lists those that have them, turned
// that way round. If a term is given, it lists those whose source is that term, in any inflection.
func (g *Glossary) List(asked record.Pair, term string) ([]record.GlossaryEntry, error) {
	e, done := g.index.borrow()
	defer done()
	var keys corpus.Cache[record.Lang, struct{}, string]
	fits := func(entry record.GlossaryEntry) bool {
		if cmp.Or(asked.From, entry.From) != entry.From || cmp.Or(asked.To, entry.To) != entry.To {
			return false
		}
		keyOfTerm := func() string { return e.termKey(entry.From, term) }
		return term == "" || keys.Once(entry.From, keyOfTerm) == e.termKey(entry.From, entry.Source)
	}
	stored, err := g.mayHave(e, asked.From, term)
	entries := []record.GlossaryEntry{}
	for _, entry := range stored {
		if fits(entry) {
			entries = append(entries, entry)
		} else if fits(entry.Reverse()) {
			entries = append(entries, entry.Reverse())
		}
	}
	return entries, err
}

// mayHave returns the entries among which are all with a term. Without the term or its language, that is all.
func (g *Glossary) mayHave(e *Engine, lang record.Lang, term string) (entries []record.GlossaryEntry, err error) {
	view := g.index.store.View
	if isFiled, err := view.GlossaryIsFiled(text.Version); err != nil {
		return nil, err
	} else if !isFiled || term == "" || lang == "" {
		return view.Glossary()
	}
	return resource.GlossaryNear(view, e.Sources.Store.Language(lang), term)
}

// Change adds, blocks and removes pairs: all of them, or none. It returns them with their languages.
func (g *Glossary) Change(changes []record.GlossaryEntry) ([]record.GlossaryEntry, error) {
	g.index.writing.Lock()
	defer g.index.writing.Unlock()
	e, done := g.index.borrow()
	defer done()
	entries := make([]record.GlossaryEntry, len(changes))
	for i, change := range changes {
		var err error
		entries[i], err = e.completeEntry(change, record.GlossaryAdd, record.GlossaryBlock, record.GlossaryRemove)
		if err != nil {
			return nil, err
		}
	}
	return entries, g.commit(e, entries)
}

// Import adds a file's rows to the glossary: all of them, or none. Those that name no
// languages share one pair, which is asked for or detected. A bad row gives a record.Problem.
func (g *Glossary) Import(
	rows []resources.GlossaryRow, asked record.Pair, dryRun bool,
) ([]record.GlossaryEntry, error) {
	g.index.writing.Lock()
	defer g.index.writing.Unlock()
	e, done := g.index.borrow()
	defer done()
	var unnamed []record.GlossaryEntry
	for _, row := range rows {
		if row.Pair == (record.Pair{}) {
			unnamed = append(unnamed, row.GlossaryEntry)
		}
	}
	shared, err := e.Translator.PairOf(asked, unnamed)
	if err != nil && len(unnamed) > 0 {
		return nil, err
	}
	entries := make([]record.GlossaryEntry, len(rows))
	for i, row := range rows {
		row.Pair = cmp.Or(row.Pair, shared)
		if entries[i], err = e.completeEntry(row.GlossaryEntry, record.GlossaryAdd, record.GlossaryBlock); err != nil {
			return nil, record.Problem{Place: row.Place, Cause: err.Error()}
		}
	}
	if dryRun {
		return entries, nil
	} else if err := g.index.room(0); err != nil {
		return nil, err
	}
	return entries, g.commit(e, entries)
}

// completeEntry checks an entry, tidies its terms, and fills in its languages.
func (e *Engine) completeEntry(
	entry record.GlossaryEntry, actions ...record.GlossaryAction,
) (_ record.GlossaryEntry, err error) {
	named := answer.Options{Pair: entry.Pair}
	if err := cmp.Or(refusal.OneOf("action", cmp.Or(entry.Action, "none"), actions...), named.Check()); err != nil {
		return entry, err
	}
	entry.Source, entry.Target = tidyTerm(entry.Source), tidyTerm(entry.Target)
	if size := max(len(entry.Source), len(entry.Target)); size > longestGlossaryTerm {
		return entry, refusal.Mistakef("a term has %d bytes, but the glossary takes at most %d",
			size, longestGlossaryTerm)
	}
	if entry.Pair, err = e.Translator.PairOf(named.Pair, []record.GlossaryEntry{entry}); err != nil {
		return entry, err
	} else if entry.From == entry.To {
		return entry, refusal.Mistakef("both terms are said to be %s: name two languages", entry.From)
	}
	for _, side := range []record.GlossaryEntry{entry, entry.Reverse()} {
		if entry.Action != record.GlossaryRemove && e.termKey(side.From, side.Source) == "" {
			return entry, refusal.Mistakef("%q holds no %s word that could be looked up: give a term on each side",
				side.Source, side.From)
		}
	}
	return entry, nil
}

// tidyTerm leaves single spaces between words, and one way to write each accent.
func tidyTerm(term string) string {
	words := strings.FieldsFunc(term, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	return norm.NFC.String(strings.Join(words, " "))
}

func (e *Engine) termKey(lang record.Lang, term string) string {
	return e.Sources.Store.Language(lang).Term(term).Key
}

// pairKey is equal for the entries that speak of one pair, in either direction and any inflection.
type pairKey struct {
	pair           record.Pair
	source, target string
}

func (e *Engine) pairKey(entry record.GlossaryEntry) pairKey {
	entry = oriented(entry)
	return pairKey{entry.Pair, e.termKey(entry.From, entry.Source), e.termKey(entry.To, entry.Target)}
}

func oriented(entry record.GlossaryEntry) record.GlossaryEntry {
	if pair, _ := corpus.Oriented(entry.Pair); pair != entry.Pair {
		return entry.Reverse()
	}
	return entry
}

// supersedes reports whether a change takes the place of an entry with its pairKey: it says
// otherwise, or only respells it. Another inflection that agrees stays, since it is the user's text.
func supersedes(change, entry record.GlossaryEntry) bool {
	change, entry = oriented(change), oriented(entry)
	return change.Action != entry.Action ||
		strings.EqualFold(change.Source, entry.Source) && strings.EqualFold(change.Target, entry.Target)
}

// commit carries out changes in their order, and counts each as a review. The caller holds the
// lock for writing.
func (g *Glossary) commit(e *Engine, changes []record.GlossaryEntry) error {
	state, err := counts.LoadState(g.index.store.View)
	if err := cmp.Or(err, resource.FileGlossary(g.index.store)); err != nil {
		return err
	}
	byPair := map[pairKey][]record.GlossaryEntry{}
	batch, before := g.index.store.NewBatch(), state.Reviews
	for _, change := range changes {
		key := e.pairKey(change)
		entries, isRead := byPair[key]
		if !isRead {
			from := e.Sources.Store.Language(change.From)
			if entries, err = resource.GlossaryNear(g.index.store.View, from, change.Source); err != nil {
				return err
			}
			isOther := func(entry record.GlossaryEntry) bool { return e.pairKey(entry) != key }
			entries = slices.DeleteFunc(entries, isOther)
		}
		if change.Action == record.GlossaryRemove && len(entries) == 0 {
			return refusal.Lackf(
				"the glossary has no entry for %q and %q (%s): `bilexctl glossary list` shows what it has",
				change.Source, change.Target, change.Pair)
		} else if slices.Contains(entries, change) || slices.Contains(entries, change.Reverse()) {
			continue
		}
		byPair[key] = applyChange(batch, change, entries)
		state.Reviews++
	}
	if state.Reviews == before {
		return nil
	}
	state.Store(batch)
	batch.PutNote(glossaryNote, state.Reviews)
	return batch.Commit()
}

// applyChange writes a change to the entries of one pair, and returns what they are then.
func applyChange(
	batch *storage.Batch, change record.GlossaryEntry, entries []record.GlossaryEntry,
) (kept []record.GlossaryEntry) {
	for _, entry := range entries {
		if supersedes(change, entry) {
			resource.DeleteGlossaryEntry(batch, entry)
		} else {
			kept = append(kept, entry)
		}
	}
	if change.Action == record.GlossaryRemove {
		return kept
	}
	resource.PutGlossaryEntry(batch, change)
	return append(kept, change)
}

// changedSince reports whether the glossary has changed since State.Reviews had some value.
func (g *Glossary) changedSince(reviews int) (bool, error) {
	last := 0
	err := g.index.store.Note(glossaryNote, &last)
	return last > reviews, err
}
