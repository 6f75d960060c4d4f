package learn

import (
	"math"
	"testing"
)

// The first candidate is right in 3 of 5 examples if it has feature 1 or 2, and in 1 of 10 if it has both or neither.
// The second is never right.
func TestTheNetworkGivesTrueProbabilitiesThatNoLinearModelCould(t *testing.T) {
	cases := []struct {
		features    []float32
		rightInTens int
	}{{[]float32{1, 0, 0, 0}, 1}, {[]float32{1, 1, 0, 0}, 6}, {[]float32{1, 0, 1, 0}, 6}, {[]float32{1, 1, 1, 0}, 1}}
	var examples []NetworkExample
	for i := range 2000 {
		for _, c := range cases {
			e := NetworkExample{Right: []bool{i%10 < c.rightInTens, false}}
			e.Features.Add(AppendFeatures(nil, c.features)...)
			e.Features.Add(AppendFeatures(nil, []float32{1, 0, 0, 1})...)
			examples = append(examples, e)
		}
	}
	n := NewNetwork(make([]float32, 4))
	n.Fit(examples)
	n.Calibrate(examples, 0)
	for _, c := range cases {
		if got := n.Probability(AppendFeatures(nil, c.features)); math.Abs(got-float64(c.rightInTens)/10) > 0.05 {
			t.Errorf("%v: got %.2f, want 0.%d", c.features, got, c.rightInTens)
		}
	}
}
