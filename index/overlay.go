package index

import (
	"context"
	"slices"

	"bilex/index/internal/counts"
	"bilex/index/internal/generation"
	"bilex/storage"
)

// overlayBatch is how many abstracts are linked under one hold of the lock: about a second's work.
const overlayBatch = 128

// extendOverlay links the abstracts that the overlay lacks, merges their counts into it and scores the
// proposals that they touch. It commits as it goes, and records how far it got, so a crash only delays it.
func (x *Index) extendOverlay(ctx context.Context) error {
	for more := true; more && ctx.Err() == nil; {
		var err error
		if more, err = x.extendOverlayBatch(); err != nil {
			return err
		}
	}
	return nil
}

func (x *Index) extendOverlayBatch() (more bool, err error) {
	x.writing.Lock()
	defer x.writing.Unlock()
	e := x.engine.Load()
	state, err := counts.LoadState(x.store.View)
	first := e.overlay.Uncounted()
	if err != nil || first >= state.Next {
		return false, err
	}
	if isBulk := state.Next-first >= counts.BatchSize; isBulk && outgrown(e.generation, state) {
		return false, nil // the re-estimation that is due links them, faster and better
	}
	end := min(first+overlayBatch, state.Next)
	err = isolate(x, []uint32{first}, func([]uint32) error {
		return x.changeOverlay(func(batch *storage.Batch) (func(), error) { return e.overlay.Add(batch, end, x.settings.Load().Pairs) })
	}, func(uint32, string) error {
		end = first // look-ups link what the overlay lacks
		return nil
	})
	return first < end && end < state.Next, err
}

// changeOverlay commits one change. The caller holds the lock for writing.
func (x *Index) changeOverlay(change func(*storage.Batch) (committed func(), err error)) error {
	batch := x.store.NewBatch()
	committed, err := change(batch)
	if err != nil {
		return err
	}
	defer committed()
	return batch.Commit()
}

// subtractMeanwhile takes the abstracts that went during a re-estimation out of the tables that it made.
// Only its snapshot still has their tokens.
func (x *Index) subtractMeanwhile(snapshot storage.View, numbers []uint32, previous *generation.Generation) error {
	for chunk := range slices.Chunk(numbers, overlayBatch) {
		var docs []*storage.Document
		for _, number := range chunk {
			doc, err := snapshot.Document(number)
			if err != nil {
				return err
			} else if doc != nil {
				docs = append(docs, doc)
			}
		}
		x.writing.Lock()
		e := x.engine.Load()
		err := x.changeOverlay(func(batch *storage.Batch) (func(), error) { return e.overlay.NewerThan(previous).Subtract(batch, docs) })
		x.writing.Unlock()
		if err != nil {
			return err
		}
	}
	return nil
}
