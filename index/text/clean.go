package text

import (
	"html"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// markup matches only the tags that publishers leave in abstracts, so that "p <0.05 and n> 3"
// keeps its text. The first group is set for tags that end a paragraph.
var markup = regexp.MustCompile(`(?i)^</?(?:(p|div|li|ul|ol|h[1-6]|tr|sec|title|abstracttext)|` +
	`br|td|th|i|b|u|a|em|strong|su[bp]|inf|span|font|small|sc|italic|bold|underline|xref|ext-link|(?:mml:)[a-z]+)` +
	`(?:\s+[a-z:-]+\s*=\s*(?:"[^"<>]*"|'[^'<>]*'|[^\s<>]+))*\s*/?>`)

// maxTag bounds the search for a tag's end, which keeps cleaning linear.
const maxTag = 300

// clean returns s as valid NFC text, without markup, entities and invisible characters.
//
// It shares no code with Normalize in watch/input, whose result is hashed into ids and so can
// never change. This one removes more, also serves queries, and may change with a new Version.
func clean(s string) string {
	s = strings.ToValidUTF8(s, " ")
	for range 2 { // "&amp;lt;" is common
		if strings.IndexByte(s, '&') >= 0 {
			s = unescape(s)
		}
	}
	return norm.NFC.String(strings.Map(visible, stripMarkup(s)))
}

var entity = regexp.MustCompile(`&#?\w{1,10};`)

// unescape leaves entities without a semicolon alone: "R&D", "pre&notch".
func unescape(s string) string { return entity.ReplaceAllStringFunc(s, html.UnescapeString) }

func stripMarkup(s string) string {
	var b strings.Builder
	for {
		at := strings.IndexByte(s, '<')
		if at < 0 && b.Len() == 0 {
			return s
		} else if at < 0 {
			return b.String() + s
		}
		b.WriteString(s[:at])
		s = s[at:]
		match := markup.FindStringSubmatch(s[:min(len(s), maxTag)])
		switch {
		case match == nil:
			b.WriteByte('<')
			s = s[1:]
			continue
		case match[1] != "":
			b.WriteString("\n\n")
		case len(match[0]) > 3 && strings.Contains("<br <td <th", strings.ToLower(match[0][:3])):
			b.WriteByte(' ')
		}
		s = s[len(match[0]):]
	}
}

// usualWidths narrows full-width letters, digits and signs, and widens half-width kana. Chinese punctuation stays.
func usualWidths(s string) string {
	return strings.Map(func(r rune) rune {
		if r < '！' || strings.ContainsRune("！（），：；？～", r) {
			return r
		} else if folded := width.LookupRune(r).Folded(); folded != 0 {
			return folded
		}
		return r
	}, s)
}

// closeGaps drops a single space or line end between two ideographic letters, where typesetting has left one.
func closeGaps(s string) string {
	var b strings.Builder
	previous := rune(0)
	for at, r := range s {
		if r != ' ' && r != '\n' || !Ideographic(previous) || !Ideographic(runeAt(s, at+1)) {
			b.WriteRune(r)
		}
		previous = r
	}
	return b.String()
}

func visible(r rune) rune {
	switch {
	case r >= ' ' && r < 0x7f, r == '\n':
		return r
	case r == '\u2010', r == '\u2011':
		return '-'
	case unicode.Is(unicode.Cf, r): // soft hyphens, zero-width spaces, byte-order marks
		return -1
	case unicode.IsSpace(r), unicode.IsControl(r):
		return ' '
	}
	return r
}
