package guess

import (
	"slices"
	"strings"

	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/context"
	"bilex/models/evidence"
	"bilex/storage"
)

// checkedDocuments is how many abstracts are read to see how some words are combined.
const checkedDocuments = 5

// findPhrases returns each occurrence, in the target language's abstracts, of a phrase or a compound that has exactly
// the content words of a key.
func findPhrases(d *evidence.Direction, key string) (found []lexicon.Candidate, err error) {
	var units []string
	for word := range strings.FieldsSeq(key) {
		if !functionWord(d, word) {
			units = append(units, d.To.Units(word)...)
		}
	}
	if len(units) < 2 || !d.Store.HasAll(d.To, units...) {
		return nil, nil
	}
	slices.Sort(units)
	sample, err := context.TargetSample(d)
	if err != nil {
		return nil, err
	}
	documents, err := sample.With(units)
	if len(documents) == 0 || err != nil {
		return nil, err
	}
	holders := make([][]string, len(units))
	for i, unit := range units {
		holders[i] = d.Store.Holders(d.To, unit)
	}
	anchors := slices.MinFunc(holders, func(a, b []string) int { return len(a) - len(b) })
	for _, number := range sample.Pick(documents, checkedDocuments) {
		doc, err := d.Store.Excerpt(number)
		if err != nil {
			return nil, err
		} else if doc != nil {
			found = append(found, phrasesAround(d.To, doc.Side(d.Pair.To).Sentences.Items, anchors, units)...)
		}
	}
	return found, nil
}

// phrasesAround finds the phrases of a text whose units are exactly the given ones, which are sorted. Each holds a
// token with one of the anchors as its key, so only the tokens near those are read.
func phrasesAround(l morph.Language, tokens []storage.Token, anchors, units []string) (found []lexicon.Candidate) {
	forms, from := l.Vocabulary.Forms(), 0
	for i, token := range tokens {
		if !slices.Contains(anchors, forms[token.Form()].Key) {
			continue
		}
		from = max(from, i+1-text.LongestTerm)
		near := counts.Sentence(forms, tokens[from:min(len(tokens), i+text.LongestTerm)])
		for ; from <= i; from, near = from+1, near[1:] {
			if phrase := phraseAtStart(l, near, units); phrase != nil {
				found = append(found, lexicon.Candidate{Key: l.TermOf(phrase).Key, Text: l.Cite(phrase)})
			}
		}
	}
	return found
}

// phraseAtStart returns the first tokens, if their units are exactly the given ones.
func phraseAtStart(l morph.Language, tokens text.Sentence, units []string) text.Sentence {
	var seen []string
	for i := 0; i < min(len(tokens), text.LongestTerm) && len(seen) < len(units); i++ {
		if pos := tokens[i].Tag.POS(); tokens[i].Tag.Content() {
			seen = append(seen, l.Units(tokens[i].Key)...)
		} else if i == 0 || pos != text.Preposition && pos != text.Determiner {
			return nil
		}
		if !slices.Contains(units, seen[len(seen)-1]) {
			return nil
		} else if len(seen) == len(units) && slices.Equal(slices.Sorted(slices.Values(seen)), units) {
			return tokens[:i+1]
		}
	}
	return nil
}
