package trend

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"bilex/models/fixture"
	"bilex/storage"
	"bilex/storage/record"
)

func TestTheRatioIsDunnings(t *testing.T) {
	// Of 10 and 30 abstracts, 2.5 and 7.5 are expected to have the term.
	want := 2 * (6*math.Log(6/2.5) + 4*math.Log(4/7.5) + 4*math.Log(4/7.5) + 26*math.Log(26/22.5))
	if up, down := signedRatio(6, 10, 4, 30), signedRatio(4, 30, 6, 10); !fixture.Near(up, want) || !fixture.Near(down, -want) {
		t.Errorf("got %v and %v, want %v", up, down, want)
	}
	if got := criticalRatio(0.025); math.Abs(got-3.841) > 0.001 {
		t.Errorf("got %v, but χ² at 5%% on both sides is 3.841", got)
	}
}

// numbered makes English abstracts, each text as often as its count says.
func numbered(prefix string, counts map[string]int) (abstracts []record.Abstract) {
	for text, n := range counts {
		for i := range n {
			abstracts = append(abstracts, record.Abstract{ID: fmt.Sprint(prefix, text, i), Text: map[record.Lang]string{"en": text}})
		}
	}
	return abstracts
}

func TestWhatRises(t *testing.T) {
	s := fixture.New(t, fixture.Input{Thesaurus: "id\tparents\ten\nM\t\tMeasles|Rubeola\nL\t\tLiver\n",
		Abstracts: numbered("old", map[string]int{"The liver was large.": 50, "The kidney was small.": 49, "We saw the rubeola.": 1})})
	s.Add(numbered("new", map[string]int{"The liver was large.": 16, "We saw the rubeola.": 4, "The measles is back.": 4,
		"The portable scanners were used.": 6, "The spleen, the spleen, the spleen and the spleen.": 2})...)
	rising, err := Rising(t.Context(), s.Sources.Store, s.Sources.Thesauri, "en", Range{100, 132})
	var got []string
	for _, r := range rising {
		got = append(got, fmt.Sprint(r.Term, " ", r.Concept, " ", r.New, r.Earlier))
	}
	if want := []string{"Measles M {8 32} {1 100}", "portable scanner  {6 32} {0 100}"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
	for _, fresh := range []Range{{0, 132}, {132, 132}} {
		if rising, err := Rising(t.Context(), s.Sources.Store, s.Sources.Thesauri, "en", fresh); rising != nil || err != nil {
			t.Errorf("%v has nothing to compare, but got %v, %v", fresh, rising, err)
		}
	}
}

func TestASampleCoversItsRangeEvenly(t *testing.T) {
	s := fixture.New(t, fixture.Input{Abstracts: numbered("", map[string]int{"The liver was large.": 120})})
	for n, want := range map[int][4]int{20: {5, 5, 5, 5}, 1000: {25, 25, 25, 25}} {
		docs, err := sample(t.Context(), s.Storage.View, "en", Range{10, 110}, n)
		slices.SortFunc(docs, func(a, b *storage.Document) int { return int(a.Number) - int(b.Number) })
		var quarters [4]int
		for _, doc := range slices.CompactFunc(docs, func(a, b *storage.Document) bool { return a.Number == b.Number }) {
			quarters[(doc.Number-10)/25]++
		}
		for i := range quarters {
			if err != nil || len(docs) != 4*want[i] || quarters[i] < want[i]-1 {
				t.Errorf("of %d, the quarters have %v: %v", n, quarters, err)
			}
		}
	}
}
