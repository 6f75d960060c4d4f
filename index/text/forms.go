package text

import (
	"strings"
)

// Plural returns a noun's regular plural, or "" if the profile has no rule for it.
func (p *Profile) Plural(noun string) string {
	for _, rule := range p.plurals {
		if stem, ok := strings.CutSuffix(noun, rule[0]); ok {
			if rule[0] == rule[1] {
				return ""
			}
			return stem + rule[1]
		}
	}
	return ""
}

// OtherSpellings returns a text in the language's other regional spellings, where those differ: "tumour" for "tumor",
// and the reverse.
func (p *Profile) OtherSpellings(s string) (others []string) {
	if len(p.regional) == 0 {
		return nil
	}
	lower := strings.ToLower(s)
	for _, rules := range [][]respelling{p.regional, p.respellings} {
		words := strings.Fields(lower)
		for i := range words {
			for _, rule := range rules {
				words[i] = rule.apply(words[i])
			}
		}
		if other := strings.Join(words, " "); other != lower {
			others = append(others, other)
		}
	}
	return others
}
