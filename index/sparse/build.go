package sparse

import (
	"context"
	"slices"

	"bilex/index/cores"
	"bilex/storage/packed"
)

// BuildLists computes n lists on all cores. A worker may reuse the slice that it returns.
// If ctx ends, the remaining lists are empty.
func BuildLists[T any](ctx context.Context, n int, newWorker func() func(i uint32) []T) packed.Lists[T] {
	type run struct {
		items []T
		ends  []uint32
	}
	length := min(max(n/(64*cores.Count()), 1), 256)
	runs := make([]run, (n+length-1)/length)
	cores.ForEach(ctx, len(runs), func() func(int) {
		work, items := newWorker(), []T(nil)
		return func(r int) {
			items = items[:0]
			for i := r * length; i < min((r+1)*length, n) && ctx.Err() == nil; i++ {
				items = append(items, work(uint32(i))...)
				runs[r].ends = append(runs[r].ends, uint32(len(items)))
			}
			runs[r].items = slices.Clone(items)
		}
	})
	total := 0
	for _, r := range runs {
		total += len(r.items)
	}
	lists := packed.Lists[T]{Items: make([]T, 0, total), Ends: make([]uint32, 0, n)}
	for at, r := range runs {
		for _, end := range r.ends {
			lists.Ends = append(lists.Ends, uint32(len(lists.Items))+end)
		}
		for lists.Items = append(lists.Items, r.items...); lists.Len() < min((at+1)*length, n); {
			lists.Add()
		}
	}
	return lists
}

// SumRows builds a matrix from the cells that each yields, in any order, and sums cells at the same position. A row
// keeps its width largest cells, largest first.
func SumRows(ctx context.Context, rows, columns, width int, each func(yield func(row uint32, c Cell))) Matrix {
	grouped := packed.GroupLists(rows, each)
	return BuildLists(ctx, rows, func() func(uint32) []Cell {
		sums := NewAccumulator(columns)
		return func(row uint32) []Cell {
			sums.AddScaled(grouped.At(row), 1)
			return Top(sums.Drain(), width)
		}
	})
}
