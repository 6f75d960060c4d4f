package search

import (
	"math"
	"testing"
)

func near(got float32, want float64) bool { return math.Abs(float64(got)-want) < 1e-5 }

var fourDocuments = statistics{documents: 4, perMeanLength: 0.1, lengths: []float32{10, 20, 5, 5}}

// With N = 4, ln(1 + (N-n+0.5)/(n+0.5)) is ln(5/(n+0.5)). An n above N counts as N.
func TestIDFFallsWithTheNumberOfDocuments(t *testing.T) {
	for n, want := range map[float32]float64{
		0: math.Log(10),
		1: math.Log(5 / 1.5),
		2: math.Log(2),
		4: math.Log(5 / 4.5),
		9: math.Log(5 / 4.5),
	} {
		if got := fourDocuments.idf(n); !near(got, want) {
			t.Errorf("in %v documents: got %v, want %v", n, got, want)
		}
	}
}

// A count f weighs 2.2 f / (f + 1.2 (0.25 + 0.75 length/10)).
func TestACountSaturatesSoonerInAShortDocument(t *testing.T) {
	for document, want := range []float64{6.6 / 4.2, 6.6 / 5.1, 6.6 / 3.75} {
		if got := fourDocuments.saturate(3, uint32(document)); !near(got, want) {
			t.Errorf("document %d: got %v, want %v", document, got, want)
		}
	}
}

// For a word in 2 of 16 documents, l makes a count f above one 1 + ln f, and t multiplies by ln 8.
func TestSMARTWeights(t *testing.T) {
	for _, c := range []struct {
		triple triple
		count  float32
		want   float64
	}{
		{"tnx", 3, 3},
		{"lnx", 3, 1 + math.Log(3)},
		{"lnx", 0.5, 0.5},
		{"ttx", 3, 3 * math.Log(8)},
		{"ltc", 3, (1 + math.Log(3)) * math.Log(8)},
	} {
		if got := c.triple.weight(c.count, 2, 16); !near(got, c.want) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestParseSMART(t *testing.T) {
	for _, scheme := range []string{"ltc.ttx", "ltc-ttx"} {
		document, query, err := parseSMART(scheme)
		if err != nil || document != "ltc" || query != "ttx" || !document.normalises() || query.normalises() {
			t.Errorf("%s: got %q, %q, %v", scheme, document, query, err)
		}
	}
	for _, scheme := range []string{"", "ltc", "atc.ttx", "ltc.ttxx"} {
		if _, _, err := parseSMART(scheme); err == nil {
			t.Errorf("%q was accepted", scheme)
		}
	}
}
