package daemon

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"bilex/contrib/sample"
	"bilex/daemon/api"
	"bilex/daemon/config"
	"bilex/storage/record"
)

func TestTheFirstVisitInABrowser(t *testing.T) {
	t.Parallel()
	tab := openChromium(t)
	const settings = "listen = '0'\nreestimate_after_quiet = '1h'\nreestimate_schedule = ''\n"
	d := launchWithFlags(t, config.Flags{Data: t.TempDir()}, settings)
	for _, step := range []struct {
		name string
		run  func(browser)
	}{
		{"an empty store", openingAnEmptyStore},
		{"the first files", droppingTheFirstFiles},
		{"a copied strategy", copyingAFirstStrategy},
		{"an exported decision", exportingAFirstDecision},
		{"every download", downloadingEverything},
		{"a glossary", choosingAGlossaryByKeyboard},
		{"options", tryingAFileWithOptions},
		{"files that add nothing", droppingFilesThatAddNothing},
	} {
		if !t.Run(step.name, func(t *testing.T) { step.run(browser{d, t, tab}) }) {
			return
		}
	}
}

// drop drops files on the page, each as its name and its content.
func (b browser) drop(files ...string) {
	b.t.Helper()
	script := "(() => { const dataTransfer = new DataTransfer();"
	for i := 0; i < len(files); i += 2 {
		script += fmt.Sprintf("dataTransfer.items.add(new File([Uint8Array.fromHex('%x')], %q));", files[i+1], files[i])
	}
	b.script(script + `document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true})) })()`)
}

// setField gives a field a value, as if the user had chosen it.
func (b browser) setField(selector, value string) {
	b.t.Helper()
	b.script(fmt.Sprintf(`(f => { f.value = %q; f.dispatchEvent(new Event("change", {bubbles: true})) })
		(document.querySelector(%q))`, value, selector))
}

func (b browser) closeUploads() {
	b.script(`document.querySelectorAll(".upload .dismiss").forEach(button => button.click())`)
}

func (b browser) awaitEstimation() {
	b.t.Helper()
	b.sees("#files .reestimate[aria-disabled=false]", "Re-estimate now")
}

// saves starts a download, and returns the file that the browser saves. start returns the file's name.
func (b browser) saves(start func() string) string {
	b.t.Helper()
	folder := b.t.TempDir()
	saving := cdpbrowser.SetDownloadBehaviorParams{
		Behavior:     cdpbrowser.SetDownloadBehaviorBehaviorAllow,
		DownloadPath: folder,
	}
	check(b.t, errorOf(chromedp.CallBrowser(b.tab, cdpbrowser.SetDownloadBehavior, saving)))
	time.Sleep(120 * time.Millisecond) // Chromium drops a download that follows ten others within a second
	name := start()
	var content []byte
	eventually(b.t, name+" was saved", func() bool {
		content, _ = os.ReadFile(filepath.Join(folder, name))
		return len(content) > 0
	})
	return string(content)
}

// download presses Download.
func (b browser) download() string {
	b.t.Helper()
	return b.saves(func() string {
		b.click("#download-form button")
		b.sees("#download-form button[aria-disabled=false]", "Download")
		name, _, isSaved := strings.Cut(b.text("#downloaded"), " is in your browser's downloads")
		if !isSaved {
			b.t.Fatal(name)
		}
		return name
	})
}

func (b browser) status() api.Status {
	b.t.Helper()
	status, err := b.client.Status(b.tab)
	check(b.t, err)
	return status
}

func openingAnEmptyStore(b browser) {
	b.signIn()
	b.sees("nav [aria-current]", "Look-up")
	b.sees("#welcome", "These would make the answers better")
	b.sees("#lookup-form", "Portuguese → English")
	b.press("Niere" + kb.Enter)
	b.sees(".candidates > li:first-child h3", "kidney")
	b.isUsable()
	b.searchFor("Niere")
	b.offers("kidney")
	b.sees("#results", "No abstracts are stored yet")
	b.click(`nav a[href="#abstracts"]`)
	b.sees("#listed", "No abstracts are stored yet")
	b.click(`nav a[href="#review"]`)
	b.sees("#review-note a", "Files")
	b.isUsable()
	b.click(`nav a[href="#files"]`)
	b.sees("#lately", "None yet")
	b.isUsable()
	b.click(`nav a[href="#lookup"]`)
}

func droppingTheFirstFiles(b browser) {
	b.drop("abstracts.jsonl", string(sample.Abstracts), "words.tsv", string(sample.Dictionary),
		"tree.tsv", string(sample.Thesaurus))
	b.sees(".upload:nth-child(1)", "Not stored yet. Abstracts: 60 new.60 in German, 60 in English")
	b.sees(".upload:nth-child(2)", "Not stored yet. A dictionary with")
	b.sees(".upload:nth-child(3)", "Not stored yet. A thesaurus with")
	if s := b.status(); s.Documents+len(s.Resources)+len(s.Lately) > 0 {
		b.t.Fatalf("a trial has stored something: %+v", s)
	}
	b.isUsable()

	b.script(`new MutationObserver(() => window.sawProgress ||= Boolean(document.querySelector("#learning progress")))
		.observe(document.querySelector("#learning"), {childList: true})`)
	b.click("#store-all")
	b.sees(".upload:nth-child(3)", "Stored. A thesaurus")
	b.sees("#learning", "The last ended on")
	b.awaitEstimation()
	if n := strings.Count(b.logged.String(), "msg=re-estimated"); n != 1 || b.script("window.sawProgress") != "true" {
		b.t.Errorf("there were %d re-estimations, or their progress was not shown", n)
	}
	b.sees("#lately", "abstracts.jsonl60 new")
	b.sees("#imported h3", "tree.tsv|words.tsv")
	b.isUsable()
	b.closeUploads()
}

func copyingAFirstStrategy(b browser) {
	b.searchFor("Leber AND Schmerzen")
	written := b.offers(`"liver"`)
	b.script(`navigator.clipboard.writeText = async (text) => { window.clipped = text }`)
	b.click("#copy")
	b.sees("#copied", "Copied")
	if copied := b.script("window.clipped"); copied != written || !strings.Contains(copied, "pain") {
		b.t.Errorf("%q was copied, and %q is shown", copied, written)
	}
}

func exportingAFirstDecision(b browser) {
	b.signIn()
	b.sees("nav [aria-current]", "Review")
	b.sees("#range", " of ")
	b.press("/niere" + kb.Enter)
	b.awaitList()
	b.sees("#proposal h2", "Niere")
	b.press("a")
	b.stored("accept Niere A2")
	b.click("#tools a")
	b.sees("#download-form :focus", "Download")
	b.setField("#download-form [name=format]", "tsv")
	if changes := b.download(); !strings.Contains(changes, "\nA2\t") || !strings.Contains(changes, "Niere") {
		b.t.Errorf("the changes are %q", changes)
	}
}

func downloadingEverything(b browser) {
	entry := record.GlossaryEntry{Pair: german.Pair, Source: "Zehe", Target: "toe", Action: record.GlossaryAdd}
	check(b.t, errorOf(b.client.ChangeGlossary(b.tab, []record.GlossaryEntry{entry})))
	options := func(field string) []string {
		return strings.Split(b.script(`[...document.forms["download-form"].elements.`+field+`.options].map(o => o.value)`), ",")
	}
	marks := map[string]string{"html": "<html", "xlsx": "PK", "zip": "PK", "skos": "skos:", "tbx": "<tbx", "tmx": "<tmx"}
	for _, what := range options("what") {
		b.setField("#download-form [name=what]", what)
		formats := options("format")
		for _, format := range []string{formats[0], formats[len(formats)-1]} {
			b.setField("#download-form [name=format]", format)
			if file := b.download(); !strings.Contains(file, marks[format]) {
				b.t.Errorf("%s as %s is %.100q", what, format, file)
			}
		}
	}
}

func choosingAGlossaryByKeyboard(b browser) {
	path := filepath.Join(b.t.TempDir(), "mine.tsv")
	const glossary = "from\tto\tsource\ttarget\taction\nde\ten\tLeber\thepar\tadd\nde\ten\tLeber\tliver\tblock\n"
	check(b.t, os.WriteFile(path, []byte(glossary), 0o600))
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#chooser"), []string{path}))
	b.sees(".upload", "Not stored yet. 2 entries for your glossary, with 1 block")
	b.script(`document.querySelector("#chooser").focus()`)
	b.press(kb.Tab + kb.Tab + kb.Tab + kb.Enter) // past its kind and its options
	b.sees(".upload", "Stored. 2 entries")
	b.sees(":focus", "Close")
	b.press(kb.Enter)
	if left, focused := b.text(".upload"), b.script("document.activeElement.id"); left != "" || focused != "chooser" {
		b.t.Errorf("after Close the page shows %q, and the focus is in %q", left, focused)
	}
	b.do(chromedp.Reload())
	b.sees("#lately", "mine.tsv2 entries for your glossary")
	b.script(`location.hash = "#lookup?q=Leber"`)
	b.sees(".candidates > li:first-child h3", "hepar")
	if welcome := b.text("#welcome"); welcome != "" {
		b.t.Errorf("a store with abstracts still says %s", welcome)
	}
}

func tryingAFileWithOptions(b browser) {
	// The reader of abstracts would take this too.
	b.drop("ward.csv", "Deutsch;Englisch\nWachstation;step-down unit\nZuckerkrankheit;diabetes\n")
	b.sees(".upload", "Not stored yet. A dictionary with 2 entries")
	b.setField(".upload [name=kind]", "glossary")
	b.sees(".upload", "add: Wachstation (German) → step-down unit (English)")
	b.closeUploads()

	b.drop("words.tsv", "Zehe\ttoe\nFerse\theel\n")
	b.setField(".upload [name=kind]", "dictionary")
	b.sees(".upload .notice", "See “First language” and “Second language”.")
	b.isUsable()
	b.click(".upload .store") // does nothing
	b.setField(".upload [name=from]", "German")
	b.setField(".upload [name=to]", "English")
	b.sees(".upload", "This replaces the dictionary “words.tsv”")
	b.setField(".upload [name=name]", "feet")
	b.sees(".upload", "Not stored yet. A dictionary with 2 entries in German and English")
	b.click(".upload .store")
	b.sees("#imported h3", "feet|tree.tsv|words.tsv")
	b.awaitEstimation()
	b.closeUploads()
}

func droppingFilesThatAddNothing(b browser) {
	const english = "PMID- 7\nTI  - Toes in winter.\nAB  - The toes of all the patients were cold.\nLA  - eng\n"
	b.drop("<img src=x>.jsonl", string(sample.Abstracts), "english.nbib", english, "broken.jsonl", "{\"id\": broken}\n")
	b.sees(".upload:nth-child(1)", "Abstracts: 60 with nothing new")
	b.sees(".upload:nth-child(2)", "1 skipped for being in English only")
	b.sees(".upload:nth-child(3)", "Nothing to store")
	b.sees(".upload:nth-child(3) .problem", "line 1: ")
	b.isUsable()
	b.click("#store-all")
	b.sees("#lately", "english.nbib1 skipped for being in English only")
	b.sees("#lately", "<img src=x>.jsonl60 with nothing new")

	// So it is for the files of a drop folder, and after Reload.
	for name, content := range map[string]string{"again.jsonl": string(sample.Abstracts), "bad.jsonl": "{\"id\": broken}\n"} {
		check(b.t, os.WriteFile(filepath.Join(b.settings.Load().Watch[0], name), []byte(content), 0o600))
	}
	b.do(chromedp.Reload())
	b.sees("#lately", "again.jsonl60 with nothing new")
	b.sees("#lately", "bad.jsonl1 rejected")
	b.click("#lately summary")
	b.sees("#lately .problem", "line 1: ")
	b.isUsable()
}
