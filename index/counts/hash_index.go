package counts

import (
	"hash/maphash"
	"math/bits"
)

// hashIndex is a hash table from texts to numbers that does not store the texts: each call passes a function that
// returns a number's text. It takes a third of a map's memory, and the garbage collector need not scan it.
type hashIndex struct {
	slots []hashSlot // open addressing; their number is a power of two, and a quarter or more are free
	used  int
}

type hashSlot struct {
	hash   uint32 // never zero, unless the slot is free
	number uint32
}

var hashSeed = maphash.MakeSeed()

// newHashIndex returns an index with room for n texts.
func newHashIndex(n int) hashIndex {
	return hashIndex{slots: make([]hashSlot, 1<<bits.Len(uint(n+n/3+1)))}
}

// slot returns the place of a text, or the free one where it would be, and its hash.
func (x *hashIndex) slot(text string, textOf func(uint32) string) (*hashSlot, uint32) {
	hash := uint32(maphash.String(hashSeed, text)) | 1<<31
	for at := hash; ; at++ {
		if s := &x.slots[at&uint32(len(x.slots)-1)]; s.hash == 0 || s.hash == hash && textOf(s.number) == text {
			return s, hash
		}
	}
}

func (x *hashIndex) find(text string, textOf func(uint32) string) (number uint32, ok bool) {
	s, _ := x.slot(text, textOf)
	return s.number, s.hash != 0
}

// put gives a text a number, and returns the one that it had, or none.
func (x *hashIndex) put(text string, number uint32, textOf func(uint32) string) (previous uint32) {
	if 4*(x.used+1) > 3*len(x.slots) {
		x.grow()
	}
	s, hash := x.slot(text, textOf)
	previous = s.number
	if s.hash == 0 {
		previous = none
		x.used++
	}
	*s = hashSlot{hash, number}
	return previous
}

func (x *hashIndex) grow() {
	old := x.slots
	x.slots = make([]hashSlot, 2*len(old))
	mask := uint32(len(x.slots) - 1)
	for _, s := range old {
		if s.hash == 0 {
			continue
		}
		at := s.hash & mask
		for x.slots[at].hash != 0 {
			at = (at + 1) & mask
		}
		x.slots[at] = s
	}
}
