package input

import (
	"html"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var (
	// A reference needs its semicolon, so that "R&D" stays.
	characterReference = regexp.MustCompile(`&#?\w{1,10};`)
	// Only names of formatting count as tags, so that "p <0.05 and n> 3" stays.
	formatting = regexp.MustCompile(`(?i)</?(a|b|i|u|p|br|em|sc|div|inf|su[bp]|` +
		`bold|font|span|small|italic|strong|underline)` +
		`(?: +[a-z:-]+ *= *(?:"[^"<>]*"|'[^'<>]*'|[^\s<>]+))* */?>`)
)

// Normalize removes what differs between two saved copies of one text: entities, formatting tags, invisible
// characters, kinds and runs of spaces, and decomposed accents. s must be valid UTF-8.
//
// Its result is stored and hashed into ids, so it must never change: an abstract that is read again would get a second
// id. That is why it shares no code with the analyser's similar cleaning (index/text/clean.go), which may improve with
// each release.
func Normalize(s string) string {
	if s = UnescapeEntities(s); strings.Contains(s, "<") {
		s = formatting.ReplaceAllStringFunc(s, func(tag string) string {
			name := strings.ToLower(strings.TrimLeft(tag, "</"))
			return map[string]string{"p": "\n\n", "div": "\n\n", "br": " "}[name[:strings.IndexAny(name, " />")]]
		})
	}
	return norm.NFC.String(NormalizeSpaces(s))
}

// UnescapeEntities replaces HTML's character references, such as "&auml;".
func UnescapeEntities(s string) string {
	for round := 0; round < 2 && strings.Contains(s, "&"); round++ { // escaping twice is a common accident
		s = characterReference.ReplaceAllStringFunc(s, html.UnescapeString)
	}
	return s
}

// NormalizeSpaces makes each run of white space a space, a line end or an empty line, and drops those at the ends.
func NormalizeSpaces(s string) string {
	var b strings.Builder
	b.Grow(len(s))
	gap, start := "", 0 // s[start:] is not yet written
	for at, r := range s {
		if r == ' ' && at > start && at+1 < len(s) && s[at+1] > ' ' && s[at+1] < 0x7f { // a space between words stays
			continue
		}
		if r > ' ' && r < 0x7f || !unicode.IsSpace(r) && !unicode.IsControl(r) && !strings.ContainsRune(invisible, r) {
			if gap != "" && b.Len() > 0 {
				b.WriteString(gap)
			}
			gap = ""
			continue
		}
		b.WriteString(s[start:at])
		switch start = at + len(string(r)); {
		case r == '\n' && strings.Contains(gap, "\n"):
			gap = "\n\n"
		case r == '\n':
			gap = "\n"
		case gap == "" && !strings.ContainsRune(invisible, r):
			gap = " "
		}
	}
	b.WriteString(s[start:])
	return b.String()
}

// invisible holds the soft hyphen, and the zero-width characters that no language needs for its spelling.
const invisible = "\u00ad\u200b\u200e\u200f\u202a\u202b\u202c\u2060\ufeff"

// NormalizeTerm is Normalize for a text that must fit on one line.
func NormalizeTerm(s string) string {
	if s = Normalize(s); strings.Contains(s, "\n") {
		return SingleSpaced(s)
	}
	return s
}

// WordHyphens replaces the control codes that Word exports for a non-breaking hyphen and for an optional one.
var WordHyphens = strings.NewReplacer("\x1e", "-", "\x1f", "")
