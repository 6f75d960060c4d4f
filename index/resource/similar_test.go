package resource_test

import (
	"slices"
	"testing"

	"bilex/index/lexicon"
	"bilex/index/resource"
	"bilex/models/fixture"
)

// organs returns four concepts, numbered 0 to 3.
func organs(t *testing.T) *resource.Thesauri {
	return fixture.New(t, fixture.Input{Thesaurus: "id\tparents\ten\n" +
		"A\t\tLiver Cyst|Cyst of Liver\n" +
		"B\t\tLiver Cyst Drainage\n" +
		"C\t\tKidney Cyst\n" +
		"D\t\tThrombosis\n"}).Sources.Thesauri
}

func TestSimilarTermsShareLetterTriples(t *testing.T) {
	all := organs(t)
	for _, c := range []struct {
		wanted []lexicon.Candidate
		best   string
	}{
		{[]lexicon.Candidate{{Key: "thrombose", Score: 1}}, "thrombosis"},
		{[]lexicon.Candidate{{Key: "cyst", Score: 1}, {Key: "liver", Score: 1}}, "liver cyst"}, // and not the longer term that holds it
		{[]lexicon.Candidate{{Key: "kidney", Score: 1}, {Key: "thrombosis", Score: 0.1}}, "kidney cyst"},
		{[]lexicon.Candidate{{Key: "kidney", Score: 0.1}, {Key: "thrombosis", Score: 1}}, "thrombosis"},
	} {
		if got := all.In("en").Similar(c.wanted, 1); !slices.Equal(got, []string{c.best}) {
			t.Errorf("%v: got %q, want %q", c.wanted, got, c.best)
		}
	}
	if got := all.In("de").Similar([]lexicon.Candidate{{Key: "thrombose", Score: 1}}, 1); got != nil {
		t.Errorf("a language without terms gave %q", got)
	}
}

func TestUsesCountsConceptsApartFromHiddenOnes(t *testing.T) {
	english := organs(t).In("en")
	for _, c := range []struct {
		gram      string
		apartFrom []uint32
		want      int
	}{
		{"cyst", nil, 3}, // in four terms
		{"liver cyst", nil, 2},
		{"cyst kidney", nil, 0},
		{"kidney", []uint32{0}, 1},
		{"kidney", []uint32{2}, 0},
		{"liver cyst", []uint32{0, 1}, 0},
	} {
		if got := english.Uses(c.gram, c.apartFrom); got != c.want {
			t.Errorf("%s apart from %v: got %d, want %d", c.gram, c.apartFrom, got, c.want)
		}
	}
}
