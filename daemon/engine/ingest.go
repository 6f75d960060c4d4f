package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"bilex/index/counts"
	"bilex/models/parallel"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/watch/abstracts"
)

// Source is a file, or a request, that records come from.
type Source struct {
	Collection string
	// Stamp is what a dropped file looks like. Without one the user asked for these records
	// just now, so they override earlier removals.
	Stamp string
	record.Rejection
	record.Tally

	began time.Time
	ids   map[uint64]struct{} // the hashes of those that it has had
}

func (s *Source) origin() record.Origin {
	if s.began.IsZero() {
		s.began = time.Now().Truncate(time.Millisecond).UTC()
	}
	return record.Origin{Collection: s.Collection, File: s.File, Added: s.began}
}

// note takes a record's problem and warnings, and reports whether that is all there is to it.
func (s *Source) note(r abstracts.Record) bool {
	for _, warning := range r.Warnings {
		s.Warn(warning)
	}
	if r.Problem != nil {
		s.Rejection.Add(*r.Problem)
	}
	return r.Problem != nil
}

// count adds what became of an arrival.
func (s *Source) count(o outcome) {
	s.Tally.Add(o.Tally)
	if o.warning != nil {
		s.Warn(*o.warning)
	}
}

// Feed gathers records into batches. It is for one goroutine, and must be flushed.
type Feed struct {
	x        *Index
	ctx      context.Context
	arrivals []arrival
	bytes    int
	batches  int // full ones so far
	finished []*Source
}

type arrival struct {
	abstracts.Record
	source  *Source
	leaving []record.Origin // of a removal by origin
	work    *fingerprint    // in a trial, which keeps no texts
	warning *record.Problem
}

// outcome is what becomes of an arrival.
type outcome struct {
	record.Tally
	warning *record.Problem
}

const (
	// maxBatchBytes is the size of text at which a batch is committed, however few records it has.
	maxBatchBytes = 8 << 20
	// maxBatchFactor is how many times counts.BatchSize a long feed takes at once. The rows of common
	// words are then written once for all of them; other writers wait for two or three seconds.
	maxBatchFactor = 4
	// batchesPerGrowth is how many full batches a feed commits before it takes counts.BatchSize more at once.
	batchesPerGrowth = 2
	// spareOverlayBatches is how many a feed links beyond its own abstracts' worth. A longer backlog is for Index.CatchUp.
	spareOverlayBatches = 4
)

// NewFeed starts a feed. Once ctx has ended it still stores records, but leaves linking them to CatchUp.
func (x *Index) NewFeed(ctx context.Context) *Feed { return &Feed{x: x, ctx: ctx} }

// Add takes one record. The source's tally is complete after Flush.
func (f *Feed) Add(source *Source, r abstracts.Record) error {
	if source.note(r) {
		return nil
	}
	f.arrivals = append(f.arrivals, arrival{Record: r, source: source})
	f.bytes += r.TextBytes()
	if len(f.arrivals) < counts.BatchSize*min(1+f.batches/batchesPerGrowth, maxBatchFactor) && f.bytes < maxBatchBytes {
		return nil
	}
	f.batches++
	return f.Flush()
}

// Waiting returns how many records are added and not yet stored.
func (f *Feed) Waiting() int { return len(f.arrivals) }

// Finish says that a source has no more records. Its mark and its problems commit after the last of them.
func (f *Feed) Finish(source *Source) { f.finished = append(f.finished, source) }

// Flush returns once everything added is stored and answerable. It fails while the disk is low.
func (f *Feed) Flush() error {
	arrivals, finished := f.arrivals, f.finished
	f.arrivals = nil
	f.finished = nil
	f.bytes = 0
	if len(arrivals)+len(finished) == 0 {
		return nil
	}
	if err := f.x.room(0); err != nil {
		return err
	}
	if err := f.store(arrivals, finished); err != nil {
		return err
	}
	return f.x.extendOverlay(f.ctx, len(arrivals)/overlayBatch+spareOverlayBatches)
}

func (f *Feed) store(arrivals []arrival, finished []*Source) error {
	f.x.writing.Lock()
	defer f.x.writing.Unlock()
	err := isolate(f.x, arrivals, f.x.commit, func(a arrival, cause string) error {
		a.source.Rejection.Add(record.Problem{Cause: fmt.Sprintf("%s is set aside, because it makes bilexd fail (%s): please report this", a.ID, cause)})
		return nil
	})
	if err != nil {
		return err
	}
	return f.x.markFinished(finished)
}

// WasRead reports whether a dropped file has been read as it now looks.
func (x *Index) WasRead(path, stamp string) (bool, error) {
	mark, err := x.store.FileMark(path)
	return mark.Stamp == stamp, err
}

// Remove takes abstracts out, and returns the ids that there were none for.
func (x *Index) Remove(ids []string) (unknown []string, err error) {
	x.writing.Lock()
	defer x.writing.Unlock()
	var arrivals []arrival
	for _, id := range ids {
		r, err := x.recordNamed(id)
		if err != nil {
			return nil, err
		} else if r == nil {
			unknown = append(unknown, id)
			continue
		}
		arrivals = append(arrivals, arrival{Record: abstracts.Record{Abstract: r.Abstract, Deleted: true}, source: new(Source)})
	}
	return unknown, x.commit(arrivals)
}

// Abstract returns a stored abstract, or nil.
func (x *Index) Abstract(id string) (*record.Abstract, error) {
	r, err := x.recordNamed(id)
	if r == nil {
		return nil, err
	}
	return &r.Abstract, err
}

// recordNamed finds the record of an id that a user typed. DOIs ignore case, and are stored in lower case.
func (x *Index) recordNamed(id string) (*storage.Record, error) {
	r, err := x.store.Record(id)
	if lower := strings.ToLower(id); r == nil && err == nil && strings.HasPrefix(lower, "doi:") {
		return x.store.Record(lower)
	}
	return r, err
}

// startEdit returns the edit that leaves an id as it is stored.
func (x *Index) startEdit(id string) (e *edit, err error) {
	e = new(edit)
	if e.before, err = x.store.Record(id); err == nil && e.before == nil {
		e.tombstone, err = x.store.Removed(id)
	}
	e.after = e.before
	return e, err
}

// plan works out each id's edit, and each arrival's outcome.
func (x *Index) plan(arrivals []arrival) (ids []string, edits map[string]*edit, outcomes []outcome, err error) {
	edits = map[string]*edit{}
	lookUp := func(id string) (_ *edit, err error) {
		if edits[id] == nil {
			ids = append(ids, id)
			edits[id], err = x.startEdit(id)
		}
		return edits[id], err
	}
	for _, a := range arrivals {
		e, err := a.editFor(lookUp)
		if err != nil {
			return nil, nil, nil, err
		}
		outcomes = append(outcomes, outcome{e.apply(a, x.settings.Load().KeepEnglish), a.warning})
	}
	return ids, edits, outcomes, nil
}

// commit writes arrivals with their counts and overlays, in one batch.
func (x *Index) commit(arrivals []arrival) error {
	if len(arrivals) == 0 {
		return nil
	}
	ids, edits, outcomes, err := x.plan(arrivals)
	state, stateErr := counts.LoadState(x.store.View)
	if err := cmp.Or(err, stateErr); err != nil {
		return err
	}
	batch, delta := x.store.NewBatch(), x.vocabularies.NewDelta()
	var fresh []*storage.Record
	var gone []*storage.Document
	for _, id := range ids {
		e := edits[id]
		kept := sameText(e.before, e.after)
		if e.after == nil && e.deleted {
			batch.PutRemoved(id, *e.tombstone)
		}
		if e.before == e.after || kept && e.before.Revision == e.after.Revision && slices.Equal(e.before.Origins, e.after.Origins) {
			continue
		}
		batch.IndexOrigins(e.before, e.after)
		if e.before != nil {
			delta.Members(e.before, counts.Subtract)
		}
		if e.before != nil && !kept {
			doc, err := x.subtract(e.before, batch, delta)
			if err != nil {
				return err
			}
			gone = append(gone, doc)
		}
		switch {
		case kept:
			e.after.Number = e.before.Number
		case e.after == nil:
			state.Changes++
		default:
			e.after.Number = state.Next
			fresh = append(fresh, e.after)
			state.Next++
			state.Changes++
		}
		if e.after != nil {
			batch.PutRecord(e.after)
			delta.Members(e.after, counts.Add)
		}
	}
	committed, err := x.engine.Load().overlay.Subtract(batch, x.store.View, gone)
	if err != nil {
		return err
	}
	defer committed()
	x.derive(fresh, batch, delta)
	if len(fresh) > 0 {
		batch.PutArrival(storage.Arrival{Time: time.Now(), First: fresh[0].Number})
	}
	state.Store(batch)
	if err := delta.Commit(batch); err != nil {
		return err
	}
	for _, doc := range gone {
		if x.removedMeanwhile != nil {
			*x.removedMeanwhile = append(*x.removedMeanwhile, doc.Number)
		}
	}
	for i, a := range arrivals {
		a.source.count(outcomes[i])
	}
	return nil
}

// markFinished writes the marks and the problems of sources whose records are all stored. After a
// crash before that, a file is read again, and its stored records change nothing.
func (x *Index) markFinished(sources []*Source) error {
	if len(sources) == 0 {
		return nil
	}
	state, err := counts.LoadState(x.store.View)
	if err != nil {
		return err
	}
	batch := x.store.NewBatch()
	for _, source := range sources {
		state.Skipped += source.Skipped
		if source.Stamp != "" {
			mark, err := x.store.FileMark(source.File)
			if err != nil {
				return err
			}
			state.Skipped -= mark.Skipped
			batch.MarkFile(source.File, storage.FileMark{Stamp: source.Stamp, Skipped: source.Skipped})
		}
		batch.PutRejection(source.Rejection)
	}
	state.Store(batch)
	if err := x.noteDeliveries(batch, sources); err != nil {
		return err
	}
	return batch.Commit()
}

// subtract takes a record's text out of the counts, and returns its tokens.
func (x *Index) subtract(r *storage.Record, batch *storage.Batch, delta *counts.Delta) (*storage.Document, error) {
	doc, err := x.store.Document(r.Number)
	if err != nil {
		return nil, err
	} else if doc == nil {
		return nil, fmt.Errorf("the tokens of %s are missing: run `bilexctl verify --repair`", r.ID)
	}
	delta.Document(doc, counts.Subtract)
	batch.DeleteDocument(r.Number)
	return doc, nil
}

// analyse is a variable so that a test can make it panic.
var analyse = (*counts.Vocabularies).Analyse

// derive analyses and counts new records, and aligns their sentences.
func (x *Index) derive(records []*storage.Record, batch *storage.Batch, delta *counts.Delta) {
	docs := analyse(x.vocabularies, records)
	for _, doc := range docs {
		batch.PutDocument(doc)
		delta.Document(doc, counts.Add)
	}
	sources := x.engine.Load().sources
	for number, overlay := range parallel.In(sources.Models).Overlays(sources.Store, docs, x.settings.Load().Pairs) {
		batch.PutOverlay(number, overlay)
	}
}
