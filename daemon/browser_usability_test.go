package daemon

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// flagOrCommand matches what only makes sense in a terminal.
var flagOrCommand = regexp.MustCompile("(^|[ (])--[a-z]|bilexctl|`[a-z]")

// isUsable checks what is on show: it fits a narrow window, each control has a name, and no text names a flag or a
// command. If $BILEX_AXE names axe-core's script, that checks it too: light and wide, and dark and narrow.
func (b browser) isUsable() {
	b.t.Helper()
	b.showAs(320, "dark")
	const overflow = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
	if beyond := b.script(overflow); beyond != "0" {
		b.t.Errorf("it is %s pixels wider than a narrow window", beyond)
	}
	b.passesAxe()
	b.showAs(1280, "light")
	b.passesAxe()
	const nameless = `[...document.querySelectorAll("a, button, input, select, summary, progress, svg, [tabindex]:not(h2)")]
		.filter(e => e.checkVisibility() && !(e.ariaLabel || e.labels?.[0]?.textContent.trim() ||
			e.matches("a, button, summary") && e.textContent.trim())).map(e => e.outerHTML)`
	if found := b.script(nameless); found != "" {
		b.t.Errorf("a screen reader has no name for %s", found)
	}
	for line := range strings.Lines(b.script("document.body.innerText")) {
		if flagOrCommand.MatchString(line) {
			b.t.Errorf("the page names a flag or a command: %s", line)
		}
	}
}

func (b browser) showAs(width int64, scheme string) {
	b.t.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	media := emulation.SetEmulatedMediaParams{Features: features}
	check(b.t, errorOf(chromedp.Call(b.tab, emulation.SetEmulatedMedia, media)))
	b.do(chromedp.EmulateViewport(width, 800))
}

func (b browser) passesAxe() {
	b.t.Helper()
	path := os.Getenv("BILEX_AXE")
	if path == "" {
		return
	}
	if b.script("typeof axe") == "undefined" {
		source, err := os.ReadFile(path)
		check(b.t, err)
		check(b.t, errorOf(chromedp.Run(b.tab, chromedp.Evaluate[bool](string(source)+"\n;true"))))
	}
	eventually(b.t, "nothing was dimmed for loading", func() bool { return b.text("[aria-busy=true]") == "" })
	const violations = `axe.run({resultTypes: ["violations"], preload: false}).then(r => r.violations.map(v =>
		v.id + " in " + v.nodes.map(n => n.target).slice(0, 5).join(", ") + ": " + v.nodes[0].failureSummary).join("\n"))`
	if found := b.script(violations); found != "" {
		b.t.Errorf("at %s pixels, axe-core finds in %s:\n%s", b.script("innerWidth"), b.script("location.hash"), found)
	}
}

func TestEveryViewIsAccessible(t *testing.T) {
	if os.Getenv("BILEX_AXE") == "" {
		t.Skip("BILEX_AXE does not name axe-core's axe.min.js")
	}
	t.Parallel()
	tab := openChromium(t)
	b := browser{launchSample(t, ""), t, tab}
	b.signIn()
	views := map[string][2]string{ // the question, and what shows that it is answered
		"review":    {"", "#proposal h2"},
		"lookup":    {"?q=Leber", ".candidates"},
		"search":    {"?q=Leber", ".hits"},
		"abstracts": {"", "#listed h2"},
		"files":     {"", "#lately h3"},
		"status":    {"", "#growth .figure"},
	}
	for name := range strings.SplitSeq(b.script(`[...document.querySelectorAll("nav a")].map(a => a.hash.slice(1))`), ",") {
		b.script(fmt.Sprintf("location.hash = %q", name+views[name][0]))
		eventually(t, name+" was shown", func() bool { return b.text(views[name][1]) != "" })
		b.isUsable()
	}
}

func (b browser) signIn() {
	b.t.Helper()
	link, err := b.client.Link(b.tab)
	check(b.t, err)
	b.do(chromedp.EmulateViewport(1280, 800), chromedp.Navigate(link.URL))
	eventually(b.t, "a view was shown", func() bool { return b.text("nav [aria-current]") != "" })
}

// reworded returns what the page makes of some of the daemon's messages.
func (b browser) reworded(messages ...string) (shown []string) {
	b.t.Helper()
	list, err := json.Marshal(messages)
	check(b.t, err)
	check(b.t, json.Unmarshal([]byte(b.script(fmt.Sprintf(
		`import("./page/dom.js").then(dom => JSON.stringify(%s.map(m => dom.failure(m).textContent)))`, list))), &shown))
	return shown
}

func TestNoMessageOnThePageNamesAFlagOrACommand(t *testing.T) {
	t.Parallel()
	tab := openChromium(t)
	b := browser{launch(t, t.TempDir(), "listen = '0'"), t, tab}
	b.signIn()
	for _, c := range [][2]string{
		{"this could be de-en or pt-en: say which with --from and --to",
			"This could be German → English or Portuguese → English. See “Direction”."},
		{"no sure translation from en to de, so add one", "No sure translation from English to German, so add one."},
		{"no de abstract is in de-en.tsv or /srv/de-en", "No German abstract is in de-en.tsv or /srv/de-en."},
		{"there is no thesaurus: add one with `bilexctl import thesaurus FILE`", "There is no thesaurus. Go to Files."},
		{"a row is damaged: run `bilexctl verify --repair`", "A row is damaged. Whoever runs bilex for you can help."},
		{"it is new: check --top, or add abstracts", "It is new: add abstracts."},
		{"--top is 0, but should be 1, or more", "That cannot be done as it was asked."},
		{"a joins b (import with --separate to keep them apart)", "A joins b."},
		{"bilexd cannot read /srv/bilexd/a--b.txt", "bilex cannot read /srv/bilexd/a--b.txt."},
		{"no abstract has \"a: --b `c` \\\"1\\\" <i>\": check --top", "No abstract has \"a: --b `c` \\\"1\\\" <i>\"."},
	} {
		if got := b.reworded(c[0])[0]; got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}

	messages := messagesForATerminal(t, "engine", "server", "../models", "../index", "../watch")
	if len(messages) < 50 {
		t.Fatalf("only %d messages were found", len(messages))
	}
	for i, shown := range b.reworded(messages...) {
		if flagOrCommand.MatchString(shown) {
			t.Errorf("%s\nis shown as %s", messages[i], shown)
		}
	}
}

// messagesForATerminal returns the texts in some folders' Go code that name a flag or a command.
func messagesForATerminal(t *testing.T, folders ...string) (messages []string) {
	collect := func(node ast.Node) bool {
		text, isText := constantText(node)
		if isText && strings.Contains(text, " ") && flagOrCommand.MatchString(text) {
			messages = append(messages, text)
		}
		return !isText
	}
	for _, folder := range folders {
		check(t, filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
			if err == nil {
				ast.Inspect(file, collect)
			}
			return err
		}))
	}
	return messages
}

// constantText reads a string literal in double quotes, or a sum of them.
func constantText(node ast.Node) (string, bool) {
	switch node := node.(type) {
	case *ast.BasicLit:
		text, err := strconv.Unquote(node.Value)
		return text, err == nil && node.Value[0] == '"'
	case *ast.BinaryExpr:
		left, isLeftText := constantText(node.X)
		right, isRightText := constantText(node.Y)
		return left + right, isLeftText && isRightText
	}
	return "", false
}
