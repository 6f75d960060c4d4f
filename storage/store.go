package storage

import (
	"cmp"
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
	"github.com/cockroachdb/pebble/v2/vfs"
)

// Store is an open store. Its View reads the latest state.
type Store struct {
	View
	db    *pebble.DB
	disk  *patientDisk
	cache *pebble.Cache

	progress *progressWriter
	damage   *damageList
}

// View reads a store, or a snapshot of one.
type View struct{ reader pebble.Reader }

// cacheBytes is the size of the cache of blocks.
const cacheBytes = 48 << 20

const memTableBytes = 16 << 20

// checkedAtStart is how many bytes of derived tables are checked before a store opens, besides all of the user's data.
const checkedAtStart = 64 << 20

// Open opens the store in dir, or creates it. While the disk is full its writes wait, until ctx ends. If any of the
// user's data is damaged it changes nothing, and returns a *Damage. Derived data that is damaged is discarded.
func Open(ctx context.Context, dir string, log *slog.Logger) (*Store, error) {
	s := &Store{
		disk:     &patientDisk{FS: files, ctx: ctx, dir: dir, log: log},
		progress: new(progressWriter),
		damage:   &damageList{byFile: map[string]*Damage{}},
	}
	inspected, derived, err := inspect(ctx, files, dir, checkedAtStart)
	if inspected != nil {
		err = errors.Join(View{inspected}.checkFormat(dir), inspected.Close())
	}
	if err != nil {
		return nil, err
	}
	for _, d := range derived { // Pebble discards only a table that it can find
		file, err := s.disk.OpenReadWrite(s.disk.PathJoin(dir, d.File), vfs.WriteCategoryUnspecified)
		if err != nil {
			return nil, err
		} else if err := file.Close(); err != nil {
			return nil, err
		}
	}
	s.cache = pebble.NewCache(cacheBytes)
	defer s.cache.Unref() // the database has its own reference
	options := newOptions(s.disk, log)
	options.Cache = s.cache
	options.EventListener.DataCorruption = s.damage.noteCorruption
	options.EventListener.WALCreated = func(info pebble.WALCreateInfo) { s.progress.noteLog(uint64(info.FileNum)) }
	if s.db, err = pebble.Open(dir, options); err != nil {
		return nil, fmt.Errorf("opening the store in %s: %w", dir, err)
	}
	s.View = View{s.db}
	if err = s.begin(); err == nil && len(derived) > 0 {
		log.Warn("what was derived from the user's data is damaged, and will be rebuilt", "cause", derived[0])
		s.damage.add(derived...)
		err = s.DiscardDerived(ctx)
	}
	if err != nil {
		return nil, errors.Join(err, s.db.Close(), s.progress.close())
	}
	return s, nil
}

// Format returns the store's format. An older one can be read, but must be migrated before any work changes.
func (v View) Format() (int, error) {
	version, err := v.number(keyOf(versionKey))
	return int(version), err
}

// SetFormat ends a migration.
func (b *Batch) SetFormat() { b.set(keyOf(versionKey), binary.AppendUvarint(nil, Format)) }

func (v View) checkFormat(dir string) error {
	version, err := v.number(keyOf(versionKey))
	if err == nil && version > Format {
		return fmt.Errorf("the store in %s has format %d, but this bilexd reads formats up to %d: "+
			"install a newer bilex", dir, version, Format)
	}
	return err
}

// begin gives a new store its format, and notes how far any has got.
func (s *Store) begin() error {
	version, err := s.number(keyOf(versionKey))
	if err == nil && version == 0 {
		err = s.db.Set(keyOf(versionKey), binary.AppendUvarint(nil, Format), pebble.Sync)
	}
	commits, commitsErr := s.commits()
	if err := cmp.Or(err, commitsErr); err != nil {
		return err
	}
	return s.progress.start(s.disk, s.disk.dir, commits)
}

func newOptions(disk vfs.FS, log *slog.Logger) *pebble.Options {
	options := &pebble.Options{
		// Pebble would refuse a missing table although it is derived, and end the process on a bad checksum.
		DisableConsistencyCheck: true,
		EventListener:           &pebble.EventListener{DataCorruption: func(pebble.DataCorruptionInfo) {}},

		FS:                 disk,
		FormatMajorVersion: pebble.FormatTableFormatV6,
		Cleaner:            withoutLogReuse{},
		Merger:             countsMerger,
		Logger:             pebbleLog{log},
		MemTableSize:       memTableBytes,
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
	return options
}

// sparingCompression compresses a block only if that halves it. Most hold numbers, or are compressed already.
func sparingCompression() *sstable.CompressionProfile {
	profile := *sstable.SnappyCompression
	profile.Name = "sparing"
	profile.MinReductionPercent = 50
	return &profile
}

// apartFromSettled ends a table where the documents and the generation begin and end. Both are
// large and written once, and a table that reached across them would have them compacted again.
// Nor does a table hold both the user's data and what is derived, so that damage to the latter costs nothing.
// Each part of a generation has its own tables, which go when it does.
func apartFromSettled(start []byte) (_ pebble.SpanPolicy, end []byte, _ error) {
	const kindAndSerial = 1 + 8
	if len(start) >= kindAndSerial && (start[0] == partKey || start[0] == rowKey) {
		return pebble.SpanPolicy{}, key(start[:kindAndSerial]).end(), nil
	}
	for _, kind := range []byte{firstDerived[0], documentKey, documentKey + 1, partKey, partKey + 1, rowKey} {
		if len(start) == 0 || start[0] < kind {
			return pebble.SpanPolicy{}, []byte{kind}, nil
		}
	}
	return pebble.SpanPolicy{}, nil, nil
}

// Close closes the store, and leaves nothing only in its log, unless the disk is full. Every snapshot must
// have been closed.
func (s *Store) Close() error {
	const longestFlush = time.Minute
	if free, known := s.Free(); !known || free > 4*memTableBytes {
		if flushed, err := s.db.AsyncFlush(); err == nil {
			select {
			case <-flushed:
			case <-time.After(longestFlush):
			}
		}
	}
	return errors.Join(s.db.Close(), s.progress.close())
}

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
func (v View) scan(prefix, first key, visit func(k, value []byte) error) (err error) {
	it, err := v.reader.NewIter(&pebble.IterOptions{LowerBound: first, UpperBound: prefix.end()})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, it.Close()) }() // even if visit panics
	for it.First(); it.Valid() && err == nil; it.Next() {
		var value []byte
		if value, err = it.ValueAndErr(); err == nil {
			err = visit(it.Key(), value)
		}
	}
	return err
}

// errScanned ends a scan early.
var errScanned = errors.New("the scan has what it needs")

// scanUntil is scan for a visitor that may be done before the end.
func (v View) scanUntil(prefix, first key, visit func(k, value []byte) (isDone bool, err error)) error {
	err := v.scan(prefix, first, func(k, value []byte) error {
		isDone, err := visit(k, value)
		if isDone && err == nil {
			return errScanned
		}
		return err
	})
	if errors.Is(err, errScanned) {
		return nil
	}
	return err
}

// scanJSON decodes every value of one kind of key, and visits it with the rest of its key.
func scanJSON[T any](v View, kind byte, visit func(name string, value T) error) error {
	return v.scan(keyOf(kind), keyOf(kind), func(k, encoded []byte) error {
		var value T
		if err := json.Unmarshal(encoded, &value); err != nil {
			return damaged(k, err)
		}
		return visit(string(k[1:]), value)
	})
}

// listJSON lists what scanJSON visits.
func listJSON[T any](v View, kind byte) (list []T, err error) {
	err = scanJSON(v, kind, func(_ string, value T) error {
		list = append(list, value)
		return nil
	})
	return list, err
}

// Batch is a set of writes that last or fail together. Its first error comes back from Commit.
type Batch struct {
	batch    *pebble.Batch
	progress *progressWriter
	scratch  []byte
	err      error
}

// NewBatch starts a batch. One that is never committed needs no cleaning up.
func (s *Store) NewBatch() *Batch { return &Batch{batch: s.db.NewBatch(), progress: s.progress} }

// Commit returns once the writes are on disk.
func (b *Batch) Commit() error {
	if b.err == nil && !b.batch.Empty() {
		b.check(b.batch.Merge(keyOf(commitsKey), oneCommit, nil))
		if b.check(b.batch.Commit(pebble.Sync)); b.err == nil {
			b.progress.noteCommit()
		}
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
