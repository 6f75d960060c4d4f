package thesaurus_test

import (
	"math"
	"slices"
	"testing"

	"bilex/index/sparse"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/fixture"
	"bilex/models/thesaurus"
)

// twoOrgans has the concepts liver and kidney in both languages. The bile shares an abstract with
// one, the urine with the other, and the blood with each. Concept C has no German term, so it links nothing.
func twoOrgans(t *testing.T) *evidence.Direction {
	return fixture.New(t, fixture.Input{
		Abstracts: slices.Concat(
			fixture.Monolingual("de", "Die Leber und die Galle.", "Die Niere und der Harn.", "Die Leber und das Blut.", "Die Niere und das Blut."),
			fixture.Monolingual("en", "The liver and the bile.", "The kidney and the urine.", "The liver and the blood.", "The kidney and the blood.")),
		Thesaurus: "id\tparents\ten\tde\nA\t\tliver\tLeber\nB\t\tkidney\tNiere\nC\t\tblood\t\n"}).Direction("de", "en")
}

func TestAWordIsCloseToTheConceptsOfItsAbstracts(t *testing.T) {
	d := twoOrgans(t)
	same := func(a, b sparse.Cell) bool { return a.ID == b.ID && fixture.Near(float64(a.Value), float64(b.Value)) }
	for word, want := range map[string][]sparse.Cell{
		"Galle": {{ID: 0, Value: 1 / math.Sqrt2}},
		"Blut":  {{ID: 0, Value: 0.5}, {ID: 1, Value: 0.5}},
		"Milz":  nil,
	} {
		if got, err := thesaurus.Chosen(d).Concepts(d, d.From.Term(word).Key, answer.Options{}); err != nil || !slices.EqualFunc(got, want, same) {
			t.Errorf("%s: got %v, %v, want %v", word, got, err, want)
		}
	}
}

// Each word's cosines are scaled to length one, so blood has 1/√2 with either concept and any other
// word 1 with its own. The sums over the concepts are raised to the power 8.
func TestTunedCandidatesUnderEachSearch(t *testing.T) {
	d := twoOrgans(t)
	for name, c := range map[string]struct {
		options answer.Options
		want    map[string]float64
	}{
		"complete":    {answer.Options{}, map[string]float64{"blood": 16.0 / 20, "liver": 1.0 / 20, "bile": 1.0 / 20, "kidney": 1.0 / 20, "urine": 1.0 / 20}},
		"Viterbi":     {answer.Options{Search: answer.Viterbi}, map[string]float64{"blood": 1.0 / 65, "liver": 16.0 / 65, "bile": 16.0 / 65, "kidney": 16.0 / 65, "urine": 16.0 / 65}},
		"one concept": {answer.Options{Classes: 1}, map[string]float64{"blood": 1.0 / 33, "liver": 16.0 / 33, "bile": 16.0 / 33}},
	} {
		d.Options = c.options
		got, err := thesaurus.Chosen(d).Candidates(d, d.From.Term("Blut"))
		if err != nil {
			t.Fatal(err)
		}
		fixture.CheckScores(t, name, got, c.want)
	}
}

func TestTheFeatureIsTheSumOverConceptsWhateverTheSearch(t *testing.T) {
	d := twoOrgans(t)
	d.Options.Search = answer.Viterbi
	features, err := evidence.Find[*thesaurus.Model](d.Models).Features(d, evidence.Query{Term: d.From.Term("Blut")})
	if err != nil {
		t.Fatal(err)
	}
	defer features.Release()
	for key, want := range map[string]float64{"blood": 1, "liver": 1 / math.Sqrt2, "spleen": 0} {
		got := make([]float64, len(thesaurus.Kind.Features))
		features.Fill(key, got)
		if !fixture.Near(got[0], want) {
			t.Errorf("%s: got %v, want %v", key, got, want)
		}
	}
}
