package engine

import (
	"crypto/sha256"

	"bilex/storage"
	"bilex/storage/record"
	"bilex/watch/abstracts"
)

// Trial works out what a feed would do with a source's records, and changes nothing.
type Trial struct {
	x      *Index
	source *Source
	edits  map[string]*edit // with digests in place of texts, so that a file of any size fits
	lastID string
}

// NewTrial starts a trial.
func (x *Index) NewTrial(source *Source) *Trial {
	return &Trial{x: x, source: source, edits: map[string]*edit{}}
}

// Add counts one record in the source's tally or problems.
func (t *Trial) Add(r abstracts.Record) error {
	if t.source.note(r) {
		return nil
	}
	abstract := r.Abstract
	r.Abstract = digested(abstract)
	a := arrival{Record: r, source: t.source}
	a.work = a.work.note(&abstract)
	e, err := a.editFor(t.lookUp)
	if err != nil {
		return err
	}
	tally := e.apply(a, t.x.settings.Load().KeepEnglish)
	t.source.count(outcome{tally, a.warning})
	t.lastID = a.ID
	if tally.Skipped == 0 {
		e.work = e.work.note(&abstract)
		t.edits[a.ID] = e
	}
	return nil
}

// LastID returns the id that the last abstract would be stored under.
func (t *Trial) LastID() string { return t.lastID }

func (t *Trial) lookUp(id string) (*edit, error) {
	if e := t.edits[id]; e != nil {
		return e, nil
	}
	e, err := t.x.startEdit(id)
	if err == nil && e.before != nil {
		e.work = e.work.note(&e.before.Abstract)
		e.after = &storage.Record{Abstract: digested(e.before.Abstract), Origins: e.before.Origins}
		e.before = nil
	}
	return e, err
}

// digestBytes is how much of its SHA-256 stands for a text.
const digestBytes = 12

func digested(a record.Abstract) record.Abstract {
	digests := func(sides map[record.Lang]string) map[record.Lang]string {
		if sides == nil {
			return nil
		}
		short := make(map[record.Lang]string, len(sides))
		for lang, text := range sides {
			sum := sha256.Sum256([]byte(text))
			short[lang] = string(sum[:digestBytes])
		}
		return short
	}
	a.Title, a.Text = digests(a.Title), digests(a.Text)
	return a
}
