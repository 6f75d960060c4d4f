package text

import (
	"regexp"
	"strings"
)

// agreement puts an adjective in the nominative singular of its noun's gender, in a language where the noun's ending shows that.
type agreement struct {
	// nouns has the genders by a lemma's ending; the longest holds. A noun without one is masculine.
	nouns map[string]Gender
	// masculine turns any form into the dictionary's; the first rule that fits holds. Without rules, the lemma serves.
	masculine []respelling
	// stressed is a masculine ending that no other form tells, and so only the lemma has: "головной".
	stressed string
	// others has, by gender, the endings that replace the masculine's; the first that fits holds.
	others map[Gender][][2]string
	// notFeminine matches the forms of an adjective that outweigh a noun's feminine ending.
	notFeminine *regexp.Regexp
}

// HasCases reports whether a noun so seldom stands in its dictionary form that a guessed lemma is better than a written form.
func (p *Profile) HasCases() bool { return p.pattern.genitiveChains || p.possessed != nil }

// KeysAreStems reports whether a key is a lemma without its ending, so that a wrongly guessed lemma meets the right one.
func (p *Profile) KeysAreStems() bool { return p.pattern.genitiveChains }

func (a *agreement) genderOf(lemma string) Gender {
	for at := range lemma {
		if gender, ok := a.nouns[lemma[at:]]; ok {
			return gender
		}
	}
	return Masculine
}

// decline returns an adjective as it stands with a noun's lemma.
func (a *agreement) decline(adjective *Word, form, noun string) string {
	masculine := strings.ToLower(adjective.Lemma)
	if a.masculine != nil {
		masculine = applyFirst(a.masculine, strings.ToLower(form))
		if stem, ok := strings.CutSuffix(adjective.Lemma, a.stressed); ok && a.stressed != "" && len(adjective.Lemma) == len(masculine) && strings.HasPrefix(masculine, stem) {
			masculine = adjective.Lemma
		}
	}
	gender := a.genderOf(strings.ToLower(noun))
	if gender == Feminine && a.notFeminine != nil && a.notFeminine.MatchString(form) {
		gender = Masculine
	}
	for _, rule := range a.others[gender] {
		if stem, ok := strings.CutSuffix(masculine, rule[0]); ok {
			return stem + rule[1]
		}
	}
	return masculine
}

func applyFirst(rules []respelling, s string) string {
	for _, rule := range rules {
		if rule.pattern.MatchString(s) {
			return rule.pattern.ReplaceAllString(s, rule.with)
		}
	}
	return s
}

// citeAgreeing is Cite for such a language. What completes the head keeps its case: "ишемическая болезнь сердца".
func (p *Profile) citeAgreeing(term Sentence, at int, lemma string, forms []string) {
	forms[at] = lemma
	isName := lemma == capitalize(lemma) && !isAcronym(lemma)
	for i, t := range term {
		follows := i > at && p.pattern.after.has(t.Tag) && (i+1 == len(term) || !term[i+1].Tag.Nominal())
		switch {
		case i > at && !follows:
			return
		case i != at && (t.Tag == Adjective || t.Tag == Verb):
			forms[i] = p.agreement.decline(t.Word, forms[i], lemma)
			if i+1 == at && isName && t.Form == capitalize(t.Form) { // "Южная Корея"
				forms[i] = capitalize(forms[i])
			}
		}
	}
}
