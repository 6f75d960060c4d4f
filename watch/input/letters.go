package input

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/storage/record"
	"bilex/storage/record/languages"
	"bilex/watch/charset"
)

// Texts gathers what has been read from a file by language, which may be "" for unknown.
type Texts map[record.Lang][]string

// Add adds some texts. Those in ASCII cannot be garbled, and are not kept.
func (t Texts) Add(lang record.Lang, texts ...string) {
	for _, text := range texts {
		if len(text) != utf8.RuneCountInString(text) {
			t[lang] = append(t[lang], text)
		}
	}
}

// CheckLetters refuses texts whose letters do not fit their language, because they were decoded wrongly.
func (t Texts) CheckLetters(readAs charset.Charset) error {
	for _, lang := range slices.Sorted(maps.Keys(t)) {
		if garbled := charset.FindGarbled(t[lang], alphabetOf(lang), readAs); garbled != nil {
			return WithRemedy(garbled, readAs)
		}
	}
	return nil
}

// WithRemedy tells the user what to do about garbled text in a file that was decoded from readAs.
func WithRemedy(garbled *charset.GarbledError, readAs charset.Charset) error {
	if readAs.IsUnicode() {
		return fmt.Errorf("%w; the file itself is in %s, so the text was garbled before it was saved, "+
			"and --encoding cannot undo that: correct it, or export it again from its source", garbled, readAs.Name)
	}
	return fmt.Errorf("%w; the file was read as %s: %s", garbled, readAs.Name, encodingAdvice)
}

func alphabetOf(lang record.Lang) (a charset.Alphabet) {
	if lang == "" {
		return a
	}
	l := languages.Of(lang)
	a.HasLetter = l.HasLetter
	for name := range strings.FieldsSeq(l.CodePages) {
		page, _ := charsetNamed(name) // a test checks the names
		a.CodePages = append(a.CodePages, page)
	}
	return a
}
