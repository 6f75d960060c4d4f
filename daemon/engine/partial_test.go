package engine

import (
	"bytes"
	"reflect"
	"testing"

	"bilex/contrib/sample"
	"bilex/models/answer"
	"bilex/models/generation"
	"bilex/storage/record"
)

func TestAFullRunAfterAPartialOneEqualsACleanStore(t *testing.T) {
	clean := newIndex(t)
	clean.addSampleResources()
	clean.put(Source{}, sampleRecords()...)
	clean.estimate()
	want := clean.results()

	names := []answer.Model{answer.Combined}
	for _, kind := range generation.Kinds {
		names = append(names, kind.Name)
	}
	for _, model := range names {
		t.Run(string(model), func(t *testing.T) {
			x := newIndex(t)
			x.importFile(record.Thesaurus, "t", bytes.NewReader(sample.Thesaurus))
			x.put(Source{}, sampleRecords()[:20]...)
			x.estimate()
			x.importFile(record.Dictionary, "d", bytes.NewReader(sample.Dictionary))
			x.put(Source{}, sampleRecords()[20:]...)
			check(x.Reestimate(t.Context(), model, func(answer.Progress) {}))
			if got := x.engine.Load().generation.Manifest.Abstracts; got != 20 {
				t.Fatalf("the partial run was a full one, of %d abstracts", got)
			}
			x.estimate()
			if !reflect.DeepEqual(x.results(), want) {
				t.Error("the results differ from a clean store's")
			}
		})
	}
}
