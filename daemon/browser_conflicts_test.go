package daemon

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"bilex/contrib/sample"
	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
)

func TestTwoReviewersInABrowser(t *testing.T) {
	firstTab := openChromium(t)
	d := launchSample(t, "")
	link, err := d.client.Link(firstTab)
	check(t, err)
	check(t, chromedp.Do(firstTab, chromedp.EmulateViewport(1280, 800), chromedp.Navigate(link.URL)))
	browser{d, t, firstTab}.signAs("reviewer-a")
	secondTab, closeTab := chromedp.NewContext(firstTab)
	defer closeTab()
	check(t, chromedp.Do(secondTab, chromedp.EmulateViewport(1280, 800), chromedp.Navigate(link.URL)))
	browser{d, t, secondTab}.signAs("reviewer-b")

	for _, step := range []struct {
		name string
		run  func(a, b browser)
	}{
		{"one proposal", decidingOnOneProposal},
		{"a note on a rejection", notingARejection},
		{"a double click", doubleClicking},
		{"undoing a group", undoingAGroup},
		{"a failed save", refreshingAfterAFailedSave},
		{"a re-estimation", acceptingAcrossAReestimation},
	} {
		if !t.Run(step.name, func(t *testing.T) {
			a, b := browser{d, t, firstTab}, browser{d, t, secondTab}
			for _, tab := range []browser{b, a} {
				tab.toFront()
				tab.startOver()
				tab.sees("#range", " of ")
			}
			step.run(a, b)
		}) {
			return
		}
	}
}

func (b browser) toFront() {
	check(b.t, errorOf(chromedp.Call(b.tab, page.BringToFront, cdp.Empty{})))
}

func (b browser) signAs(name string) {
	b.toFront()
	b.sees("#range", " of ")
	b.click("#reviewer")
	b.press(name + kb.Enter)
}

// open selects the first proposal that has a term.
func (b browser) open(term string) {
	b.toFront()
	b.filter("text", term)
	b.sees("#proposal h2", term)
}

// onlyDecisionIs waits for the page, and checks the store's one decision by its action, term, name and note.
func (b browser) onlyDecisionIs(want string) {
	b.t.Helper()
	b.awaitSaved()
	d := b.decisions(1)[0]
	if got := strings.TrimSpace(fmt.Sprintln(d.Action, d.Term, d.By, d.Note)); got != want {
		b.t.Fatalf("the decision is %q, want %q", got, want)
	}
}

func decidingOnOneProposal(a, b browser) {
	const corrected = "accept Ren reviewer-a as in the atlas"
	b.open("Niere")
	a.open("Niere")
	a.press("c")
	a.enter("term", "Ren")
	a.enter("note", "as in the atlas"+kb.Enter)
	a.onlyDecisionIs(corrected) // under this tab's name, though the other tab's was typed later

	b.toFront()
	b.press("a")
	b.sees("#conflict", "was accepted by reviewer-a")
	b.sees("#conflict mark", "Niere|Ren|reviewer-b|reviewer-a|as in the atlas")
	b.isUsable()
	b.press("a" + kb.Enter + kb.Escape) // keys that were meant for the next proposal choose nothing
	b.onlyDecisionIs(corrected)

	b.click("#proposal-617eed3f06a6 .term")
	b.press("r")
	b.click("#conflict-proceed")
	b.onlyDecisionIs("reject Niere reviewer-b")
	b.press("u")
	b.onlyDecisionIs(corrected)
	b.sees("#proposal .notice", "as in the atlas")
	b.click("#history summary")
	b.sees("#history strong", "Accepted|Rejected|Undone")
	b.sees("#history", "Undone by reviewer-b, which brought back “Ren = kidney” for Kidney")

	// A second Undo would take back the other reviewer's decision, so it asks.
	b.press("u")
	b.sees("#conflict", "was made by reviewer-a")
	b.click("#conflict-cancel")
	b.onlyDecisionIs(corrected)

	// The first reviewer's note does not pass to the second. The first is then shown the change, and keeps it.
	b.press("c")
	b.sees("#correction-earlier", "Note by reviewer-a: as in the atlas")
	b.enter("term", "Nieren"+kb.Enter)
	b.onlyDecisionIs("accept Nieren reviewer-b")
	a.toFront()
	a.press("u")
	a.click("#conflict-skip")
	a.sees("#proposal .notice", "by reviewer-b")
	a.onlyDecisionIs("accept Nieren reviewer-b")
}

func notingARejection(a, _ browser) {
	a.open("Niere")
	a.press("r")
	a.onlyDecisionIs("reject Niere reviewer-a")
	a.click("#proposal-617eed3f06a6 .term")
	a.press("mtoo general" + kb.Enter)
	a.onlyDecisionIs("reject Niere reviewer-a too general")

	a.click("#proposal-617eed3f06a6 .term")
	a.press("cLeber" + kb.Enter)
	a.sees("#correction-refusal", "is a term of A11 Liver already")
	a.enter("term", "Ren"+kb.Enter)
	a.onlyDecisionIs("accept Ren reviewer-a too general")
}

func doubleClicking(a, _ browser) {
	var x, y float64
	box := a.script(`(r => [r.x + 9, r.y + 9].join(" "))(document.querySelector("#accept").getBoundingClientRect())`)
	check(a.t, errorOf(fmt.Sscan(box, &x, &y)))
	a.do(chromedp.MouseClickXY(x, y), chromedp.MouseClickXY(x, y, chromedp.ClickCount(2)))
	a.awaitSaved()
	a.sees("#tally", " 1 accepted")
	a.decisions(1)
}

func undoingAGroup(a, _ browser) {
	a.press("xjxjxr")
	a.decisions(3)
	a.awaitSaved()
	a.press("k") // to one of the three
	a.sees("#proposal .notice", "Rejected")
	a.press("u")
	a.stored()

	// Undoing a concept asks first if a term has been added to it.
	a.awaitSaved()
	a.click("#filters [name=all]")
	a.open("chronische Pankreatitis")
	a.press("a")
	concept := a.decisions(1)[0]
	child := answer.Review{Action: record.Add, Lang: "de", Term: "CP", Concept: "bilex:" + concept.ID}
	check(a.t, errorOf(a.client.Review(a.tab, []answer.Review{child})))
	a.press("u")
	a.sees("#conflict li", "CP")
	a.decisions(2)
	a.click("#conflict-proceed")
	a.stored("accept CP " + child.Concept)
}

func refreshingAfterAFailedSave(a, _ browser) {
	a.open("Niere")
	a.script(`(send => { window.fetch = (address, options) =>
		address === "v1/reviews" && options.body ? Promise.reject() : send(address, options) })(fetch)`)
	a.press("a")
	a.sees("#unsaved", "Not saved: “Niere”")
	a.click("#refresh")
	a.awaitList()
	if notice := a.text("#unsaved"); !strings.Contains(notice, "Niere") {
		a.t.Errorf("after Refresh, the notice is %q", notice)
	}
	a.click("#unsaved button")
}

func acceptingAcrossAReestimation(a, b browser) {
	const term = "chronische Pankreatitis"
	for _, tab := range []browser{b, a} {
		tab.toFront()
		tab.click("#filters [name=all]")
		tab.open(term)
		tab.sees("#proposal .tree", "Pancreatitis D13")
	}

	// In a new edition the likeliest parent is another concept, and somebody else's report shows that.
	edition := strings.Replace(string(sample.Thesaurus), "D13\tD1\t", "D13\tD1\tMyositis\tMyositis\nD19\tD1\t", 1)
	thesaurus := api.Import{Kind: record.Thesaurus, Name: "sample-thesaurus"}
	check(a.t, errorOf(a.client.Import(a.tab, thesaurus, strings.NewReader(edition))))
	check(a.t, a.client.Reestimate(a.tab, "", func(answer.Progress) {}))
	now := a.page(a.t, answer.ProposalQuery{ProposalFilter: answer.ProposalFilter{All: true, Text: term}}).Proposals
	if !slices.ContainsFunc(now, func(p answer.Proposal) bool { return p.Term == term && p.Concept == "D19" }) {
		a.t.Fatalf("the parent has not changed: %+v", now)
	}

	a.press("a")
	a.sees("#conflict mark", "(D13)|")
	a.sees("#conflict mark", "(D19)")
	a.stored()
	a.click("#conflict-skip")
	a.sees("#proposal .tree", "Pancreatitis D19")
	a.press("a")
	a.stored("accept " + term + " D19")
	a.press("u")
	a.stored()

	b.toFront()
	b.press("a")
	b.click("#conflict-proceed")
	b.stored("accept " + term + " D13")
}
