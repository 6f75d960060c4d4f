package evaluate

import (
	"testing"

	"bilex/models/answer"
	"bilex/models/fixture"
	"bilex/models/translate"
	"bilex/storage/record"
)

func TestLexiconCountsWordsAndPairs(t *testing.T) {
	s := fixture.New(t, fixture.Input{Dictionary: "de\ten\nLeber\tliver\nHaut\tskin\n"})
	reference := &record.Resource{Languages: []record.Lang{"de", "en"}, Pairs: [][2]string{
		{"Leber", "liver"}, {"Leber", "livers"}, {"Leber", "hepar"}, {"Haut", "skin"}, {"Niere", "kidney"}}}
	got, err := Lexicon(t.Context(), translate.New(s.Sources, &s.Generation.Ranker, nil), answer.Options{Model: answer.Lookup, Top: 1}, reference)
	if err != nil {
		t.Fatal(err)
	}
	// Two of three words have an answer, and a right one.
	if want := (answer.LexiconScore{P: 1, Precision: 100, Recall: 200.0 / 3, F1: 80, AverageRank: 1}); got.Words != 3 || got.Scores[0] != want {
		t.Errorf("got %d words with %+v, want %+v", got.Words, got.Scores, want)
	}
	// "livers" repeats a pair. Three of the other four have an answer, and two are in it.
	if want := (answer.LexiconScore{P: 1, Precision: 200.0 / 3, Recall: 50, F1: 400.0 / 7, AverageRank: 1}); got.Pairs != 4 || got.PairScores[0] != want {
		t.Errorf("got %d pairs with %+v, want %+v", got.Pairs, got.PairScores, want)
	}
}
