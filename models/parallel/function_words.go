package parallel

import (
	"slices"
	"strings"

	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/text"
	"bilex/models/evidence"
	"bilex/storage"
)

const (
	// A function word that makes up more than one in grammaticalRate tokens is purely grammatical ("der", "und",
	// "mit") and gets no translation.
	grammaticalRate = 500
	// mostScanned bounds the documents that are searched for a function word, which has no postings.
	mostScanned = 10_000
)

// functionWordLinks translates a function word such as "während" or "elf" on request. No model holds function words,
// so it finds sentence pairs that contain the word and aligns all their words.
func functionWordLinks(d *evidence.Direction, w *text.Word) (*Links, error) {
	totals, err := counts.Totals(d.Store.View)
	n := d.From.Vocabulary.Written(w.Form)
	if err != nil || n == 0 || n*grammaticalRate > totals[counts.TotalTokens+string(d.Pair.From)] ||
		!d.From.Profile.InKey(w) {
		return new(Links), err
	}
	key := [3]string{d.Pair.String(), w.Form, w.Key}
	row, err := corpus.UntilChanged(d.Store, &d.Store.FunctionWords, key, func() (lexicon.PairRow, error) {
		return linkFunctionWord(d, w, n)
	})
	links := &Links{Occurrences: row.Total}
	links.Add(row.Counts, 1)
	return links, err
}

// linkFunctionWord returns the pair counts of a word that the store has n times.
func linkFunctionWord(d *evidence.Direction, w *text.Word, n int) (row lexicon.PairRow, err error) {
	hasWord := func(forms []text.Word, tokens []storage.Token) bool {
		isWord := func(t storage.Token) bool { return strings.EqualFold(forms[t.Form()].Form, w.Form) }
		return slices.ContainsFunc(tokens, isWord)
	}
	numbers := Of(d).Order.Numbers
	var found []corpus.SentencePair
	for rank := 0; rank < min(len(numbers), mostScanned) && len(found) < min(n, mostPairs); rank++ {
		pairs, err := pairsOf(d, numbers[rank], hasWord)
		if err != nil {
			return row, err
		}
		found = append(found, pairs...)
	}
	units := link(d, found, true).CountLinks(d.Context)
	row.Counts, row.Total = units.Row(d.Side, d.From.Profile.Fold(w.Form))
	if len(row.Counts) == 0 {
		row.Counts, row.Total = units.Row(d.Side, d.From.Profile.Flat(w.Key))
	}
	return row, d.Context.Err()
}
