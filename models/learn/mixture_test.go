package learn

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestEstimators(t *testing.T) {
	observations := []Observation{{P: []float64{0.1, 0}}, {P: []float64{0.1, 0}}, {P: []float64{0.1, 0}}, {P: []float64{0, 0.9}}}
	if got := EM(observations, 2); !floats.EqualApprox(got, []float64{0.75, 0.25}, 1e-6) {
		t.Errorf("EM: got %v", got)
	}
	if got := ClosedForm(observations, 2); !floats.EqualApprox(got, []float64{0.25, 0.75}, 1e-6) {
		t.Errorf("closed form: got %v", got)
	}
}

func TestThinClassesBackOff(t *testing.T) {
	rare, common := WordClass{}, WordClass{Frequent: true}
	l := FitMixture(ClosedForm, append(slices.Repeat([]Observation{{common, []float64{1, 0}}}, 99), Observation{rare, []float64{0, 1}}), 2, true)
	if own, global := l.Weights(rare)[1], l.Global()[1]; own <= global || own > 0.1 {
		t.Errorf("one pair moved the weight from %v to %v", global, own)
	}
}

func TestRankerLearnsWhichSignalTells(t *testing.T) {
	choices := slices.Repeat([]Choice{{Signals: [][]float64{{1, 0, 1}, {0, 1, 1}}, Right: []bool{false, true}}}, 50)
	if got := FitRanker(choices, []float64{1, 0, 7}); got[1] < got[0]+2 || got[2] < 6.99 || got[2] > 7.01 {
		t.Errorf("got %v", got)
	}
}
