package daemon

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/chromedp/chromedp/kb"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
)

// searchFor opens a German query, and waits for its blocks.
func (b browser) searchFor(query string) {
	b.script(fmt.Sprintf(`new Promise(done => { addEventListener("hashchange", done, {once: true})
		location.hash = "#search?" + new URLSearchParams({q: %q, pair: "de-en"}) })`, query))
	b.awaitBlocks()
}

func (b browser) awaitBlocks() {
	b.t.Helper()
	eventually(b.t, "the blocks had come", func() bool {
		return b.script(`document.querySelector("#translation:not([aria-busy]) > *") !== null`) == "true"
	})
}

// addWord adds a word to the first block.
func (b browser) addWord(word string) {
	b.script(`document.querySelector(".adder input").focus()`)
	b.press(word + kb.Enter)
	b.awaitBlocks()
}

// switchOff selects some terms of the first block, faster than the daemon answers.
func (b browser) switchOff(selector string) {
	const clickAll = `document.querySelector(".query-block").querySelectorAll(%q).forEach(chip => chip.click())`
	b.script(fmt.Sprintf(clickAll, selector))
	b.awaitBlocks()
}

// choose sets a menu of the search form.
func (b browser) choose(name, value string) {
	b.setField("#search-form [name="+name+"]", value)
	b.awaitBlocks()
}

// offers waits until the query that can be copied has some text, and returns all of it.
func (b browser) offers(want string) (written string) {
	b.t.Helper()
	eventually(b.t, "the engine's query had "+want, func() bool {
		written = b.script(`document.querySelector("#written textarea:enabled")?.value`)
		return strings.Contains(written, want)
	})
	return written
}

func changingTheBlocks(b browser) {
	mesh := "id\tparents\ten\tde\nD008099\t\tLiver\tLeber\n"
	check(b.t, errorOf(b.client.Import(b.tab, api.Import{Kind: record.Thesaurus, Name: "mesh"}, strings.NewReader(mesh))))
	check(b.t, b.client.Reestimate(b.tab, "", func(answer.Progress) {}))
	b.searchFor("(Leber OR Niere) AND Schmerzen ohne Fieber NOT Kinder")
	b.sees("#translation :is(h3, .operator)", "Leber|OR|Niere|AND|Schmerzen|NOT|Kinder|Fieber")
	b.sees(".query-block .trust", "% sure")
	b.sees(".heading-term", "MeSH Liver")
	b.sees(".omission", "your query denies it")
	b.isUsable()

	b.searchFor("Schmerzen ohne Fieber")
	b.script(`document.querySelector(".not-required [type=checkbox]").focus()`)
	b.press(" ")
	b.sees("#translation :is(h3, .operator)", "Schmerzen|AND|Fieber")
	if focused := b.script("document.activeElement.ariaLabel"); focused != "Required: Fieber" {
		b.t.Errorf("when the block has moved, the focus is on %q", focused)
	}
	b.offers(`"fever"[tiab]`)

	b.searchFor("Leber AND (")
	b.sees("#translation .notice", "(")
	if left := b.text("#translation h2, #engines h2"); left != "" {
		b.t.Errorf("a broken query still shows %s", left)
	}
}

func takingTheQueryElsewhere(b browser) {
	b.searchFor("Leber NOT Kinder")
	b.offers(`"Liver"[mh]`)
	b.addWord("R&D")
	written := b.offers(`"R D"`)
	link, err := url.Parse(b.script(`document.querySelector("#open-pubmed").href`))
	if check(b.t, err); link.Host != "pubmed.ncbi.nlm.nih.gov" || link.Query().Get("term") != written {
		b.t.Errorf("the link for %s is %s", written, link)
	}

	b.choose("for", "solr")
	b.click("#engine-field input")
	b.press("title")
	written = b.offers(`title:(+(`)
	if !strings.Contains(written, `"R&D"^1.000`) || b.text("#open-pubmed") != "" {
		b.t.Errorf("Solr's query is %s, beside the link %q", written, b.text("#open-pubmed"))
	}
	b.isUsable()
	b.script(`navigator.clipboard.writeText = async (text) => { window.clipped = text }`)
	b.click("#copy")
	b.sees("#copied", "Copied")
	if copied := b.script("window.clipped"); copied != written {
		b.t.Errorf("%q was copied", copied)
	}
	b.script(`navigator.clipboard.writeText = () => Promise.reject()`)
	b.click("#copy")
	b.sees("#copied", "Selected")

	b.switchOff("[aria-pressed=true]")
	b.sees("#written", "No word of the query is left")
	b.sees(".query-block", "every term is off")
}

func keepingACorrection(b browser) {
	b.searchFor("Niere")
	b.sees(".query-block h3", "Niere")
	b.switchOff(`[data-key$="word kidney"]`)
	b.addWord("nephros")
	b.sees(".query-block", "block “kidney”, add “nephros”")
	b.click(".keep")
	b.sees(".query-block .trust", "from your glossary")
	entries, err := b.client.Glossary(b.tab, german.Pair)
	check(b.t, err)
	for target, action := range map[string]record.GlossaryAction{"kidney": record.GlossaryBlock, "nephros": record.GlossaryAdd} {
		if !slices.Contains(entries, record.GlossaryEntry{Pair: german.Pair, Source: "Niere", Target: target, Action: action}) {
			b.t.Errorf("the glossary has %v", entries)
		}
	}
	b.click("#reset")
	b.awaitBlocks()
	b.sees(".query-block .trust", "from your glossary")
}

func savingASearch(b browser) {
	b.searchFor("Husten")
	b.sees(".query-block h3", "Husten")
	b.addWord("tussis")
	b.offers(`"tussis"`)
	b.click("#save-form button")
	b.sees("#saved summary", "Husten: 0 new")
	b.click("#save-form button")
	b.sees("#save-failure", "already saved")

	const abstract = `{"id": "tussis", "title": {"en": "Tussis in winter"}, "text": {"en": "It was a dry one."}}`
	if got := b.overSocket("POST /v1/abstracts?name=new.jsonl", abstract); got.code != http.StatusOK {
		b.t.Fatal(got.body)
	}
	b.searchFor("Niere")
	b.sees("#saved summary", "Husten: 1 new")
	b.click("#saved summary")
	b.sees("#saved h3", "Tussis in winter")
	b.isUsable()
	b.click("#saved details a")
	b.offers(`"tussis"`)
	b.sees("#saved-list:not([aria-busy]) summary", "Husten")
	b.click("#saved summary")
	b.click("#saved details button")
	b.sees("#saved-list", "Save a search")
}
