package daemon

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"bilex/models/answer"
	"bilex/storage/record"
)

func TestAProposalCanBeDecidedAsItWasRead(t *testing.T) {
	d := launchSample(t, "")
	sepsis := func() (answer.Proposal, bool) {
		report, err := d.index.Reviews.Proposals(t.Context(), allProposals)
		check(t, err)
		at := slices.IndexFunc(report.Proposals, func(p answer.Proposal) bool { return p.Term == "Sepsis" && len(p.Examples) > 0 })
		return report.Proposals[max(at, 0)], at >= 0
	}
	read, open := sepsis()
	if !open {
		t.Fatal("Sepsis is not proposed")
	}
	for p := read; open; p, open = sepsis() { // the store moves on, until a fresh report lacks it
		check(t, errorOf(d.client.Remove(t.Context(), []string{p.Examples[0].Document})))
	}
	decisions, err := d.client.Review(t.Context(), []answer.Review{{ID: read.ID, Action: record.Accept}})
	if check(t, err); decisions[0].Addition != read.Addition {
		t.Errorf("got %+v, want %+v", decisions[0].Addition, read.Addition)
	}
}

func TestEditsThatMakeNoSenseAreRefused(t *testing.T) {
	d := launchSample(t, "")
	for rest, want := range map[string]string{
		`"edits": {"Milz": []}`:                                "not the source of one of the query's groups",
		`"edits": {"Leber": [{"candidate": "liver"}]}`:         "a score above 0",
		`"edits": {"Leber": [{"candidate": " ", "score": 1}]}`: "needs a text",
		`"edits": {"Leber": []}, "model": "subword"`:           "translated word by word",
		`"edits": {"Leber": []}, "topics": {"name": "t"}`:      "not with topics",
	} {
		if got := d.overSocket("POST /v1/search", `{"query": "Leber", `+rest+"}"); got.code != http.StatusBadRequest || !strings.Contains(got.body, want) {
			t.Errorf("%s: got %d %s", rest, got.code, got.body)
		}
	}
	if got := d.overSocket("POST /v1/search", `{"query": "Leber", "edits": {"Leber": []}}`); got.code != http.StatusOK || !strings.Contains(got.body, `"hits":[]`) {
		t.Errorf("with every word left out, got %d %s", got.code, got.body)
	}
}
