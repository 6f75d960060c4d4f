package text

import (
	"strings"
	"unicode"
)

// maxSentence cuts a page with no full stop into pieces, because word alignment is quadratic
// in a sentence's length. Long lists of results stay below it.
const maxSentence = 250

const (
	// maxClosers is how many closing brackets and quotes may follow a sentence's stop.
	maxClosers = 3
	// maxUnlistedAbbreviation is the length up to which text around a stop may be an abbreviation that the profile lacks.
	maxUnlistedAbbreviation = 4
	// maxOrdinalDigits is the length up to which a number with a stop may be an ordinal or a list item.
	maxOrdinalDigits = 2
)

// sentenceLength returns how many of the pieces make the first sentence.
func (p *Profile) sentenceLength(pieces []piece) int {
	for i := 1; i < len(pieces); i++ {
		if i == maxSentence || pieces[i].paragraph || p.startsSentence(pieces, i) {
			return i
		}
	}
	return len(pieces)
}

func (p *Profile) startsSentence(pieces []piece, i int) bool {
	last := i - 1
	for last > 0 && last >= i-maxClosers && !pieces[last].space && isCloser(pieces[last].form) {
		last--
	}
	stop := pieces[last].form
	next := pieces[i]
	first := runeAt(next.form, 0)
	if p.Segmented() && (strings.Contains("。！？", stop) || strings.Contains(".!?", stop) && Ideographic(first)) {
		return !isCloser(next.form) && !strings.Contains("。！？", next.form)
	}
	if end := stop[len(stop)-1]; end != '.' && end != '?' && end != '!' {
		return false
	}
	if len(stop) > 1 && stop != "..." {
		// An abbreviation also ends the sentence if a word follows that is never a name.
		return next.space && unicode.IsUpper(first) && len(next.form) > 1 && p.openers[strings.ToLower(next.form)] &&
			!p.neverFinal[strings.ToLower(stop)]
	}
	if last == 0 {
		return false
	}
	before := pieces[last-1].form
	if !next.space { // "tumour.METHODS:"
		return unicode.IsUpper(first) && len(before)+len(next.form) > maxUnlistedAbbreviation
	}
	if stop == "." && len(before) <= maxOrdinalDigits && unicode.IsDigit(runeAt(before, 0)) {
		if last == 1 || pieces[last-2].form == ":" { // the number of a list item
			return false
		}
		if p.dottedOrdinals && pieces[last-1].space { // "am 3. Tag"
			return p.openers[strings.ToLower(next.form)] && unicode.IsUpper(first) || p.isHeading(next.form)
		}
	}
	if unicode.IsLower(first) {
		// Stripped headings leave sentences that begin in lower case. A short word before the
		// stop is more likely an abbreviation that the profile lacks.
		return stop == "." && (len(before) > maxUnlistedAbbreviation || pieces[last].space || !unicode.IsLower(lastRune(before)))
	}
	return inWord(first) || strings.ContainsRune(`"“„«([¿¡•-`, first)
}

func isCloser(form string) bool {
	switch form {
	case ")", "]", `"`, "”", "“", "»", "'", "’", "）", "」", "』":
		return true
	}
	return false
}
