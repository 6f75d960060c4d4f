// Package vocabulary is bilex's built-in medical vocabulary: what clinicians and patients call things, in
// fourteen languages. It is model-written; topics/README.md gives its format, its method and its error rate.
//
// This file reads the meanings and their names. language.go indexes one language's names, when it is first
// asked for, and match.go finds the names that some typed words may stand for.
package vocabulary

import (
	"embed"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"bilex/index/text"
	"bilex/storage/record"
)

//go:embed topics/*.tsv
var topics embed.FS

// Languages lists those that have a column, in the order of the columns.
var Languages = []record.Lang{"en", "de", "pt", "es", "fr", "it", "nl", "sv", "pl", "cs", "ru", "tr", "zh", "ja"}

// Has reports whether the vocabulary has names in a language.
func Has(lang record.Lang) bool { return slices.Contains(Languages, lang) }

// A row's columns. The names follow, in the order of Languages.
const (
	posColumn = iota
	senseColumn
	meshColumn
	firstNameColumn
)

// languagesOfEveryRow is how many of Languages every row has a cell for.
const languagesOfEveryRow = 5

// Meaning is one row of the vocabulary.
type Meaning struct {
	Number  int // its place among all rows
	POS     text.Tag
	MeSH    string // the id of the descriptor that stands for it, if there is one
	Heading string // that descriptor's name
	Topic   string // the name of its file

	cells []string
}

// Common reports whether the meaning is one of the commonest, which have names in all languages.
func (m *Meaning) Common() bool { return len(m.cells) > languagesOfEveryRow }

// General reports whether the meaning is no medical one.
func (m *Meaning) General() bool { return strings.HasPrefix(m.Topic, "general-") }

// Register says who uses a name.
type Register uint8

// The registers.
const (
	Clinical Register = iota // or neutral
	Lay
	Brand
	Abbreviation
)

var (
	registers     = map[string]Register{"lay": Lay, "brand": Brand, "abbr": Abbreviation}
	partsOfSpeech = map[string]text.Tag{
		"noun":      text.Noun,
		"verb":      text.Verb,
		"adjective": text.Adjective,
		"adverb":    text.Adverb,
	}
)

// Name is what one language calls a meaning.
type Name struct {
	*Meaning
	Text     string
	Register Register
	Place    int // among the meaning's names in that language; the most usual comes first
}

// Names returns a meaning's names in a language. One that is both clinical and lay stands twice.
func (m *Meaning) Names(lang record.Lang) (names []Name) {
	column := slices.Index(Languages, lang)
	if column < 0 || column >= len(m.cells) || m.cells[column] == "" {
		return nil
	}
	for written := range strings.SplitSeq(m.cells[column], ";") {
		name := Name{Meaning: m, Text: written, Place: len(names)}
		if mark, rest, marked := strings.Cut(written, ":"); marked && registers[mark] != Clinical {
			name.Text, name.Register = rest, registers[mark]
		}
		names = append(names, name)
	}
	return names
}

// Meanings returns every row, in the order of the files. The caller must not change them.
var Meanings = sync.OnceValue(func() (all []*Meaning) {
	paths, _ := fs.Glob(topics, "topics/*.tsv") // embedded files are always there, and a test checks their rows
	for _, path := range paths {
		content, _ := topics.ReadFile(path)
		_, rows, _ := strings.Cut(string(content), "\n")
		for row := range strings.Lines(rows) {
			cells := strings.Split(strings.TrimSuffix(row, "\n"), "\t")
			m := &Meaning{
				Number: len(all),
				POS:    partsOfSpeech[cells[posColumn]],
				Topic:  strings.TrimSuffix(strings.TrimPrefix(path, "topics/"), ".tsv"),
				cells:  cells[firstNameColumn:],
			}
			m.MeSH, m.Heading, _ = strings.Cut(cells[meshColumn], " ")
			all = append(all, m)
		}
	}
	return all
})
