package storage

import (
	"bytes"
	"context"
	"slices"
	"sync"

	"github.com/cockroachdb/pebble/v2"
)

// Pebble keeps a deleted value in its files until a compaction happens to meet it, which may be
// never. So each deletion of text leaves a mark, and Erase later compacts where the marks point.

func (b *Batch) deleteAndMark(k key) {
	b.delete(k)
	b.set(append(keyOf(erasureKey), k...), nil)
}

// Erasures is deleted values that may still be in the store's files.
type Erasures struct{ keys []key }

// Erasures returns those that are pending.
func (v View) Erasures() (*Erasures, error) {
	pending := new(Erasures)
	return pending, v.scan(keyOf(erasureKey), keyOf(erasureKey), func(k, _ []byte) error {
		pending.keys = append(pending.keys, bytes.Clone(k[1:]))
		return nil
	})
}

// Erase rewrites the files that hold deleted values, and those of deleted generations. An open
// snapshot may still need them, and then they stay pending. writing is the lock of all who store abstracts.
func (s *Store) Erase(ctx context.Context, pending *Erasures, writing sync.Locker) error {
	isRecord := func(k key) bool { return k[0] == abstractKey }
	records := slices.DeleteFunc(slices.Clone(pending.keys), func(k key) bool { return !isRecord(k) })
	if len(records) > 0 { // else they are only the tokens of earlier revisions
		if s.db.Metrics().Snapshots.Count > 0 {
			return nil
		}
		if err := s.deleteAgain(pending.keys, writing); err != nil {
			return err
		}
		spans := [][2]key{{records[0], append(slices.Clone(records[len(records)-1]), 0)}}
		for _, kind := range []byte{documentKey, partKey, rowKey} {
			spans = append(spans, [2]key{keyOf(kind), keyOf(kind).end()})
		}
		for _, span := range spans {
			if err := s.db.Compact(ctx, span[0], span[1], false); err != nil {
				return err
			}
		}
	}
	batch := s.NewBatch()
	for _, k := range pending.keys {
		batch.delete(append(keyOf(erasureKey), k...))
	}
	return batch.Commit()
}

// deleteAgain puts a new deletion above each old one. A compaction leaves alone the lowest files,
// where a snapshot may have kept a value beside its deletion, unless something newer overlaps them.
func (s *Store) deleteAgain(keys []key, writing sync.Locker) error {
	writing.Lock()
	defer writing.Unlock()
	batch := s.NewBatch()
	for _, k := range keys {
		storedAgain, err := s.get(k, func([]byte) error { return nil })
		batch.check(err)
		if !storedAgain {
			batch.delete(k)
		}
	}
	return batch.Commit()
}

// withoutLogReuse deletes obsolete files. Pebble would keep a few old logs to write over, with the text
// in them, unless its cleaner is of the kind that archives. That is a method of the type that is embedded deeper.
type withoutLogReuse struct {
	pebble.DeleteCleaner
	archiving
}

type archiving struct{ pebble.ArchiveCleaner }
