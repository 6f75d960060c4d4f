package enrich

import (
	"slices"
	"strings"

	"bilex/index/morph"
	"bilex/index/text"
)

// commonestCitation returns the dictionary form that most occurrences of a term give.
func commonestCitation(l morph.Language, occurrences []text.Sentence) string {
	// An occurrence counts for less if it is inflected, since undoing that may fail, or if it has capitals, which may
	// be a title's.
	const markedVote = 0.1
	best, votes := "", map[string]float64{}
	citations := make([]string, len(occurrences))
	for i, term := range occurrences {
		// Most occurrences are written like an earlier one.
		first := slices.IndexFunc(occurrences, func(other text.Sentence) bool { return slices.Equal(other, term) })
		if first == i {
			citations[i] = l.Cite(term)
		}
		cited, vote := citations[first], 1.0
		if head := term[l.Profile.Head(term)]; !strings.EqualFold(head.Form, head.Lemma) {
			vote *= markedVote
		}
		if !l.Profile.CapitalNouns() && hasCapital(cited) {
			vote *= markedVote
		}
		if votes[cited] += vote; votes[cited] > votes[best] {
			best = cited
		}
	}
	return best
}

// fixedForm returns the form that a name or a set phrase always has, such as "Estados Unidos" or "diabetes mellitus",
// or "". It finds none in a language with cases, where the usual form need not be the nominative.
func fixedForm(p *text.Profile, occurrences []text.Sentence) string {
	const leastOfName, leastOfPhrase = 3, 6
	if p.Declines() || p.HasCases() || len(occurrences) < leastOfName {
		return ""
	}
	written, sameCase := occurrences[0].String(), true
	for _, term := range occurrences[1:] {
		other := term.String()
		if !strings.EqualFold(other, written) {
			return ""
		}
		sameCase = sameCase && other == written
		written = max(written, other) // lower case sorts last
	}
	if sameCase && hasCapital(written) || len(occurrences) >= leastOfPhrase && strings.Contains(written, " ") {
		return written
	}
	return ""
}
