package storage

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"maps"
	"math"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"github.com/cockroachdb/pebble/v2"
	"github.com/cockroachdb/pebble/v2/sstable"
	"github.com/cockroachdb/pebble/v2/vfs"
	"golang.org/x/sync/errgroup"
)

// firstDerived and pastDerived bound the keys that are derived.
var firstDerived, pastDerived = key{'a'}, key{'z' + 1}

// table is a file that the manifest lists.
type table struct {
	name              string
	size              uint64
	smallest, largest []byte
}

func (t table) isDerived() bool { return t.smallest[0] >= firstDerived[0] }

// tablesOf lists those with user's data first.
func tablesOf(db *pebble.DB) (tables []table, err error) {
	levels, err := db.SSTables()
	for _, info := range slices.Concat(levels...) {
		tables = append(tables, table{
			name:     info.BackingSSTNum.String() + ".sst",
			size:     info.Size,
			smallest: info.Smallest.UserKey,
			largest:  info.Largest.UserKey,
		})
	}
	slices.SortStableFunc(tables, func(a, b table) int { return cmp.Compare(a.smallest[0], b.smallest[0]) })
	return tables, err
}

// checkTables reads every checksum of the tables with user's data, and of so many bytes of the others. Of the
// rest it sees that they are there.
func checkTables(ctx context.Context, disk vfs.FS, dir string, db *pebble.DB, budget uint64) ([]*Damage, error) {
	tables, err := tablesOf(db)
	if err != nil {
		return nil, err
	}
	read := 0
	for ; read < len(tables) && (!tables[read].isDerived() || tables[read].size <= budget); read++ {
		if tables[read].isDerived() {
			budget -= tables[read].size
		}
	}
	found := make([]*Damage, len(tables))
	var checks errgroup.Group
	checks.SetLimit(runtime.NumCPU())
	for i, t := range tables {
		checks.Go(func() error {
			path := disk.PathJoin(dir, t.name)
			info, err := disk.Stat(path)
			cause := ""
			if errors.Is(err, fs.ErrNotExist) {
				cause = "is missing"
			} else if err == nil && uint64(info.Size()) < t.size {
				cause = "has lost its end"
			} else if i < read {
				if err = checkTable(ctx, disk, path); errors.Is(err, fs.ErrPermission) || ctx.Err() != nil {
					return cmp.Or(ctx.Err(), err)
				} else if err != nil {
					cause = "does not match its checksums"
				}
			}
			if cause != "" {
				found[i] = &Damage{dir, t.name, cause, t.isDerived()}
			}
			return ctx.Err()
		})
	}
	err = checks.Wait()
	return slices.DeleteFunc(found, func(d *Damage) bool { return d == nil }), err
}

var readerOptions = sync.OnceValue(func() sstable.ReaderOptions {
	options := newOptions(nil, slog.New(slog.DiscardHandler))
	options.EnsureDefaults()
	return options.MakeReaderOptions()
})

func checkTable(ctx context.Context, disk vfs.FS, path string) (err error) {
	defer func() {
		if cause := recover(); cause != nil { // Pebble trusts the lengths in a footer
			err = fmt.Errorf("%v", cause)
		}
	}()
	file, err := disk.Open(path)
	if err != nil {
		return err
	}
	readable, err := sstable.NewSimpleReadable(file)
	if err != nil {
		return errors.Join(err, file.Close())
	}
	reader, err := sstable.NewReader(ctx, readable, readerOptions())
	if err != nil {
		return errors.Join(err, readable.Close())
	}
	return errors.Join(reader.ValidateBlockChecksums(), reader.Close())
}

// damageList has the damage that a running store has met, by file.
type damageList struct {
	mu     sync.Mutex
	byFile map[string]*Damage
	// discarded has the tables that are gone. A reader that was under way may still report one.
	discarded []string
}

func (l *damageList) add(found ...*Damage) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, d := range found {
		if !slices.Contains(l.discarded, d.File) {
			l.byFile[d.File] = d
		}
	}
}

func (l *damageList) noteCorruption(info pebble.DataCorruptionInfo) {
	start := info.Bounds.Start
	l.add(&Damage{
		Dir:     filepath.Dir(info.Path),
		File:    filepath.Base(info.Path),
		Cause:   "cannot be read, or does not match its checksums",
		Derived: len(start) > 0 && start[0] >= firstDerived[0],
	})
}

// Damaged returns the damage that reading or checking has found.
func (s *Store) Damaged() []*Damage {
	s.damage.mu.Lock()
	defer s.damage.mu.Unlock()
	byFile := func(a, b *Damage) int { return cmp.Compare(a.File, b.File) }
	return slices.SortedFunc(maps.Values(s.damage.byFile), byFile)
}

// CheckFiles reads every checksum of a running store, and returns what Damaged then does.
func (s *Store) CheckFiles(ctx context.Context) ([]*Damage, error) {
	found, err := checkTables(ctx, s.disk, s.disk.dir, s.db, math.MaxUint64)
	live, listErr := tablesOf(s.db)
	names, namesErr := list(s.disk, s.disk.dir)
	if err := cmp.Or(err, listErr, namesErr); err != nil {
		return nil, err
	}
	s.damage.add(slices.DeleteFunc(found, func(d *Damage) bool { // a compaction may have replaced it meanwhile
		return !slices.ContainsFunc(live, func(t table) bool { return t.name == d.File })
	})...)
	names.logs = nil // what they hold is also in memory, and a clean stop writes it out
	if damage := (&inspection{disk: s.disk, dir: s.disk.dir, listing: names}).badRecord(); damage != nil {
		s.damage.add(damage)
	}
	return s.Damaged(), nil
}

// DiscardDerived removes everything but the user's data. Damaged tables go without being read.
func (s *Store) DiscardDerived(ctx context.Context) error {
	if !slices.ContainsFunc(s.Damaged(), func(d *Damage) bool { return d.Derived }) {
		batch := s.NewBatch() // which, unlike an excision, leaves snapshots whole
		batch.DeleteDerived()
		return batch.Commit()
	}
	if err := s.db.Excise(ctx, pebble.KeyRange{Start: firstDerived, End: pastDerived}); err != nil {
		return err
	} else if err := s.db.Flush(); err != nil {
		return err
	}
	s.damage.mu.Lock()
	defer s.damage.mu.Unlock()
	for name, d := range s.damage.byFile {
		if d.Derived {
			s.damage.discarded = append(s.damage.discarded, name)
			delete(s.damage.byFile, name)
		}
	}
	return nil
}
