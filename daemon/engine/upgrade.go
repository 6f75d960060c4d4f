package engine

import (
	"context"
	"slices"
	"strings"

	"bilex/daemon/engine/works"
	"bilex/index/counts"
	"bilex/index/text"
	"bilex/models/generation"
	"bilex/storage"
	"bilex/storage/record"
)

// migrate brings a store of format 1, which releases 1.0.0 and 1.1.0 wrote, to format 2. Each of its records already
// reads as a work with one version. Only those that were stored as "id#2" must be filed under their own id.
// The format is written last, and each batch can be repeated.
func (x *Index) migrate(ctx context.Context) error {
	if format, err := x.store.Format(); format == storage.Format || err != nil {
		return err
	}
	batch, filed := x.store.NewBatch(), 0
	isNumbered := func(id string) bool { return strings.Contains(id, "#") }
	err := x.store.RecordsWith(isNumbered, func(r *storage.Record) error {
		works.Index(batch, nil, r)
		if filed++; filed%counts.BatchSize != 0 {
			return ctx.Err()
		}
		full := batch
		batch = x.store.NewBatch()
		return full.Commit()
	})
	if err != nil {
		return err
	}
	batch.SetFormat()
	return batch.Commit()
}

// needsRebuild reports whether another version of the analysis read one of a store's languages quite otherwise.
func needsRebuild(view storage.View, version int) (bool, error) {
	if version == text.Version || text.Changed(version, record.English) {
		return version != text.Version, nil
	}
	totals, err := counts.Totals(view)
	if err != nil {
		return true, err
	}
	langs, err := generation.Languages(view, totals)
	return slices.ContainsFunc(langs, func(lang record.Lang) bool { return text.Changed(version, lang) }), err
}

// upgrade brings the derived layers of an earlier release up to date: it indexes the abstracts by collection, and
// analyses again those whose sentences may now be cut otherwise. The version is written last, and each batch can be
// repeated.
func (x *Index) upgrade(ctx context.Context) error {
	x.log.Info("upgrading a store of an earlier release")
	err := counts.InBatches(ctx, x.store.View, func(records []*storage.Record) error {
		keepOldTokens := func(*storage.Record, string) error { return nil }
		return isolate(x, records, x.upgradeBatch, keepOldTokens)
	})
	if err != nil {
		return err
	}
	batch := x.store.NewBatch()
	batch.SetAnalysis(text.Version)
	return batch.Commit()
}

func (x *Index) upgradeBatch(records []*storage.Record) error {
	batch, delta := x.store.NewBatch(), x.vocabularies.NewDelta()
	var changed []*storage.Record
	for _, r := range records {
		batch.IndexOrigins(nil, r)
		mayBeCutOtherwise := func(lang record.Lang) bool {
			return text.MayBeCutOtherwise(r.Text[lang]) || len(r.Title[lang]) >= text.MaxSentence
		}
		if slices.ContainsFunc(r.Languages(), mayBeCutOtherwise) {
			if _, err := x.subtract(r, batch, delta); err != nil {
				return err
			}
			changed = append(changed, r)
		}
	}
	x.derive(changed, batch, delta)
	return delta.Commit(batch)
}
