// Package rows keeps the large tables of a generation in the store, one row for each key, so that a request reads
// only the rows that it needs.
//
// A Writer stores the rows of one part during a re-estimation, and a Reader reads them through a bounded cache. Rows
// of named counts (tallies.go) are updated between re-estimations by an overlay (overlay.go).
package rows

import (
	"encoding/binary"
	"sync/atomic"

	"bilex/storage"
)

// Part names the rows of one part of a generation. The zero Part has none.
type Part uint64

// batchBytes is how much a Writer gathers before it commits. It is well below the size of a memtable.
const batchBytes = 4 << 20

// Writer stores the rows of a part that no manifest names yet. It is for one goroutine.
type Writer struct {
	Part Part

	store *storage.Store
	batch *storage.Batch
	bytes int
	err   error
}

// NewWriter returns a writer for a part without rows. It must be flushed.
func NewWriter(store *storage.Store, part Part) *Writer {
	return &Writer{Part: part, store: store, batch: store.NewBatch()}
}

// Put stores a copy of a row. Keys in ascending order are fastest.
func (w *Writer) Put(key string, row []byte) {
	if len(row) == 0 || w.err != nil {
		return
	}
	w.batch.PutPartRow(uint64(w.Part), key, row)
	w.bytes += len(key) + len(row)
	if w.bytes >= batchBytes {
		w.err = w.Flush()
	}
}

// Flush commits the rows so far, and returns the first error.
func (w *Writer) Flush() error {
	if w.err == nil && w.bytes > 0 {
		w.err = w.batch.Commit()
		w.batch = w.store.NewBatch()
		w.bytes = 0
	}
	return w.err
}

// Reader reads rows from one view of the store. It is safe for concurrent use.
//
// Rows are read deep inside scoring, so a row that cannot be read counts as missing, and the Reader
// keeps the error. Whoever starts a piece of work calls Watch, and fails if anything went wrong meanwhile.
type Reader struct {
	view    storage.View
	failure atomic.Pointer[error]
	version atomic.Uint64 // of the rows that change
	cache   cache
}

// NewReader returns a reader with an empty cache.
func NewReader(view storage.View) *Reader { return &Reader{view: view} }

// Get returns a row that never changes, or nil. The caller must not change it.
func (r *Reader) Get(part Part, key string) []byte { return r.get(part, key, 0) }

func (r *Reader) get(part Part, key string, version uint64) []byte {
	if part == 0 {
		return nil
	}
	var buffer [128]byte
	cacheKey := append(binary.AppendUvarint(binary.AppendUvarint(buffer[:0], uint64(part)), version), key...)
	if row, ok := r.cache.get(cacheKey); ok {
		return row
	}
	row, err := r.view.PartRow(uint64(part), key)
	if err != nil {
		r.Fail(err)
		return nil
	}
	r.cache.put(cacheKey, row)
	return row
}

// Scan visits the rows whose keys begin with a prefix, in order, bypassing the cache. visit gets each key without the
// prefix. A row is valid only during the call.
func (r *Reader) Scan(part Part, prefix string, visit func(rest string, row []byte) error) error {
	return r.view.PartRows(uint64(part), prefix, visit)
}

// Fail records that a row could not be read or decoded.
func (r *Reader) Fail(err error) { r.failure.Store(&err) }

// Watch returns a function that gives the last failure since this call, if any.
func (r *Reader) Watch() func() error {
	before := r.failure.Load()
	return func() error {
		if now := r.failure.Load(); now != before {
			return *now
		}
		return nil
	}
}
