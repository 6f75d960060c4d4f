package packed

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
	"sort"
	"strings"
)

// Strings is a list of strings in one allocation, which the garbage collector need not walk.
type Strings struct {
	Text string
	Ends []uint32
	// Slots is a hash table of positions plus one. Only lists made by Number have it.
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

// Number packs the distinct strings of list in sorted order, and returns where each item of list
// went. Ids made this way depend on the text alone, so ties may be broken on them.
func Number(list []string) (Strings, []uint32) {
	type item struct {
		start uint64 // the first bytes, which settle most comparisons without a look at the text
		at    uint32
	}
	order := make([]item, len(list))
	for i, text := range list {
		var start [8]byte
		copy(start[:], text)
		order[i] = item{binary.BigEndian.Uint64(start[:]), uint32(i)}
	}
	slices.SortFunc(order, func(a, b item) int {
		if a.start != b.start {
			return cmp.Compare(a.start, b.start)
		}
		return strings.Compare(list[a.at], list[b.at])
	})
	distinct, ids := []string(nil), make([]uint32, len(list))
	for n, o := range order {
		if n == 0 || o.start != order[n-1].start || list[o.at] != list[order[n-1].at] {
			distinct = append(distinct, list[o.at])
		}
		ids[o.at] = uint32(len(distinct) - 1)
	}
	return SortedStrings(distinct), ids
}

// SortedStrings is Number for a list that is sorted and distinct already.
func SortedStrings(list []string) Strings {
	s := NewStrings(list)
	s.Slots = make([]uint32, 1<<bits.Len(uint(len(list)*3/2)))
	for id := range uint32(len(list)) {
		h := hash(s.At(id))
		for s.Slots[h&uint64(len(s.Slots)-1)] != 0 {
			h++
		}
		s.Slots[h&uint64(len(s.Slots)-1)] = id + 1
	}
	return s
}

// hash is FNV-1a. The tables are stored, so it has no seed.
func hash(key string) uint64 {
	h := uint64(14695981039346656037)
	for i := range len(key) {
		h = (h ^ uint64(key[i])) * 1099511628211
	}
	return h ^ h>>32
}

// Find returns the position of key in a list made by Number.
func (s *Strings) Find(key string) (uint32, bool) {
	if len(s.Slots) == 0 {
		return 0, false
	}
	for h := hash(key); ; h++ {
		if slot := s.Slots[h&uint64(len(s.Slots)-1)]; slot == 0 || s.At(slot-1) == key {
			return slot - 1, slot != 0
		}
	}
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
