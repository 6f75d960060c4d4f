package packed

import (
	"math/bits"
	"sort"
	"strings"

	"github.com/cespare/xxhash/v2"
)

// Strings is a list of strings in one allocation, which the garbage collector need not walk.
type Strings struct {
	Text string
	Ends []uint32
	// Slots is a hash table, which only lists of distinct strings have. A slot's low bits are a position plus one. The
	// rest are a tag from the hash, which tells most other strings apart without a look at the text.
	Slots []uint32
}

// NewStrings packs list, keeping its order.
func NewStrings(list []string) Strings {
	s := Strings{Text: strings.Join(list, ""), Ends: make([]uint32, len(list))}
	end := 0
	for i, item := range list {
		end += len(item)
		s.Ends[i] = uint32(end)
	}
	return s
}

// DistinctStrings packs a list without duplicates, keeping its order, so that Find works.
func DistinctStrings(list []string) Strings {
	s := NewStrings(list)
	s.index(s.Len())
	return s
}

// slotsFor returns a power of two that leaves a third of the slots empty, or more.
func slotsFor(n int) int { return 1 << bits.Len(uint(n*3/2)) }

// index makes the hash table, with room for n strings.
func (s *Strings) index(n int) {
	s.Slots = make([]uint32, slotsFor(n))
	for id := range uint32(s.Len()) {
		slot, tag := s.slot(s.At(id))
		*slot = tag | (id + 1)
	}
}

// slot returns the slot that has a key, or the empty one where it belongs, and the key's tag.
func (s *Strings) slot(key string) (slot *uint32, tag uint32) {
	hash, mask := xxhash.Sum64String(key), uint32(len(s.Slots)-1)
	tag = uint32(hash>>32) &^ mask
	for at := uint32(hash); ; at++ {
		if slot = &s.Slots[at&mask]; *slot == 0 || *slot&^mask == tag && s.At(s.position(*slot)) == key {
			return slot, tag
		}
	}
}

func (s *Strings) position(slot uint32) uint32 { return slot&uint32(len(s.Slots)-1) - 1 }

// Find returns the position of key in a list of distinct strings.
func (s *Strings) Find(key string) (uint32, bool) {
	if len(s.Slots) == 0 {
		return 0, false
	}
	slot, _ := s.slot(key)
	return s.position(*slot), *slot != 0
}

// WithPrefix returns the range of positions that begin with prefix in a list made by Number.
func (s *Strings) WithPrefix(prefix string) (first, end uint32) {
	from := sort.Search(s.Len(), func(i int) bool { return s.At(uint32(i)) >= prefix })
	n := sort.Search(s.Len()-from, func(i int) bool { return !strings.HasPrefix(s.At(uint32(from+i)), prefix) })
	return uint32(from), uint32(from + n)
}

// Len returns the number of strings.
func (s *Strings) Len() int { return len(s.Ends) }

// At returns string i.
func (s *Strings) At(i uint32) string {
	if i == 0 {
		return s.Text[:s.Ends[0]]
	}
	return s.Text[s.Ends[i-1]:s.Ends[i]]
}

// All returns the strings as a slice.
func (s *Strings) All() []string {
	all := make([]string, s.Len())
	for i := range all {
		all[i] = s.At(uint32(i))
	}
	return all
}
