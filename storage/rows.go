package storage

import (
	"bytes"
	"context"
	"encoding/binary"

	"github.com/cockroachdb/pebble/v2"
)

func rowOf(serial uint64, name string) key { return keyOf(rowKey).u64(serial).text(name) }

// PartRow returns a row of the part with a serial number, or nil. What a row holds is up to the part.
func (v View) PartRow(serial uint64, name string) (row []byte, err error) {
	_, err = v.get(rowOf(serial, name), func(value []byte) error {
		row = bytes.Clone(value)
		return nil
	})
	return row, err
}

// PartRows visits a part's rows whose names begin with a prefix, in order. It gives the rest of
// each name. A row is valid during the call.
func (v View) PartRows(serial uint64, prefix string, visit func(rest string, row []byte) error) error {
	start := rowOf(serial, prefix)
	return v.scan(start, start, func(k, value []byte) error { return visit(string(k[len(start):]), value) })
}

// PutPartRow stores a row, or deletes it if it is empty.
func (b *Batch) PutPartRow(serial uint64, name string, row []byte) {
	if len(row) == 0 {
		b.delete(rowOf(serial, name))
	} else {
		b.set(rowOf(serial, name), row)
	}
}

// DeletePartsExcept removes every part, with its rows, whose serial number is not wanted. No new snapshot may need
// them. Unless an open one might, their tables are cut out of the store, which frees the disk at once.
func (s *Store) DeletePartsExcept(wanted func(serial uint64) bool) error {
	it, err := s.db.NewIter(nil)
	if err != nil {
		return err
	}
	batch := s.NewBatch()
	var deleted []pebble.KeyRange
	for _, kind := range []byte{partKey, rowKey} {
		for next := keyOf(kind); it.SeekGE(next) && it.Key()[0] == kind; {
			serial := binary.BigEndian.Uint64(it.Key()[1:])
			part := keyOf(kind).u64(serial)
			if next = part.end(); !wanted(serial) {
				batch.deleteAll(part)
				deleted = append(deleted, pebble.KeyRange{Start: part, End: next})
			}
		}
	}
	batch.check(it.Close())
	if err := batch.Commit(); err != nil || len(deleted) == 0 || s.db.Metrics().Snapshots.Count > 0 {
		return err
	}
	err = s.db.Flush() // or the log would have to hold the cuts
	for i := 0; i < len(deleted) && err == nil; i++ {
		err = s.db.Excise(context.Background(), deleted[i])
	}
	return err
}
