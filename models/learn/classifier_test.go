package learn

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func drawn(weights Linear, n int) (examples []Example) {
	chance := rand.New(rand.NewPCG(3, 4))
	for range n {
		row := []float32{1, float32(chance.NormFloat64())}
		examples = append(examples, Example{row, chance.Float64() < Sigmoid(weights.Logit(row)), 1})
	}
	return examples
}

func TestManyExamplesOutweighThePriorAndFewDoNot(t *testing.T) {
	truth, prior := Linear{-1, 2}, Linear{1, 0}
	for n, want := range map[int]Linear{0: prior, 2: prior, 20_000: truth} {
		got := FitLinear(drawn(truth, n), 0, prior, 10)
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 0.2 }) {
			t.Errorf("%d examples: got %v, want about %v", n, got, want)
		}
	}
}

func TestEvidenceIsTheSameWhenFewerTrueCasesAreKept(t *testing.T) {
	all := drawn(Linear{-1, 2}, 20_000)
	fewer := slices.Concat(slices.DeleteFunc(slices.Clone(all[:15_000]), func(e Example) bool { return e.Label }), all[15_000:])
	o, row := TreeOptions{Trees: 5, Depth: 2, Rate: 0.1, Penalty: 20}, []float32{1, 1}
	a, b := FitClassifier(all, Linear{0, 0}, o).Evidence(row), FitClassifier(fewer, Linear{0, 0}, o).Evidence(row)
	if a < 1 || math.Abs(a-b) > 0.15 {
		t.Errorf("got %.2f and %.2f", a, b)
	}
}

func TestTooFewExamplesLeaveThePrior(t *testing.T) {
	if got := FitClassifier(drawn(Linear{-1, 2}, leastOfEach), Linear{3, 4}, TreeOptions{}).Evidence([]float32{1, 1}); got != 7 {
		t.Errorf("got %v, want 7", got)
	}
}

func TestThinningKeepsEachLabelsWeight(t *testing.T) {
	examples := append(slices.Repeat([]Example{{Weight: 1}}, 12), Example{Label: true, Weight: 1})
	var weights []float64
	for _, e := range Thin(examples, 3) {
		weights = append(weights, e.Weight)
	}
	if want := []float64{1, 4, 4, 4}; !slices.Equal(weights, want) {
		t.Errorf("got %v, want %v", weights, want)
	}
}
