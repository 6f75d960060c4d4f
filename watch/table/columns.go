package table

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"bilex/storage/record"
	"bilex/storage/record/languages"
	"bilex/watch/input"
)

// Content is what a column's header says that it holds.
type Content int

// The kinds of content. Anything is for a header that names only a language.
const (
	Anything Content = iota
	Titles
	Texts
	Terms
	Synonyms
	Definitions
)

// contentWords maps each word that may be in a header beside a language to the content that it names.
var contentWords = sync.OnceValue(func() map[string]Content {
	words := map[string]Content{}
	for _, l := range languages.All {
		for holds, list := range map[Content]string{
			Anything:    l.Headers.Neutral,
			Titles:      l.Headers.Title,
			Texts:       l.Headers.Abstract,
			Terms:       l.Headers.Term,
			Synonyms:    l.Headers.Synonym,
			Definitions: l.Headers.Definition,
		} {
			for word := range strings.FieldsSeq(list) {
				words[word] = holds
			}
		}
	}
	return words
})

// varieties are the codes and names of regions and scripts, which may follow a language.
var varieties = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for name := range strings.FieldsSeq("uk usa hans hant latn cyrl simplified traditional") {
		names[name] = true
	}
	namedIn := []language.Tag{language.English, language.German, language.Spanish, language.French, language.Portuguese}
	for _, region := range display.Values.Regions() {
		names[strings.ToLower(region.String())] = true
		for _, tag := range namedIn {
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
	return strings.FieldsFunc(strings.ToLower(input.Normalize(header)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
}

// Column is a column that holds text.
type Column struct {
	At    int
	Lang  record.Lang // empty if the header names none
	Holds Content
}

// ParseColumn reads a header such as "de", "pt_BR", "title_de" or "Abstract (German)". Any other
// word makes it a different column: "de_comment" holds no German abstracts.
func ParseColumn(header string) (c Column, ok bool) {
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

func parseColumnWords(header string) (c Column, ok bool) {
	words := slices.DeleteFunc(headerWords(header), func(word string) bool {
		holds, known := contentWords()[word]
		c.Holds = max(c.Holds, holds)
		return known
	})
	words = slices.DeleteFunc(words, func(word string) bool {
		return c.Holds == Titles && slices.Contains(kindsOfTitle, word)
	})
	if len(words) == 0 || c.Holds == Texts && words[0] == "note" { // Zotero's "Abstract Note"
		return c, c.Holds != Anything
	}
	lang, err := record.ParseLang(words[0])
	if rest := strings.Join(words[1:], " "); rest != "" && !varieties()[rest] {
		whole, _ := record.ParseLang(strings.Join(words, " ")) // "British English"
		if again, _ := record.ParseLang(rest); again == "" || again != whole {
			return c, false
		}
		lang, err = whole, nil
	}
	c.Lang = lang
	isNumbering := words[0] == "id" || words[0] == "nr" || strings.EqualFold(header, "no.")
	return c, err == nil && len(lang) == 2 && !isNumbering
}

// TextColumns returns the columns of a header that hold one of some contents.
func TextColumns(cells []string, wanted ...Content) (columns []Column) {
	for i, cell := range cells {
		if c, ok := ParseColumn(cell); ok && slices.Contains(wanted, c.Holds) {
			columns = append(columns, Column{i, c.Lang, c.Holds})
		}
	}
	// A first column "No" is a running number, not Norwegian.
	if len(columns) > 2 && columns[0].At == 0 && strings.EqualFold(cells[0], "no") {
		return columns[1:]
	}
	return columns
}

// ColumnNamed returns the column that has the first of some names, or -1. Case, spaces and underscores do not count.
func ColumnNamed(cells []string, names ...string) int {
	found, rank := -1, len(names)
	for i, cell := range cells {
		if at := slices.Index(names[:rank], strings.Join(headerWords(cell), "")); at >= 0 {
			found, rank = i, at
		}
	}
	return found
}

// NamedColumns finds columns by their names, and remembers where they are.
type NamedColumns struct {
	Required, Optional []string
	at                 map[string]int
}

// Match reports whether a row is a header with all the required names. It suits Header.Match.
func (n *NamedColumns) Match(cells []string) bool {
	n.at = map[string]int{}
	for _, name := range slices.Concat(n.Required, n.Optional) {
		n.at[name] = ColumnNamed(cells, name)
	}
	return !slices.ContainsFunc(n.Required, func(name string) bool { return !n.Has(name) })
}

// Has reports whether the header has one of the required or optional columns.
func (n *NamedColumns) Has(name string) bool { return n.at[name] >= 0 }

// Cell returns a row's cell in one of those columns, or "" if the header lacks it.
func (n *NamedColumns) Cell(r Row, name string) string { return r.Cell(n.at[name]) }
