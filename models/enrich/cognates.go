package enrich

import (
	"strings"

	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/evidence"
	"bilex/models/spelling"
	"bilex/storage/record"
)

const (
	cognateConfidence = 0.6  // of a term that only an equal spelling speaks for
	leastCognate      = 0.85 // the similarity that it needs
	shortestCognate   = 6
)

// proposeCognates serves the concepts without a term whose word stands in no sentence pair, or only
// inside compounds, if the abstracts have a word that is spelled much like it. Its result is by that word's key.
func proposeCognates(d *evidence.Direction, bestConfidence map[uint32]float64) map[string][]storedProposal {
	proposals := map[string][]storedProposal{}
	theirs, back := d.Thesauri.In(d.Pair.To), d.Reverse()
	for concept := range uint32(theirs.Of.Len()) {
		if bestConfidence[concept] >= cognateConfidence || termKind(d, concept) != record.NewTranslation {
			continue
		}
		for _, id := range theirs.Of.At(concept) {
			word := theirs.Keys.At(id)
			if len(word) < shortestCognate || strings.Contains(word, " ") || d.Store.Frequency(d.To, word) == 0 {
				continue
			}
			for _, c := range spelling.Cognates(back, word, 1) {
				n := d.Store.Frequency(d.From, c.Key)
				if c.Score >= leastCognate && n > 0 && isOwnNoun(d, c.Key, word) && !listedBeside(d, c.Key, concept) {
					c.Text = strings.TrimSuffix(c.Text, "-")
					if d.From.Profile.CapitalNouns() {
						c.Text = morph.Capitalized(c.Text)
					}
					proposals[c.Key] = append(proposals[c.Key], storedProposal{kind: record.NewTranslation, concept: concept, confidence: cognateConfidence * c.Score,
						frequency: n, texts: [2]string{c.Text, theirs.Text(word)}, translationKey: word})
				}
			}
		}
	}
	return proposals
}

// isOwnNoun reports whether a word's cognate is a noun of the source language: no word of the other, and no mere stem such as "Nephro".
func isOwnNoun(d *evidence.Direction, cognate, word string) bool {
	profile := d.From.Profile
	if !profile.Writes(cognate) || cognate != word && d.Store.Frequency(d.To, cognate) > 0 || d.To.Profile.Everyday(cognate) && !profile.Everyday(cognate) {
		return false
	} else if pos := d.From.Usage(cognate).POS; pos != 0 {
		return pos&(1<<text.Noun|1<<text.ProperNoun) != 0
	}
	return profile.HasMorpheme(cognate) || strings.TrimRight(cognate, "aeiou") == cognate // it stands only in compounds
}
