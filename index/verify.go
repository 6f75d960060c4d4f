package index

import (
	"context"

	"bilex/index/internal/counts"
	"bilex/index/internal/text"
	"bilex/models"
	"bilex/storage"
)

// Verify counts every abstract again, and reports where the store differs. It also reads the glossary.
func (x *Index) Verify(ctx context.Context) (verdict models.Verdict, err error) {
	x.derived.RLock()
	snapshot, vocabularies := x.store.Snapshot(), x.vocabularies
	x.derived.RUnlock()
	defer snapshot.Close()
	verdict.Documents, verdict.Faults, err = vocabularies.Verify(ctx, snapshot.View)
	if _, unreadable := snapshot.Glossary(); unreadable != nil {
		verdict.Faults = append(verdict.Faults, unreadable.Error())
	}
	return verdict, err
}

// Repair builds everything that is derived again, from the user's data. Queries and ingestion
// wait while the abstracts are counted.
func (x *Index) Repair(ctx context.Context) error {
	_, end, err := x.estimating.begin(ctx, false)
	if err != nil {
		return err
	}
	x.writing.Lock()
	x.derived.Lock()
	err = x.rebuild(context.WithoutCancel(ctx)) // half the counts would be worse than wrong ones
	x.derived.Unlock()
	x.writing.Unlock()
	end()
	if err != nil {
		return err
	}
	return x.Reestimate(ctx, "", func(models.Progress) {})
}

// rebuild deletes the derived layers and counts every abstract. The analysis version is written
// last, so an interrupted rebuild starts again at the next opening.
func (x *Index) rebuild(ctx context.Context) error {
	batch := x.store.NewBatch()
	batch.DeleteDerived()
	if err := batch.Commit(); err != nil {
		return err
	}
	if err := x.load(); err != nil {
		return err
	}
	done := 0
	err := counts.InBatches(ctx, x.store.View, func(records []*storage.Record) error {
		if done%(100*counts.BatchSize) == 0 {
			x.log.Info("analysing the stored abstracts again", "done", done)
		}
		done += len(records)
		return isolate(x, records, x.recount, x.leaveUncounted)
	})
	if err != nil {
		return err
	}
	batch = x.store.NewBatch()
	batch.SetAnalysis(text.Version)
	return batch.Commit()
}

func (x *Index) recount(records []*storage.Record) error {
	batch, delta := x.store.NewBatch(), x.vocabularies.NewDelta()
	for _, r := range records {
		batch.IndexOrigins(nil, r)
		delta.Members(r, counts.Add)
	}
	x.derive(records, batch, delta)
	return delta.Commit(batch)
}

// leaveUncounted keeps an abstract that the analyser fails on, without tokens. Verify names it.
func (x *Index) leaveUncounted(r *storage.Record, _ string) error {
	batch, delta, doc := x.store.NewBatch(), x.vocabularies.NewDelta(), &storage.Document{Number: r.Number, ID: r.ID}
	batch.PutDocument(doc)
	batch.IndexOrigins(nil, r)
	delta.Document(doc, counts.Add)
	delta.Members(r, counts.Add)
	return delta.Commit(batch)
}
