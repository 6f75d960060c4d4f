package storage

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"math/bits"
	"slices"

	"github.com/cockroachdb/pebble/v2"
	"github.com/cockroachdb/pebble/v2/sstable/block"
	"github.com/cockroachdb/pebble/v2/sstable/colblk"
	"github.com/klauspost/compress/snappy"
)

// Pebble's own readers stop at the first damage, and find nothing in a table whose end is lost. These
// find each piece that still matches its checksum, from the bytes alone.

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

const crcMask = 0xa282ead8

// masked is how Pebble stores a checksum.
func masked(crc uint32) uint32 { return bits.RotateLeft32(crc, -15) + crcMask }

func unmasked(stored uint32) uint32 { return bits.RotateLeft32(stored-crcMask, 15) }

// A log or a manifest is blocks of chunks. A chunk's header is its checksum, its length and its type; in
// a log, the log's number follows, and perhaps an offset. A record is one chunk, or a first, middle ones and a last.
const (
	chunkBlock  = 32 << 10
	chunkTypes  = 4 // whole, first, middle, last; then the same for each longer header
	plainHeader = 7
)

var chunkHeaders = [...]int{plainHeader, 11, 19}

// chunkAt returns the content of a chunk, its end, and its place in its record. end is 0 if there is no such chunk.
func chunkAt(file []byte, at int, number uint64) (content []byte, end, place int) {
	rest := file[at:min(len(file), at-at%chunkBlock+chunkBlock)]
	if len(rest) < plainHeader || rest[6] == 0 || int(rest[6]) > chunkTypes*len(chunkHeaders) {
		return nil, 0, 0
	}
	header := chunkHeaders[(rest[6]-1)/chunkTypes]
	size := header + int(binary.LittleEndian.Uint16(rest[4:]))
	if size > len(rest) || header > plainHeader && binary.LittleEndian.Uint32(rest[7:]) != uint32(number) ||
		masked(crc32.Checksum(rest[6:size], castagnoli)) != binary.LittleEndian.Uint32(rest) {
		return nil, 0, 0
	}
	return rest[header:size], at + size, int(rest[6]-1) % chunkTypes
}

// recordGap is a stretch that is no chunk.
type recordGap struct {
	offset    int
	isTornEnd bool // it may be a last write that a power cut has ended
}

// carveRecords visits each record of a log or a manifest, and the beginning of each that is damaged further on.
func carveRecords(file []byte, number uint64, visit func(record []byte, isWhole bool)) (gaps []recordGap) {
	const whole, first, last = 0, 1, 3
	var record []byte
	for at := 0; at < len(file); {
		content, end, place := chunkAt(file, at, number)
		if end == 0 {
			next := at + 1
			for ; next < len(file); next++ {
				if _, end, _ := chunkAt(file, next, number); end > 0 {
					break
				}
			}
			if !isPadding(file, at, next) {
				isTornEnd := next == len(file) && (isUnfinished(file[at:]) || isLeftOver(file, at, number))
				gaps = append(gaps, recordGap{at, isTornEnd})
				visit(record, false)
				record = nil
			}
			at = next
			continue
		}
		if place <= first {
			record = append(make([]byte, 0, len(content)), content...)
		} else if record != nil {
			record = append(record, content...)
		}
		if record != nil && (place == whole || place == last) {
			visit(record, true)
			record = nil
		}
		at = end
	}
	if record != nil {
		gaps = append(gaps, recordGap{len(file), true})
		visit(record, false)
	}
	return gaps
}

// oldestNeededLog returns the number that a manifest last gave it, or 0. A record begins with the comparer's name and
// then that number, if it has them, each after its tag.
func oldestNeededLog(manifest []byte) (number uint64) {
	const comparerTag, logTag = 1, 2
	carveRecords(manifest, 0, func(record []byte, isWhole bool) {
		d := decoder{rest: record}
		tag := d.uint()
		if tag == comparerTag {
			length := d.uint()
			d.rest = d.rest[min(length, uint64(len(d.rest))):]
			tag = d.uint()
		}
		if isWhole && tag == logTag {
			number = d.uint()
		}
	})
	return number
}

// isPadding reports whether a stretch is the end of a block that has no room for a chunk, or the mark that
// ends a closed log.
func isPadding(file []byte, from, to int) bool {
	return to-from < chunkHeaders[len(chunkHeaders)-1] && (to%chunkBlock == 0 || to == len(file))
}

// isUnfinished reports whether the end of a file is a chunk that has not all its bytes, or has zeros in their place.
func isUnfinished(end []byte) bool {
	written := bytes.TrimRight(end, "\x00")
	return len(written) < plainHeader || len(written) < plainHeader+int(binary.LittleEndian.Uint16(end[4:]))
}

// isLeftOver reports whether a log goes on at an offset with something else than a chunk of its own. Release
// 1.0.0 wrote new logs over old ones.
func isLeftOver(file []byte, at int, number uint64) bool {
	isLog := len(file) >= plainHeader && file[plainHeader-1] > chunkTypes
	return isLog &&
		(len(file)-at < chunkHeaders[1] || binary.LittleEndian.Uint32(file[at+plainHeader:]) != uint32(number))
}

// A table begins with its blocks of keys. A block is followed by a byte for its compression and by its checksum. It
// begins with the length of its longest key, which is below 65,536, its version and its number of columns.
const (
	blockTrailer = 5
	blockMark    = "\x00\x00\x01\x07\x00"
	// The mark stands so far into a block: further if that is compressed, which puts lengths before it.
	leastMarkOffset, mostMarkOffset = 2, 12
	largestBlock                    = 32 << 20
)

// blockEnd returns the end of the block that begins at an offset, with its trailer, or 0.
func blockEnd(file []byte, start int) int {
	crc, summed := uint32(0), start
	for at := start; at+blockTrailer <= len(file) && at-start <= largestBlock; at++ {
		if file[at] > byte(block.SnappyCompressionIndicator) {
			continue
		}
		crc, summed = crc32.Update(crc, castagnoli, file[summed:at+1]), at+1
		if masked(crc) == binary.LittleEndian.Uint32(file[at+1:]) {
			return at + blockTrailer
		}
	}
	return 0
}

// nextKeyBlock finds the first block of keys from an offset on. end is 0 if there is none.
func nextKeyBlock(file []byte, from int) (start, end int) {
	for at := from; ; at++ {
		found := bytes.Index(file[at:], []byte(blockMark))
		if found < 0 {
			return 0, 0
		}
		at += found
		for start := max(from, at-mostMarkOffset); start <= at-leastMarkOffset; start++ {
			if end := blockEnd(file, start); end > 0 {
				return start, end
			}
		}
	}
}

// entry is a key as a table or a log has it.
type entry struct {
	key, value []byte
	sequence   uint64
	kind       pebble.InternalKeyKind
}

// keyGap is the keys between which a table has lost some. Either is nil at the table's end.
type keyGap struct{ after, before []byte }

// carveTable visits the entries of each block of keys that is whole.
func carveTable(file []byte, visit func(entry)) (gaps []keyGap) {
	var last []byte
	lost := false
	for at := 0; ; {
		start, end := nextKeyBlock(file, at)
		if end == 0 {
			if lost || blockEnd(file, at) == 0 { // the table's index should follow
				gaps = append(gaps, keyGap{after: last})
			}
			return gaps
		}
		lost = lost || start > at
		isRead := decodeKeyBlock(file[start:end], func(e entry) {
			if lost {
				gaps = append(gaps, keyGap{last, slices.Clone(e.key)})
				lost = false
			}
			last = append(last[:0:0], e.key...)
			visit(e)
		})
		lost, at = lost || !isRead, end
	}
}

var keySchema = colblk.DefaultKeySchema(pebble.DefaultComparer, 16)

func decodeKeyBlock(stored []byte, visit func(entry)) (isRead bool) {
	defer func() { _ = recover() }() // Pebble's decoder panics on a block of another kind
	content := slices.Clone(stored[:len(stored)-blockTrailer])
	if stored[len(content)] == byte(block.SnappyCompressionIndicator) {
		var err error
		if content, err = snappy.Decode(nil, content); err != nil {
			return false
		}
	}
	var decoder colblk.DataBlockDecoder
	var rows colblk.DataBlockIter
	decoder.Init(&keySchema, content)
	rows.InitOnce(&keySchema, pebble.DefaultComparer, nil)
	if rows.Init(&decoder, block.IterTransforms{}) != nil {
		return false
	}
	for row := rows.First(); row != nil; row = rows.Next() {
		visit(entry{row.K.UserKey, row.InPlaceValue(), uint64(row.SeqNum()), row.Kind()})
	}
	return true
}
