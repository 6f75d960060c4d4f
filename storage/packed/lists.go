// Package packed keeps many lists or strings in two flat arrays, which the store writes and reads as they are.
package packed

// Lists is a sequence of lists in one flat array.
type Lists[T any] struct {
	Items []T
	Ends  []uint32
}

// Len returns the number of lists.
func (l *Lists[T]) Len() int { return len(l.Ends) }

// Start returns the position in Items where list i begins.
func (l *Lists[T]) Start(i uint32) uint32 {
	if i == 0 {
		return 0
	}
	return l.Ends[i-1]
}

// At returns list i, or nothing if there are not that many.
func (l *Lists[T]) At(i uint32) []T {
	if int(i) >= len(l.Ends) {
		return nil
	}
	return l.Items[l.Start(i):l.Ends[i]:l.Ends[i]]
}

// Add appends a list.
func (l *Lists[T]) Add(items ...T) {
	l.Items = append(l.Items, items...)
	l.Ends = append(l.Ends, uint32(len(l.Items)))
}

// GroupLists builds n lists from the items that each yields. It calls each twice, and keeps its order.
func GroupLists[T any](n int, each func(yield func(list uint32, item T))) Lists[T] {
	next := make([]uint32, n)
	each(func(list uint32, _ T) { next[list]++ })
	total := uint32(0)
	for i, count := range next {
		next[i], total = total, total+count
	}
	items := make([]T, total)
	each(func(list uint32, item T) {
		items[next[list]] = item
		next[list]++
	})
	return Lists[T]{items, next}
}
