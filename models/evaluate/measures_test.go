package evaluate

import (
	"testing"

	"gonum.org/v1/gonum/floats"

	"bilex/models/answer"
)

func TestLexiconCountsPrecisionOnAnswers(t *testing.T) {
	got := scoreLexicon([][]outcome{{{true, 1}, {true, 7}, {true, 0}, {true, 4}, {false, 0}, {}, {}, {}}}, 5)
	if want := (answer.LexiconScore{P: 5, Precision: 50, Recall: 25, F1: 400.0 / 12, AverageRank: 4}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestSearchMeasures(t *testing.T) {
	s := scoreSearch([]string{"a", "x", "b", "y"}, map[string]int{"a": 1, "b": 2, "c": 1, "x": 0})
	got := []float64{s.MAP, s.BreakEven, s.P5, s.P20, s.ElevenPoint, s.TopTwo, s.NDCG}
	if want := []float64{5.0 / 9, 2.0 / 3, 0.4, 0.1, (5 + 4*2.0/3) / 11, 1, 2 / 3.13093}; !floats.EqualApprox(got, want, 1e-5) {
		t.Errorf("got %v, want %v", got, want)
	}
}
