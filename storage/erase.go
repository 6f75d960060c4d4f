package storage

import (
	"bytes"
	"cmp"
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

// Erase rewrites the files that hold deleted values, and those of deleted generations. An open snapshot may still
// need them, and then they stay pending. writing is the lock of all who store abstracts. Under it, eraseForms
// overwrites the forms that only those values had.
func (s *Store) Erase(
	ctx context.Context,
	pending *Erasures,
	writing sync.Locker,
	eraseForms func(*Store) error,
) error {
	records := slices.DeleteFunc(slices.Clone(pending.keys), func(k key) bool { return k[0] != abstractKey })
	if len(records) > 0 { // else they are only the tokens of earlier revisions
		if isDone, err := s.writeAgain(pending.keys, writing, eraseForms); !isDone || err != nil {
			return err
		}
		spans := [][2]key{{records[0], append(slices.Clone(records[len(records)-1]), 0)}}
		for _, kind := range []byte{documentKey, formsKey, partKey, rowKey} {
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

// writeAgain repeats each key's deletion, or the value that it has had since. A compaction leaves alone the lowest
// files, where a snapshot may have kept an old value beside the new one, unless something newer overlaps them.
func (s *Store) writeAgain(keys []key, writing sync.Locker, eraseForms func(*Store) error) (isDone bool, err error) {
	writing.Lock()
	defer writing.Unlock()
	if s.db.Metrics().Snapshots.Count > 0 {
		return false, nil
	}
	batch := s.NewBatch()
	for _, k := range keys {
		isStored, err := s.get(k, func(value []byte) error {
			batch.set(k, value)
			return nil
		})
		if batch.check(err); !isStored {
			batch.delete(k)
		}
	}
	return true, cmp.Or(batch.Commit(), eraseForms(s))
}

// withoutLogReuse deletes obsolete files. Pebble would keep a few old logs to write over, with the text
// in them, unless its cleaner is of the kind that archives. That is a method of the type that is embedded deeper.
type withoutLogReuse struct {
	pebble.DeleteCleaner
	archiving
}

type archiving struct{ pebble.ArchiveCleaner }
