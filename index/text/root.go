package text

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Root returns what the inflections of a word have in common, whatever a corpus takes its lemma to be: the consonants
// before any letters that could be an ending. So Splitter.Canonical never changes a key's root. Unrelated words often
// share one.
func (p *Profile) Root(key string) string {
	if p.GuessesCases() {
		key = p.Stem(key)
	}
	for utf8.RuneCountInString(key) > minCaseStem {
		_, size := utf8.DecodeLastRuneInString(key)
		hasLast := func(ending string) bool { return strings.Contains(ending, key[len(key)-size:]) }
		if !slices.ContainsFunc(p.variants, func(v [2]string) bool { return hasLast(v[0]) || hasLast(v[1]) }) {
			break
		}
		key = key[:len(key)-size]
	}
	return withoutVowels.Replace(key)
}

var withoutVowels = strings.NewReplacer("a", "", "e", "", "i", "", "o", "", "u", "")
