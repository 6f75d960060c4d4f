package sparse

import (
	"math"
	"slices"
	"sync"
)

// Accumulator sums positive values by id. Its time depends on the ids touched, not on the range of ids.
type Accumulator struct {
	Values  []float32
	touched []uint32
	cells   []Cell
}

// NewAccumulator returns an accumulator for ids below n.
func NewAccumulator(n int) *Accumulator { return &Accumulator{Values: make([]float32, n)} }

// Add adds value to the sum of id.
func (a *Accumulator) Add(id uint32, value float32) {
	if a.Values[id] == 0 {
		a.touched = append(a.touched, id)
	}
	a.Values[id] += value
}

// AddScaled adds scale times a vector.
func (a *Accumulator) AddScaled(cells []Cell, scale float32) {
	values, touched, n := a.Values, a.touchedWithRoom(len(cells)), len(a.touched)
	for _, c := range cells {
		touched[n] = c.ID
		n += oneIfZero(values[c.ID])
		values[c.ID] += float32(scale * c.Value)
	}
	a.touched = touched[:n]
}

// AddEach adds value to the sum of each id.
func (a *Accumulator) AddEach(ids []uint32, value float32) {
	values, touched, n := a.Values, a.touchedWithRoom(len(ids)), len(a.touched)
	for _, id := range ids {
		touched[n] = id
		n += oneIfZero(values[id])
		values[id] += value
	}
	a.touched = touched[:n]
}

// AddValues adds each value to the sum of the id at the same position.
func (a *Accumulator) AddValues(ids []uint32, added []float32) {
	values, touched, n := a.Values, a.touchedWithRoom(len(ids)), len(a.touched)
	for i, id := range ids[:len(added)] {
		touched[n] = id
		n += oneIfZero(values[id])
		values[id] += added[i]
	}
	a.touched = touched[:n]
}

func (a *Accumulator) touchedWithRoom(n int) []uint32 {
	return slices.Grow(a.touched, n)[:len(a.touched)+n]
}

// oneIfZero compiles to no branch. Whether an id is new cannot be predicted, so a branch would cost more than the sum.
func oneIfZero(value float32) (one int) {
	if math.Float32bits(value)<<1 == 0 {
		one = 1
	}
	return one
}

// Drain returns the sums and resets them. The result is valid until the next call.
func (a *Accumulator) Drain() []Cell {
	a.cells = a.cells[:0]
	for _, id := range a.touched {
		if v := a.Values[id]; v != 0 {
			a.cells = append(a.cells, Cell{id, v})
			a.Values[id] = 0
		}
	}
	a.touched = a.touched[:0]
	return a.cells
}

// Touched returns the ids that have a sum.
func (a *Accumulator) Touched() []uint32 { return a.touched }

// Reset forgets the sums.
func (a *Accumulator) Reset() {
	for _, id := range a.touched {
		a.Values[id] = 0
	}
	a.touched = a.touched[:0]
}

var accumulators sync.Pool

// BorrowAccumulator returns an accumulator for ids below n, to be handed back with Return.
func BorrowAccumulator(n int) *Accumulator {
	if a, ok := accumulators.Get().(*Accumulator); ok && len(a.Values) >= n {
		return a
	}
	return NewAccumulator(n)
}

// Return hands back a borrowed accumulator.
func (a *Accumulator) Return() {
	a.Reset()
	accumulators.Put(a)
}

// Largest returns the n largest positive sums, largest first, and leaves the sums as they are.
// The result is valid until the next call.
func (a *Accumulator) Largest(n int) []Cell {
	least := float32(math.SmallestNonzeroFloat32)
	a.cells = a.cells[:0]
	for _, id := range a.touched {
		if v := a.Values[id]; v >= least {
			if a.cells = append(a.cells, Cell{id, v}); len(a.cells)/4 > n {
				a.cells = Top(a.cells, n)
				least = a.cells[n-1].Value
			}
		}
	}
	return Top(a.cells, n)
}
