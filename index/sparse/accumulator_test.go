package sparse

import (
	"slices"
	"testing"
)

func TestAnAccumulatorTouchesEachIDOnceInTheOrderOfArrival(t *testing.T) {
	a := NewAccumulator(5)
	a.AddEach([]uint32{3, 1, 3}, 2)
	a.AddScaled([]Cell{{1, 1}, {4, 2}}, 0.5)
	a.AddEach(nil, 1)
	if got := a.Touched(); !slices.Equal(got, []uint32{3, 1, 4}) {
		t.Errorf("touched %v", got)
	}
	if got, want := a.Drain(), []Cell{{3, 4}, {1, 2.5}, {4, 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
