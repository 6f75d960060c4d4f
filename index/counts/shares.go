package counts

import (
	"slices"

	"bilex/storage/record"
)

// A language is a stray if it has fewer than one in strayShare of the abstracts, and fewer than strayAbstracts.
const (
	strayShare     = 100
	strayAbstracts = 100
)

// IsStray reports whether a language has too few of the abstracts to be one of the store's own, as where a single
// title came in it. It can be asked for by name, but is not assumed, and gets no proposals.
func IsStray(totals map[string]int, lang record.Lang) bool {
	n := totals[TotalLanguage+string(lang)]
	return n*strayShare < totals[TotalAbstracts] && n < strayAbstracts
}

// OwnPairs returns those of some oriented pairs whose first language is no stray. If there are none, as with English
// abstracts alone, it returns all.
func OwnPairs(totals map[string]int, pairs []record.Pair) []record.Pair {
	own := slices.DeleteFunc(slices.Clone(pairs), func(p record.Pair) bool { return IsStray(totals, p.From) })
	if len(own) == 0 {
		return pairs
	}
	return own
}
