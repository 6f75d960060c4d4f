package parallel

import (
	"strings"

	"bilex/index/internal/corpus"
	"bilex/index/internal/evidence"
	"bilex/index/internal/morph"
	"bilex/index/internal/text"
	"bilex/storage"
)

// Where words are not spaced, a sentence may be cut otherwise than a term that stands in it. The term is then found by its characters.

// realignCharacters is realign for such a term.
func realignCharacters(d *evidence.Direction, term morph.Term) (realigned, error) {
	wanted := strings.Join(term.Units, "")
	documents, err := documentsWithCharacters(d.Store, d.From, wanted)
	if err != nil {
		return realigned{}, err
	}
	bitext, share, err := linkPairsIn(d, documents, func(forms []text.Word, tokens []storage.Token) bool {
		var written strings.Builder
		for _, token := range tokens {
			if w := &forms[token.Form()]; w.Tag.Content() || w.Tag.POS() == text.Punctuation {
				written.WriteString(w.Key)
			}
		}
		return strings.Contains(written.String(), wanted)
	})
	if bitext == nil || err != nil {
		return realigned{}, err
	}
	translations, n := translateSpans(bitext, d.Side, term, true)
	return realigned{bitext, translations, float64(n) / share, 1 / share, true}, nil
}

// documentsWithCharacters returns those that have, for each character of a text, a word that could hold it there.
func documentsWithCharacters(store *corpus.Store, l morph.Language, wanted string) (documents []storage.Count, err error) {
	var related []string
	for word := range l.Vocabulary.Words() {
		if key := l.Vocabulary.Key(word); strings.ContainsAny(key, wanted) {
			related = append(related, key)
		}
	}
	for at := range wanted {
		var keys []string
		for _, word := range related {
			if covers(word, wanted, at) {
				keys = append(keys, word)
			}
		}
		postings, err := store.Postings(l, keys, 0)
		if err != nil || len(postings) == 0 {
			return nil, err
		} else if at > 0 {
			postings = corpus.Intersect(documents, postings)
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

// spellingLength returns how many tokens hold some characters that begin in the first of them, or 0.
func spellingLength(tokens text.Sentence, wanted string) int {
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

// findCharacters finds the units of the sentence pair that hold some characters in a row.
func (s *spanFinder) findCharacters(side int, wanted string) (found []position) {
	units, words := s.units[side], &s.bitext.Readings[side].Words
	for from := range units {
		first := words.At(units[from].Word)
		written, to := first, from+1
		for ; to < len(units) && !strings.Contains(written, wanted) && len(written) < len(first)+len(wanted); to++ {
			written += words.At(units[to].Word)
		}
		if at := strings.Index(written, wanted); at >= 0 && at < len(first) {
			found = append(found, position{text.Span{From: int(units[from].Token), To: int(units[to-1].Token) + 1}, text.Span{From: from, To: to}})
		}
	}
	return found
}
