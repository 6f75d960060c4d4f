package parallel

import (
	"strings"

	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/evidence"
	"bilex/storage"
)

// realignCharacters is realign for a language without spaces, where a sentence may segment the term differently.
func realignCharacters(d *evidence.Direction, term morph.Term) (realigned, error) {
	wanted := strings.Join(term.Units, "")
	documents, err := d.Store.DocumentsWithCharacters(d.From, wanted)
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
			tokens := text.Span{From: int(units[from].Token), To: int(units[to-1].Token) + 1}
			found = append(found, position{tokens, text.Span{From: from, To: to}})
		}
	}
	return found
}
