package daemon

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"bilex/daemon/api"
	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
)

func TestRequestsPastALimitAreRefused(t *testing.T) {
	d := launch(t, t.TempDir(), "")
	long := strings.Repeat("B oder C oder ", 17_000)
	topics := func(n int, query string) api.Judged {
		var content []byte
		for i := range n {
			content = fmt.Appendf(content, "%d\t%s\n", i, query)
		}
		return api.Judged{Topics: api.File{Name: "topics", Content: content}}
	}
	manyHits := answer.SearchOptions{Options: answer.Options{Top: 1001}}
	for i, c := range []struct {
		path    string
		request any
		want    string
	}{
		{"translate", api.Translate{Query: strings.Repeat("1 AND 1 OR ", 700_000)}, "the limit is 10000"},
		{"translate", api.Translate{Edits: map[string][]lexicon.Candidate{"a": {{Text: long}}}}, "the limit is 10000"},
		{"search", api.Search{Query: long}, "238000 characters, and the limit is 10000"},
		{"search", api.Search{Judged: topics(1, long)}, "the limit is 10000"},
		{"search", api.Search{Judged: topics(api.MaxQueries+1, "Leber")}, "10001 queries"},
		{"search", api.Search{Judged: topics(1000, "Leber"), SearchOptions: manyHits}, "lower --top"},
		{"candidates", api.Question{Queries: []string{long}}, "the limit is 10000"},
		{"place", api.Question{Queries: make([]string, api.MaxQueries+1)}, "10001 queries"},
		{"concepts", api.Question{Queries: []string{long + long}}, "the limit is 250000"},
		{"analyze", api.Question{Queries: slices.Repeat([]string{long}, 5)}, "1 MB together"},
		{"examples", answer.ConcordanceQuery{Source: long}, "the limit is 10000"},
		{"reviews/concepts", answer.ConceptQuery{Text: long}, "the limit is 10000"},
	} {
		body, err := json.Marshal(c.request)
		check(t, err)
		got := d.overSocket("POST /v1/"+c.path, string(body))
		if got.code != http.StatusBadRequest || !strings.Contains(got.body, c.want) || len(got.body) > 300 {
			t.Errorf("case %d, %s: got %d %.300s", i, c.path, got.code, got.body)
		}
	}
}

func TestTheClientSendsALongListInParts(t *testing.T) {
	d := launch(t, t.TempDir(), "")
	texts := slices.Concat(
		slices.Repeat([]string{"Leber"}, api.MaxQueries+1),
		slices.Repeat([]string{"Niere" + strings.Repeat(" ", 200_000)}, 6))
	rows, err := d.client.Analyze(t.Context(), api.Question{Options: german, Queries: texts})
	if check(t, err); len(rows) != len(texts) || rows[len(rows)-1].Form != "Niere" {
		t.Errorf("got %d rows for %d texts", len(rows), len(texts))
	}
}

func TestTheLastWordOfALongQueryIsTranslated(t *testing.T) {
	d := launchSample(t, "")
	query := strings.Repeat("Leber und ", 200) + "Niere"
	translated, err := d.client.Translate(t.Context(), api.Translate{Options: german, Query: query})
	if check(t, err); translated.Groups[len(translated.Groups)-1].Source != "Niere" {
		t.Errorf("the last of %d groups is not Niere", len(translated.Groups))
	}
}

func TestARepairEndsAlthoughItsClientHangsUp(t *testing.T) {
	d := launchSample(t, "")
	ctx, hangUp := context.WithCancel(t.Context())
	var client sync.WaitGroup
	client.Go(func() { _, _ = d.client.Verify(ctx, true) })
	eventually(t, "the repair began", func() bool { return strings.Contains(d.logged.String(), "analysing the stored") })
	hangUp()
	client.Wait()
	eventually(t, "the daemon was ready", func() bool { return d.overSocket("GET /readyz", "").code == http.StatusOK })
	texts, err := d.client.Concepts(t.Context(), api.Question{Options: german, Queries: []string{"Leber"}})
	if check(t, err); len(texts[0].Mentions) == 0 {
		t.Error("the thesaurus is missing")
	}
}

func TestARescuePrintsNoControlCharacters(t *testing.T) {
	origin := record.Origin{Collection: "drop", File: "a\x1b[2J\n\tb.jsonl"}
	rescued := storage.Rescued{LostAbstracts: map[string][]record.Origin{"1": {origin}}}
	path := filepath.Join(t.TempDir(), lostFile)
	check(t, listLost(path, rescued))
	list, err := os.ReadFile(path)
	check(t, err)
	for _, text := range []string{string(list), options{}.describeRescue(rescued, "new")} {
		if !strings.Contains(text, "a\ufffd[2J\ufffd\ufffdb.jsonl") {
			t.Errorf("got %q", text)
		}
	}
}
