package daemon

import (
	"fmt"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"bilex/daemon/api"
	"bilex/daemon/config"
	"bilex/storage/record"
)

func TestTheEditorInABrowser(t *testing.T) {
	t.Parallel()
	tab := openChromium(t)
	d := launchWithFlags(t, config.Flags{Data: t.TempDir()}, "listen = '0'\nreestimate_after_quiet = '1h'")
	check(t, errorOf(learnSample(tab, d.client)))
	browser{d, t, tab}.signIn()
	for _, step := range []struct {
		name string
		run  func(browser)
	}{
		{"shown is copied", copyingWhatIsShown},
		{"address", keepingChangesInTheAddress},
		{"stale text", withholdingStaleText},
		{"roles and record", choosingBlocks},
		{"English", searchingInEnglish},
		{"strategy", pastingAStrategy},
		{"saved strategy", keepingAStrategyOutOfReports},
		{"open abstracts", openingAnAbstract},
		{"glossary", followingTheGlossary},
		{"look-up", judgingALookUp},
	} {
		t.Run(step.name, func(t *testing.T) { step.run(browser{d, t, tab}) })
	}
}

// termsOn returns the terms that are switched on in the required blocks.
func (b browser) termsOn() []string {
	return strings.Split(b.text(".query-block:not(.not-required *) [aria-pressed=true] .text"), "|")
}

// paste replaces the query, and searches.
func (b browser) paste(text string) {
	b.script(fmt.Sprintf(`(f => { f.q.value = %q; f.requestSubmit() })(document.querySelector("#search-form"))`, text))
	b.awaitBlocks()
}

// downloadsRecord returns the file that the record's link gives.
func (b browser) downloadsRecord() string {
	return b.saves(func() string {
		b.click("#download-record")
		return "search-record.txt"
	})
}

func copyingWhatIsShown(b browser) {
	quoted := regexp.MustCompile(`"([^"]+)"\[`)
	agree := func() []string {
		b.t.Helper()
		var copied []string
		for _, match := range quoted.FindAllStringSubmatch(b.offers("["), -1) {
			copied = append(copied, match[1])
		}
		if shown := b.termsOn(); !slices.Equal(shown, copied) {
			b.t.Errorf("the blocks show %q, and PubMed gets %q", shown, copied)
		}
		return copied
	}
	b.searchFor("Niere")
	agree()
	b.searchFor("Therapie")
	before := agree()
	b.addWord("stewardship")
	if after := agree(); !slices.Equal(after, append(before, "stewardship")) {
		b.t.Errorf("adding a word to %q gave %q", before, after)
	}
	b.script(`document.querySelector(".word-term").focus()`)
	dropped := b.text(".word-term:focus .text")
	b.press(" ")
	b.sees(".word-term:focus[aria-pressed=false]", dropped)
	if after := agree(); len(after) != len(before) || slices.Contains(after, dropped) {
		b.t.Errorf("dropping %s gave %q", dropped, after)
	}

	b.searchFor("Fieber")
	for _, database := range []string{"ovid", "bvs", "lucene"} {
		b.choose("for", database)
		written := b.offers("fever")
		for _, term := range b.termsOn() {
			if !strings.Contains(written, term) {
				b.t.Errorf("%s is shown, but %s gets %s", term, database, written)
			}
		}
	}
	b.choose("for", "bvs")
	b.offers("fiebre")
	b.switchOff(`[data-key$="word fiebre"]`)
	if written := b.offers("febre"); strings.Contains(written, "fiebre") {
		b.t.Errorf("BVS still gets a word that is off: %s", written)
	}
}

func keepingChangesInTheAddress(b browser) {
	b.searchFor("Leber")
	plain := b.offers("liver")
	b.addWord("hepar*")
	edited := b.offers(`"hepar*"[tiab]`)
	for name, leave := range map[string]func(){
		"Reload":             func() { b.do(chromedp.Reload()) },
		"another collection": func() { b.choose("collection", "sample") },
		"another database":   func() { b.choose("for", "ovid"); b.offers(".ti,ab"); b.choose("for", "") },
		"Back":               func() { b.searchFor("Husten"); b.script("history.back()") },
		"another view": func() {
			b.click(`nav a[href="#lookup"]`)
			b.sees("#answer", "Look up")
			b.click(`nav a[href="#search"]`)
			b.sees("#engines h2", "PubMed")
		},
	} {
		leave()
		if got := b.offers("hepar"); got != edited || !strings.Contains(b.script("location.hash"), "hepar") {
			b.t.Errorf("after %s, the search is %s at %s", name, got, b.script("location.hash"))
		}
	}
	b.paste("Leber und Husten")
	b.offers("hepar")
	b.paste("Leber")
	b.click("#reset")
	eventually(b.t, "Reset undid the change", func() bool { return b.offers("liver") == plain })

	b.script(`location.hash = "#search?q=Leber&changes=%7B%22Le"`)
	b.sees("#translation .notice", "cannot be read")
	b.click("#reset")
	b.offers("liver")
}

func withholdingStaleText(b browser) {
	isWithheld := func(when string) {
		b.t.Helper()
		const takers = ":is(#copy, #written textarea, #save-form button):enabled, #take-away:not([inert])"
		if open := b.script(fmt.Sprintf("document.querySelector(%q)?.outerHTML ?? ''", takers)); open != "" {
			b.t.Errorf("%s, this gives the older search: %s", when, open)
		}
	}
	b.searchFor("Husten")
	b.click("#search-form textarea")
	b.press("x")
	isWithheld("while another query is typed")
	b.press(kb.Backspace)
	b.offers("cough")
	b.leaveUnanswered("page/is-strategy")
	b.click(".word-term")
	isWithheld("while a change is awaited")
	b.do(chromedp.Reload())
	b.awaitBlocks()
}

func choosingBlocks(b browser) {
	b.searchFor("Senkt Ibuprofen bei Kindern mit Asthma das Fieber?")
	b.sees(".not-required .role", "outcome")
	b.isUsable()
	b.click(`[aria-label="Required: Fieber"]`)
	b.offers(`"fever"[tiab]`)
	b.click(`[aria-label="Required: Asthma"]`)
	b.sees(".not-required h3", "Asthma")
	if written := b.offers("fever"); strings.Contains(written, "asthma") {
		b.t.Errorf("an optional block is in %s", written)
	}
	b.choose("for", "ovid")
	b.click("#engine-lines input")
	written := b.offers("\n2. ")
	if got := b.downloadsRecord(); !strings.HasSuffix(got, "Search in Ovid:\n"+written+"\n") {
		b.t.Errorf("the record of %s is %s", written, got)
	}
}

func searchingInEnglish(b browser) {
	b.script(`location.hash = "#search?q=Does+exercise+help+patients+with+heart+failure"`)
	b.sees("#translation", "searched as it stands")
	b.sees(".query-block h3", "exercise|heart failure")
	b.offers(`"Heart Failure"[mh]`)
	b.addWord("liver")
	b.sees("#results mark", "liver")
	b.click("#save-form button")
	b.sees("#saved summary", "heart failure: 0 new")
}

func pastingAStrategy(b browser) {
	b.paste("1. exp Liver/\n2. (liver or kidney$).ab.\n3. 1 or 2")
	b.sees("#translation", "a strategy of 3 lines")
	written := b.offers(`"Leber"[tiab]`)
	b.sees("#written-warnings", "Line 2: ")
	b.sees(".added p", "liver → Leber")
	b.sees(".added .trust", "% sure")
	b.isUsable()
	got := b.downloadsRecord()
	for _, want := range []string{written, "1. exp Liver/", "Added for liver: Leber (German; "} {
		if !strings.Contains(got, want) {
			b.t.Errorf("the record lacks %s: %s", want, got)
		}
	}
	b.choose("for", "ovid")
	b.do(chromedp.Reload())
	written = b.offers("3. 1 or 2")

	b.click("#save-form input")
	b.press("organs" + kb.Enter)
	b.sees("#saved summary", "organs: a strategy")
	b.searchFor("Husten")
	b.sees("#saved-list:not([aria-busy]) summary", "organs")
	b.script(`document.querySelector('[aria-label="Open: organs"]').click()`)
	if opened := b.offers("3. 1 or 2"); opened != written {
		b.t.Errorf("the strategy was saved as %s, and opens as %s", written, opened)
	}

	b.choose("for", "solr")
	b.sees("#translation .notice", "PubMed, Ovid or BVS")
	b.choose("for", "")
	b.paste("1. exp Liver/\n2. 1 or 5")
	b.sees("#translation .notice", "Line 2")
}

func keepingAStrategyOutOfReports(b browser) {
	for _, c := range []struct {
		search string
		want   int
	}{
		{`{"name": "a question", "query": "Leber"}`, http.StatusOK},
		{`{"name": "kept only", "query": "liver.ab.", "is_strategy": true}`, http.StatusOK},
		{`{"name": "broken", "query": "liver.ab.\n1 or 5", "is_strategy": true}`, http.StatusUnprocessableEntity},
	} {
		if got := b.overSocket("POST /v1/searches", c.search); got.code != c.want {
			b.t.Errorf("%s: got %d %s", c.search, got.code, got.body)
		}
	}
	check(b.t, b.jobs.Reports.WriteDue(b.tab, time.Now()))
	check(b.t, b.jobs.Reports.WriteDue(b.tab, time.Now().AddDate(0, 0, 8)))
	past, err := b.jobs.Reports.Past()
	check(b.t, err)
	var reports string
	for _, file := range past {
		content, err := os.ReadFile(file.Path)
		check(b.t, err)
		reports += string(content)
	}
	if !strings.Contains(reports, "a question") || strings.Contains(reports, "kept only") {
		b.t.Errorf("the reports should have the question, and not the strategy: %.2000s", reports)
	}
}

func openingAnAbstract(b browser) {
	var abstracts strings.Builder
	for i := range 25 {
		const abstract = `{"id": "toe-%d", "title": {"en": "Toe %[1]d"}, "text": {"en": "It was %[1]d mm long."}}`
		fmt.Fprintf(&abstracts, abstract+"\n", i)
	}
	check(b.t, errorOf(b.client.Ingest(b.tab, api.Upload{}, strings.NewReader(abstracts.String()))))
	b.searchFor("Zehe")
	b.sees("#results h3", "Toe")
	b.click("#results h3")
	b.sees("#results .abstract", "mm long")
	b.click("#results .card > button")
	b.sees("#results li:nth-child(21) summary:focus", "Toe")
	b.sees("#results li:first-child .abstract", "mm long")
}

func followingTheGlossary(b browser) {
	b.searchFor("Husten")
	b.addWord("tussis")
	b.script(`location.hash = "#lookup?q=Husten"`)
	b.click(`[aria-label="Block: cough"]`)
	b.sees(".entry", "blocked")
	b.click(`nav a[href="#search"]`)
	b.sees("#engines h2", "PubMed")
	if written := b.offers("tussis"); strings.Contains(written, `"cough"[tiab]`) {
		b.t.Errorf("a blocked word is in %s", written)
	}
	b.click(".keep")
	b.sees(".query-block .trust", "from your glossary")
	b.click(`nav a[href="#lookup"]`)
	b.sees(".candidates > li:first-child h3", "tussis")

	// A new term divides the query anew, and another tab tells of it.
	b.searchFor("Husten Zehe")
	b.addWord("hack")
	entry := record.GlossaryEntry{
		Pair:   german.Pair,
		Source: "Husten Zehe",
		Target: "odd sign",
		Action: record.GlossaryAdd,
	}
	check(b.t, errorOf(b.client.ChangeGlossary(b.tab, []record.GlossaryEntry{entry})))
	b.script(`new BroadcastChannel("bilex.glossary").postMessage("changed")`)
	b.offers("odd sign")
	b.sees("#translation .notice", "Your changes to Husten are not used")
}

func judgingALookUp(b browser) {
	b.script(`location.hash = "#lookup?q=Xylobramatose&pair=de-en"`)
	b.sees(".candidates > li:first-child .trust", "Guess")
	first := b.text(".candidates > li:first-child .ranked")
	if strings.Count(first, "%") != 1 || strings.Contains(first, "100%") || !strings.Contains(first, "% sure") {
		b.t.Errorf("a guess is shown as %s", first)
	}
	b.script(`location.hash = "#lookup?q=und&pair=de-en"`)
	b.sees("#answer", "No translation")
	b.sees(".direction", "German → English")

	b.script(`location.hash = "#lookup?q=Schmerzzen"`)
	b.sees("#answer .notice", "read as “Schmerz”")
	b.sees(".direction", "German → English")
	b.sees(".candidates > li:first-child .trust", "right")
	b.isUsable()
	b.click("#glossary [name=target]")
	b.press("dolor" + kb.Enter)
	b.sees(".entry", "Schmerz → dolor")
	b.click("#glossary [name=as-typed]")
	b.click("#glossary [name=target]")
	b.press("zed" + kb.Enter)
	b.sees(".entry", "Schmerzzen → zed")
}
