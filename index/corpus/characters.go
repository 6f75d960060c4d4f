package corpus

import (
	"strings"

	"bilex/index/counts"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/storage"
)

// Where words are not spaced, a sentence may be cut otherwise than a term that stands in it. The term is then found by its characters.

// Characters returns those of a term's key, or "" unless the term is written without spaces.
func Characters(l morph.Language, key string) string {
	joined := strings.ReplaceAll(key, " ", "")
	if !l.Profile.Segmented() || strings.ContainsFunc(joined, func(r rune) bool { return !text.Ideographic(r) }) {
		return ""
	}
	return joined
}

// DocumentsWithCharacters returns those that have, for each character of a text, a word that could hold it there.
// A character that a function word could hold rules out no document, since those words have no postings.
func (s *Store) DocumentsWithCharacters(l morph.Language, wanted string) ([]storage.Count, error) {
	related := map[string]bool{} // by key: whether it may be a function word
	for _, form := range l.Vocabulary.Forms() {
		if strings.ContainsAny(form.Key, wanted) {
			related[form.Key] = related[form.Key] || !counts.Searchable(form.Tag)
		}
	}
	var needed, optional [][]string
	for at := range wanted {
		keys, mayLack := []string{}, false
		for key, isFunctionWord := range related {
			if covers(key, wanted, at) {
				keys = append(keys, key)
				mayLack = mayLack || isFunctionWord
			}
		}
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

// covers reports whether a word can lie over a text's character at some offset, and agree with the text wherever they meet.
func covers(word, wanted string, at int) bool {
	for i := range word {
		before, after := min(i, at), min(len(word)-i, len(wanted)-at)
		if word[i-before:i+after] == wanted[at-before:at+after] {
			return true
		}
	}
	return false
}

// CharactersAt returns how many tokens hold some characters that begin in the first of them, or 0.
func CharactersAt(tokens text.Sentence, wanted string) int {
	written := ""
	for i, token := range tokens {
		written += token.Key
		if at := strings.Index(written, wanted); at >= 0 && at < len(tokens[0].Key) {
			return i + 1
		} else if len(written) >= len(tokens[0].Key)+len(wanted) {
			break
		}
	}
	return 0
}
