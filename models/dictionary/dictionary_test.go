package dictionary_test

import (
	"math"
	"slices"
	"testing"

	"bilex/index/lexicon"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/fixture"
)

const twoSenses = "de\ten\nKrebs\tcancer\nKrebs\tcrab\n"

// listedOnly returns a direction without the aligned lexicon, whose counts are fitted and so cannot be worked out.
func listedOnly(t *testing.T, in fixture.Input) *evidence.Direction {
	d := fixture.New(t, in).Direction("de", "en")
	dictionary.Of(d).Aligned = lexicon.Counts{}
	return d
}

func TestEntriesAreSmoothedAndWeighedByUse(t *testing.T) {
	d := listedOnly(t, fixture.Input{Dictionary: twoSenses, Abstracts: fixture.Monolingual("en", "The cancer grows.")})
	// Two entries have 2 / (2 + 0.5) together, and divide it by 0.3 + ln(1 + occurrences).
	used, unused := 0.3+math.Ln2, 0.3
	fixture.CheckScores(t, "Krebs", dictionary.Lookup(d, d.From.Term("Krebs").Key),
		map[string]float64{"cancer": 0.8 * used / (used + unused), "crab": 0.8 * unused / (used + unused)})
}

func TestFeaturesAreBeingListedAndTheRootOfTheProbability(t *testing.T) {
	d := listedOnly(t, fixture.Input{Dictionary: twoSenses})
	features, err := new(dictionary.Model).Features(d, evidence.Query{Term: d.From.Term("Krebs")})
	if err != nil {
		t.Fatal(err)
	}
	for key, want := range map[string][]float64{"crab": {1, math.Sqrt(0.4)}, "liver": {0, 0}} {
		got := make([]float64, len(dictionary.Kind.Features))
		features.Fill(key, got)
		if !slices.EqualFunc(got, want, fixture.Near) {
			t.Errorf("%s: got %v, want %v", key, got, want)
		}
	}
}

func TestSynonymsWeighByTheirPlaceAndTheirSpelling(t *testing.T) {
	d := fixture.New(t, fixture.Input{Thesaurus: "id\tparents\ten\tde\nA\t\tgrowth|mass|tumor\tTumor\n"}).Direction("de", "en")
	row, _ := dictionary.Of(d).Headings.Row(d.Side, "tumor")
	// Each weighs 0.3 + 1/place, and five times that if it is spelled the same.
	fixture.CheckScores(t, "Tumor", row, map[string]float64{"growth": 0.3 + 1, "mass": 0.3 + 1.0/2, "tumor": 5 * (0.3 + 1.0/3)})
}

func TestWordsAreAlignedWithinLongerEntries(t *testing.T) {
	d := fixture.New(t, fixture.Input{Dictionary: "de\ten\ngroße Leber\tlarge liver\nkleine Leber\tsmall liver\ngroße Milz\tlarge spleen\nkleine Milz\tsmall spleen\n"}).Direction("de", "en")
	if got := dictionary.Lookup(d, "leber"); fixture.Best(got) != "liver" {
		t.Errorf("got %v, want liver first", got)
	}
}

func TestAReferenceGivesNoAnswers(t *testing.T) {
	d := fixture.New(t, fixture.Input{Reference: "de\ten\nLeber\tliver\n"}).Direction("de", "en")
	if kept, got := dictionary.Of(d).Reference.Total(d.Side, "leber"), dictionary.Lookup(d, "leber"); kept != 1 || len(got) > 0 {
		t.Errorf("the reference has it %v times, and the answer is %v", kept, got)
	}
}

func TestPublishedTranslationsAreEquallyLikely(t *testing.T) {
	d := fixture.New(t, fixture.Input{Dictionary: twoSenses, Abstracts: fixture.Monolingual("en", "The cancer grows."),
		Thesaurus: "id\tparents\ten\tde\nA\t\tneoplasm\tKrebs\n"}).Direction("de", "en")
	got, err := dictionary.Kind.Published().Candidates(d, d.From.Term("Krebs"))
	if err != nil {
		t.Fatal(err)
	}
	fixture.CheckScores(t, "Krebs", got, map[string]float64{"cancer": 0.5, "crab": 0.5})
}
