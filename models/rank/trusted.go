package rank

import (
	"slices"

	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/models/context"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
)

// Trusted is a term with its right translations.
type Trusted struct {
	Term  morph.Term
	Right []lexicon.Candidate
}

// Where trusted words come from.
const (
	fromReference  = "reference lexicon"
	fromParallel   = "pairs that parallel text attests"
	fromDictionary = "held-out dictionary pairs"
)

const (
	// mostTrusted bounds the words that weights are fitted on; there are only a few weights.
	mostTrusted = 800
	// Parallel text supplies them if it has fewestAttested words, each too rare to be decisive, with
	// a translation that has attestedCount links and more than attestedShare of all.
	fewestAttested = 50
	attestedCount  = 2.5
	attestedShare  = 0.4
	// Otherwise the resources do, with translations above listedCount and listedShare.
	listedCount = 0.9
	listedShare = 0.3
)

// trustedWords returns the pairs to fit weights on: the reference lexicons, or else what the store is sure of.
func trustedWords(d *evidence.Direction) (words []Trusted, origin string) {
	resources := dictionary.Of(d)
	if words := pick(d, &resources.Reference, func(float64, float64) bool { return true }); len(words) > 0 {
		return words, fromReference
	}
	unpaired := d.Options.Published && len(parallel.Of(d).Order.Numbers) == d.Counterparts().Len()
	if words := pick(d, parallel.Of(d).Terms, isAttested); len(words) >= fewestAttested && !unpaired {
		return words, fromParallel
	}
	listed := func(count, total float64) bool { return count > listedCount && count > listedShare*total }
	words = append(pick(d, &resources.Aligned, listed), pick(d, &resources.Listed, listed)...)
	return words[:min(len(words), mostTrusted)], fromDictionary
}

func isAttested(count, total float64) bool {
	return count >= attestedCount && count > attestedShare*total && total < decisiveCount
}

// pick returns the words of the abstracts for which a lexicon has a count that passes, evenly thinned.
// Their terms have only a key.
func pick(d *evidence.Direction, l parallel.RowSource, passes func(count, total float64) bool) []Trusted {
	from, _, _ := context.Of(d)
	if from == nil {
		return nil
	}
	var all []Trusted
	for _, key := range from.Words.All() {
		row, total := l.Row(d.Side, key)
		row = slices.DeleteFunc(row, func(c lexicon.Candidate) bool { return !passes(c.Score, total) })
		if len(row) > 0 {
			all = append(all, Trusted{morph.Term{Key: key}, row})
		}
	}
	return corpus.Thin(all, mostTrusted)
}
