package text

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxSentence cuts a page with no full stop into pieces, because word alignment is quadratic
// in a sentence's length. Long lists of results stay below it.
const MaxSentence = 250

const (
	// maxClosers is how many closing brackets and quotes may follow a sentence's stop.
	maxClosers = 3
	// maxUnlistedAbbreviation is the length up to which text around a stop may be an abbreviation that the profile
	// lacks.
	maxUnlistedAbbreviation = 4
	// maxOrdinalDigits is the length up to which a number with a stop may be an ordinal or a list item.
	maxOrdinalDigits = 2
)

// sentenceLength returns how many of the pieces make the first sentence.
func (p *Profile) sentenceLength(pieces []piece) int {
	for i := 1; i < len(pieces); i++ {
		if i == MaxSentence || pieces[i].paragraph || p.startsSentence(pieces, i) {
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
	if unicode.Is(unicode.So, first) && first != '°' { // "© 2020"
		return true
	} else if !next.space { // "tumour.METHODS:"
		return unicode.IsUpper(first) && len(before)+len(next.form) > maxUnlistedAbbreviation
	}
	if stop == "." && mayBeOrdinal(before) {
		if last == 1 || pieces[last-2].form == ":" && unicode.IsDigit(runeAt(before, 0)) { // the number of a list item
			return false
		}
		if pieces[last-1].space && unicode.IsLower(first) { // "diabetes 2. typu"
			return false
		} else if pieces[last-1].space && p.dottedOrdinals && !p.numbersNoun(pieces[last-2].form, before, next.form) {
			// "am 3. Tag", "des VII. Hirnnervs"
			return p.openers[strings.ToLower(next.form)] && unicode.IsUpper(first) || p.isHeading(next.form)
		}
	}
	if stop == "." && !pieces[last].space && (p.isNameInitial(pieces[:last], next.form) || isTaxon(before, next.form)) {
		return false
	}
	if unicode.IsLower(first) {
		// Stripped headings leave sentences that begin in lower case. A short word before the
		// stop is more likely an abbreviation that the profile lacks.
		likelyWord := len(before) > maxUnlistedAbbreviation || pieces[last].space || !unicode.IsLower(lastRune(before))
		return stop == "." && likelyWord
	}
	return inWord(first) || strings.ContainsRune(`"“„«([¿¡•-`, first)
}

var romanNumeral = regexp.MustCompile(`^X{0,2}(?:I[XV]|V?I{0,3})$`)

// mayBeOrdinal reports whether a word is a small number, in digits or in Roman numerals.
func mayBeOrdinal(word string) bool {
	return len(word) <= maxOrdinalDigits && unicode.IsDigit(runeAt(word, 0)) ||
		word != "" && romanNumeral.MatchString(word)
}

// numbersNoun reports whether a Roman numeral belongs to the noun before it, as in "Stadium IV. Kinder", and not to a
// genitive after it, as in "Verbrennung II. Grades".
func (p *Profile) numbersNoun(previous, numeral, next string) bool {
	return !unicode.IsDigit(runeAt(numeral, 0)) && unicode.IsUpper(runeAt(previous, 0)) &&
		!p.openers[strings.ToLower(previous)] && !strings.HasSuffix(next, "es")
}

// isNameInitial reports whether the last of some pieces is a capital that begins a name, as in "mit M. Crohn",
// and not one that ends a term, as in "vitamin D. Patients".
func (p *Profile) isNameInitial(pieces []piece, next string) bool {
	n := len(pieces)
	letter, size := utf8.DecodeRuneInString(pieces[n-1].form)
	if size != len(pieces[n-1].form) || !unicode.IsUpper(letter) || !unicode.IsUpper(runeAt(next, 0)) ||
		!unicode.IsLower(lastRune(next)) || p.openers[strings.ToLower(next)] || p.isHeading(next) {
		return false
	} else if n == 1 {
		return true
	}
	before := pieces[n-2].form
	endsList := n > 2 && utf8.RuneCountInString(pieces[n-3].form) == 1 // "A und B."
	isNoNoun := before == "(" || p.openers[strings.ToLower(before)] ||
		p.CapitalNouns() && unicode.IsLower(runeAt(before, 0)) && len(before) > 2
	isListedInitial := strings.ContainsRune(p.nameInitials, letter) && (pieces[n-1].space || before == "(")
	return !endsList && isNoNoun || isListedInitial && !unicode.IsDigit(lastRune(before))
}

var (
	taxonRanks   = words("subsp subspp subvar serov serovar biovar")
	latinEpithet = regexp.MustCompile(
		`^[a-z]{3,}(?:us|um|ae|is|ii|ens|[^st]a|ica|ata|[^a]i|enes|ides|ans|ile|ale|are)$`)
)

// longestShortGenus is in letters: "Staph.", "Mycobact.".
const longestShortGenus = 8

// isTaxon reports whether a stop between two words is inside the name of an organism.
func isTaxon(before, next string) bool {
	isGenus := len(before) <= longestShortGenus && unicode.IsUpper(runeAt(before, 0)) &&
		unicode.IsLower(lastRune(before))
	return taxonRanks[before] || isGenus && latinEpithet.MatchString(next)
}

// MayBeCutOtherwise reports whether an earlier Version may have split a text into other sentences than this one does.
// Version 1 had no isNameInitial, isTaxon or CutPart, and Version 2 knew fewer ordinals, and began none with "©".
func MayBeCutOtherwise(s string) bool {
	if len(s) > partBytes {
		return true
	} else if strings.ContainsAny(s, "&<") {
		s = clean(s)
	}
	for {
		before, after, found := strings.Cut(s, ".")
		if !found {
			return false
		}
		word := before[len(strings.TrimRightFunc(before, inWord)):]
		next := strings.TrimLeftFunc(after, unicode.IsSpace)
		if unicode.Is(unicode.So, runeAt(next, 0)) {
			return true
		}
		next = next[:len(next)-len(strings.TrimLeftFunc(next, inWord))]
		if utf8.RuneCountInString(word) == 1 && unicode.IsUpper(runeAt(word, 0)) && unicode.IsUpper(runeAt(next, 0)) ||
			isTaxon(word, next) ||
			mayBeOrdinal(word) && unicode.IsSpace(runeAt(after, 0)) {
			return true
		}
		s = after
	}
}

func isCloser(form string) bool {
	switch form {
	case ")", "]", `"`, "”", "“", "»", "'", "’", "）", "」", "』":
		return true
	}
	return false
}

// partBytes is how much of a text is analysed at once, since a token takes far more memory than its letters.
const partBytes = 64 << 10

// CutPart splits a long text into a part to analyse at once, and the rest. It cuts near partBytes: at the end of a
// paragraph if it can, else of a sentence, else of a word.
func CutPart(s string) (part, rest string) {
	if len(s) <= partBytes {
		return s, ""
	}
	for _, end := range []string{"\n\n", "。", ". ", " "} {
		if at := strings.LastIndex(s[:partBytes], end); at > partBytes/2 {
			return s[:at+len(end)], s[at+len(end):]
		}
	}
	at := partBytes
	for at > partBytes-utf8.UTFMax && !utf8.RuneStart(s[at]) {
		at--
	}
	return s[:at], s[at:]
}
