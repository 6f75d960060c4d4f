package translate

import (
	"cmp"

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
	pairs := t.Pairs()
	best, most := asked, -1.0
	for _, pair := range pairs {
		for _, p := range []record.Pair{pair, pair.Reverse()} {
			if cmp.Or(asked.From, p.From) != p.From || cmp.Or(asked.To, p.To) != p.To {
				continue
			}
			votes := 0.0
			for _, e := range entries[:min(len(entries), mostPairsDetected)] {
				votes += t.votesFor(p.From, e.Source) + t.votesFor(p.To, e.Target)
			}
			if p.To == record.English {
				votes += notEnglishVote
			}
			if votes > most {
				best, most = p, votes
			}
		}
	}
	if most < 0 {
		return asked, refusal.Mistake("the store does not tell the languages: name them with --from and --to")
	}
	return best, nil
}
