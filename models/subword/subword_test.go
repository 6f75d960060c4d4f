package subword_test

import (
	"math"
	"slices"
	"testing"

	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/fixture"
	"bilex/models/subword"
	"bilex/storage/record"
)

// pains has three German subwords of its own. The English words are built of seeds.
func pains(t *testing.T) (*subword.Model, *evidence.Direction) {
	s := fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("en", "They had myalgia, neuralgia, polymyalgia and tonsillitis."),
		Dictionary: "de\ten\nMuskelschmerz\tmyalgia\n"})
	s.Import("own", record.Subwords, "lang\tsubword\ttype\tmeaning\n"+
		"de\tmuskel\tstem\t#muscle\nde\tweh\tstem\t#pain\nde\tstrang\tstem\t#muscle|#nerve\n")
	s.Reestimate(answer.SubwordModel)
	return subword.In(s.Sources.Models), s.Direction("de", "en")
}

// A score is the squared Dice coefficient of the identifiers, to the power 4. Squares under a half are dropped.
func TestTunedCandidatesShareMostIdentifiers(t *testing.T) {
	m, d := pains(t)
	oneMore, secondReading := math.Pow(2*2.0/(2+3), 8), math.Pow(2*1.8/(2+2), 8)
	for query, want := range map[string]map[string]float64{
		"Muskelweh":      {"myalgia": 1 / (1 + oneMore), "polymyalgia": oneMore / (1 + oneMore)},
		"Strangweh":      {"myalgia": 1 / (1 + oneMore + secondReading), "polymyalgia": oneMore / (1 + oneMore + secondReading), "neuralgia": secondReading / (1 + oneMore + secondReading)},
		"Muskelweh Zork": {"myalgia": 1}, // the remainder counts 1.5, which leaves (4/5.5)² and (4/6.5)²
		"Zork":           {},
	} {
		got, err := m.Candidates(d, d.From.Term(query))
		if err != nil {
			t.Fatal(err)
		}
		fixture.CheckScores(t, query, got, want)
	}
}

func TestSubwordsAreAFeatureOnlyWhereTheirSourcesAreSilent(t *testing.T) {
	m, d := pains(t)
	prior := 0.3 + math.Ln2 // of a word that occurs once
	for name, c := range map[string]struct {
		query evidence.Query
		want  float64
	}{
		"unknown": {evidence.Query{Term: d.From.Term("Muskelweh")}, 0.8 + 0.2*prior/(prior+2)},
		"aligned": {evidence.Query{Term: d.From.Term("Muskelweh"), Aligned: []lexicon.Candidate{{Key: "ache", Score: 1}}}, 0},
		"listed":  {evidence.Query{Term: d.From.Term("Muskelschmerz")}, 0},
	} {
		features, err := m.Features(d, c.query)
		if got := lexicon.ScoreOf(features.Nominees, "myalgia"); err != nil || !fixture.Near(got, c.want) {
			t.Errorf("%s: got %v, %v, want %v", name, got, err, c.want)
		}
	}
}

func TestIndexTermsAreAllReadingsAndTheRemainders(t *testing.T) {
	m, _ := pains(t)
	for word, want := range map[string][]string{"strangweh": {"#muscle", "#nerve", "#pain"}, "muskelzork": {"#muscle", "zork"}} {
		if got := m.IndexTerms("de", word); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}

func TestWhatStandsBeforeAKnownSuffixBecomesAStem(t *testing.T) {
	m, d := pains(t)
	if got, want := m.Steps(d.Store, "en", "tonsillectomy").Segments, []string{"stem:tonsill", "suffix:ectomy"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAWordGetsTheIdentifiersOfItsTranslation(t *testing.T) {
	m := subword.In(fixture.New(t, fixture.Input{Abstracts: fixture.Parallel("Das Fenster.", "The window.", "Das Fenster.", "The window.")}).Sources.Models)
	if got, want := m.IndexTerms("de", "fenster"), []string{"#window"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if m.Need("de") != nil || m.Need("sv") == nil {
		t.Errorf("got %v for German, and %v for Swedish", m.Need("de"), m.Need("sv"))
	}
}

func TestACognateLendsItsSegmentsToAnUnknownWord(t *testing.T) {
	m, d := pains(t)
	var got []string
	for _, segment := range m.SegmentWithCognates(d, "tonsilitis") {
		got = append(got, segment.Text)
	}
	if want := []string{"tonsill", "itis"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
