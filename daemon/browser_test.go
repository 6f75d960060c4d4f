package daemon

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
)

// browser is a tab of headless Chromium, in front of a daemon.
type browser struct {
	*running
	t   *testing.T
	tab context.Context
}

func openChromium(t *testing.T) context.Context {
	program, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not installed")
	}
	flags := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.DisableGPU, chromedp.StartTimeout(patience),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		flags = append(flags, chromedp.NoSandbox)
	}
	limited, cancel := context.WithTimeout(context.Background(), 3*patience)
	allocator, stop := chromedp.NewExecAllocator(limited, flags...)
	tab, closeTab := chromedp.NewContext(allocator)
	t.Cleanup(func() { closeTab(); stop(); cancel() })
	return tab
}

func (b browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	check(b.t, chromedp.Do(b.tab, steps...))
}

// press types keys. chromedp.KeyEvent would send a key's text even if the page has claimed the key.
func (b browser) press(keys string) {
	for _, key := range keys {
		events := kb.Encode(key)
		down, up := events[0], events[len(events)-1]
		down.Text = events[1].Text
		check(b.t, errors.Join(errorOf(chromedp.Call(b.tab, input.DispatchKeyEvent, *down)), errorOf(chromedp.Call(b.tab, input.DispatchKeyEvent, *up))))
	}
}

func (b browser) click(selector string) { b.do(chromedp.Click(chromedp.CSS(selector))) }

// script returns the value of an expression as text.
func (b browser) script(expression string) string {
	b.t.Helper()
	value, err := chromedp.Run(b.tab, chromedp.Evaluate[string]("(async () => String(await ("+expression+")))()", chromedp.EvalAwaitPromise))
	check(b.t, err)
	return value
}

func (b browser) text(selector string) string {
	return b.script(fmt.Sprintf("[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.textContent).join('|')", selector))
}

// sees waits until the visible elements of a selector have some text.
func (b browser) sees(selector, want string) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); !strings.Contains(b.text(selector), want); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.t.Fatalf("%s has %q, not %q", selector, b.text(selector), want)
		}
	}
}

// filter sets one of the review's filters.
func (b browser) filter(name, value string) {
	b.script(fmt.Sprintf(`(f => { f.value = %q; f.dispatchEvent(new Event("input", {bubbles: true})) })(document.querySelector("#filters [name=%s]"))`, value, name))
	b.awaitList()
}

// awaitList waits until the review has what it asked the daemon for.
func (b browser) awaitList() {
	b.t.Helper()
	eventually(b.t, "the list had come", func() bool { return b.script(`document.querySelector("#desk").ariaBusy`) != "true" })
}

// leaveUnanswered makes the page's requests to addresses with this ending wait until it cancels them.
func (b browser) leaveUnanswered(ending string) {
	b.script(fmt.Sprintf(`(send => { window.fetch = (address, options) => !address.endsWith(%q) ? send(address, options) :
		new Promise((_, reject) => options.signal.addEventListener("abort", reject)) })(fetch)`, ending))
}

// stored waits until the store has just these decisions, each as its action, term and concept.
func (b browser) stored(want ...string) {
	b.t.Helper()
	eventually(b.t, fmt.Sprint("the decisions were ", want), func() bool {
		decisions, err := b.client.Decisions(b.tab)
		check(b.t, err)
		return len(decisions) == len(want) && !slices.ContainsFunc(decisions, func(d record.Decision) bool {
			return !slices.Contains(want, fmt.Sprint(d.Action, " ", d.Term, " ", d.Concept))
		})
	})
}

func TestThePageInABrowser(t *testing.T) {
	t.Parallel()
	tab := openChromium(t)
	d := launchSample(t, "log_level = 'debug'")
	markup := `{"id": "<img src=x>", "text": {"de": "Die Sepsis war selten.", "en": "Sepsis was rare."}}`
	check(t, errorOf(d.client.Ingest(tab, api.Upload{}, strings.NewReader(markup))))
	d.addGaps(t)
	for _, step := range []struct {
		name string
		run  func(browser)
	}{{"signing in", signingIn}, {"pages", turningPages}, {"review", reviewing},
		{"look-up", lookingUp}, {"search", searching}, {"blocks", changingTheBlocks},
		{"engines", takingTheQueryElsewhere}, {"abstracts", browsingTheAbstracts}, {"status", watchingTheStatus},
		{"sentences", readingAllSentences}, {"glossary", keepingAGlossary}, {"corrections", keepingACorrection},
		{"saved searches", savingASearch},
		{"another site", visitingAnotherSite}, {"a stopped daemon", losingTheDaemon}} {
		if !t.Run(step.name, func(t *testing.T) { step.run(browser{d, t, tab}) }) {
			return
		}
	}
}

func browsingTheAbstracts(b browser) {
	b.click(`nav a[href="#abstracts"]`)
	b.sees("#listed h2", "1–25 of 61 abstracts")
	b.sees("#listed p", "<img src=x>")
	b.click("#listed h3")
	b.sees("#listed .abstract", "Die Sepsis war selten.")
	b.isUsable()
	b.click("#listed .turns a")
	b.sees("#listed h2", "26–50 of")
	b.click(`#listed a[title="sample"]`)
	b.sees("#listed h2", "1–25 of 60 abstracts")
}

func signingIn(b browser) {
	b.do(chromedp.Navigate("http://" + b.server.TCPHost() + "/"))
	b.sees("h1", "Sign in")
	b.isUsable()
	link, err := b.client.Link(b.tab)
	check(b.t, err)
	b.do(chromedp.Navigate(link.URL))
	b.sees("#range", "1–50 of")
	if readable := b.script("location.href + document.cookie"); strings.Contains(readable, link.Token) {
		b.t.Errorf("a script can read the token in %s", readable)
	}
}

func turningPages(b browser) {
	requests := func() int { return strings.Count(b.logged.String(), `route="POST /v1/proposals"`) }
	eventually(b.t, "one request had given the first screen", func() bool { return requests() == 1 })
	whole, err := b.client.Proposals(b.tab, api.Proposals{ProposalQuery: answer.ProposalQuery{Top: 1000}})
	check(b.t, err)
	all, total := whole.Proposals, len(whole.Proposals)
	isAt := func(index, first, last int) {
		b.t.Helper()
		b.sees("#proposal-"+all[index].ID+"[aria-selected=true]", all[index].Term)
		b.sees("#range", fmt.Sprintf("%d–%d of %d", first, last, total))
	}
	b.press(kb.End)
	isAt(total-1, total-49, total)
	b.press("p")
	isAt(max(0, total-100), max(1, total-99), total-50)
	b.click("#refresh")
	isAt(0, 1, 50)

	// A decision on the first page does not shift the second.
	b.press("r")
	b.stored(fmt.Sprint("reject ", all[0].Term, " ", all[0].Concept))
	b.press("n")
	isAt(50, 51, min(100, total))
	b.press("k")
	isAt(49, 1, 50)
	b.press("u")
	isAt(0, 1, 50)
	b.stored()

	// While another list is awaited, the keys decide nothing.
	b.script("window.answeringFetch = fetch")
	b.leaveUnanswered("v1/proposals")
	b.press("/x" + kb.Enter + "a")
	if tally := b.text("#tally"); tally != "" {
		b.t.Errorf("a key decided on the list that was being replaced: %s", tally)
	}
	b.script("window.fetch = answeringFetch")
	b.filter("text", "")
	isAt(0, 1, 50)
}

func reviewing(b browser) {
	b.isUsable()
	b.filter("kind", "translation")
	b.filter("branch", "sample-thesaurus\tAnatomy")
	if kinds, terms := b.text(".row .kind"), b.text(".row .term"); strings.Contains(kinds, "concept") || !strings.Contains(terms, "Niere") || strings.Contains(terms, "Sepsis") {
		b.t.Errorf("the translations under Anatomy are %s, of the kinds %s", terms, kinds)
	}
	b.filter("kind", "concept")
	b.filter("least", "95")
	b.sees("#review-note", "No proposal passes")
	for name, value := range map[string]string{"least": "0", "branch": "", "kind": ""} {
		b.filter(name, value)
	}

	find := func(text string) { b.filter("text", ""); b.press("/" + text + kb.Enter); b.awaitList() }
	find("sepsis")
	b.sees("#proposal summary", "<img src=x>")
	find("niere")
	b.sees("#proposal h2", "Niere")
	b.sees("#proposal mark", "kidney")
	b.sees(".tree", "Anatomy AKidney A2")
	b.press("a")
	b.stored("accept Niere A2")
	find("carcinom")
	b.press("r")
	b.stored("accept Niere A2", "reject Carcinom D21")

	b.click("#filters [name=all]")
	find("chronische pankreatitis")
	b.press("cPankreatitis, chronische" + kb.Tab + kb.Tab + "Z9")
	b.sees("#chosen", "No thesaurus has the concept")
	b.press(kb.Enter) // refused: the concept is unknown
	b.leaveUnanswered("id=A11")
	b.enter("concept", "A11"+kb.Enter) // dropped: the concept changes before it has been checked
	b.press(kb.Backspace)
	b.sees("#choices", "Liver")
	b.isUsable()
	b.press(kb.Enter)
	b.stored("accept Niere A2", "reject Carcinom D21", "accept Pankreatitis, chronische A1")
	b.awaitSaved()
	b.press("uu")
	b.stored("accept Niere A2")
	if n := strings.Count(b.logged.String(), `route="POST /v1/report"`); n != 0 {
		b.t.Errorf("the whole report was fetched %d times", n)
	}

	// A decision from an earlier sitting can be undone too.
	b.awaitSaved()
	b.reloadAfresh()
	b.sees("#range", "1–50 of")
	b.filter("state", "accept")
	b.sees("#proposal h2", "Niere")
	b.press("u")
	b.stored()
	b.awaitSaved()
}

func lookingUp(b browser) {
	b.press("l")
	b.sees(".candidates > li:first-child h3", "kidney")
	b.sees(".candidates mark", "Niere")
	b.sees(".legend", "aligned sentences")
	b.sees(".unlikely > summary", "under 1% sure")
	if shown := b.text(".candidates .score"); strings.Contains(shown, "<1%") {
		b.t.Errorf("unlikely candidates stand beside the answer: %s", shown)
	}
	if width := b.script(`document.querySelector(".bar .parallel").offsetWidth > 50`); width != "true" {
		b.t.Error("the share of the parallel model is not drawn")
	}
	b.click(".example summary")
	b.sees(".abstract", "English")
	b.isUsable()
	b.click(".candidates h3 a")
	b.sees(".candidates > li:first-child h3", "Niere")
	b.script("history.back()")
	b.sees(".candidates > li:first-child h3", "kidney")
}

func readingAllSentences(b browser) {
	for i := range 25 {
		abstract := fmt.Sprintf(`{"id": "toe-%d", "text": {"de": "Die Zehe war %[1]d mm lang.", "en": "The toe was %[1]d mm long."}}`, i)
		check(b.t, errorOf(b.client.Ingest(b.tab, api.Upload{}, strings.NewReader(abstract))))
	}
	b.script(`location.hash = "#lookup?q=Zehe"`)
	b.sees("#answer h2", "Zehe")
	b.click(".card > .concordance > summary")
	b.sees(".concordance", "20 sentence pairs so far")
	b.click(".card > .concordance > button")
	b.sees(".concordance", "25 sentence pairs in all")
	b.click(".candidates .concordance > summary")
	b.sees(".candidates .concordance mark", "Zehe|toe")
	b.isUsable()
}

func keepingAGlossary(b browser) {
	b.click(".candidates [value=block]")
	b.sees(".entry", "Zehe → toeblocked")
	b.click("#glossary input")
	b.press("?" + kb.Enter)
	b.sees(".refusal", "give a term on each side")
	b.press(kb.Backspace + "digit" + kb.Enter)
	b.sees(".entry", "Zehe → digitadded")
	b.sees(".candidates > li:first-child h3", "digit")
	b.sees(".candidates > li:first-child .trust", "from your glossary")
	b.isUsable()
	b.click(`[aria-label="Remove: toe"]`)
	b.sees("#announcer", "“toe” is removed")
	entries, err := b.client.Glossary(b.tab, record.Pair{})
	if want := (record.GlossaryEntry{Pair: german.Pair, Source: "Zehe", Target: "digit", Action: record.GlossaryAdd}); err != nil || len(entries) != 1 || entries[0] != want {
		b.t.Errorf("the glossary has %v, %v", entries, err)
	}
}

func searching(b browser) {
	b.click(`nav a[href="#search"]`)
	b.sees("#translation", "Build a search")
	b.press("Leber" + kb.Enter)
	b.sees(".hits mark", "liver")
	b.isUsable()
	b.addWord("knee")
	b.sees(".hits mark", "knee")
	b.switchOff(`.word-term:not([data-key$=knee])`)
	eventually(b.t, "the word was left out", func() bool { return !strings.Contains(b.text(".hits mark"), "liver") })
	b.sees(".hits mark", "knee")
	b.click("#reset")
	b.sees(".hits mark", "liver")
}

func watchingTheStatus(b browser) {
	check(b.t, os.WriteFile(filepath.Join(b.settings.Load().Watch[0], "bad.jsonl"), []byte("{\"id\": broken}\n"), 0o600))
	check(b.t, b.jobs.Reports.WriteDue(b.tab, time.Now()))
	check(b.t, b.jobs.Reports.WriteDue(b.tab, time.Now().AddDate(0, 0, 8)))
	b.click(`nav a[href="#status"]`)
	b.sees("#growth .figure", "61")
	b.sees("#rejected", "line 1: ")
	b.sees("#reports a", "html")
	b.isUsable()
	if report := b.script(`fetch(document.querySelector("#reports a").href).then(r => r.text())`); !strings.Contains(report, "Thesaurus proposals") {
		b.t.Errorf("the past report is %.200q", report)
	}

	// A re-estimation is held at its first step, for the page to show.
	check(b.t, b.index.Reestimate(b.tab, "", func(p answer.Progress) {
		if p.Done == 0 {
			b.sees("#estimation", "Step 1 of")
		}
	}))
	before := strings.Count(b.logged.String(), "msg=re-estimated")
	b.click("#reestimate[aria-disabled=false]")
	eventually(b.t, "the button re-estimated", func() bool { return strings.Count(b.logged.String(), "msg=re-estimated") > before })

	low := b.settings.Load().ForEngine()
	low.KeepFree = 1 << 60
	b.index.Configure(low)
	defer b.index.Configure(b.settings.Load().ForEngine())
	b.sees("#warning", "Nothing new is stored for now: the disk is low")
}

// visitingAnotherSite opens a page on another port, to which the browser lends its cookie.
func visitingAnotherSite(b browser) {
	other := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "<title>other</title>") }))
	defer other.Close()
	b.do(chromedp.Navigate(other.URL))
	if got := b.script(fmt.Sprintf(`fetch("http://%s/v1/status", {credentials: "include"}).then(r => r.text(), () => "refused")`, b.server.TCPHost())); got != "refused" {
		b.t.Errorf("it read %s", got)
	}
	b.script(fmt.Sprintf(`fetch("http://%s/v1/remove", {method: "POST", mode: "no-cors", credentials: "include", body: '{"ids": ["sample-46"]}'}).catch(() => "")`, b.server.TCPHost()))
	check(b.t, errorOf(b.client.Abstract(b.tab, "sample-46")))
	eventually(b.t, "its requests reached the daemon", func() bool { return strings.Contains(b.logged.String(), "route=gate code=403") })
}

func losingTheDaemon(b browser) {
	b.do(chromedp.Navigate("http://" + b.server.TCPHost() + "/#lookup"))
	b.reloadAfresh()
	b.click(`nav a[href="#review"]`)
	b.sees("#range", "1–50 of")
	b.stop()
	b.press("n")
	b.sees("#review-note", "bilex does not answer")
	b.press("a")
	b.sees("#unsaved", "bilex does not answer")
	if states := b.text(".row .state"); strings.Contains(states, "accepted") {
		b.t.Errorf("a decision that was not saved is shown as made: %s", states)
	}
}
