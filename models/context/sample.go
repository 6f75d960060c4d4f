package context

import (
	"cmp"
	"slices"

	"bilex/index/corpus"
	"bilex/index/sparse"
	"bilex/models/evidence"
)

// Sample is the target language's abstracts that a request may consult: those of the wide vectors, and those that
// came after them. So its cost does not grow with the store. The first are identified by their rank, and the others
// by their number, which is larger.
type Sample struct {
	d      *evidence.Direction
	space  *Space
	extent corpus.Extent
}

var noSpace Space

// TargetSample returns the sample of a direction's target language.
func TargetSample(d *evidence.Direction) (Sample, error) {
	_, space, _ := Of(d)
	extent, err := d.Extent()
	return Sample{d, cmp.Or(space, &noSpace), extent}, err
}

// Len returns how many abstracts the sample has at most.
func (s Sample) Len() int {
	return len(s.space.Order.Numbers) + max(0, int(s.extent.Next)-int(s.space.State.Next))
}

// With returns, in order, the abstracts that have all of some words, each alone or in a compound.
func (s Sample) With(units []string) (ids []uint32, err error) {
	lists := make([][]sparse.Cell, len(units))
	for i, unit := range units {
		lists[i] = s.space.DocumentsOf(unit)
	}
	slices.SortFunc(lists, func(a, b []sparse.Cell) int { return len(a) - len(b) })
	for _, c := range lists[0] {
		lacks := func(list []sparse.Cell) bool {
			_, found := slices.BinarySearchFunc(list, c, func(a, b sparse.Cell) int { return cmp.Compare(a.ID, b.ID) })
			return !found
		}
		if !slices.ContainsFunc(lists[1:], lacks) {
			ids = append(ids, c.ID)
		}
	}
	if s.extent.Next <= s.space.State.Next {
		return ids, nil
	}
	newer, err := s.d.Store.DocumentsWith(s.d.To, units, s.space.State.Next, s.extent)
	for _, c := range newer {
		ids = append(ids, c.Column)
	}
	return ids, err
}

// Pick returns the document numbers of up to n of some abstracts: the newer ones, latest first, and then the others
// by rank. So the choice does not depend on the order of arrival.
func (s Sample) Pick(ids []uint32, n int) (numbers []uint32) {
	ranked, _ := slices.BinarySearch(ids, s.space.State.Next)
	for i := len(ids) - 1; i >= ranked && len(numbers) < n; i-- {
		numbers = append(numbers, ids[i])
	}
	for _, rank := range ids[:min(ranked, n-len(numbers))] {
		numbers = append(numbers, s.space.Order.Numbers[rank])
	}
	return numbers
}
