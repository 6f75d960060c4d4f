package corpus

import (
	"slices"

	"bilex/index/sparse"
	"bilex/storage"
)

// Order ranks documents by their ids. Unlike their numbers, ids do not depend on the order of arrival.
type Order struct {
	Numbers []uint32 // by rank
	Ranks   []uint32 // by number, plus one
}

// NewOrder takes the documents' numbers in the order of their ids.
func NewOrder(numbers []uint32) Order {
	o := Order{Numbers: numbers}
	if len(numbers) > 0 {
		o.Ranks = make([]uint32, slices.Max(numbers)+1)
	}
	for rank, number := range numbers {
		o.Ranks[number] = uint32(rank) + 1
	}
	return o
}

// Rank returns a document's rank, if it is among them.
func (o *Order) Rank(document uint32) (uint32, bool) {
	if int(document) >= len(o.Ranks) || o.Ranks[document] == 0 {
		return 0, false
	}
	return o.Ranks[document] - 1, true
}

// Pick chooses n documents: those numbered firstNew or higher, latest first, and then those that
// have a rank, by id. So the choice does not depend on the order of arrival. all is how many there were.
func (o *Order) Pick(documents []storage.Count, firstNew uint32, n int) (numbers []uint32, all int) {
	var old []sparse.Cell
	for _, c := range slices.Backward(documents) {
		if c.Column >= firstNew {
			numbers = append(numbers, c.Column)
		} else if rank, ok := o.Rank(c.Column); ok {
			old = append(old, sparse.Cell{ID: rank})
		}
	}
	all = len(numbers) + len(old)
	for _, c := range sparse.Top(old, max(0, n-len(numbers))) { // the lower id wins a tie
		numbers = append(numbers, o.Numbers[c.ID])
	}
	return numbers[:min(n, len(numbers))], all
}
