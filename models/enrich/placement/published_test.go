package placement_test

import (
	"testing"

	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/models/enrich"
	"bilex/models/fixture"
	"bilex/models/translate"
	"bilex/storage/record"
)

func TestPublishedPlacement(t *testing.T) {
	s := fixture.New(t, fixture.Input{
		Thesaurus: "id\tparents\ten\n" +
			"T\t\tTherapeutics\nS\tT\tSurgical procedures\nS1\tS\tGastrectomy\nS2\tS\tColectomy\nS3\tT\tThrombectomy\n" +
			"D\t\tDiseases\nP\tD\tPancreatitis\nF\tD\tFracture\nO\tD\tPostgastrectomy\n",
		Abstracts: fixture.Monolingual("en", "Alcohol causes chronic pancreatitis.", "The fall broke the bone, and the fracture healed."),
	})
	e := enrich.New(translate.New(s.Sources, &s.Generation.Ranker, nil), &s.Generation.Proposals)
	for term, want := range map[string]map[string]float64{
		// Four words share one window, so each vector has three equal weights, and any two have the cosine 2/3.
		"chronic pancreatitis": {"P": 2.0/3 + 1},
		// Of four concepts that end in -ectomy, three are below T, and only half are below S.
		"splenectomy": {"T": 0.75},
		"zorvin":      {},
	} {
		placed, err := e.Place(t.Context(), answer.Options{Pair: record.Pair{From: "en"}, Published: true}, []string{term})
		if err != nil {
			t.Fatal(err)
		}
		var got []lexicon.Candidate
		for _, parent := range placed[0].Parents {
			got = append(got, lexicon.Candidate{Text: parent.Concept, Score: parent.Score})
		}
		fixture.CheckScores(t, term, got, want)
	}
}
