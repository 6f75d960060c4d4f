package engine

import (
	"bilex/daemon/engine/works"
	"bilex/watch/abstracts"
)

// Trial works out what a feed would do with a source's records, and changes nothing.
type Trial struct {
	x      *Index
	source *Source
	plan   *works.Plan
	bytes  int // of the texts in the plan
	lastID string
}

// trialBytes is how much text a trial remembers. A record that repeats one further back counts as if it were new.
const trialBytes = 64 << 20

// NewTrial starts a trial.
func (x *Index) NewTrial(source *Source) *Trial {
	return &Trial{x: x, source: source, plan: x.newPlan()}
}

// Add counts one record in the source's tally or problems.
func (t *Trial) Add(r abstracts.Record) error {
	if t.source.note(r) {
		return nil
	}
	const recordBytes = 1000 // besides its texts
	if t.bytes += r.TextBytes() + recordBytes; t.bytes > trialBytes {
		t.plan, t.bytes = t.x.newPlan(), 0
	}
	a := t.source.next(r)
	outcome, err := t.plan.Add(t.source.reading(), a.position, r)
	a.count(outcome)
	t.lastID = outcome.ID
	return err
}

// LastID returns the id that the last abstract would be stored under.
func (t *Trial) LastID() string { return t.lastID }

// Finish says that the source has no more records.
func (t *Trial) Finish() error {
	tally, err := t.plan.Finish(t.source.reading())
	t.source.Tally.Add(tally)
	return err
}
