package rank_test

import (
	"slices"
	"testing"

	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/models/fixture"
	"bilex/models/rank"
)

func TestThePublishedMixtureHasThreeModelsEvenBesideParallelText(t *testing.T) {
	d := fixture.New(t, fixture.Input{
		Abstracts:  fixture.Parallel("Die Leber wächst.", "The liver grows."),
		Dictionary: "de\ten\nabbilden\tdepict\nabbilden\tportray\n",
	}).Direction("de", "en")
	d.Options.Published = true
	depict := lexicon.Candidate{Key: d.To.Term("depict").Key, Score: 1}
	trials, err := rank.NewPublished().Trials(d, []rank.Trusted{{Term: d.From.Term("abbilden"), Right: []lexicon.Candidate{depict}}})
	if err != nil {
		t.Fatal(err)
	}
	// Only the dictionary gives the pair any probability, so EM gives it all the weight.
	weights, rank := trials([]int{0})
	if want := []answer.Weight{{Name: "context"}, {Name: "thesaurus"}, {Name: "dictionary", Weight: 1}}; !slices.Equal(weights, want) {
		t.Errorf("got %v, want %v", weights, want)
	}
	fixture.CheckScores(t, "abbilden", rank(0), map[string]float64{"depict": 0.5, "portray": 0.5})
}
