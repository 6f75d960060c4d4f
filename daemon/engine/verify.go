package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"bilex/daemon/engine/works"
	"bilex/index/cores"
	"bilex/index/counts"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/storage"
)

// wayOut is what to do about damage to the user's data.
const wayOut = "stop bilexd, and restore a backup or run `bilexd --rescue NEWDIR`"

// damage returns the first that has been met in what is derived, or in the rest, or nil.
func (x *Index) damage(derived bool) *storage.Damage {
	for _, d := range x.store.Damaged() {
		if d.Derived == derived {
			return d
		}
	}
	return nil
}

// IsDamaged reports whether a damaged file has been met.
func (x *Index) IsDamaged() bool { return len(x.store.Damaged()) > 0 }

// NeedsRepair reports whether damage has been met that Repair mends, or a repair has stopped halfway.
func (x *Index) NeedsRepair() bool {
	stoppedHalfway := x.countsIncomplete.Load() && x.estimating.idle()
	return (stoppedHalfway || x.damage(true) != nil) && x.damage(false) == nil
}

// ErrRebuilding is the answer to a query while Rebuilding is true.
var ErrRebuilding = errors.New("bilexd is rebuilding its models, and answers no queries until the re-estimation " +
	"has ended: `bilexctl status` shows its progress")

// rebuiltNote is true if the store had resources when its derived data was last discarded.
const rebuiltNote = "rebuilt"

// Rebuilding reports whether answers would be wrong because derived data was discarded: the abstracts are not all
// counted again, or the thesauri and dictionaries wait for the next re-estimation.
func (x *Index) Rebuilding() bool {
	if x.countsIncomplete.Load() {
		return true
	}
	manifest := &x.engine.Load().generation.Manifest
	if !manifest.Finished.IsZero() {
		return false
	} else if len(manifest.Serials) > 0 { // the generation is another release's
		resources, err := x.store.Resources()
		return err == nil && len(resources) > 0
	}
	var hadResources bool
	return x.store.Note(rebuiltNote, &hadResources) == nil && hadResources
}

// CheckFiles reads every checksum. What it finds shows in Faults.
func (x *Index) CheckFiles(ctx context.Context) error {
	return cores.Background(func() error {
		_, err := x.store.CheckFiles(ctx)
		return err
	})
}

// Faults names the damaged files that have been met, the abstracts that are set aside, and an unfinished rebuild.
func (x *Index) Faults() ([]string, error) {
	aside, err := x.setAsideNotes()
	if x.Rebuilding() {
		aside = append(aside, "the models are being rebuilt, and no queries are answered until that has ended")
	}
	return append(x.damageNotes(), aside...), err
}

func (x *Index) damageNotes() (notes []string) {
	for _, d := range x.store.Damaged() {
		if d.Derived {
			notes = append(notes, d.Error()+"; it holds only derived data, which bilexd rebuilds")
		} else {
			notes = append(notes, d.Error()+"; "+wayOut)
		}
	}
	return notes
}

// Verify reads every checksum and all of the user's data, counts every abstract again, and reports where the
// store differs.
func (x *Index) Verify(ctx context.Context) (verdict answer.Verdict, err error) {
	if err := x.CheckFiles(ctx); err != nil {
		return verdict, err
	} else if verdict.Faults = x.damageNotes(); len(verdict.Faults) > 0 {
		verdict.Damaged = x.damage(false) != nil
		return verdict, nil
	}
	x.derived.RLock()
	snapshot, vocabularies := x.store.Snapshot(), x.vocabularies
	x.derived.RUnlock()
	defer snapshot.Close()
	verdict.Documents, verdict.Faults, err = vocabularies.Verify(ctx, snapshot.View)
	if unreadable := snapshot.CheckUserData(); unreadable != nil {
		verdict.Damaged = true
		verdict.Faults = append(verdict.Faults, unreadable.Error()+"; "+wayOut)
	}
	return verdict, err
}

// Repair builds everything that is derived again, from the user's data. Queries and ingestion wait while the
// abstracts are counted. If it stops early, Rebuilding stays true until another repair or a re-estimation has ended.
func (x *Index) Repair(ctx context.Context) error {
	if err := x.CheckFiles(ctx); err != nil {
		return err
	} else if damage := x.damage(false); damage != nil {
		return fmt.Errorf("%w, and a repair cannot mend that: %s", damage, wayOut)
	}
	if err := x.rebuildUnderLocks(ctx); err != nil {
		return err
	}
	return x.Reestimate(ctx, "", func(answer.Progress) {})
}

func (x *Index) rebuildUnderLocks(ctx context.Context) error {
	_, end, err := x.estimating.begin(ctx, false)
	if err != nil {
		return err
	}
	defer end()
	x.writing.Lock()
	defer x.writing.Unlock()
	x.derived.Lock()
	defer x.derived.Unlock()
	return x.rebuild(ctx)
}

// rebuild deletes the derived layers and counts every abstract. The analysis version is written
// last, so an interrupted rebuild starts again at the next opening.
func (x *Index) rebuild(ctx context.Context) error {
	x.countsIncomplete.Store(true)
	if err := x.store.DiscardDerived(ctx); err != nil {
		return err
	}
	if err := x.load(); err != nil {
		return err
	}
	done, next := 0, uint32(0)
	err := counts.InBatches(ctx, x.store.View, func(records []*storage.Record) error {
		if done%(100*counts.BatchSize) == 0 {
			x.log.Info("analysing the stored abstracts again", "done", done)
		}
		done += len(records)
		for _, r := range records {
			next = max(next, r.Number+1)
		}
		return isolate(x, records, x.recount, x.leaveUncounted)
	})
	if err != nil {
		return err
	}
	state, stateErr := counts.LoadState(x.store.View)
	resources, err := x.store.Resources()
	if err := cmp.Or(stateErr, err); err != nil {
		return err
	}
	state.Next = max(state.Next, next) // a rescue may have lost the counters
	state.Changes = max(state.Changes, done)
	batch := x.store.NewBatch()
	state.Store(batch)
	batch.PutNote(rebuiltNote, len(resources) > 0)
	batch.SetAnalysis(text.Version)
	err = batch.Commit()
	x.countsIncomplete.Store(err != nil)
	return err
}

func (x *Index) recount(records []*storage.Record) error {
	batch, delta := x.store.NewBatch(), x.vocabularies.NewDelta()
	for _, r := range records {
		works.Index(batch, nil, r)
		delta.Members(r, counts.Add)
	}
	x.derive(records, batch, delta)
	return delta.Commit(batch)
}

// leaveUncounted keeps an abstract that the analyser fails on, without tokens. Verify names it.
func (x *Index) leaveUncounted(r *storage.Record, _ string) error {
	batch, delta := x.store.NewBatch(), x.vocabularies.NewDelta()
	works.Index(batch, nil, r)
	putWithoutTokens(r, batch, delta)
	return delta.Commit(batch)
}

func putWithoutTokens(r *storage.Record, batch *storage.Batch, delta *counts.Delta) {
	doc := &storage.Document{Number: r.Number, ID: r.ID}
	batch.PutDocument(doc)
	delta.Document(doc, counts.Add)
	delta.Members(r, counts.Add)
}
