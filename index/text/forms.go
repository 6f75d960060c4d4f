package text

import (
	"regexp"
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

// OtherSpellings returns a text in each of the language's other standards that spells it otherwise:
// "tumour" for "tumor", and the reverse.
func (p *Profile) OtherSpellings(s string) (others []string) {
	if len(p.regional) == 0 {
		return nil
	}
	lower := strings.ToLower(s)
	for _, rules := range [][]respelling{p.regional, p.respellings} {
		words := strings.Fields(lower)
		for i := range words {
			for _, rule := range rules {
				words[i] = rule.pattern.ReplaceAllString(words[i], rule.with)
			}
		}
		if other := strings.Join(words, " "); other != lower {
			others = append(others, other)
		}
	}
	return others
}

// britishSpellings turns American medical words into British ones. The English respellings turn them back.
func britishSpellings() (rules []respelling) {
	for _, rule := range [][2]string{
		{`(tum|col|behavi|lab|hum|od|vap|flav)or(s|al|ed)?$`, "${1}our$2"},
		{`(^|[^ctp])hem([ao]|e$)`, "${1}haem$2"},
		{`([a-z][^ae])emia(s?)$`, "${1}aemia$2"},
		{`(^an|isch|leuk|glyc|vol|ur|ox|lipid|calc|kal|natr|ter|septic|thalass)emic$`, "${1}aemic"},
		{`(^|ortho)ped(iatr|ic)`, "${1}paed$2"},
		{`(an|par|dys|hyper)esthe`, "${1}aesthe"}, {`gynec`, "gynaec"}, {`^etiol`, "aetiol"}, {`^cesar`, "caesar"},
		{`^fec(es|al)`, "faec$1"}, {`^cec(um|al)`, "caec$1"}, {`^celiac`, "coeliac"},
		{`(^|-|gastro|lymph|myx|angio)e(dema|sophag|strog|stradiol)`, "${1}oe$2"},
		{`(rrh|pn)e(as?|al|ic)$`, "${1}oe$2"}, {`^fet(us|al)`, "foet$1"},
		{`([a-z]{4})iz(es?|ed|ing|ations?)$`, "${1}is$2"},
		{`^(cent|fib|lit|goit|tit)er(s?)$`, "${1}re$2"}, {`^aging$`, "ageing"},
	} {
		rules = append(rules, respelling{pattern: regexp.MustCompile(rule[0]), with: rule[1]})
	}
	return rules
}
