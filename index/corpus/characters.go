package corpus

import (
	"slices"
	"strings"

	"bilex/index/counts"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/storage"
)

// In a language without spaces, a sentence may be segmented differently from a term that it contains. The functions
// here find such a term by its characters.

// Characters returns a term's key without spaces, or "" if the term is not in a script that is written without them.
func Characters(l morph.Language, key string) string {
	joined := strings.ReplaceAll(key, " ", "")
	if !l.Profile.Segmented() || strings.ContainsFunc(joined, func(r rune) bool { return !text.Ideographic(r) }) {
		return ""
	}
	return joined
}

// DocumentsWithCharacters returns the documents that may contain a text: for each of its characters, they have a word
// that could cover that character. A character that a function word could cover excludes no document, since function
// words have no postings.
func (s *Store) DocumentsWithCharacters(l morph.Language, wanted string) ([]storage.Count, error) {
	var needed, optional [][]string
	for at, character := range wanted {
		keys, mayLack := []string{}, false
		for _, form := range l.Vocabulary.FormsWithCharacter(character) {
			if covers(form.Key, wanted, at) {
				keys = append(keys, form.Key)
				mayLack = mayLack || !counts.Searchable(form.Tag)
			}
		}
		slices.Sort(keys)
		keys = slices.Compact(keys)
		if mayLack {
			optional = append(optional, keys)
		} else {
			needed = append(needed, keys)
		}
	}
	if len(needed) == 0 {
		needed = optional
	}
	return s.withOneOfEach(l, needed)
}

func (s *Store) withOneOfEach(l morph.Language, choices [][]string) (documents []storage.Count, err error) {
	for i, keys := range choices {
		postings, err := s.Postings(l, keys, 0)
		if err != nil || len(postings) == 0 {
			return nil, err
		} else if i > 0 {
			postings = Intersect(documents, postings)
		}
		documents = postings
	}
	return documents, nil
}

// covers reports whether a word can be placed over the character at an offset in a text, so that the two agree
// wherever they overlap.
func covers(word, wanted string, at int) bool {
	for i := range word {
		before, after := min(i, at), min(len(word)-i, len(wanted)-at)
		if word[i-before:i+after] == wanted[at-before:at+after] {
			return true
		}
	}
	return false
}

// CharactersAt returns the number of tokens that wanted spans if it begins in the first token, and otherwise 0.
func CharactersAt(tokens text.Sentence, wanted string) int {
	if len(tokens) == 0 {
		return 0
	}
	for start := range tokens[0].Key {
		rest, key, n := wanted, tokens[0].Key[start:], 1
		for ; len(key) < len(rest) && strings.HasPrefix(rest, key) && n < len(tokens); n++ {
			rest, key = rest[len(key):], tokens[n].Key
		}
		if strings.HasPrefix(key, rest) {
			return n
		}
	}
	return 0
}
