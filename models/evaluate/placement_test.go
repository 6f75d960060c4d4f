package evaluate

import (
	"strings"
	"testing"

	"bilex/models/answer"
	"bilex/models/enrich"
	"bilex/models/fixture"
	"bilex/models/translate"
	"bilex/storage/record"
)

func TestPlacementCountsAnyRightParent(t *testing.T) {
	s := fixture.New(t, fixture.Input{Propose: enrich.Propose, Thesaurus: "id\tparents\ten\nD\t\tDiseases\nP\tD\tPancreatitis\nA\t\tAnatomy\nJ\tA\tJoint\n"})
	e := enrich.New(translate.New(s.Sources, &s.Generation.Ranker, nil), &s.Generation.Proposals)
	o := answer.Options{Pair: record.Pair{From: "en"}, Top: 1}
	got, err := Placement(t.Context(), e, s.Sources.Thesauri, o, []record.TermParents{
		{Term: "chronic pancreatitis", Parents: []string{"A", "P"}},
		{Term: "hip joint", Parents: []string{"D"}}, // answered wrongly
		{Term: "zorvin", Parents: []string{"D"}},    // not answered
	})
	if want := (answer.LexiconScore{P: 1, Precision: 50, Recall: 100.0 / 3, F1: 40, AverageRank: 1}); err != nil || got.Terms != 3 || got.Scores[0] != want {
		t.Errorf("got %+v and %v, want %+v", got, err, want)
	}
	_, err = Placement(t.Context(), e, s.Sources.Thesauri, o, []record.TermParents{{Term: "hip joint", Parents: []string{"Joint"}}})
	if err == nil || !strings.Contains(err.Error(), "by their ids") {
		t.Errorf("labels in place of ids: got %v", err)
	}
}
