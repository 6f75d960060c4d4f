package evidence_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/fixture"
	"bilex/models/parallel"
	"bilex/models/spelling"
	"bilex/storage/packed"
	"bilex/storage/record"
)

func candidate(text string, score float64) lexicon.Candidate {
	return lexicon.Candidate{Key: text, Text: text, Score: score}
}

func TestSharpenRaisesToAPowerAndNormalises(t *testing.T) {
	got := evidence.Sharpen([]lexicon.Candidate{candidate("a", 0.6), candidate("b", 0.3)}, 3)
	fixture.CheckScores(t, "cubed", got, map[string]float64{"a": 8.0 / 9, "b": 1.0 / 9})
}

func TestEachUnitHasAnEqualShareEvenIfItIsUnknown(t *testing.T) {
	rows := map[string][]lexicon.Candidate{"x": {candidate("a", 3), candidate("b", 1)}, "y": {candidate("b", 10)}}
	got := evidence.MeanOverUnits(morph.Term{Units: []string{"x", "y", "z"}}, func(unit string) []lexicon.Candidate { return rows[unit] })
	fixture.CheckScores(t, "x y z", got, map[string]float64{"a": 0.75 / 3, "b": 1.25 / 3})
}

func TestWordScoresGiveTheBestInTheirUsualSpelling(t *testing.T) {
	d := fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("de", "Die Leber.")}).Direction("en", "de")
	words, _ := packed.Number([]string{"herz", "leber", "milz"})
	scores := evidence.NewWordScores(&words)
	defer scores.Release()
	scores.Sums.AddScaled([]sparse.Cell{{ID: 0, Value: 0.1}, {ID: 1, Value: 0.5}, {ID: 2, Value: 0.25}}, 1)
	fixture.CheckScores(t, "the best two", scores.Best(d, 2), map[string]float64{"Leber": 0.5, "milz": 0.25})
	if known, unknown := scores.Of("milz"), scores.Of("lunge"); known != 0.25 || unknown != 0 {
		t.Errorf("got %v and %v, want 0.25 and 0", known, unknown)
	}
	var none evidence.WordScores
	defer none.Release()
	if best, score := none.Best(d, 2), none.Of("leber"); best != nil || score != 0 {
		t.Errorf("the zero value: got %v and %v", best, score)
	}
}

func TestBothDirectionsOrderTheirSidesAlike(t *testing.T) {
	d := fixture.New(t, fixture.Input{}).Direction("en", "de")
	back := d.Reverse()
	if want := (record.Pair{From: "de", To: "en"}); back.Pair != want || back.Oriented != want || d.Oriented != want {
		t.Errorf("the reverse is %v, and they are keyed %v and %v", back.Pair, back.Oriented, d.Oriented)
	}
	for _, d := range []*evidence.Direction{d, back} {
		if got := evidence.BySide(d, d.From.Profile.Lang, d.To.Profile.Lang); got != [2]record.Lang{"de", "en"} {
			t.Errorf("%v: got %v", d.Pair, got)
		}
	}
}

func TestASetFindsAMethodByName(t *testing.T) {
	set := evidence.NewSet([]evidence.Kind{spelling.Kind, parallel.Kind})
	for published, want := range map[bool]evidence.Method{false: evidence.Find[*parallel.Model](set), true: evidence.Find[*parallel.Published](set)} {
		if got, err := set.Method(answer.Parallel, published); err != nil || got != want {
			t.Errorf("published is %t: got %T, %v", published, got, err)
		}
	}
	for name, want := range map[answer.Model]string{answer.Spelling: "in no paper", answer.Context: "no model"} {
		if _, err := set.Method(name, true); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}

func TestEveryMethodGivesProbabilitiesOfDistinctCandidates(t *testing.T) {
	s := fixture.New(t, fixture.Sample(t))
	d := s.Direction("de", "en")
	for _, m := range s.Sources.Models {
		for _, method := range slices.DeleteFunc([]evidence.Method{m.Model, m.Published}, func(m evidence.Method) bool { return m == nil }) {
			for _, query := range []string{"Leber", "Patient", "Nierenfunktion", "vorderes Kreuzband", "und", "?", ""} {
				candidates, err := method.Candidates(d, d.From.Term(query))
				if err != nil || !isDistribution(candidates) {
					t.Errorf("%T, %q: got %v, %v", method, query, candidates, err)
				}
			}
		}
	}
}

func isDistribution(candidates []lexicon.Candidate) bool {
	sum, seen := 0.0, map[string]bool{}
	for _, c := range candidates {
		if c.Score < 0 || seen[c.Key] {
			return false
		}
		sum += c.Score
		seen[c.Key] = true
	}
	return sum <= 1.001 && len(candidates) <= evidence.MostCandidates
}
