package sparse

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"bilex/contrib/seeded"
)

func TestTopAndLargestAgreeWithSorting(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		values, n := rapid.SliceOfN(rapid.IntRange(1, 8), 0, 100).Draw(t, "values"), rapid.IntRange(1, 12).Draw(t, "n")
		cells, sums := make([]Cell, len(values)), NewAccumulator(len(values))
		for i, v := range values {
			cells[i] = Cell{uint32(i), float32(v)}
			sums.Add(uint32(i), float32(v))
		}
		want := slices.SortedStableFunc(slices.Values(cells), func(a, b Cell) int { return cmp.Compare(b.Value, a.Value) })[:min(n, len(cells))]
		if top, largest := Top(cells, n), sums.Largest(n); !slices.Equal(top, want) || !slices.Equal(largest, want) {
			t.Fatalf("got %v and %v, want %v", top, largest, want)
		}
	})
}
