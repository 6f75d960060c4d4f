package index

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"bilex/index/internal/corpus"
	"bilex/index/internal/counts"
	"bilex/models"
	"bilex/storage"
	"bilex/storage/format"
)

const (
	// longestGlossaryTerm is in bytes. The longest titles in ICD-10 have 300.
	longestGlossaryTerm = 500
	// glossaryNote holds what State.Reviews was after the glossary's last change.
	glossaryNote = "glossary"
)

// Glossary lists the user's own pairs. If languages are given, it lists those that have them, turned
// that way round. If a term is given, it lists those whose source is that term, in any inflection.
func (x *Index) Glossary(asked models.Pair, term string) ([]models.GlossaryEntry, error) {
	e, done := x.borrow()
	defer done()
	var keys corpus.Cache[models.Lang, struct{}, string]
	fits := func(entry models.GlossaryEntry) bool {
		if cmp.Or(asked.From, entry.From) != entry.From || cmp.Or(asked.To, entry.To) != entry.To {
			return false
		}
		return term == "" || keys.Once(entry.From, func() string { return e.termKey(entry.From, term) }) == e.termKey(entry.From, entry.Source)
	}
	stored, err := x.store.Glossary()
	entries := []models.GlossaryEntry{}
	for _, entry := range stored {
		if fits(entry) {
			entries = append(entries, entry)
		} else if fits(entry.Reverse()) {
			entries = append(entries, entry.Reverse())
		}
	}
	return entries, err
}

// ChangeGlossary adds, blocks and removes pairs: all of them, or none. It returns them with their languages.
func (x *Index) ChangeGlossary(changes []models.GlossaryEntry) ([]models.GlossaryEntry, error) {
	x.writing.Lock()
	defer x.writing.Unlock()
	e, done := x.borrow()
	defer done()
	entries := make([]models.GlossaryEntry, len(changes))
	for i, change := range changes {
		var err error
		if entries[i], err = e.completeEntry(change, models.GlossaryAdd, models.GlossaryBlock, models.GlossaryRemove); err != nil {
			return nil, err
		}
	}
	return entries, x.storeGlossary(e, entries)
}

// ImportGlossary adds a file's rows to the glossary: all of them, or none. Those that name no
// languages share one pair, which is asked for or detected. A bad row gives a models.Problem.
func (x *Index) ImportGlossary(rows []format.GlossaryRow, asked models.Pair, dryRun bool) ([]models.GlossaryEntry, error) {
	x.writing.Lock()
	defer x.writing.Unlock()
	e, done := x.borrow()
	defer done()
	var unnamed []models.GlossaryEntry
	for _, row := range rows {
		if row.Pair == (models.Pair{}) {
			unnamed = append(unnamed, row.GlossaryEntry)
		}
	}
	shared, err := e.translator.PairOf(asked, unnamed)
	if err != nil && len(unnamed) > 0 {
		return nil, err
	}
	entries := make([]models.GlossaryEntry, len(rows))
	for i, row := range rows {
		row.Pair = cmp.Or(row.Pair, shared)
		if entries[i], err = e.completeEntry(row.GlossaryEntry, models.GlossaryAdd, models.GlossaryBlock); err != nil {
			return nil, models.Problem{Place: row.Place, Cause: err.Error()}
		}
	}
	if dryRun {
		return entries, nil
	} else if err := x.room(0); err != nil {
		return nil, err
	}
	return entries, x.storeGlossary(e, entries)
}

// completeEntry checks an entry, tidies its terms, and fills in its languages.
func (e *engine) completeEntry(entry models.GlossaryEntry, actions ...models.GlossaryAction) (_ models.GlossaryEntry, err error) {
	named := models.Options{Pair: entry.Pair}
	if err := cmp.Or(models.OneOf("action", cmp.Or(entry.Action, "none"), actions...), named.Check()); err != nil {
		return entry, err
	}
	entry.Source, entry.Target = tidyTerm(entry.Source), tidyTerm(entry.Target)
	if size := max(len(entry.Source), len(entry.Target)); size > longestGlossaryTerm {
		return entry, models.Mistakef("a term has %d bytes, but the glossary takes at most %d", size, longestGlossaryTerm)
	}
	if entry.Pair, err = e.translator.PairOf(named.Pair, []models.GlossaryEntry{entry}); err != nil {
		return entry, err
	} else if entry.From == entry.To {
		return entry, models.Mistakef("both terms are said to be %s: name two languages", entry.From)
	}
	for _, side := range []models.GlossaryEntry{entry, entry.Reverse()} {
		if entry.Action != models.GlossaryRemove && e.termKey(side.From, side.Source) == "" {
			return entry, models.Mistakef("%q holds no %s word that could be looked up: give a term on each side", side.Source, side.From)
		}
	}
	return entry, nil
}

// tidyTerm leaves single spaces between words, and one way to write each accent.
func tidyTerm(term string) string {
	words := strings.FieldsFunc(term, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	return norm.NFC.String(strings.Join(words, " "))
}

func (e *engine) termKey(lang models.Lang, term string) string {
	return e.sources.Store.Language(lang).Term(term).Key
}

// pairKey is equal for the entries that speak of one pair, in either direction and any inflection.
type pairKey struct {
	pair           models.Pair
	source, target string
}

func (e *engine) pairKey(entry models.GlossaryEntry) pairKey {
	entry = oriented(entry)
	return pairKey{entry.Pair, e.termKey(entry.From, entry.Source), e.termKey(entry.To, entry.Target)}
}

func oriented(entry models.GlossaryEntry) models.GlossaryEntry {
	if pair, _ := corpus.Oriented(entry.Pair); pair != entry.Pair {
		return entry.Reverse()
	}
	return entry
}

// supersedes reports whether a change takes the place of an entry with its pairKey: it says
// otherwise, or only respells it. Another inflection that agrees stays, since it is the user's text.
func supersedes(change, entry models.GlossaryEntry) bool {
	change, entry = oriented(change), oriented(entry)
	return change.Action != entry.Action || strings.EqualFold(change.Source, entry.Source) && strings.EqualFold(change.Target, entry.Target)
}

// storeGlossary carries out changes in their order, and counts each as a review. The caller holds x.writing.
func (x *Index) storeGlossary(e *engine, changes []models.GlossaryEntry) error {
	stored, err := x.store.Glossary()
	state, stateErr := counts.LoadState(x.store.View)
	if err := cmp.Or(err, stateErr); err != nil {
		return err
	}
	byPair := map[pairKey][]models.GlossaryEntry{}
	for _, entry := range stored {
		key := e.pairKey(entry)
		byPair[key] = append(byPair[key], entry)
	}
	batch, before := x.store.NewBatch(), state.Reviews
	for _, change := range changes {
		key := e.pairKey(change)
		entries := byPair[key]
		if change.Action == models.GlossaryRemove && len(entries) == 0 {
			return models.Lackf("the glossary has no entry for %q and %q (%s): `bilexctl glossary list` shows what it has", change.Source, change.Target, change.Pair)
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
func applyChange(batch *storage.Batch, change models.GlossaryEntry, entries []models.GlossaryEntry) (kept []models.GlossaryEntry) {
	for _, entry := range entries {
		if supersedes(change, entry) {
			batch.DeleteGlossaryEntry(entry)
		} else {
			kept = append(kept, entry)
		}
	}
	if change.Action == models.GlossaryRemove {
		return kept
	}
	batch.PutGlossaryEntry(change)
	return append(kept, change)
}

// glossaryChangedSince reports whether the glossary has changed since State.Reviews had some value.
func (x *Index) glossaryChangedSince(reviews int) (bool, error) {
	last := 0
	err := x.store.Note(glossaryNote, &last)
	return last > reviews, err
}
