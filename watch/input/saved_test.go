package input_test

import (
	"os"
	"strings"
	"testing"

	"bilex/watch/input"
	"bilex/watch/readtest"
)

func TestSamplesAsPeopleSaveThem(t *testing.T) {
	for _, path := range append(readtest.Samples("abstracts"), readtest.Samples("resources")...) {
		read := func(content string) string {
			return readtest.Resource(input.Options{}, readtest.KindOf(path),
				content)
		}
		if strings.Contains(path, "abstracts/testdata") {
			read = func(content string) string {
				return strings.ReplaceAll(readtest.Abstracts(input.Options{Name: "file"}, content), "file, line",
					"line")
			}
		}
		plain := string(must(os.ReadFile(path)))
		want := read(plain)
		for name, content := range readtest.SavedAsText(plain) {
			if got := read(content); got != want {
				t.Errorf("%s, %s: got\n%s", path, name, got)
			}
		}
	}
}

func TestLanguagesInAnySpelling(t *testing.T) {
	for _, name := range []string{"DE", "de-AT", "de_CH", "ger", "deu", "German", "Deutsch", "German (Austria)",
		"Swiss German", "Alemao"} {
		for _, content := range []string{"id\t%s\na\tLeber\n", `{"text": {"%s": "Leber"}}`,
			`<tmx><tu><tuv xml:lang="%s"><seg>Leber</seg></tuv></tu></tmx>`,
			`<xliff><file source-language="%s"><trans-unit><source>Leber</source></trans-unit></file></xliff>`,
			"PMID- 1\nOAB - Leber\nOABL- %s\n"} {
			readtest.Contains(t, readtest.Abstracts(input.Options{}, strings.Replace(content, "%s", name, 1)),
				`map["de":"Leber"]`)
		}
	}
}

func TestNormalizeKeepsWhatOnlyLooksLikeMarkup(t *testing.T) {
	for text, want := range map[string]string{"p <0.05 and n> 3; R&D": "p <0.05 and n> 3; R&D",
		"a <b and c> d": "a <b and c> d",
		" O<sub>2</sub>&amp;nbsp;<I>in vivo</I>\t\x01x ": "O2 in vivo x",
		"<p>One.</p> <p class=x>Two.<br>Three.</p>":      "One.\n\nTwo. Three."} {
		if got := input.Normalize(text); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
