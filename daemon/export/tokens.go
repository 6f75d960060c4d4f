package export

import "regexp"

// standardToken is close to a token of Lucene's StandardTokenizer, which follows Unicode's annex 29:
// "Crohn's", "3.5" and "2127_insA" are one token each, and "L-Dopa" is two. In a script other than
// Latin, Greek and Cyrillic it takes each letter for a token.
var standardToken = func() *regexp.Regexp {
	const letter = `[\p{Latin}\p{Greek}\p{Cyrillic}µ]\pM*`
	return regexp.MustCompile(`(?:` + letter + `(?:['’.:·]` + letter + `)*|\p{Nd}(?:['’.,;]\p{Nd})*|_)+|\pL\pM*`)
}()

// tokenSpans returns where each token of a text starts and ends.
func tokenSpans(text string) [][]int { return standardToken.FindAllStringIndex(text, -1) }
