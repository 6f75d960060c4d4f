package counts

import "bilex/storage/record"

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
