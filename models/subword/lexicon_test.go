package subword

import (
	"slices"
	"strings"
	"testing"

	"bilex/storage/record"
)

func stem(id string) Entry { return Entry{record.Stem, [][]string{{id}}, originSeed} }

func TestSegmentation(t *testing.T) {
	l := Lexicon{}
	l.addAllSeeds("en")
	for word, want := range map[string]string{
		"pseudohypoparathyroidism": "pseudo hypo para thyroid ism", "gastroenteritis": "gastr o enter itis", "myalgia": "myalg ia",
		"itis": "invalid", "hyper": "invalid", "itisgastr": "invalid", "zorblectomy": "invalid",
	} {
		segments, valid := l.Segment(word)
		var texts []string
		for _, s := range segments {
			texts = append(texts, s.Text)
		}
		if got := strings.Join(texts, " "); valid != (want != "invalid") || valid && got != want || strings.Join(texts, "") != word {
			t.Errorf("%s: got %s, valid %v; want %s", word, got, valid, want)
		}
	}
	if got := identifiersOf(l.Index("myalgia")); !slices.Equal(got, []string{"muscle", "pain"}) {
		t.Errorf("myalgia expands to %v", got)
	}
}

func TestCognates(t *testing.T) {
	rules := newRuleTable([]record.Substitution{{Letters: "lh", Become: "j"}, {Letters: "+ca", Become: "za"}, {Letters: "ss", Become: "s"}})
	source := newFrequencyList([]string{"mulher", "cabeca", "casa", "massa", "x"}, []float64{1, 1, 1, 2, 95})
	target := newFrequencyList([]string{"mujeres", "cabeza", "zasa", "masa", "massa", "x"}, []float64{1, 1, 1, 2, 40, 55})
	// The wildcard keeps "ca" at the start of "casa"; "masa" is closer in frequency than "massa".
	for text, want := range map[string]string{"mulher": "mujer", "cabeca": "cabeza", "casa": "", "massa": "masa"} {
		if got := rules.cognateOf(text, record.Stem, source, target); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestValidationThrowsOutFalseFriends(t *testing.T) {
	l := Lexicon{}
	l.addAllSeeds("es")
	n := validateCognates(l, []hypothesis{{"crianz", stem("child")}, {"mujer", stem("woman")}},
		[]alignedUnit{{[]string{"breed"}, []string{"crianza"}}, {[]string{"woman"}, []string{"mujeres"}}})
	if n != 1 || l.Find("mujer", record.Stem) == nil || l.Find("crianz", record.Stem) != nil {
		t.Errorf("validated %d: %v, %v", n, l["mujer"], l["crianz"])
	}
}

func TestBootstrappingInAnyOrder(t *testing.T) {
	units := []alignedUnit{{[]string{"air", "pressure"}, []string{"lufttryck"}}, {[]string{"blood", "pressure"}, []string{"blodtryck"}},
		{[]string{"pressure"}, []string{"tryck"}}, {[]string{"pressure"}, []string{"tryck"}}, {[]string{"print"}, []string{"tryck"}}}
	for range 2 {
		l := Lexicon{"blod": {stem("blood")}}
		rounds := bootstrapLexicon(t.Context(), l, units)
		if got := identifiersOf(l.Index("lufttryck")); !slices.Equal(rounds, []int{1, 1}) || !slices.Equal(got, []string{"air", "pressure"}) {
			t.Errorf("rounds %v give %v", rounds, got)
		}
		slices.Reverse(units)
	}
}
