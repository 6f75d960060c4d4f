package storage

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"time"

	"github.com/cockroachdb/pebble/v2"
	"github.com/cockroachdb/pebble/v2/bloom"
	"github.com/cockroachdb/pebble/v2/sstable"
)

// Store is an open store. Its View reads the latest state.
type Store struct {
	View
	db    *pebble.DB
	disk  *patientDisk
	cache *pebble.Cache
}

// View reads a store, or a snapshot of one.
type View struct{ reader pebble.Reader }

// cacheBytes is the size of the cache of blocks.
const cacheBytes = 48 << 20

// Open opens the store in dir, or creates it. While the disk is full its writes wait, until ctx ends.
func Open(ctx context.Context, dir string, log *slog.Logger) (*Store, error) {
	disk := &patientDisk{FS: files, ctx: ctx, dir: dir, log: log}
	cache := pebble.NewCache(cacheBytes)
	defer cache.Unref() // the database has its own reference
	options := &pebble.Options{
		FS:                 disk,
		FormatMajorVersion: pebble.FormatTableFormatV6,
		Cleaner:            withoutLogReuse{},
		Merger:             countsMerger,
		Logger:             pebbleLog{log},
		Cache:              cache,
		MemTableSize:       16 << 20,
		// Rows of counts arrive in no key order, so each flush overlaps the whole of the next
		// level. Gathering more of them first means fewer rewrites.
		L0CompactionThreshold: 16,
		L0StopWritesThreshold: 64,
		LBaseMaxBytes:         256 << 20,
		// Without this a replaced generation would keep its disk space until much later.
		FlushDelayDeleteRange: 10 * time.Second,
	}
	options.Levels[0].FilterPolicy = bloom.FilterPolicy(10)
	options.Levels[0].Compression = sparingCompression // the other levels inherit it
	options.Experimental.SpanPolicyFunc = apartFromSettled
	db, err := pebble.Open(dir, options)
	if err != nil {
		return nil, fmt.Errorf("opening the store in %s: %w", dir, err)
	}
	s := &Store{View{db}, db, disk, cache}
	version, err := s.number(keyOf(versionKey))
	switch {
	case err != nil:
	case version == 0:
		err = db.Set(keyOf(versionKey), binary.AppendUvarint(nil, formatVersion), pebble.Sync)
	case version > formatVersion:
		err = fmt.Errorf("the store in %s has format %d, but this bilexd reads formats up to %d: install a newer bilex", dir, version, formatVersion)
	}
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return s, nil
}

// sparingCompression compresses a block only if that halves it. Most hold numbers or zstd already,
// and unpacking them would take half of the time in which a generation is read.
func sparingCompression() *sstable.CompressionProfile {
	profile := *sstable.SnappyCompression
	profile.Name = "sparing"
	profile.MinReductionPercent = 50
	return &profile
}

// apartFromSettled ends a table where the documents and the generation begin and end. Both are
// large and written once, and a table that reached across them would have them compacted again.
func apartFromSettled(start []byte) (_ pebble.SpanPolicy, end []byte, _ error) {
	for _, kind := range []byte{documentKey, documentKey + 1, partKey, partKey + 1, rowKey} {
		if len(start) == 0 || start[0] < kind {
			return pebble.SpanPolicy{}, []byte{kind}, nil
		}
	}
	return pebble.SpanPolicy{}, nil, nil
}

// Close closes the store. Every snapshot must have been closed.
func (s *Store) Close() error { return s.db.Close() }

// SuspendCache keeps what is read out of the cache, until resume is called. It is for reading much, once.
func (s *Store) SuspendCache() (resume func()) { return s.cache.Reserve(cacheBytes) }

// Bytes returns the store's size on disk.
func (s *Store) Bytes() uint64 { return s.db.Metrics().DiskSpaceUsage() }

// Snapshot is a View that does not change.
type Snapshot struct{ View }

// Snapshot returns the present state, which the caller must Close.
func (s *Store) Snapshot() *Snapshot { return &Snapshot{View{s.db.NewSnapshot()}} }

// Close releases the snapshot.
func (s *Snapshot) Close() { _ = s.reader.Close() } // fails only if closed twice

// get passes a key's value to use, and reports whether there is one.
func (v View) get(k key, use func(value []byte) error) (bool, error) {
	value, closer, err := v.reader.Get(k)
	if errors.Is(err, pebble.ErrNotFound) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	return true, errors.Join(damaged(k, use(value)), closer.Close())
}

func damaged(k []byte, err error) error {
	if err != nil {
		return fmt.Errorf("the store is damaged at key %q: %w", k, err)
	}
	return nil
}

func (v View) getJSON(k key, into any) (bool, error) {
	return v.get(k, func(value []byte) error { return json.Unmarshal(value, into) })
}

func (v View) number(k key) (n uint64, err error) {
	_, err = v.get(k, func(value []byte) error {
		d := decoder{rest: value}
		n = d.uint()
		return d.err
	})
	return n, err
}

// scan visits the keys from first on that begin with prefix, in order.
func (v View) scan(prefix, first key, visit func(k, value []byte) error) error {
	it, err := v.reader.NewIter(&pebble.IterOptions{LowerBound: first, UpperBound: prefix.end()})
	if err != nil {
		return err
	}
	for it.First(); it.Valid() && err == nil; it.Next() {
		var value []byte
		if value, err = it.ValueAndErr(); err == nil {
			err = visit(it.Key(), value)
		}
	}
	return errors.Join(err, it.Close())
}

// listJSON decodes every value of one kind of key.
func listJSON[T any](v View, kind byte) (list []T, err error) {
	err = v.scan(keyOf(kind), keyOf(kind), func(k, value []byte) error {
		list = append(list, *new(T))
		return damaged(k, json.Unmarshal(value, &list[len(list)-1]))
	})
	return list, err
}

// Batch is a set of writes that last or fail together. Its first error comes back from Commit.
type Batch struct {
	batch   *pebble.Batch
	scratch []byte
	err     error
}

// NewBatch starts a batch. One that is never committed needs no cleaning up.
func (s *Store) NewBatch() *Batch { return &Batch{batch: s.db.NewBatch()} }

// Commit returns once the writes are on disk.
func (b *Batch) Commit() error {
	if b.err == nil {
		b.err = b.batch.Commit(pebble.Sync)
	}
	return errors.Join(b.err, b.batch.Close())
}

func (b *Batch) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *Batch) set(k key, value []byte) { b.check(b.batch.Set(k, value, nil)) }

func (b *Batch) setJSON(k key, value any) {
	encoded, err := json.Marshal(value)
	b.check(err)
	b.set(k, encoded)
}

func (b *Batch) delete(k key) { b.check(b.batch.Delete(k, nil)) }

func (b *Batch) deleteAll(prefix key) { b.check(b.batch.DeleteRange(prefix, prefix.end(), nil)) }

type pebbleLog struct{ log *slog.Logger }

func (l pebbleLog) Infof(format string, args ...any) { l.log.Debug(fmt.Sprintf(format, args...)) }

func (l pebbleLog) Errorf(format string, args ...any) { l.log.Error(fmt.Sprintf(format, args...)) }

// Fatalf is how Pebble reports a failed write to its log. It must not return.
func (l pebbleLog) Fatalf(format string, args ...any) {
	l.log.Error("the store cannot be written; what was acknowledged is safe", "cause", fmt.Sprintf(format, args...))
	os.Exit(1)
}
