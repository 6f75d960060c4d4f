package daemon

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
)

func TestTheTerminologistsToolsInABrowser(t *testing.T) {
	t.Parallel()
	tab := openChromium(t)
	d := launchWithManyProposals(t)
	for _, step := range []struct {
		name string
		run  func(browser)
	}{
		{"signing in", pastingTheLink},
		{"spot check", acceptingAfterASpotCheck},
		{"preferred term", choosingThePreferredTerm},
		{"coverage", readingTheCoverage},
		{"every parent", filteringDecisionsByASecondParent},
		{"reload", keepingThePlace},
		{"a new concept's place", judgingAPlacement},
		{"a narrow window", reviewingInANarrowWindow},
		{"the report", readingTheReport},
	} {
		if !t.Run(step.name, func(t *testing.T) {
			b := browser{d, t, tab}
			step.run(b)
			b.startOver()
			b.sees("#range", " of ")
			b.awaitList()
		}) {
			return
		}
	}
}

func pastingTheLink(b browser) {
	link, err := b.client.Link(b.tab)
	check(b.t, err)
	b.do(chromedp.EmulateViewport(1280, 800), chromedp.Navigate("http://"+b.server.TCPHost()+"/?token=wrong"))
	b.sees("[role=alert]", "link or token is wrong")
	b.script(fmt.Sprintf(`document.querySelector("#token").value = %q`, " "+link.URL))
	b.click("button")
	b.awaitPage()
}

// awaitPage waits through a navigation, during which scripts fail.
func (b browser) awaitPage() { b.do(chromedp.WaitVisible(chromedp.CSS("#range"))) }

func acceptingAfterASpotCheck(b browser) {
	b.filter("text", "niere")
	b.click("#draw")
	b.sees("#review-note", "decide on them one by one")
	b.filter("text", "")
	b.click("#filters [name=all]")
	b.awaitList()
	drawn, err := b.client.SpotCheck(b.tab, ofAllProposals)
	check(b.t, err)
	b.click("#draw")
	b.sees("#range", "1–20 of 20")
	b.awaitList()
	b.click("#spot-check summary")
	b.sees("#spot-check li", drawn.Rest[0].Term)
	b.isUsable()
	canAccept := func() bool { return b.script(`document.querySelector("#spot-check-accept").disabled`) == "false" }
	b.press("rrraa")
	b.awaitSaved()
	b.do(chromedp.Reload())
	b.sees("#spot-check-state", "5 judged, 3 rejected or corrected")
	b.sees("#proposal-"+drawn.Sample[5].ID+"[aria-selected=true]", drawn.Sample[5].Term)
	b.press(strings.Repeat("a", 15))
	b.sees("#spot-check-state", "20 judged, 3 rejected or corrected; at most 2 may be. That is too many")
	if canAccept() {
		b.t.Error("a sample that has failed lets the rest be accepted")
	}
	b.press(kb.Home + "a")
	eventually(b.t, "the sample had passed", canAccept)

	b.click("#spot-check-accept")
	b.sees("#spot-check-state", fmt.Sprint("Accepted ", len(drawn.Rest), " proposals"))
	b.decisions(20 + len(drawn.Rest))
	b.awaitList()
	b.click("#spot-check-undo")
	b.decisions(20)

	// One key undoes the step after Reload too.
	check(b.t, errorOf(b.client.AcceptRest(b.tab, answer.AcceptRest{SpotCheck: drawn.ID})))
	b.reloadAfresh()
	b.do(chromedp.WaitVisible(chromedp.CSS("#filters")))
	b.sees("#filters [name=kind]", "Translations")
	b.filter("state", "accept")
	b.sees("#proposal .note", "after a spot check")
	b.press("u")
	b.decisions(20)
}

func choosingThePreferredTerm(b browser) {
	b.filter("text", "carcinom")
	b.press("c")
	b.click("#correction [name=preferred]")
	b.enter("note", "so in our guidelines")
	b.isUsable()
	b.press(kb.Enter)
	b.awaitSaved()
	b.filter("state", "accept")
	b.sees("#proposal .notice", "as the preferred term")
	found, err := b.client.FindConcepts(b.tab, answer.ConceptQuery{Text: "D21"})
	if err != nil || fmt.Sprint(found[0].Terms["de"]) != "[Carcinom Karzinom]" {
		b.t.Errorf("got %v, %v", found, err)
	}

	// Emptying the note removes it, and leaves the choice.
	b.press("m" + kb.Backspace + kb.Enter)
	eventually(b.t, "the note was gone", func() bool { return b.decisions(1)[0].Note == "" })
	if b.decisions(1)[0].Preferred.IsZero() {
		b.t.Error("the choice went with the note")
	}
	b.awaitSaved()
	b.press("c")
	b.enter("concept", "entzuendung")
	b.sees("#chosen", "Inflammation")
	b.press(kb.Escape)
}

func readingTheCoverage(b browser) {
	b.click("#show-coverage")
	b.sees("#coverage-title", "term in German")
	b.sees("#coverage .whole", "sample-thesaurus")
	b.isUsable()
	b.script(`[...document.querySelectorAll("#coverage .branch")].find(e => e.textContent === "Anatomy").click()`)
	b.sees("#coverage tr", "Digestive system75%: 3 of 4")
	b.click(`[aria-label="Show the proposals in Kidney"]`)
	b.sees("#proposal h2", "Niere")
	b.sees("#range", "1–1 of 1")
}

func filteringDecisionsByASecondParent(b browser) {
	added := answer.Review{Action: record.Add, Lang: "de", Term: "Leberentzündung", Concept: "D11"}
	check(b.t, errorOf(b.client.Review(b.tab, []answer.Review{added})))
	second, err := b.client.Coverage(b.tab, answer.CoverageQuery{Concept: "D5"})
	check(b.t, err)
	b.filter("state", "accept")
	b.filter("branch", strings.Join(second[0].Branch, "\t"))
	b.filter("text", "entzuendung")
	b.sees("#proposal h2", "Leberentzündung")
	if got := b.script(`document.querySelector("#filters [name=branch]").value`); !strings.Contains(got, "\t") {
		b.t.Errorf("the branch is %q", got)
	}
}

func keepingThePlace(b browser) {
	b.click("#filters [name=all]")
	b.filter("least", "5")
	filter := answer.ProposalFilter{All: true, MinConfidence: 0.05}
	page := b.page(b.t, answer.ProposalQuery{ProposalFilter: filter, Top: 99})

	// A mark does not follow her to the next page.
	b.press("xn")
	b.sees("#range", "51–")
	b.awaitList()
	b.press("r")
	b.stored(fmt.Sprint("reject ", page.Proposals[50].Term, " ", page.Proposals[50].Concept))
	b.awaitSaved()

	b.do(chromedp.Reload())
	b.sees("#proposal-"+page.Proposals[51].ID+"[aria-selected=true]", page.Proposals[51].Term)
	if got := b.script(`new URLSearchParams(new FormData(document.querySelector("#filters")))`); !strings.Contains(got,
		"least=5") || !strings.Contains(got, "all=on") {
		b.t.Errorf("the filters are %s", got)
	}
}

func judgingAPlacement(b browser) {
	filter := answer.ProposalFilter{All: true, Kind: "concept"}
	listed := b.page(b.t, answer.ProposalQuery{ProposalFilter: filter, Top: 1000}).Proposals
	at := slices.IndexFunc(listed, func(p answer.Proposal) bool {
		return p.Concept != "" && p.ParentConfidence > 0 && len(p.Duplicates) > 0
	})
	if at < 0 {
		b.t.Fatalf("none of %d new concepts has a parent and a possible duplicate", len(listed))
	}
	p, twin := listed[at], listed[at].Duplicates[0]
	b.click("#filters [name=all]")
	b.filter("text", p.Term)
	b.click("#proposal-" + p.ID + " .term")
	b.sees("#proposal .others", fmt.Sprintf("This parent is %.0f%% likely to be right", 100*p.ParentConfidence))
	b.sees("#proposal .duplicates", fmt.Sprintf("It may duplicate %s (%s)", twin.Label, twin.Concept))
	b.isUsable()
	b.press("c")
	b.sees(`#choices [aria-label=Suggested]`, twin.Label)
	b.press(kb.Escape)
}

func reviewingInANarrowWindow(b browser) {
	b.do(chromedp.EmulateViewport(320, 568))
	defer b.showAs(1280, "light")
	const isTermInSight = `document.querySelector("#proposal header").getBoundingClientRect().bottom <
		document.querySelector("#accept").getBoundingClientRect().top`
	if b.script(isTermInSight) != "true" {
		b.t.Error("the buttons cover the term that they decide on")
	}
	b.click("#show-filters")
	b.sees("#filters", "Spot check")
	b.click("#show-filters")
	b.press("/niere" + kb.Enter)
	b.sees("#proposal h2", "Niere")
}

func readingTheReport(b browser) {
	request := api.Report{Format: "html", Filter: answer.ProposalFilter{All: true, Kind: "concept", Lang: "de"}}
	file := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if err := b.client.Report(r.Context(), request, w); err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
		}
	}))
	defer file.Close()
	b.do(chromedp.Navigate(file.URL))
	b.sees("h1", "Thesaurus proposals, German and English")
	b.sees("p", "only the proposals of the kind concept, in German.")
	b.sees("p", "of ten at 80%, about eight are right")
	b.sees("p", "“12×” says that the abstracts have the term 12 times")
	b.sees("article", "% sure)")
	// A proposal that is off screen has a placeholder's size, so axe-core would see its neighbour's marks behind it.
	b.script(`document.querySelectorAll("article").forEach(a => a.style.contentVisibility = "visible")`)
	b.isUsable()
	const isInkLight = `parseInt(getComputedStyle(document.body).color.slice("rgb(".length)) > 128`
	for scheme, want := range map[string]string{"dark": "true", "light": "false"} {
		if b.showAs(1280, scheme); b.script(isInkLight) != want {
			b.t.Errorf("the text's colour does not suit the %s theme", scheme)
		}
	}
	b.signIn()
}
