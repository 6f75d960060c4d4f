package engine

import (
	"context"
	"math"
	"slices"

	"bilex/index/counts"
	"bilex/models/generation"
	"bilex/storage"
)

// overlayBatch is how many abstracts are linked under one hold of the lock: about a second's work.
const overlayBatch = 128

// CatchUp links the abstracts that the overlay lacks: those that came during a re-estimation, or just before a crash.
// Until then look-ups find them, but the proposals do not count them.
func (x *Index) CatchUp(ctx context.Context) error { return x.extendOverlay(ctx, math.MaxInt) }

// extendOverlay links some batches of the abstracts that the overlay lacks, merges their counts into
// it and scores the proposals that they touch. Each batch commits with how far it got.
func (x *Index) extendOverlay(ctx context.Context, batches int) error {
	for ; batches > 0 && ctx.Err() == nil; batches-- {
		if more, err := x.extendOverlayBatch(); err != nil || !more {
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

// changeOverlay commits one change. No other may be under way in the same overlay.
func (x *Index) changeOverlay(change func(*storage.Batch) (committed func(), err error)) error {
	batch := x.store.NewBatch()
	committed, err := change(batch)
	if err != nil {
		return err
	}
	defer committed()
	return batch.Commit()
}

// subtractRemoved takes documents that have left the store out of the tables that a re-estimation made
// from a snapshot. Only that still has their tokens and sentence pairs.
func (x *Index) subtractRemoved(overlay *generation.Overlay, snapshot storage.View, numbers []uint32) error {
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
		if err := x.changeOverlay(func(batch *storage.Batch) (func(), error) { return overlay.Subtract(batch, snapshot, docs) }); err != nil {
			return err
		}
	}
	return nil
}
