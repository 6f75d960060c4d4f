package evaluate

import (
	"slices"
	"testing"

	"bilex/models/answer"
	"bilex/models/fixture"
	"bilex/models/retrieval"
	"bilex/models/translate"
	"bilex/storage/record"
)

var germanEnglish = record.Pair{From: "de", To: "en"}

func translatorOf(t *testing.T, in fixture.Input) *translate.Translator {
	s := fixture.New(t, in)
	return translate.New(s.Sources, &s.Generation.Ranker, nil)
}

func TestSearchIsAveragedOverTheJudgedTopics(t *testing.T) {
	translator := translatorOf(t, fixture.Input{Dictionary: "de\ten\nLeber\tliver\n",
		Abstracts: fixture.Monolingual("en", "The liver.", "The liver and the heart.", "The kidney.")})
	score := func(judged record.Judgements) (answer.SearchScore, error) {
		topics := []answer.Topic{{ID: "1", Query: "Leber"}, {ID: "unjudged", Query: "Zwuschel"}}
		return Search(t.Context(), retrieval.New(translator), translator.Sources.Store, answer.SearchOptions{Options: answer.Options{Pair: germanEnglish}}, topics, judged)
	}
	// Topic 1 finds one of its two documents, at rank 2. Topic 2 is not asked, and scores zero.
	got, err := score(record.Judgements{"1": {"en01": 0, "en02": 1, "en03": 1}, "2": {"en03": 1}})
	if err != nil || got.Topics != 2 || !fixture.Near(got.MAP, 0.5/2/2) || !fixture.Near(got.P5, 0.2/2) || !fixture.Near(got.Coverage, 0.5) {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := score(record.Judgements{"2": {"en03": 1}}); err == nil {
		t.Error("judgements of other topics are accepted")
	}
}

func TestPseudoPairsHaveTheWordsThatMarkOutTheRelevantDocuments(t *testing.T) {
	// Of the three relevant documents, two have "liver" and one has "heart". "patient" is in all five.
	translator := translatorOf(t, fixture.Input{Dictionary: "de\ten\nArzt\tphysician\n", Abstracts: fixture.Monolingual("en",
		"The patient and the liver.", "The patient and the liver.", "The patient and the heart.", "The patient and the heart.", "The patient.")})
	topics := []answer.Topic{{ID: "1", Query: "die Leber"}}
	got, err := PseudoPairs(translator, germanEnglish, topics, record.Judgements{"1": {"en01": 1, "en02": 1, "en03": 1, "en04": 0, "absent": 1}})
	if err != nil || !slices.Equal(got.Pairs, [][2]string{{"Leber", "liver"}}) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := PseudoPairs(translator, germanEnglish, topics, record.Judgements{"1": {"absent": 1}}); err == nil {
		t.Error("pairs are derived without a stored document")
	}
}

func TestAReferenceServesBothDirectionsAndNoOtherLanguage(t *testing.T) {
	translator := translatorOf(t, fixture.Input{Dictionary: "de\ten\nKrebs\tcancer\n"})
	reference := &record.Resource{Languages: []record.Lang{"de", "en"}, Pairs: [][2]string{{"Krebs", "cancer"}, {"Krebs", "crab"}}}
	for asked, recall := range map[record.Pair]float64{{}: 100, {From: "en"}: 50, {To: "de"}: 50} {
		got, err := Lexicon(t.Context(), translator, answer.Options{Pair: asked, Model: answer.Lookup}, reference)
		if err != nil || got.Scores[0].Recall != recall {
			t.Errorf("%v: got %+v, %v, want the recall %v", asked, got, err, recall)
		}
	}
	if _, err := Lexicon(t.Context(), translator, answer.Options{Pair: record.Pair{From: "es"}}, reference); err == nil {
		t.Error("a German reference scores Spanish")
	}
}

func TestWeightsAreAveragedOverTheSplits(t *testing.T) {
	got := meanWeights([][]answer.Weight{{{Name: "a", Weight: 1}, {Name: "b", Weight: 4}}, {{Name: "a", Weight: 2}, {Name: "b", Weight: 0}}})
	if want := []answer.Weight{{Name: "a", Weight: 1.5}, {Name: "b", Weight: 2}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
