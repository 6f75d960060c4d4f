package daemon

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"bilex/contrib/sample"
	"bilex/daemon/api"
	"bilex/daemon/engine"
	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/storage/record"
)

// allProposals asks for the whole default report.
var allProposals = answer.ProposalQuery{Pair: german.Pair, Top: math.MaxInt}

var german = answer.Options{Pair: record.Pair{From: "de", To: record.English}}

func errorOf[T any](_ T, err error) error { return err }

// everyKindOfQuery returns calls that only read.
func everyKindOfQuery(ctx context.Context, c *api.Client) []func() error {
	ask := func(o answer.Options, query string) api.Question {
		return api.Question{Options: o, Queries: []string{query}}
	}
	explained, published := german, german
	explained.Explain, published.Published = true, true
	judged := api.Judged{Topics: api.File{Name: "topics", Content: []byte("1\tSchwangerschaft\n")}, Judgements: api.File{Name: "qrels", Content: []byte("1 0 sample-46 1\n")}}
	search := answer.SearchOptions{Options: german}
	queries := []func() error{
		func() error {
			answers, err := c.Candidates(ctx, ask(explained, "Leber"))
			if err == nil && (len(answers[0].Candidates) == 0 || answers[0].Candidates[0].Text != "liver") {
				return fmt.Errorf("Leber gave %+v", answers)
			}
			return err
		},
		func() error {
			results, err := c.Search(ctx, api.Search{SearchOptions: search, Query: "Schmerzen im Knie"})
			if err == nil && len(results[0].Hits) == 0 {
				return errors.New("the search found nothing")
			}
			return err
		},
		func() error {
			return errorOf(c.Search(ctx, api.Search{SearchOptions: search, Query: "Knie", Edits: map[string][]lexicon.Candidate{"Knie": {{Text: "hip", Score: 1}}}}))
		},
		func() error { return errorOf(c.Candidates(ctx, ask(published, "Niere"))) },
		func() error { return errorOf(c.Context(ctx, ask(german, "Leber"))) },
		func() error { return errorOf(c.Analyze(ctx, ask(german, "Die Funktion des Kniegelenks"))) },
		func() error { return errorOf(c.Place(ctx, ask(german, "chronische Pankreatitis"))) },
		func() error {
			return errorOf(c.Translate(ctx, api.Translate{Query: "Kreuzbandverletzungen", Engine: "pubmed"}))
		},
		func() error { return errorOf(c.EvalSearch(ctx, api.Search{SearchOptions: search, Judged: judged})) },
		func() error {
			return errorOf(c.EvalLexicon(ctx, api.Evaluation{Reference: []byte("de\ten\nLeber\tliver\nHaut\tskin\nMagen\tstomach\n")}))
		},
		func() error { return errorOf(c.Status(ctx)) },
		func() error { return errorOf(c.Abstract(ctx, "sample-46")) },
		func() error { return errorOf(c.Resources(ctx)) },
		func() error { return errorOf(c.Decisions(ctx)) },
		func() error { return c.Report(ctx, api.Report{Format: "json"}, io.Discard) },
		func() error {
			verdict, err := c.Verify(ctx, false)
			if len(verdict.Faults) > 0 {
				return fmt.Errorf("the counts have faults: %v", verdict.Faults)
			}
			return err
		},
	}
	for _, model := range []answer.Model{answer.Parallel, answer.Context, answer.Pivot, answer.Lookup, answer.Spelling, answer.SubwordModel} {
		queries = append(queries, func() error { return errorOf(c.Candidates(ctx, ask(answer.Options{Model: model}, "Gastrektomie"))) })
	}
	for _, what := range []string{"lexicon", "terms", "sentences", "thesaurus", "subwords"} {
		queries = append(queries, func() error { return errorOf(c.Export(ctx, api.Export{What: what, Format: "tsv"}, io.Discard)) })
	}
	return queries
}

func TestFiftyClientsQueryDuringIngestionAndReestimation(t *testing.T) {
	d := launchSample(t, "")
	ctx := t.Context()
	var done atomic.Bool
	var clients sync.WaitGroup
	for n := range 50 { // each keeps to one kind of query, so that every kind runs throughout
		client := api.NewClient(d.Data)
		if n%2 == 1 {
			var err error
			client, err = api.NewRemoteClient(d.server.TCPHost(), d.token())
			check(t, err)
		}
		queries := everyKindOfQuery(ctx, client)
		clients.Go(func() {
			for again := true; again; again = !done.Load() {
				started := time.Now()
				if err := queries[n%len(queries)](); err != nil {
					t.Errorf("query %d: %v", n%len(queries), err)
					return
				}
				time.Sleep(20*time.Millisecond + time.Since(started)) // the writers need a core too
			}
		})
	}
	defer clients.Wait()
	defer done.Store(true)

	lines := slices.Collect(bytes.Lines(bytes.ReplaceAll(sample.Abstracts, []byte(`"sample-`), []byte(`"copy-`))))
	reestimated := make(chan error)
	go func() { reestimated <- d.client.Reestimate(ctx, "", func(answer.Progress) {}) }()
	check(t, os.WriteFile(filepath.Join(d.settings.Load().Watch[0], "dropped.jsonl"), slices.Concat(lines[:10]...), 0o600))
	for part := range slices.Chunk(lines[10:25], 5) {
		check(t, errorOf(d.client.Ingest(ctx, api.Upload{}, bytes.NewReader(slices.Concat(part...)))))
	}
	check(t, errors.Join(errorOf(d.client.Remove(ctx, []string{"sample-60"})), <-reestimated))
	eventually(t, "every abstract was stored", func() bool {
		status, err := d.client.Status(ctx)
		check(t, err)
		return status.Documents == len(lines)+25-1
	})
	if strings.Contains(d.logged.String(), "level=ERROR") {
		t.Error("the daemon logged an error")
	}
}

func TestAClientThatHangsUpCancelsItsWork(t *testing.T) {
	d := launchSample(t, "log_level = 'debug'")
	remote, err := api.NewRemoteClient(d.server.TCPHost(), d.token())
	check(t, err)
	finished := func() time.Time {
		status, err := d.client.Status(t.Context())
		check(t, err)
		return status.Estimated.Finished
	}
	ended := func() int { return strings.Count(d.logged.String(), `msg=request route="POST /v1/reestimate"`) }
	eventually(t, "the sample's re-estimation was logged", func() bool { return ended() == 1 })
	for _, client := range []*api.Client{d.client, remote} {
		eventually(t, "a re-estimation was dropped", func() bool { // so short a one may end before its client has gone
			before, earlier := finished(), ended()
			ctx, hangUp := context.WithCancel(t.Context())
			defer hangUp()
			_ = client.Reestimate(ctx, "", func(answer.Progress) { hangUp() })
			eventually(t, "the request ended", func() bool { return ended() > earlier })
			return finished().Equal(before)
		})
	}
	if metrics := d.overSocket("GET /metrics", "").body; !strings.Contains(metrics, `_count{code="499",route="POST /v1/reestimate"}`) {
		t.Errorf("the metrics do not show it:\n%s", metrics)
	}
}

func TestAMissedReportIsMadeUpOnceAndTheScheduleGoesOn(t *testing.T) {
	const day = 24 * time.Hour
	now := time.Now()
	weekly := fmt.Sprintf("report_schedule = '0 6 * * %d'\nreport_formats = ['tsv']", now.Add(3*day).Weekday())
	d := launchSample(t, weekly)
	type reportLog struct { // as it is stored
		Due  time.Time            `json:"due"`
		Made map[string]time.Time `json:"made"`
	}
	due := func() time.Time {
		var log reportLog
		check(t, d.index.Note("reports", &log))
		return log.Due
	}
	written := func(when string, want int) {
		t.Helper()
		if reports, err := d.jobs.Reports.Past(); err != nil || len(reports) != want {
			t.Fatalf("%s: got %v, %v, want %d reports", when, reports, err, want)
		}
	}
	eventually(t, "the first start set the clock", func() bool { return !due().IsZero() })
	written("on the first start", 0)

	// The daemon has been down for two of its times, and the next is days away.
	d.stop()
	down, err := engine.Open(t.Context(), filepath.Join(d.Data, "store"), engine.Settings{}, d.log)
	check(t, err)
	check(t, errors.Join(down.PutNote("reports", reportLog{Due: now.Add(-15 * day), Made: map[string]time.Time{}}), down.Close()))
	d = launch(t, d.Data, weekly)
	eventually(t, "the schedule was served", func() bool { return due().After(now) })
	written("after the restart", 1)

	check(t, d.jobs.Reports.WriteDue(t.Context(), now.Add(day)))
	written("before the next regular time", 1)
	check(t, d.jobs.Reports.WriteDue(t.Context(), now.Add(4*day)))
	written("after it", 2)
}

func TestAWeekWithoutOpenProposalsIsReportedIfAnythingHappened(t *testing.T) {
	d := launchSample(t, "report_formats = ['text']")
	for open := true; open; { // a decision may uncover a variant
		proposals := d.page(t, answer.ProposalQuery{}).Proposals
		for _, p := range proposals {
			d.decide(t, record.Reject, p.ID)
		}
		open = len(proposals) > 0
	}
	made, err := d.jobs.Reports.Write(t.Context(), german.Pair, time.Time{}, time.Now())
	if err != nil || made.IsZero() {
		t.Fatalf("after the decisions, got %v and %v", made, err)
	}
	_, err = d.jobs.Reports.Write(t.Context(), german.Pair, time.Now(), time.Now().Add(time.Hour))
	check(t, err)
	if reports, err := d.jobs.Reports.Past(); err != nil || len(reports) != 1 {
		t.Errorf("after a week in which nothing happened, got %v and %v", reports, err)
	}
}

func TestSystemdIsToldOfReadinessAndOfStopping(t *testing.T) {
	folder, err := os.MkdirTemp("", "notify") // a socket's path must be short
	check(t, err)
	defer func() { check(t, os.RemoveAll(folder)) }()
	socket, err := net.ListenPacket("unixgram", filepath.Join(folder, "socket"))
	check(t, err)
	defer func() { check(t, socket.Close()) }()
	check(t, socket.SetDeadline(time.Now().Add(patience)))
	t.Setenv("NOTIFY_SOCKET", socket.LocalAddr().String())
	d := launch(t, t.TempDir(), "")
	for _, want := range []string{"READY=1", "STOPPING=1"} {
		message := make([]byte, 100)
		n, _, err := socket.ReadFrom(message)
		if check(t, err); string(message[:n]) != want {
			t.Errorf("got %q, want %s", message[:n], want)
		}
		d.stop()
	}
}

func TestTheMetricsAreThoseOfTheManual(t *testing.T) {
	d := launchSample(t, "")
	_, err := d.client.Backup(t.Context(), filepath.Join(t.TempDir(), "monday"))
	check(t, err)
	metrics := d.overSocket("GET /metrics", "").body
	for _, want := range []string{"\nbilex_abstracts 60\n", "\nbilex_paused 0\n", `_count{code="200",route="POST /v1/abstracts"} 1`, "\ngo_goroutines "} {
		if !strings.Contains(metrics, want) {
			t.Errorf("the metrics lack %q", want)
		}
	}
	manual, err := os.ReadFile("../docs/operations.md")
	check(t, err)
	names := func(text string) []string {
		return slices.Compact(slices.Sorted(slices.Values(regexp.MustCompile(`\bbilex_\w+`).FindAllString(text, -1))))
	}
	served := names(strings.Join(regexp.MustCompile(`# TYPE \w+`).FindAllString(metrics, -1), "\n"))
	if documented := names(string(manual)); !slices.Equal(served, documented) {
		t.Errorf("served %v\nbut documented %v", served, documented)
	}
	d.index.Configure(engine.Settings{KeepFree: 1 << 60})
	if !strings.Contains(d.overSocket("GET /metrics", "").body, "\nbilex_paused 1\n") {
		t.Error("a low disk does not show")
	}
}
