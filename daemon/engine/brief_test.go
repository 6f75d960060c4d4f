package engine

import (
	"encoding/json"
	"testing"
	"time"

	"bilex/models/answer"
	"bilex/storage/record"
)

func TestABriefHasWhatCameBetweenTwoReports(t *testing.T) {
	x := newIndex(t)
	x.addSampleResources()
	decide := func(term, by string) {
		must(x.Reviews.Decide(t.Context(), []answer.Review{{Action: record.Add, Lang: "de", Term: term, Concept: "A2", By: by}}))
	}
	x.put(Source{Collection: "clinic"}, abstractRecord("old", "Die Leber wächst.", "The liver grows."), abstractRecord("revised", "Die Milz wächst.", "The spleen grows."))
	decide("Harnorgan", "reviewer-a")
	since := time.Now()
	chinese := abstractRecord("zh", "", "")
	chinese.Text = map[record.Lang]string{"zh": "肝很大。"}
	x.put(Source{Collection: "ward"}, abstractRecord("revised", "Die Milz schrumpft.", "The spleen shrinks."), abstractRecord("gone", "Er kam.", "He came."), chinese)
	must(x.Remove([]string{"gone"}))
	decide("Ren", "reviewer-b")
	made := time.Now()
	x.put(Source{Collection: "clinic"}, abstractRecord("later", "Die Niere wächst.", "The kidney grows."))
	decide("Nephros", "reviewer-a")

	got := must(json.Marshal(must(x.Reviews.Brief(t.Context(), answer.Report{Pair: german.Pair, Since: since, Made: made}))))
	const want = `{"first":false,"abstracts":2,"languages":{"de":1,"en":1,"zh":1},"sources":[` +
		`{"collection":"ward","abstracts":2,"languages":{"de":1,"en":1,"zh":1}},{"collection":"clinic","abstracts":1,"languages":{"de":1,"en":1}}],` +
		`"proposals":null,"accepted":1,"rejected":0,"reviewers":{"reviewer-b":1},"rising":[]}`
	if string(got) != want {
		t.Errorf("got %s", got)
	}
	if first := must(x.Reviews.Brief(t.Context(), answer.Report{Pair: german.Pair, Made: made})); !first.First || first.Abstracts != 3 || first.Accepted != 2 {
		t.Errorf("got %+v", first)
	}
}
