package text

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// mostMarks limits the diacritics that are restored in one word.
const mostMarks = 2

// Marked returns the words that a form could be if it was typed without diacritics: "rücken" for "rucken". Only
// letters that the profile transcribes count, since keys drop any other diacritic.
func (p *Profile) Marked(form string) (words []string) {
	letters := []rune(form)
	var mark func(from, left int)
	mark = func(from, left int) {
		for i := from; i < len(letters) && left > 0; i++ {
			plain := letters[i]
			for _, marked := range slices.Sorted(maps.Keys(p.letters)) {
				if strings.HasPrefix(norm.NFD.String(string(marked)), string(unicode.ToLower(plain))) {
					letters[i] = inCaseOf(plain, marked)
					words = append(words, string(letters))
					mark(i+1, left-1)
				}
			}
			letters[i] = plain
		}
	}
	if len(form) <= maxWord {
		mark(0, mostMarks)
	}
	return words
}

func inCaseOf(model, r rune) rune {
	if unicode.IsUpper(model) {
		return unicode.ToUpper(r)
	}
	return r
}
