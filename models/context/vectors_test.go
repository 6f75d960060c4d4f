package context

import (
	"math"
	"slices"
	"testing"

	"bilex/index/sparse"
)

// vectorOf returns the cells of a dense vector.
func vectorOf(values ...float32) (cells []sparse.Cell) {
	for id, value := range values {
		if value != 0 {
			cells = append(cells, sparse.Cell{ID: uint32(id), Value: value})
		}
	}
	return cells
}

func expect(t *testing.T, got []sparse.Cell, want ...float64) {
	t.Helper()
	dense := make([]float64, len(want))
	for _, c := range got {
		dense[c.ID] = float64(c.Value)
	}
	if !slices.EqualFunc(dense, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-5 }) {
		t.Errorf("got %v, want %v", dense, want)
	}
}

// 1, 16 and 81 to the power of 3/4 are 1, 8 and 27, which sum to 36.
func TestBackgroundIsFlattened(t *testing.T) {
	all := []float32{1, 16, 81}
	expect(t, vectorOf(backgroundOf(all)...), 1.0/36, 8.0/36, 27.0/36)
	expect(t, vectorOf(backgroundAmong([]float32{16}, all)...), 8.0/36)
}

// Of 8 neighbours, the shares 4/8, 1/8 and 3/8 are 4, 2 and 1/2 times their background. A count
// n gives the log of that times n/(n+1), and a negative log gives nothing.
func TestPPMI(t *testing.T) {
	expect(t, ppmi(vectorOf(4, 1, 3), []float32{1.0 / 8, 1.0 / 16, 3.0 / 4}), math.Log(4)*4/5, math.Log(2)/2, 0)
}

// The word has 10 of 100 counts. With the first neighbour, which has 20, the observed table is
// 6 4 / 14 76 and the expected one 2 8 / 18 72; the ratio is 2 Σ O ln(O/E). The second neighbour
// is as common as chance, and the third rarer.
func TestLogLikelihood(t *testing.T) {
	want := 2 * (6*math.Log(6.0/2) + 4*math.Log(4.0/8) + 14*math.Log(14.0/18) + 76*math.Log(76.0/72))
	expect(t, logLikelihood(vectorOf(6, 3, 1), 10, []float64{20, 30, 40}, 100), want, 0, 0)
}

// The unit vectors are (0.6, 0.8), (1, 0) and (0, 1), and the query is (0.8, 0.6). At depth one
// each dimension keeps only its 1, so the first vector is not found.
func TestIndexGivesCosinesDownToItsDepth(t *testing.T) {
	var m sparse.Matrix
	m.Add(Unit(vectorOf(3, 4))...)
	m.Add(Unit(vectorOf(2, 0))...)
	m.Add(Unit(vectorOf(0, 5))...)
	for depth, want := range map[int][]float64{2: {0.96, 0.8, 0.6}, 1: {0, 0.8, 0.6}} {
		index := NewIndex(t.Context(), &m, 2, depth)
		sums := sparse.NewAccumulator(3)
		Multiply(Unit(vectorOf(4, 3)), &index.Matrix, sums)
		expect(t, sums.Drain(), want...)
	}
}

// A target's value is the sum of its four greatest similarities, over four: 0.9, 0.7, 0.5 and 0.3
// for the first, and 0.8 alone for the second.
func TestHubsAverageTheClosestSources(t *testing.T) {
	similarities := [][]sparse.Cell{vectorOf(0.3), vectorOf(0.1, 0.8), vectorOf(0.9), vectorOf(0.2), vectorOf(0.5), vectorOf(0.7)}
	hubs := hubness(t.Context(), len(similarities), 3, func() func(int, *sparse.Accumulator) {
		return func(source int, sums *sparse.Accumulator) { sums.AddScaled(similarities[source], 1) }
	})
	expect(t, vectorOf(hubs...), 0.6, 0.2, 0)
}
