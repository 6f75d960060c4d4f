package spelling_test

import (
	"math"
	"slices"
	"testing"

	"bilex/models/evidence"
	"bilex/models/fixture"
	"bilex/models/spelling"
)

func TestOnlyWordsOfAbstractsAndThesauriAreCognates(t *testing.T) {
	d := fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("en", "The fracture heals."),
		Thesaurus: "id\tparents\ten\nA\t\tviral infection\n", Dictionary: "de\ten\nAder\tartery\n"}).Direction("de", "en")
	for key, want := range map[string]string{"fraktur": "fracture", "infektion": "infection", "arterie": "", "leber": ""} {
		if got := spelling.Cognates(d, key, 5); fixture.Best(got) != want {
			t.Errorf("%s: got %v, want %q first", key, got, want)
		}
	}
}

func TestCorrespondencesAreLearnedInBothDirections(t *testing.T) {
	const pairs = "de\ten\nMobilität\tmobility\nStabilität\tstability\nAktivität\tactivity\nMortalität\tmortality\nQualität\tquality\nImmunität\timmunity\n"
	untrained, trained := fixture.New(t, fixture.Input{}).Direction("de", "en"), fixture.New(t, fixture.Input{Dictionary: pairs}).Direction("de", "en")
	german, english := trained.From.Term("Fertilität").Key, trained.To.Term("fertility").Key
	check := func(before, after *evidence.Direction, source, target string) {
		t.Helper()
		if a, b := spelling.NewComparer(before, source).Similarity(target), spelling.NewComparer(after, source).Similarity(target); b <= a {
			t.Errorf("%s and %s: %.3f untrained, and only %.3f trained", source, target, a, b)
		}
	}
	check(untrained, trained, german, english)
	check(untrained.Reverse(), trained.Reverse(), english, german)
}

func TestCandidatesAndFeaturesArePowersOfTheSimilarity(t *testing.T) {
	d := fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("en", "The fracture and the fraction.")}).Direction("de", "en")
	m, term := spelling.In(d.Models), d.From.Term("Fraktur")
	comparer := spelling.NewComparer(d, term.Key)
	near, far := comparer.Similarity("fracture"), comparer.Similarity("fraction")
	odds := math.Pow(near/far, 8)
	candidates, err := m.Candidates(d, term)
	if err != nil {
		t.Fatal(err)
	}
	fixture.CheckScores(t, "Fraktur", candidates, map[string]float64{"fracture": odds / (odds + 1), "fraction": 1 / (odds + 1)})
	features, err := m.Features(d, evidence.Query{Term: term})
	if err != nil {
		t.Fatal(err)
	}
	got := make([]float64, len(spelling.Kind.Features))
	features.Fill("fracture", got)
	if want := []float64{near, math.Pow(near, 4)}; !slices.EqualFunc(got, want, fixture.Near) {
		t.Errorf("features: got %v, want %v", got, want)
	}
}
