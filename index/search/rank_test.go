package search

import (
	"math"
	"testing"

	"bilex/index/sparse"
)

func near(got float32, want float64) bool { return math.Abs(float64(got)-want) < 1e-5 }

var fourDocuments = Collection{Documents: 4, MeanLength: 10, Lengths: []float32{10, 20, 5, 5}}

// With N = 4, ln(1 + (N-n+0.5)/(n+0.5)) is ln(5/(n+0.5)). An n above N counts as N.
func TestIDFFallsWithTheNumberOfDocuments(t *testing.T) {
	for n, want := range map[float32]float64{0: math.Log(10), 1: math.Log(5 / 1.5), 2: math.Log(2), 4: math.Log(5 / 4.5), 9: math.Log(5 / 4.5)} {
		if got := fourDocuments.IDF(&Slot{Documents: n}); !near(got, want) {
			t.Errorf("in %v documents: got %v, want %v", n, got, want)
		}
	}
}

// A slot adds weight * IDF * 2.2 f / (f + 1.2 (0.25 + 0.75 length/10)) for a count f.
func TestBM25SumsSaturatedCountsTimesIDF(t *testing.T) {
	sums := sparse.NewAccumulator(4)
	fourDocuments.BM25(&Slot{Weight: 1, Documents: 2, Counts: []sparse.Cell{{ID: 0, Value: 1}, {ID: 1, Value: 3}}}, sums)
	fourDocuments.BM25(&Slot{Weight: 0.5, Documents: 1, Counts: []sparse.Cell{{ID: 1, Value: 1}}}, sums)
	for document, want := range []float64{math.Log(2), math.Log(2)*6.6/5.1 + 0.5*math.Log(5/1.5)*2.2/3.1, 0, 0} {
		if got := sums.Values[document]; !near(got, want) {
			t.Errorf("document %d: got %v, want %v", document, got, want)
		}
	}
}

// Each word of the first slot adds its best partner's lesser weight over their distance d, up to
// 3. Apart, d is at least 0.75; together, it becomes 0.75 + d/2.
func TestNearness(t *testing.T) {
	at := func(positions ...uint32) (cells []sparse.Cell) {
		for _, position := range positions {
			cells = append(cells, sparse.Cell{ID: position, Value: 1})
		}
		return cells
	}
	for name, c := range map[string]struct {
		first, second   []sparse.Cell
		apart, together float64
	}{
		"one word":          {at(5), at(5), 1 / 0.75, 1 / 0.75},
		"neighbours":        {at(5), at(6), 1, 1 / 1.25},
		"three before":      {at(5), at(2), 1.0 / 3, 1 / 2.25},
		"three after":       {at(5), at(8), 1.0 / 3, 1 / 2.25},
		"beyond the window": {at(5), at(1, 9), 0, 0},
		"the best partners": {at(5, 20), at(3, 6, 22), 1 + 0.5, 1/1.25 + 1/1.75},
		"the lesser weight": {at(5), []sparse.Cell{{ID: 6, Value: 0.25}}, 0.25, 0.25 / 1.25},
	} {
		apart, together := Nearness(c.first, c.second, false), Nearness(c.first, c.second, true)
		if !near(apart, c.apart) || !near(together, c.together) {
			t.Errorf("%s: got %v and %v, want %v and %v", name, apart, together, c.apart, c.together)
		}
	}
}

// For a word in 2 of 16 documents, l makes a count f above one 1 + ln f, and t multiplies by ln 8.
func TestSMARTWeights(t *testing.T) {
	for _, c := range []struct {
		triple Triple
		count  float32
		want   float64
	}{{"tnx", 3, 3}, {"lnx", 3, 1 + math.Log(3)}, {"lnx", 0.5, 0.5}, {"ttx", 3, 3 * math.Log(8)}, {"ltc", 3, (1 + math.Log(3)) * math.Log(8)}} {
		if got := c.triple.Weight(c.count, 2, 16); !near(got, c.want) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestParseSMART(t *testing.T) {
	for _, scheme := range []string{"ltc.ttx", "ltc-ttx"} {
		document, query, err := ParseSMART(scheme)
		if err != nil || document != "ltc" || query != "ttx" || !document.Normalises() || query.Normalises() {
			t.Errorf("%s: got %q, %q, %v", scheme, document, query, err)
		}
	}
	for _, scheme := range []string{"", "ltc", "atc.ttx", "ltc.ttxx"} {
		if _, _, err := ParseSMART(scheme); err == nil {
			t.Errorf("%q was accepted", scheme)
		}
	}
}
