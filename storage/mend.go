package storage

import (
	"encoding/binary"
	"hash/crc32"
	"math/bits"

	"github.com/cockroachdb/pebble/v2/sstable"
)

// A checksum tells which bit is wrong, if only one is. These put that bit right in a copy of a file.

// mendBit reports whether it has made content and its stored checksum agree, by changing one bit of either.
func mendBit(content, stored []byte) bool {
	got, want := crc32.Checksum(content, castagnoli), binary.LittleEndian.Uint32(stored)
	if differing := bits.OnesCount32(masked(got) ^ want); differing <= 1 {
		binary.LittleEndian.PutUint32(stored, masked(got))
		return differing == 1
	}
	syndrome := got ^ unmasked(want)
	for at, effect := 8*len(content)-1, uint32(1); at >= 0; at-- {
		if effect = effect>>1 ^ effect&1*crc32.Castagnoli; effect == syndrome {
			content[at/8] ^= 1 << (at % 8)
			return true
		}
	}
	return false
}

// mendTable mends each block of keys, if the table's index can be read.
func mendTable(file []byte) (mended bool) {
	defer func() { _ = recover() }() // Pebble trusts the lengths in a footer
	reader, err := sstable.NewMemReader(file, readerOptions())
	if err != nil {
		return false
	}
	defer func() { _ = reader.Close() }() // it is in memory
	layout, err := reader.Layout()
	if err != nil {
		return false
	}
	for _, b := range layout.Data {
		summed := b.Offset + b.Length + 1
		mended = mendBit(file[b.Offset:summed], file[summed:b.Offset+b.Length+blockTrailer]) || mended
	}
	return mended
}

// mendLog mends the first chunk of each stretch that has none.
func mendLog(file []byte, number uint64) (mended bool) {
	for _, gap := range carveRecords(file, number, func([]byte, bool) {}) {
		mended = len(file)-gap.offset >= plainHeader && mendChunk(file, gap.offset, number) || mended
	}
	return mended
}

func mendChunk(file []byte, at int, number uint64) bool {
	chunk := file[at:]
	length := binary.LittleEndian.Uint16(chunk[4:])
	for bit := range 16 { // the checksum does not cover the length
		binary.LittleEndian.PutUint16(chunk[4:], length^1<<bit)
		if _, end, _ := chunkAt(file, at, number); end > 0 {
			return true
		}
	}
	binary.LittleEndian.PutUint16(chunk[4:], length)
	for _, header := range chunkHeaders {
		if size := header + int(length); size <= len(chunk) && mendBit(chunk[6:size], chunk[:4]) {
			return true
		}
	}
	return false
}
