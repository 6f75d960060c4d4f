package engine

import (
	"fmt"
	"testing"

	"bilex/contrib/corpora"
	"bilex/models/answer"
	"bilex/models/evaluate"
	"bilex/storage/record"
	"bilex/watch/resources"
)

// The store has only the MED abstracts, which keeps the test short. More abstracts give higher figures.
func TestFloorsOfPlacement(t *testing.T) {
	reference := must(resources.ReadPlacements(corpora.Open(t, "placement/validation.tsv")))
	x := newIndex(t)
	x.importFile(record.Thesaurus, "taxonomy", corpora.Open(t, "placement/taxonomy.tsv.gz"))
	x.put(Source{}, records(corpora.Open(t, "retrieval/med.docs.jsonl.gz"))...)
	x.estimate()
	for method, floors := range map[string]map[int]float64{
		"tuned":     {1: 48.5, 5: 74, 10: 79},
		"published": {1: 12, 5: 20, 10: 23},
	} {
		o := answer.Options{Pair: record.Pair{From: record.English}, Published: method == "published"}
		for _, score := range must(evaluate.Placement(t.Context(), x.current().Enricher, x.current().Sources.Thesauri, o, reference)).Scores {
			atLeast(t, fmt.Sprintf("%s, a parent among the first %d", method, score.P), score.Recall, floors[score.P])
		}
	}
}
