package storage

import (
	"cmp"
	"encoding/binary"
	"io"
	"sync"

	"github.com/cockroachdb/pebble/v2"
)

var countsMerger = &pebble.Merger{
	Name: "bilex.counts",
	Merge: func(_, value []byte) (pebble.ValueMerger, error) {
		s := blockSums.Get().(*blockSum)
		s.blocks, s.space = s.blocks[:0], s.space[:0]
		return s, s.MergeNewer(value)
	},
}

// blockSum adds blocks of counts. Addition commutes, so their age does not matter.
//
// A block that sums to nothing stays as an empty value. Pebble could delete it through
// DeletableValueMerger, but v2.1.7 then panics in compaction.
type blockSum struct {
	blocks [][]byte
	space  []byte // holds them, and the sums on the way
}

var blockSums = sync.Pool{New: func() any { return new(blockSum) }}

func (s *blockSum) MergeNewer(value []byte) error {
	start := len(s.space)
	s.space = append(s.space, value...)
	s.blocks = append(s.blocks, s.space[start:])
	return nil
}

func (s *blockSum) MergeOlder(value []byte) error { return s.MergeNewer(value) }

func (s *blockSum) Finish(bool) (sum []byte, _ io.Closer, err error) {
	for next := 0; next+1 < len(s.blocks); next += 2 { // a queue gives a balanced tree of merges
		start := len(s.space)
		if s.space, err = appendSum(s.space, s.blocks[next], s.blocks[next+1]); err != nil {
			return nil, nil, err
		}
		s.blocks = append(s.blocks, s.space[start:])
	}
	sum = append([]byte{}, s.blocks[len(s.blocks)-1]...)
	blockSums.Put(s) // Pebble does not use a merger after this
	return sum, nil, nil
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

// appendSum merges two blocks. Mostly one is far longer, so its runs are copied as they are.
func appendSum(sum, first, second []byte) ([]byte, error) {
	a, b := &blockCursor{decoder: decoder{rest: first}}, &blockCursor{decoder: decoder{rest: second}}
	a.seek(0)
	b.seek(0)
	previous := uint64(0)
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
