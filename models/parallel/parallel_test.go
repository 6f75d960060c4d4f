package parallel_test

import (
	"math"
	"slices"
	"testing"

	"bilex/index/lexicon"
	"bilex/models/evidence"
	"bilex/models/fixture"
	"bilex/models/parallel"
	"bilex/storage/record"
)

// organs has each organ with each verb, so that only the right words always stand together.
var organs = []string{
	"Die Leber wächst.", "The liver grows.",
	"Die Leber blutet.", "The liver bleeds.",
	"Die Niere wächst.", "The kidney grows.",
	"Die Niere blutet.", "The kidney bleeds."}

func learned(t *testing.T, texts ...string) *fixture.Store {
	t.Helper()
	return fixture.New(t, fixture.Input{Abstracts: fixture.Parallel(texts...)})
}

func candidates(t *testing.T, m evidence.Method, d *evidence.Direction, query string) []lexicon.Candidate {
	t.Helper()
	list, err := m.Candidates(d, d.From.Term(query))
	if err != nil {
		t.Fatal(err)
	}
	return list
}

func checkBest(t *testing.T, m evidence.Method, d *evidence.Direction, want map[string]string) {
	t.Helper()
	for query, best := range want {
		if got := candidates(t, m, d, query); fixture.Best(got) != best {
			t.Errorf("%s: got %v, want %q first", query, got, best)
		}
	}
}

func TestWordsThatStandTogetherTranslateEachOther(t *testing.T) {
	s := learned(t, organs...)
	for _, m := range []evidence.Method{parallel.In(s.Sources.Models), new(parallel.Published)} {
		checkBest(t, m, s.Direction("de", "en"), map[string]string{"Leber": "liver", "Nieren": "kidney", "Milz": ""})
		checkBest(t, m, s.Direction("en", "de"), map[string]string{"liver": "Leber", "kidneys": "Niere"})
	}
}

// Pairs of one word a side leave equation 1 nothing to choose: the counts are the co-occurrences.
func TestPublishedProbabilitiesAreRelativeFrequencies(t *testing.T) {
	s := learned(t, "Der Krebs.", "The cancer.", "Der Krebs.", "The cancer.", "Der Krebs.", "The crab.", "Das Karzinom.", "The cancer.")
	p, d := new(parallel.Published), s.Direction("de", "en")
	fixture.CheckScores(t, "Krebs", candidates(t, p, d, "Krebs"), map[string]float64{"cancer": 2.0 / 3, "crab": 1.0 / 3})
	fixture.CheckScores(t, "cancer", candidates(t, p, d.Reverse(), "cancer"), map[string]float64{"Krebs": 2.0 / 3, "Karzinom": 1.0 / 3})
	s.Add(record.Abstract{ID: "new", Text: map[record.Lang]string{"de": "Der Krebs.", "en": "The crab."}})
	fixture.CheckScores(t, "with a new abstract", candidates(t, p, d, "Krebs"), map[string]float64{"cancer": 0.5, "crab": 0.5})
}

func links(occurrences float64, counts map[string]float64) *parallel.Links {
	l := &parallel.Links{Occurrences: occurrences}
	for key, n := range counts {
		l.Add([]lexicon.Candidate{{Key: key, Text: key, Score: n}}, 1)
	}
	return l
}

func TestProbabilitiesFromLinks(t *testing.T) {
	d := learned(t, append(slices.Clone(organs), "Die Niere ist groß.", "The kidney is large.")...).Direction("de", "en")
	// "liver" occurs twice, "kidney" three times and "large" once. Each count is multiplied by P(s|t)^0.15.
	stray := math.Pow(1.0/3, 0.15)
	for name, c := range map[string]struct {
		links *parallel.Links
		want  map[string]float64
	}{
		"a target that has other sources": {links(3, map[string]float64{"liver": 2, "kidney": 1}), map[string]float64{"liver": 2 / (2 + stray), "kidney": stray / (2 + stray)}},
		"an adjective for a noun":         {links(3, map[string]float64{"liver": 2, "large": 1}), map[string]float64{"liver": 2 / 2.5, "large": 0.5 / 2.5}},
		"occurrences without a link":      {links(8, map[string]float64{"liver": 2}), map[string]float64{"liver": 0.25}},
		"a target that the store lacks":   {links(2, map[string]float64{"liver": 1, "spleen": 1}), map[string]float64{"liver": 0.5}},
	} {
		fixture.CheckScores(t, name, c.links.Probabilities(d, d.From.Term("Leber"), 10), c.want)
	}
}

func TestTheTargetPriorGrowsWithTheLogarithmOfTheFrequency(t *testing.T) {
	d := learned(t, organs...).Direction("de", "en")
	for key, want := range map[string]float64{"liver": 0.3 + math.Log(1+2), "spleen": 0.3} {
		if got := parallel.TargetPrior(d, key); !fixture.Near(got, want) {
			t.Errorf("%s: got %v, want %v", key, got, want)
		}
	}
}

func TestCompoundsAndTermsPairWithSpans(t *testing.T) {
	s := learned(t, append(slices.Clone(organs),
		"Die Funktion bleibt.", "The function remains.",
		"Die Leberfunktion bleibt.", "The liver function remains.",
		"Die Leberfunktion wächst.", "The liver function grows.",
		"Die kranke Niere bleibt.", "The diseased kidney remains.",
		"Die kranke Leber wächst.", "The diseased liver grows.")...)
	for _, m := range []evidence.Method{parallel.In(s.Sources.Models), new(parallel.Published)} {
		checkBest(t, m, s.Direction("de", "en"), map[string]string{"Leberfunktion": "liver function", "kranke Niere": "diseased kidney", "kranke Funktion": ""})
		checkBest(t, m, s.Direction("en", "de"), map[string]string{"liver function": "Leberfunktion", "diseased kidney": "kranke Niere"})
	}
}

func TestANewAbstractAnswersBeforeAReestimation(t *testing.T) {
	s := learned(t, organs...)
	s.Add(record.Abstract{ID: "new", Text: map[record.Lang]string{"de": "Die Milz blutet.", "en": "The spleen bleeds."}})
	m, d := parallel.In(s.Sources.Models), s.Direction("de", "en")
	checkBest(t, m, d, map[string]string{"Milz": "spleen"})
	if terms := parallel.Of(d).Terms; terms.Total(1, "spleen") != 1 || terms.Total(1, "bleed") != 3 {
		t.Errorf("the rows have %v spleens and %v bleedings, want 1 and 3", terms.Total(1, "spleen"), terms.Total(1, "bleed"))
	}
	d.OnlyCounts = true
	checkBest(t, m, d, map[string]string{"Milz": "spleen", "Leber": "liver"})
}

func TestAFunctionWordIsTranslatedOnlyIfItIsRare(t *testing.T) {
	// It must be at most one token in 500.
	texts := append(slices.Repeat(organs, 70), "Die Leber blutet, obwohl die Niere wächst.", "The liver bleeds, although the kidney grows.")
	s := learned(t, texts...)
	checkBest(t, parallel.In(s.Sources.Models), s.Direction("de", "en"), map[string]string{"obwohl": "although", "die": ""})
}

func TestTitlesPairWithTitlesAndTwoSentencesWithOne(t *testing.T) {
	abstract := record.Abstract{ID: "a", Title: map[record.Lang]string{"de": "Die Leber", "en": "The liver"}, Text: map[record.Lang]string{
		"de": "Die Leber wächst bei 12 Patienten. Die Niere blutet bei 34 Patienten. Die Niere wächst bei 56 Kindern.",
		"en": "The liver grows in 12 patients, and the kidney bleeds in 34 patients. The kidney grows in 56 children."}}
	a := parallel.Of(fixture.New(t, fixture.Input{Abstracts: append(fixture.Parallel(organs...), abstract)}).Direction("de", "en"))
	want := []record.Bead{{Count: [2]uint8{1, 1}}, {First: [2]uint32{1, 1}, Count: [2]uint8{2, 1}}, {First: [2]uint32{3, 2}, Count: [2]uint8{1, 1}}}
	if got := a.Beads.At(0); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestExamplesAreTheTwoClearestWithBothSidesMarked(t *testing.T) {
	long := []string{"Die Leber wächst, und die Niere blutet, und die Niere wächst.", "The liver grows, and the kidney bleeds, and the kidney grows."}
	d := learned(t, append(long, organs...)...).Direction("en", "de")
	examples, occurrences, err := parallel.Examples(d, d.From.Term("liver"))
	var got []string
	for _, e := range examples["leber"] {
		got = append(got, e.Document+" "+e.Source.Join("[", "]")+" "+e.Target.Join("[", "]"))
	}
	slices.Sort(got)
	want := []string{"p02 The [liver] grows. Die [Leber] wächst.", "p03 The [liver] bleeds. Die [Leber] blutet."}
	if err != nil || occurrences != 3 || !slices.Equal(got, want) {
		t.Errorf("got %q of %d, %v, want %q of 3", got, occurrences, err, want)
	}
}
