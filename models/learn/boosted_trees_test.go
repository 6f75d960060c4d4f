package learn

import (
	"math"
	"math/rand/v2"
	"testing"
)

// Ten rows on each side start at p = 0.5, so each side has slopes of ±5 and 2.5.
func TestOneStumpTakesNewtonsStep(t *testing.T) {
	var rows [][]float32
	var labels []bool
	for i := range 20 {
		rows = append(rows, []float32{7, float32(i % 2)})
		labels = append(labels, i%2 == 1)
	}
	m := fitTrees(rows, labels, TreeOptions{Trees: 1, Depth: 1, Rate: 1, Penalty: 1.5})
	for value, want := range map[float32]float64{-1: -1.25, 0: -1.25, 1: 1.25, 9: 1.25} {
		if got := m.Logit([]float32{0, value}); got != want {
			t.Errorf("at %v: got %v, want %v", value, got, want)
		}
	}
}

func TestTreesLearnWhatNoLineCan(t *testing.T) {
	chance := rand.New(rand.NewPCG(1, 2))
	var rows [][]float32
	var labels []bool
	for range 3000 {
		x, y := chance.Float32(), chance.Float32()
		rows = append(rows, []float32{x, y})
		labels = append(labels, (x > 0.3) != (y > 0.6))
	}
	m, wrong := fitTrees(rows[:2000], labels[:2000], TreeOptions{}), 0
	for i := 2000; i < len(rows); i++ {
		if m.Logit(rows[i]) > 0 != labels[i] {
			wrong++
		}
	}
	if wrong > 40 {
		t.Errorf("%d of 1000 new rows are wrong", wrong)
	}
}

func TestWeightsAndOffsetsCount(t *testing.T) {
	m := fitTrees([][]float32{{0}, {0}}, []bool{true, false}, TreeOptions{Weights: []float64{300, 100}, Offsets: []float64{2, 2}})
	if p := Sigmoid(2 + m.Logit([]float32{0})); math.Abs(p-0.75) > 0.001 {
		t.Errorf("got %v, want 0.75", p)
	}
	if got := fitTrees(nil, nil, TreeOptions{}).Logit(nil); got != 0 {
		t.Errorf("without rows: got %v", got)
	}
}
