package rows

import (
	"bytes"
	"hash/maphash"
	"sync"
)

const (
	// cacheBytes bounds a Reader's cache.
	cacheBytes = 24 << 20
	// entryBytes is what the cache spends on each row, besides the row and its key.
	entryBytes = 40
	// blockBytes is the size of the blocks that rows are copied into.
	blockBytes = 256 << 10
	// rowAlignment lets a row be read in place as numbers of four bytes.
	rowAlignment = 4
)

// cache keeps the rows that were read last. It has two halves: when the newer is full, the older is dropped. A row
// that is found in the older half is copied to the newer. The zero value is ready, and safe for concurrent use.
//
// Unlike an LRU list it has no pointer for each row, which would make every garbage collection slow.
type cache struct {
	mu           sync.Mutex
	newer, older cacheHalf
}

type cacheHalf struct {
	places map[uint64]place // by the hash of a key
	blocks [][]byte         // only ever appended to, so a row stays valid
	bytes  int
}

// place is where a row begins in a block, where its key follows it, and where that ends.
type place struct{ block, row, key, end uint32 }

var cacheSeed = maphash.MakeSeed()

func (c *cache) get(key []byte) (row []byte, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if row, ok = c.newer.get(key); ok {
		return row, true
	} else if row, ok = c.older.get(key); ok {
		c.putLocked(key, row)
	}
	return row, ok
}

func (c *cache) put(key, row []byte) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.putLocked(key, row)
}

func (c *cache) putLocked(key, row []byte) {
	if c.newer.places == nil || c.newer.bytes+max(len(row)+len(key), blockBytes) > cacheBytes/2 {
		c.older, c.newer = c.newer, cacheHalf{places: map[uint64]place{}}
	}
	c.newer.put(key, row)
}

// get returns nil for a row that is known to be missing.
func (h *cacheHalf) get(key []byte) (row []byte, ok bool) {
	p, ok := h.places[maphash.Bytes(cacheSeed, key)]
	if !ok || !bytes.Equal(h.blocks[p.block][p.key:p.end], key) {
		return nil, false
	} else if p.row == p.key {
		return nil, true
	}
	return h.blocks[p.block][p.row:p.key:p.key], true
}

func (h *cacheHalf) put(key, row []byte) {
	size, last := (len(row)+len(key)+rowAlignment-1)/rowAlignment*rowAlignment, len(h.blocks)-1
	if last < 0 || len(h.blocks[last])+size > cap(h.blocks[last]) {
		last++
		h.blocks = append(h.blocks, make([]byte, 0, max(size, blockBytes)))
		h.bytes += cap(h.blocks[last])
	}
	start := len(h.blocks[last])
	block := append(append(h.blocks[last], row...), key...)
	h.blocks[last] = block[:start+size]
	h.places[maphash.Bytes(cacheSeed, key)] = place{
		block: uint32(last),
		row:   uint32(start),
		key:   uint32(start + len(row)),
		end:   uint32(len(block)),
	}
	h.bytes += entryBytes
}
