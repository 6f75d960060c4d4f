package storage

import (
	"cmp"
	"encoding/binary"
	"io"
	"slices"

	"github.com/cockroachdb/pebble/v2"
)

var countsMerger = &pebble.Merger{
	Name: "bilex.counts",
	Merge: func(_, value []byte) (pebble.ValueMerger, error) {
		return &blockSum{blocks: [][]byte{slices.Clone(value)}}, nil
	},
}

// blockSum adds blocks of counts. Addition commutes, so their age does not matter.
//
// A block that sums to nothing stays as an empty value. Pebble could delete it through
// DeletableValueMerger, but v2.1.7 then panics in compaction.
type blockSum struct{ blocks [][]byte }

func (s *blockSum) MergeNewer(value []byte) error {
	s.blocks = append(s.blocks, slices.Clone(value))
	return nil
}

func (s *blockSum) MergeOlder(value []byte) error { return s.MergeNewer(value) }

func (s *blockSum) Finish(bool) ([]byte, io.Closer, error) {
	for len(s.blocks) > 1 { // a queue gives a balanced tree of merges
		sum, err := addBlocks(s.blocks[0], s.blocks[1])
		if err != nil {
			return nil, nil, err
		}
		s.blocks = append(s.blocks[2:], sum)
	}
	return s.blocks[0], nil, nil
}

// blockCursor walks the cells of a block.
type blockCursor struct {
	decoder
	column uint64
	count  []byte // the rest of the block, from this cell's count on
}

const pastLastColumn = 1 << 32

// seek moves to the next cell at or past a column, and returns the column of the last one that it passed.
func (c *blockCursor) seek(column uint64) (passed uint64, end []byte) {
	rest, at := c.rest, c.column
	for len(rest) > 0 {
		passed, end = at, rest
		if len(rest) > 1 && rest[0]|rest[1] < 0x80 { // as most cells of a long row are
			at, c.count, rest = at+uint64(rest[0]), rest[1:], rest[2:]
		} else {
			c.rest = rest
			at = min(at+min(c.uint(), pastLastColumn), pastLastColumn)
			c.count = c.rest
			c.uint()
			rest = c.rest
		}
		if at >= column {
			c.rest, c.column = rest, at
			return passed, end
		}
	}
	c.rest, c.column, c.count = nil, pastLastColumn, nil
	return at, nil
}

func (c *blockCursor) n() int64 { return (&decoder{rest: c.count}).int() }

// addBlocks merges two blocks. Mostly one is far longer, so its runs are copied as they are.
func addBlocks(first, second []byte) ([]byte, error) {
	a, b := &blockCursor{decoder: decoder{rest: first}}, &blockCursor{decoder: decoder{rest: second}}
	a.seek(0)
	b.seek(0)
	sum, previous := make([]byte, 0, len(first)+len(second)), uint64(0)
	for min(a.column, b.column) < pastLastColumn {
		if b.column < a.column {
			a, b = b, a
		}
		if a.column < b.column {
			run := a.count
			sum = binary.AppendUvarint(sum, a.column-previous)
			last, end := a.seek(b.column)
			sum, previous = append(sum, run[:len(run)-len(end)]...), last
			continue
		}
		if n := a.n() + b.n(); n != 0 {
			sum, previous = binary.AppendVarint(binary.AppendUvarint(sum, a.column-previous), n), a.column
		}
		a.seek(0)
		b.seek(0)
	}
	return sum, cmp.Or(a.err, b.err)
}
