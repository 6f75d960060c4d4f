// Package sparse has sparse vectors and matrices, and the accumulators that sum them.
package sparse

import (
	"cmp"
	"slices"

	"bilex/storage/packed"
)

// Cell is one non-zero element of a sparse vector.
type Cell struct {
	ID    uint32
	Value float32
}

// Matrix is a sparse matrix, a list of cells a row.
type Matrix = packed.Lists[Cell]

// Transpose returns the columns of m as rows, each ordered by id.
func Transpose(m *Matrix, columns int) Matrix {
	return packed.GroupLists(columns, func(yield func(uint32, Cell)) {
		for row := range uint32(m.Len()) {
			for _, c := range m.At(row) {
				yield(c.ID, Cell{row, c.Value})
			}
		}
	})
}

// Sum adds up the values of cells.
func Sum(cells []Cell) (sum float32) {
	for _, c := range cells {
		sum += c.Value
	}
	return sum
}

func larger(a, b Cell) bool { return a.Value > b.Value || a.Value == b.Value && a.ID < b.ID }

// Top reorders cells and returns the n largest, largest first. The lower id wins a tie.
func Top(cells []Cell, n int) []Cell {
	// Quickselect narrows down to the n largest, so that only they are sorted.
	for low, high := 0, len(cells)-1; low < high && n < len(cells); {
		pivot, i, j := cells[low+(high-low)/2], low, high
		for i <= j {
			for larger(cells[i], pivot) {
				i++
			}
			for larger(pivot, cells[j]) {
				j--
			}
			if i <= j {
				cells[i], cells[j] = cells[j], cells[i]
				i, j = i+1, j-1
			}
		}
		if n <= j {
			high = j
		} else if n >= i {
			low = i
		} else {
			break
		}
	}
	cells = cells[:min(n, len(cells))]
	slices.SortFunc(cells, func(a, b Cell) int {
		if a.Value == b.Value {
			return cmp.Compare(a.ID, b.ID)
		} else if a.Value > b.Value {
			return -1
		}
		return 1
	})
	return cells
}
