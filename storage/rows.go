package storage

import (
	"bytes"
	"encoding/binary"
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

// DeletePartsExcept removes every part, with its rows, whose serial number is not wanted.
func (s *Store) DeletePartsExcept(wanted func(serial uint64) bool) error {
	it, err := s.db.NewIter(nil)
	if err != nil {
		return err
	}
	batch := s.NewBatch()
	for _, kind := range []byte{partKey, rowKey} {
		for next := keyOf(kind); it.SeekGE(next) && it.Key()[0] == kind; {
			serial := binary.BigEndian.Uint64(it.Key()[1:])
			if !wanted(serial) {
				batch.deleteAll(keyOf(kind).u64(serial))
			}
			next = keyOf(kind).u64(serial).end()
		}
	}
	batch.check(it.Close())
	return batch.Commit()
}
