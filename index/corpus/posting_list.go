package corpus

import (
	"encoding/binary"
	"iter"
	"slices"
	"sort"

	"bilex/index/sparse"
)

// PostingList says how often each document has a word, in about two bytes a document.
// It only grows, so a copy stays valid while the original is added to.
type PostingList struct {
	data      []byte // for each document two varints: its distance from the one before, and its count
	skips     []skip // to the start of every block but the first
	Documents int
	last      uint32
}

// skip is a skip pointer to the end of a block.
type skip struct {
	last uint32 // the block's last document
	end  uint32 // in data
}

// blockLength is how many documents a block has. Finding one decodes half a block on average.
const blockLength = 32

// Add appends a document, which must come after all others.
func (p *PostingList) Add(document, count uint32) {
	if p.Documents > 0 && p.Documents%blockLength == 0 {
		p.skips = append(p.skips, skip{p.last, uint32(len(p.data))})
	}
	p.data = binary.AppendUvarint(binary.AppendUvarint(p.data, uint64(document-p.last)), uint64(count))
	p.last = document
	p.Documents++
}

// Clone returns a list that shares nothing with this one, without the room that growing left.
func (p *PostingList) Clone() PostingList {
	return PostingList{slices.Clone(p.data), slices.Clone(p.skips), p.Documents, p.last}
}

// Bytes returns the memory that the list takes.
func (p *PostingList) Bytes() int {
	const skipBytes = 8
	return cap(p.data) + skipBytes*cap(p.skips)
}

// longPosting decodes a posting that takes more than two bytes.
func longPosting(data []byte) (distance, count uint32, size int) {
	first, n := binary.Uvarint(data)
	second, m := binary.Uvarint(data[n:])
	return uint32(first), uint32(second), n + m
}

// All yields each document with its count, in order. The compiler inlines it into the loop that uses it.
func (p *PostingList) All() iter.Seq2[uint32, float32] {
	return func(yield func(document uint32, count float32) bool) {
		for data, document := p.data, uint32(0); len(data) > 1; {
			distance, count, size := uint32(data[0]), uint32(data[1]), 2
			if distance|count >= 0x80 {
				distance, count, size = longPosting(data)
			}
			document += distance
			data = data[size:]
			if !yield(document, float32(count)) {
				return
			}
		}
	}
}

// AddCounts adds scale times its count in each of some documents, which are in order, to sums.
// It decodes only the blocks that they fall in.
func (p *PostingList) AddCounts(documents []sparse.Cell, scale float32, sums []float32) {
	skips, at, document, count := p.skips, 0, uint32(0), uint32(0)
	for i, wanted := range documents {
		if len(skips) > 0 && skips[0].last < wanted.ID {
			passed := sort.Search(len(skips), func(n int) bool { return skips[n].last >= wanted.ID })
			document, at = skips[passed-1].last, int(skips[passed-1].end)
			skips = skips[passed:]
		}
		for at == 0 || document < wanted.ID {
			if at == len(p.data) {
				return
			}
			distance, n, size := uint32(p.data[at]), uint32(p.data[at+1]), 2
			if distance|n >= 0x80 {
				distance, n, size = longPosting(p.data[at:])
			}
			document += distance
			count = n
			at += size
		}
		if document == wanted.ID {
			sums[i] += scale * float32(count)
		}
	}
}

// Among keeps, in place, those of some documents that the list has. They are in order.
func (p *PostingList) Among(documents []sparse.Cell) []sparse.Cell {
	counts, kept := make([]float32, len(documents)), documents[:0]
	p.AddCounts(documents, 1, counts)
	for i, count := range counts {
		if count > 0 {
			kept = append(kept, documents[i])
		}
	}
	return kept
}
