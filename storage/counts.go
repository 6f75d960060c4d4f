package storage

import (
	"bytes"
	"encoding/binary"
	"slices"
	"sort"
	"sync"
)

// Table is a kind of sparse integer matrix. There is one of each kind for each name.
type Table byte

// The tables. Their name is a language unless it says otherwise.
const (
	FormCounts    Table = 'f' // row 0; a column for each form
	Cooccurrences Table = 'c' // a row and a column for each word
	Postings      Table = 'p' // a row for each word, a column for each document
	Lengths       Table = 'l' // row 0; content words in each document
	Members       Table = 'm' // named by collection; row 0; 1 for each document
	Totals        Table = 't' // named by what is counted; row 0, column 0
)

// Row names a row of counts.
type Row struct {
	Table Table
	Name  string
	Index uint32
}

// Count is a cell of a row.
type Count struct {
	Column uint32
	N      int64
}

// blockBits cuts rows into blocks, so that adding a document never rewrites a long row.
const blockBits = 16

func (r Row) key() key { return append(keyOf(countsKey), byte(r.Table)).name(r.Name).u32(r.Index) }

// AddCounts adds signed counts, ordered by column, to a row. A block is stored as pairs of
// varints: the distance from the previous column, and the count in zigzag form.
func (b *Batch) AddCounts(row Row, counts []Count) {
	for len(counts) > 0 {
		block := counts[0].Column >> blockBits
		value, previous := b.scratch[:0], block<<blockBits
		for ; len(counts) > 0 && counts[0].Column>>blockBits == block; counts = counts[1:] {
			value = binary.AppendVarint(appendUint(value, counts[0].Column-previous), counts[0].N)
			previous = counts[0].Column
		}
		b.check(b.batch.Merge(binary.BigEndian.AppendUint16(row.key(), uint16(block)), value, nil))
		b.scratch = value
	}
}

func appendBlock(counts []Count, k, value []byte) ([]Count, error) {
	column := uint32(binary.BigEndian.Uint16(k[len(k)-2:])) << blockBits
	d := decoder{rest: value}
	counts = slices.Grow(counts, len(value)/2)
	for len(d.rest) > 0 {
		column += uint32(d.uint())
		if n := d.int(); n != 0 {
			counts = append(counts, Count{column, n})
		}
	}
	return counts, damaged(k, d.err)
}

// Counts returns the cells of a row that are not zero, ordered by column.
func (v View) Counts(row Row) ([]Count, error) { return v.CountsFrom(row, 0) }

// CountsFrom is Counts without the columns before first.
func (v View) CountsFrom(row Row, first uint32) (counts []Count, err error) {
	start := binary.BigEndian.AppendUint16(row.key(), uint16(first>>blockBits))
	err = v.scan(row.key(), start, func(k, value []byte) (err error) {
		counts, err = appendBlock(counts, k, value)
		return err
	})
	return counts[sort.Search(len(counts), func(i int) bool { return counts[i].Column >= first }):], err
}

var spareBlocks = sync.Pool{New: func() any { return new([]Count) }}

// Blocks is Counts a block at a time, which makes no garbage. The counts are valid during the call.
func (v View) Blocks(row Row, visit func([]Count)) error {
	counts := spareBlocks.Get().(*[]Count)
	defer spareBlocks.Put(counts)
	return v.scan(row.key(), row.key(), func(k, value []byte) (err error) {
		*counts, err = appendBlock((*counts)[:0], k, value)
		visit(*counts)
		return err
	})
}

// Rows visits every row of a table, a block at a time. The counts are valid during the call.
func (v View) Rows(table Table, visit func(Row, []Count) error) error {
	var counts []Count
	prefix := append(keyOf(countsKey), byte(table))
	return v.scan(prefix, prefix, func(k, value []byte) (err error) {
		if counts, err = appendBlock(counts[:0], k, value); err != nil || len(counts) == 0 {
			return err
		}
		return visit(Row{table, string(k[2:bytes.IndexByte(k, 0)]), lastU32(k[:len(k)-2])}, counts)
	})
}
