package harvest_test

import (
	"compress/gzip"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"bilex/ctl/harvest"
	"bilex/daemon/api"
)

// The records of these mocks are model-written.

var meshFiles = map[string]string{
	"desc": `<DescriptorRecordSet LanguageCode="eng">` +
		descriptor("D900000", "Body", "A01") +
		descriptor("D900001", "Liver", "A01.1") +
		descriptor("D900007", "Heart Failure", "A01.2") +
		`</DescriptorRecordSet>`,
	"supp": `<SupplementalRecordSet LanguageCode="eng"><SupplementalRecord SCRClass="1">
		<SupplementalRecordUI>C900002</SupplementalRecordUI>
		<SupplementalRecordName><String>examplic acid</String></SupplementalRecordName>
		</SupplementalRecord></SupplementalRecordSet>`,
}

func descriptor(id, name, treeNumber string) string {
	return fmt.Sprintf(`<DescriptorRecord><DescriptorUI>%s</DescriptorUI>
		<DescriptorName><String>%s</String></DescriptorName>
		<TreeNumberList><TreeNumber>%s</TreeNumber></TreeNumberList></DescriptorRecord>`, id, name, treeNumber)
}

// serveMeSH has only last year's files. For this year's it sends an error page with the status 200.
func serveMeSH(_ *mock, w http.ResponseWriter, r *http.Request) {
	year := time.Now().Year()
	if file, ok := strings.CutSuffix(r.URL.Path, fmt.Sprint(year-1, ".gz")); ok {
		compressor := gzip.NewWriter(w)
		_, _ = compressor.Write([]byte(meshFiles[file[1:]]))
		_ = compressor.Close()
	} else if strings.HasSuffix(r.URL.Path, fmt.Sprint(year, ".gz")) {
		say(w, "<html>The page was not found</html>")
	} else {
		http.NotFound(w, r)
	}
}

var (
	wikidataPart   = regexp.MustCompile(`(?s)wdt:P486.*STRSTARTS\(\?id, "(.)"\) && STRENDS\(\?id, "(.)"\).*"de"`)
	wikidataLabels = [][3]string{
		{"D900001", "Leber", "liver"},
		{"D900007", "Herzinsuffizienz", "heart failure"},
		{"C900002", "Beispielsäure", "examplic acid"},
	}
)

func serveWikidata(_ *mock, w http.ResponseWriter, r *http.Request) {
	part := wikidataPart.FindStringSubmatch(r.FormValue("query"))
	if part == nil || r.FormValue("format") != "json" || !strings.HasSuffix(r.UserAgent(), "(library@example.org)") {
		http.Error(w, "a wrong call", http.StatusForbidden)
		return
	}
	var rows []string
	for _, l := range wikidataLabels {
		if strings.HasPrefix(l[0], part[1]) && strings.HasSuffix(l[0], part[2]) {
			const row = `{"id": {"value": %q}, "name": {"value": %q, "xml:lang": "de"}, "english": {"value": %q}}`
			rows = append(rows, fmt.Sprintf(row, l[0], l[1], l[2]))
		}
	}
	say(w, `{"head": {}, "results": {"bindings": [%s]}}`, strings.Join(rows, ","))
}

// serveSecondAbstracts has three English articles. The second abstracts of two are German.
func serveSecondAbstracts(m *mock, w http.ResponseWriter, r *http.Request) {
	const article = `<PubmedArticle><MedlineCitation><PMID>%d</PMID><Article><ArticleTitle>%s</ArticleTitle>
		<Abstract><AbstractText>%[2]s</AbstractText></Abstract><Language>eng</Language></Article>
		<OtherAbstract Type="Publisher" Language=%q><AbstractText>%s</AbstractText></OtherAbstract>
		</MedlineCitation></PubmedArticle>`
	switch {
	case r.URL.Path == "/efetch.fcgi":
		say(w, "<PubmedArticleSet>")
		say(w, article, 1, "The liver was large.", "ger", "Die Leber war groß.")
		say(w, article, 2, "The kidney was small.", "fre", "Le rein était petit.")
		say(w, article, 3, "The children had a fever.", "ger", "Die Kinder hatten Fieber.")
		say(w, "</PubmedArticleSet>")
		m.sent += 3
	case strings.HasPrefix(r.FormValue("term"), `hasnonenglishabstract AND ("german"[la] OR "english"[la]) AND (`):
		serveSearch(m, w, r)
	default:
		http.Error(w, "a wrong search", http.StatusBadRequest)
	}
}

// startDaemon runs bilexd on a new store, and returns its data folder.
func startDaemon(t *testing.T) string {
	data := t.TempDir()
	check(t, os.WriteFile(filepath.Join(data, "bilex.toml"), []byte("reestimate_after_quiet = '1h'"), 0o600))
	bilexd := exec.Command("bilexd", "--data", data, "--listen", "127.0.0.1:0")
	check(t, bilexd.Start())
	t.Cleanup(func() { _ = bilexd.Process.Signal(syscall.SIGTERM); _ = bilexd.Wait() })
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(50 * time.Millisecond) {
		if _, err := api.NewClient(data).Status(t.Context()); err == nil {
			return data
		} else if time.Now().After(deadline) {
			t.Fatal(err)
		}
	}
}

func expect(t *testing.T, output string, patterns ...string) {
	t.Helper()
	t.Log(output)
	for _, pattern := range patterns {
		if !regexp.MustCompile(pattern).MatchString(output) {
			t.Errorf("the output does not match %s", pattern)
		}
	}
}

func TestSetupSurvivesAnInterruptionAndAFailingSourceAndRepeatsNoWork(t *testing.T) {
	t.Parallel()
	data := startDaemon(t)
	nlm, wikidata, pubMed := newMock(t, serveMeSH), newMock(t, serveWikidata), newMock(t, serveSecondAbstracts)
	setup := func(more ...string) *exec.Cmd {
		args := []string{"--data", data, "setup", "--lang", "de", "--email", "library@example.org",
			"--mesh-url", nlm.URL, "--wikidata-url", wikidata.URL, "--pubmed-url", pubMed.URL}
		command := exec.Command("bilexctl", append(args, more...)...)
		command.Env = append(os.Environ(), "NCBI_API_KEY=key-of-the-test")
		return command
	}
	run := func(command *exec.Cmd, wantCode int) string {
		output, _ := command.CombinedOutput()
		if code := command.ProcessState.ExitCode(); code != wantCode {
			t.Fatalf("it ended with %d, want %d:\n%s", code, wantCode, output)
		}
		return string(output)
	}

	interrupted := setup()
	wikidata.change(func() {
		wikidata.interfere = func(_ http.ResponseWriter, r *http.Request, request int) bool {
			if request == 4 {
				_ = interrupted.Process.Signal(os.Interrupt)
				<-r.Context().Done()
			}
			return request == 4
		}
	})
	expect(t, run(interrupted, 1), `licence: .*National Library of Medicine`, `licence: CC0`, `interrupted: run`)

	pubMed.change(func() {
		for id := 1; id <= 3; id++ {
			pubMed.changed[id] = time.Now().AddDate(0, -1, 0)
		}
		pubMed.interfere = func(w http.ResponseWriter, _ *http.Request, _ int) bool {
			http.Error(w, "blocked", http.StatusForbidden)
			return true
		}
	})
	expect(t, run(setup(), 1), `mesh +kept`, `wikidata-de +done +names for 2 concepts`,
		`pubmed-de +failed .*403`,
		`"Herzinsuffizienz"`, `"Heart Failure"\[mh\]`, `http://127.0.0.1:\d+/\?token=`, `could not finish pubmed-de`)

	pubMed.change(func() { pubMed.interfere = nil })
	expect(t, run(setup(), 0), `pubmed-de +done +2 new abstracts`, `re-estimated`)
	translate := exec.Command("bilexctl", "--data", data, "translate", "--format", "pubmed", "Beispielsäure")
	expect(t, run(translate, 0), `"examplic acid"\[nm\]`)

	var summary struct{ Steps []struct{ State string } }
	var remarks strings.Builder
	again := setup("--format", "json")
	again.Stderr = &remarks
	output, err := again.Output()
	check(t, err)
	check(t, json.Unmarshal(output, &summary))
	expect(t, fmt.Sprint(summary.Steps, remarks.String()), `^\[({kept} ){4}{done}\]`, `nothing new to learn`)

	// Three years were tried for each of NLM's files. One of Wikidata's twenty parts was asked for twice.
	for m, want := range map[*mock]int{nlm: 6, wikidata: 21} {
		m.change(func() {
			if m.requests != want {
				t.Errorf("a mock had %d requests, want %d", m.requests, want)
			}
		})
	}
	if sent := pubMed.change(func() {}); sent != 3 {
		t.Errorf("PubMed sent %d records, want 3", sent)
	}

	// A new store gets the abstracts although the folder says that they were fetched. NLM is down now.
	nlm.change(func() {
		nlm.interfere = func(w http.ResponseWriter, r *http.Request, _ int) bool {
			http.NotFound(w, r)
			return true
		}
	})
	into := filepath.Join(data, "setup")
	data = startDaemon(t)
	expect(t, run(setup("--into", into, "--without", "supplement,wikidata"), 1),
		`mesh +failed .*has none of desc`, `mesh-supplement +skipped`, `done +2 new abstracts`)
}

func TestWikidataIsAskedAgainAfterHalfAReplyAndAMinuteAfterThrottling(t *testing.T) {
	m := newMock(t, serveWikidata)
	m.change(func() {
		m.interfere = func(w http.ResponseWriter, _ *http.Request, request int) bool {
			switch request {
			case 2:
				say(w, `{"results": {"bindings": [{"id": java.util.concurrent.TimeoutException`)
			case 4:
				w.WriteHeader(http.StatusTooManyRequests)
			}
			return request == 2 || request == 4
		}
	})
	h, said := newHarvest(t)
	h.Agent = "test (library@example.org)"
	labels, err := h.Wikidata(t.Context(), m.URL, harvest.Descriptors, "de")
	check(t, err)
	expect(t, fmt.Sprint(labels, said), `^\[{D900001 Leber de liver} {D900007 `, `not a whole list`, `again in 60 s`)
}

func TestMeSHSaysWhichFilesItLookedForAndGivesUpSoonOnADeadServer(t *testing.T) {
	h, said := newHarvest(t)
	h.FailFast = true
	empty := newMock(t, func(_ *mock, w http.ResponseWriter, r *http.Request) { http.NotFound(w, r) })
	_, err := h.MeSH(t.Context(), empty.URL, harvest.Descriptors, 2026)
	expect(t, fmt.Sprint(err), `has none of desc2026.gz, desc2027.gz, desc2025.gz`)

	dead := newMock(t, func(_ *mock, w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusBadGateway) })
	_, err = h.MeSH(t.Context(), dead.URL, harvest.Descriptors, 2026)
	if err == nil || strings.Count(said.String(), "trying again") != 2 {
		t.Errorf("got %v after\n%s", err, said)
	}
}
