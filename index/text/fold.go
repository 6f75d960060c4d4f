package text

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// respelling rewrites one spelling of a word as another. The hint is a substring of every match, so words without it
// skip the regular expression.
type respelling struct {
	hint    string
	pattern *regexp.Regexp
	with    string
}

func respell(hint, pattern, with string) respelling {
	return respelling{hint, regexp.MustCompile(pattern), with}
}

func (r respelling) apply(word string) string {
	if !strings.Contains(word, r.hint) {
		return word
	}
	return r.pattern.ReplaceAllString(word, r.with)
}

// Fold returns s in lower case, with the profile's letters transcribed and other accents dropped.
func (p *Profile) Fold(s string) string {
	ascii := true
	for i := 0; i < len(s) && ascii; i++ {
		ascii = s[i] < utf8.RuneSelf
	}
	if ascii {
		return strings.ToLower(s)
	}
	var b strings.Builder
	b.Grow(len(s))
	for _, r := range s {
		r = unicode.ToLower(r)
		if r < utf8.RuneSelf {
			b.WriteByte(byte(r))
		} else if written, ok := p.letters[r]; ok {
			b.WriteString(written)
		} else if written, ok := ligatures[r]; ok {
			b.WriteString(written)
		} else if base := norm.NFD.PropertiesString(string(r)).Decomposition(); p.tagged && len(base) > 0 &&
			base[0] < utf8.RuneSelf {
			b.WriteByte(base[0])
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

var ligatures = map[rune]string{
	'ß': "ss",
	'œ': "oe",
	'æ': "ae",
	'ﬁ': "fi",
	'ﬂ': "fl",
	'ﬀ': "ff",
	'’': "'",
	'µ': "μ",
	'ς': "σ",
}

// Key folds a lemma so that its spelling variants are equal: Läsion and Laesion, tumour and tumor. Polish and Czech
// keep their accents, which tell words apart: "rąk" is not "rak".
func (p *Profile) Key(lemma string) string {
	if p.GuessesCases() && p.script == nil {
		return strings.ToLower(lemma)
	}
	key := p.Fold(lemma)
	if len(key) > maxWord {
		return key
	}
	for _, rule := range p.respellings {
		key = rule.apply(key)
	}
	return key
}
