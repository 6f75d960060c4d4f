package text

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// piece is a token before tagging.
type piece struct {
	form      string
	space     bool // white space comes before it
	paragraph bool // so does an empty line, or a heading was glued on here
}

const (
	// longestAbbreviation is the length in bytes past which a word is not looked up as one.
	longestAbbreviation = 8
	// longestTypeName is the most bytes that make one word with a following "型".
	longestTypeName = 3
	// minBeforeHeadingCut is the fewest bytes that are cut from the front of a word at a heading.
	minBeforeHeadingCut = 3
)

func runeAt(s string, i int) rune {
	if i >= len(s) {
		return 0
	}
	r, _ := utf8.DecodeRuneInString(s[i:])
	return r
}

func lastRune(s string) rune {
	r, _ := utf8.DecodeLastRuneInString(s)
	return r
}

func inWord(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9'
	}
	return unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r)
}

// tokenize cuts clean text into pieces. IL-2, 0.05, i.v. and the hyphen of "Magen- und" stay whole.
func (p *Profile) tokenize(s string, out []piece) []piece {
	for i := 0; i < len(s); {
		next := piece{}
		lines := 0
		for ; i < len(s) && (s[i] == ' ' || s[i] == '\n'); i++ {
			next.space = true
			if s[i] == '\n' {
				lines++
			}
		}
		if i == len(s) {
			break
		}
		next.paragraph = lines > 1
		r, size := utf8.DecodeRuneInString(s[i:])
		if p.Segmented() && Ideographic(r) {
			next.form = s[i : i+runLength(s[i:])]
			i += len(next.form)
			out = p.appendRun(out, next)
			continue
		} else if inWord(r) {
			size = p.wordLength(s[i:])
		} else if strings.HasPrefix(s[i:], "...") {
			size = len("...")
		}
		next.form = s[i : i+size]
		i += size
		out = p.appendWord(out, next)
	}
	return out
}

// wordLength returns the length of the word or number that s begins with.
func (p *Profile) wordLength(s string) int {
	if n := dottedLength(s); n > 0 {
		return n
	}
	end := 0
	previous := rune(0)
	for end < len(s) {
		r, size := utf8.DecodeRuneInString(s[end:])
		if !inWord(r) && !joins(previous, r, runeAt(s, end+size)) ||
			p.Segmented() && (Ideographic(r) || r == '-' && Ideographic(runeAt(s, end+size))) {
			break
		}
		end += size
		previous = r
	}
	switch after := runeAt(s, end+1); runeAt(s, end) {
	case '型': // "2型", "B型": the type would otherwise lose its number
		if end <= longestTypeName {
			end += len("型")
		}
	case '-':
		if unicode.IsLetter(previous) && (after == ' ' || after == ',' || after == '/') {
			end++
		}
	case '.':
		if p.abbreviates(s[:end], s[end+1:]) {
			end++
		}
	}
	return end
}

// joins reports whether r, between before and after, is inside a word.
func joins(before, r, after rune) bool {
	switch r {
	case '-':
		return inWord(after)
	case '.', ',', ':', '·':
		return unicode.IsDigit(before) && unicode.IsDigit(after)
	case '\'', '’':
		return unicode.IsLetter(before) && unicode.IsLetter(after)
	}
	return false
}

// dottedLength measures an abbreviation of single letters with dots: i.v., z.B., U.S.A.
func dottedLength(s string) int {
	end, letters := 0, 0
	for {
		r, size := utf8.DecodeRuneInString(s[end:])
		if !unicode.IsLetter(r) || runeAt(s, end+size) != '.' {
			break
		}
		end += size + 1
		letters++
	}
	if letters < 2 {
		return 0
	}
	return end
}

// abbreviates reports whether the full stop between word and rest belongs to word.
func (p *Profile) abbreviates(word, rest string) bool {
	rest = strings.TrimPrefix(rest, " ")
	if utf8.RuneCountInString(word) == 1 && unicode.IsLetter(runeAt(word, 0)) {
		// "z. B." and "E. coli", but not "vitamin D. The".
		next, size := utf8.DecodeRuneInString(rest)
		return unicode.IsLower(next) || unicode.IsLetter(next) && runeAt(rest, size) == '.'
	}
	return len(word) <= longestAbbreviation && p.abbreviations[strings.ToLower(word)]
}

// appendWord appends w, cut where a clitic or a heading is glued to it.
func (p *Profile) appendWord(out []piece, w piece) []piece {
	if n := len(out); w.form == "." && !w.space && n > 1 && isInitial(out[n-2].form) && isInitial(out[n-1].form+".") {
		out[n-1].form += "." // the second half of "z. B."
		return out
	}
	if len(w.form) > maxWord {
		return append(out, w)
	}
	cut := p.cliticCut(w.form)
	heading := false
	if cut == 0 {
		cut, heading = p.headingCut(w.form)
	}
	if cut == 0 {
		return append(out, w)
	}
	return append(out, piece{w.form[:cut], w.space, w.paragraph}, piece{form: w.form[cut:], paragraph: heading})
}

func isInitial(form string) bool {
	r, size := utf8.DecodeRuneInString(form)
	return unicode.IsLetter(r) && form[size:] == "."
}

func (p *Profile) cliticCut(form string) int {
	at := max(strings.IndexByte(form, '\''), strings.Index(form, "’"))
	if at <= 0 {
		return 0
	}
	_, size := utf8.DecodeRuneInString(form[at:])
	before := strings.ToLower(form[:at])
	after := strings.ToLower(form[at+size:])
	switch {
	case p.clitics[before+"'"]:
		return at + size
	case p.clitics["'"+after]:
		return at
	case after == "t" && form[at-1] == 'n' && p.clitics["n't"]:
		return at - 1
	}
	return 0
}

// headingCut finds where a section heading is joined to a word, as in "RESULTSThe", "MethodsWe" or "patientsMETHODS",
// and reports whether the heading is the second half.
func (p *Profile) headingCut(form string) (cut int, second bool) {
	for at, r := range form {
		if at < minBeforeHeadingCut || !unicode.IsUpper(r) {
			continue
		}
		afterLower := unicode.IsLower(lastRune(form[:at]))
		if afterLower && p.isHeading(form[at:]) {
			return at, true
		}
		if (afterLower || unicode.IsLower(runeAt(form, at+utf8.RuneLen(r)))) && p.isHeading(form[:at]) {
			return at, false
		}
	}
	return 0, false
}

func (p *Profile) isHeading(form string) bool {
	return unicode.IsUpper(runeAt(form, 0)) && p.headings[strings.ToLower(form)]
}
