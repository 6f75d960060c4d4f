package format

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"bilex/storage/record"
)

// content is what a column's header says that it holds.
type content int

const (
	anything content = iota
	titles
	texts
	terms
	synonyms
	definitions
)

// contentWords are the words that may stand in a header beside a language.
var contentWords = sync.OnceValue(func() map[string]content {
	words := map[string]content{}
	for holds, list := range map[content]string{
		anything:    "in article document original translation translated übersetzung",
		titles:      "title titles titel titre título titulo titolo",
		texts:       "text texts abstract abstracts summary zusammenfassung resumo resumen résumé texto texte sammanfattning segment sentence satz",
		terms:       "term terms word words label name heading preferred preflabel wort begriff benennung bezeichnung termo término terme",
		synonyms:    "synonym synonyms synonyme altlabel sinônimos sinónimos",
		definitions: "definition definitions scopenote définition definição definición",
	} {
		for word := range strings.FieldsSeq(list) {
			words[word] = holds
		}
	}
	return words
})

// varieties are the codes and names of regions and scripts, which may follow a language.
var varieties = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{"uk": true, "usa": true, "hans": true, "hant": true, "latn": true, "cyrl": true, "simplified": true, "traditional": true}
	for _, region := range display.Values.Regions() {
		names[strings.ToLower(region.String())] = true
		for _, tag := range []language.Tag{language.English, language.German, language.Spanish, language.French, language.Portuguese} {
			names[strings.Join(headerWords(display.Regions(tag).Name(region)), " ")] = true
		}
	}
	delete(names, "id")
	return names
})

func headerWords(header string) []string {
	if len(header) > 100 {
		return nil
	}
	return strings.FieldsFunc(strings.ToLower(normalize(header)), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// column is one that holds text.
type column struct {
	at    int
	lang  record.Lang // empty if the header names none
	holds content
}

// parseColumn reads a header such as "de", "pt_BR", "title_de" or "Abstract (German)". Any other
// word makes it a different column: "de_comment" holds no German abstracts.
func parseColumn(header string) (c column, ok bool) {
	header = dublinCorePrefix.ReplaceAllString(header, "")
	if c, ok = parseColumnWords(header); !ok {
		c, ok = parseColumnWords(wordInsideName.ReplaceAllString(header, "$1 $2"))
	}
	return c, ok
}

var (
	dublinCorePrefix = regexp.MustCompile(`^dc(?:terms)?[.:](?:description\.)?`)
	wordInsideName   = regexp.MustCompile(`([a-z]{4})([A-Z])`) // as in "DocumentTitle"
	// kindsOfTitle are the words that may stand beside "title" only.
	kindsOfTitle = []string{"primary", "alternative", "foreign", "vernacular"}
)

func parseColumnWords(header string) (c column, ok bool) {
	words := slices.DeleteFunc(headerWords(header), func(word string) bool {
		holds, known := contentWords()[word]
		c.holds = max(c.holds, holds)
		return known
	})
	words = slices.DeleteFunc(words, func(word string) bool { return c.holds == titles && slices.Contains(kindsOfTitle, word) })
	if len(words) == 0 || c.holds == texts && words[0] == "note" { // Zotero's "Abstract Note"
		return c, c.holds != anything
	}
	lang, err := record.ParseLang(words[0])
	if rest := strings.Join(words[1:], " "); rest != "" && !varieties()[rest] {
		whole, _ := record.ParseLang(strings.Join(words, " ")) // "British English"
		if again, _ := record.ParseLang(rest); again == "" || again != whole {
			return c, false
		}
		lang, err = whole, nil
	}
	c.lang = lang
	return c, err == nil && len(lang) == 2 && !slices.Contains([]string{"id", "nr"}, words[0]) && !strings.EqualFold(header, "no.")
}

// textColumns returns the columns of a header that hold one of some contents.
func textColumns(cells []string, wanted ...content) (columns []column) {
	for i, cell := range cells {
		if c, ok := parseColumn(cell); ok && slices.Contains(wanted, c.holds) {
			columns = append(columns, column{i, c.lang, c.holds})
		}
	}
	if len(columns) > 2 && columns[0].at == 0 && strings.EqualFold(cells[0], "no") { // a running number, not Norwegian
		return columns[1:]
	}
	return columns
}

// columnNamed returns the column that has the first of some names, or -1. Case, spaces and underscores do not count.
func columnNamed(cells []string, names ...string) int {
	found, rank := -1, len(names)
	for i, cell := range cells {
		if at := slices.Index(names[:rank], strings.Join(headerWords(cell), "")); at >= 0 {
			found, rank = i, at
		}
	}
	return found
}

// cell returns a row's cell in a column that may be missing.
func (r row) cell(at int) string {
	if at < 0 {
		return ""
	}
	return r.cells[at]
}
