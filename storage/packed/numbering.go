package packed

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
)

// Numbering gives distinct strings their positions, in the order in which they first come.
type Numbering struct {
	Strings
	text strings.Builder
}

// NewNumbering returns a numbering with room for about n strings.
func NewNumbering(n int) *Numbering {
	return &Numbering{Strings: Strings{Ends: make([]uint32, 0, n), Slots: make([]uint32, slotsFor(n))}}
}

// Add returns the position of key, and whether it is new.
func (n *Numbering) Add(key string) (id uint32, isNew bool) {
	if slotsFor(n.Len()+1) > len(n.Slots) {
		n.index(n.Len() + 1)
	}
	slot, tag := n.slot(key)
	if isNew = *slot == 0; isNew {
		n.text.WriteString(key)
		n.Text = n.text.String()
		n.Ends = append(n.Ends, uint32(len(n.Text)))
		*slot = tag | uint32(n.Len())
	}
	return n.position(*slot), isNew
}

// Done returns the strings, without room for more.
func (n *Numbering) Done() Strings {
	s := Strings{Text: strings.Clone(n.Text), Ends: slices.Clone(n.Ends), Slots: n.Slots}
	if slotsFor(s.Len()) < len(s.Slots) {
		s.index(s.Len())
	}
	return s
}

// Sorted returns the strings in sorted order, and changes some positions to those in that list.
func (n *Numbering) Sorted(ids []uint32) Strings {
	type item struct {
		start uint64 // the first bytes, which settle most comparisons without a look at the text
		id    uint32
	}
	order := make([]item, n.Len())
	for id := range uint32(len(order)) {
		var start [8]byte
		copy(start[:], n.At(id))
		order[id] = item{binary.BigEndian.Uint64(start[:]), id}
	}
	slices.SortFunc(order, func(a, b item) int {
		if a.start != b.start {
			return cmp.Compare(a.start, b.start)
		}
		return strings.Compare(n.At(a.id), n.At(b.id))
	})
	sorted, ranks := make([]string, len(order)), make([]uint32, len(order))
	for rank, o := range order {
		sorted[rank], ranks[o.id] = n.At(o.id), uint32(rank)
	}
	for i, id := range ids {
		ids[i] = ranks[id]
	}
	return DistinctStrings(sorted)
}

// Number packs the distinct strings of list in sorted order, and returns where each item of list
// went. Ids made this way depend on the text alone, so ties may be broken on them.
func Number(list []string) (Strings, []uint32) {
	n, ids := NewNumbering(len(list)/2), make([]uint32, len(list))
	for i, text := range list {
		ids[i], _ = n.Add(text)
	}
	return n.Sorted(ids), ids
}
