package translate

import (
	"cmp"
	"slices"
	"strings"

	"bilex/index/corpus"
	"bilex/index/vocabulary"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// mostPairsDetected is how many entries of a list tell its languages.
const mostPairsDetected = 200

// PairOf completes a pair from the store's languages and from terms with their translations.
// A pair that is whole need not be learned yet.
func (t *Translator) PairOf(asked record.Pair, entries []record.GlossaryEntry) (record.Pair, error) {
	if asked.From != "" && asked.To != "" {
		return asked, nil
	}
	entries = entries[:min(len(entries), mostPairsDetected)]
	fitting, builtin := directionsAmong(t.Pairs(), asked), t.Sources.BuiltinVocabulary
	if builtin && len(fitting) == 0 {
		var terms []string
		for _, e := range entries {
			terms = append(terms, e.Source, e.Target)
		}
		named := []record.Lang{record.English, cmp.Or(asked.From, asked.To, record.English)}
		langs := slices.Concat(named, t.builtinLanguagesOf(withoutEnglishWords(terms), nil))
		fitting = directionsAmong(corpus.PairsAmong(record.Distinct(langs), nil), asked)
	}
	best, most := asked, -1.0
	for _, p := range fitting {
		votes := 0.0
		for _, e := range entries {
			votes += t.votesFor(p.From, e.Source, builtin) + t.votesFor(p.To, e.Target, builtin)
		}
		if p.To == record.English {
			votes += notEnglishVote
		}
		if votes > most {
			best, most = p, votes
		}
	}
	if most < 0 {
		return asked, refusal.Mistake("the store does not tell the languages: name them with --from and --to")
	}
	return best, nil
}

func withoutEnglishWords(terms []string) string {
	words := strings.Fields(strings.Join(terms, " "))
	isEnglish := func(word string) bool { return vocabulary.WordsIn(record.English, word) >= 1 }
	return strings.Join(slices.DeleteFunc(words, isEnglish), " ")
}
