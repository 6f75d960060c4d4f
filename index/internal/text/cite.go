package text

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// Gender is a set of grammatical genders.
type Gender uint8

// The genders.
const (
	Masculine Gender = 1 << iota
	Feminine
	Neuter
	plural // is declined as one more gender
)

// genderTable lists what shows a noun's gender: a determiner ("das"), one after a preposition (">der"), an adjective's ending after
// a determiner ("ein+es"), after none ("+es") or at the start ("^es"), and the noun's own ending ("-ung").
func genderTable(lists map[Gender]string) map[string]Gender {
	table := map[string]Gender{}
	for gender, list := range lists {
		for word := range strings.FieldsSeq(list) {
			table[word] |= gender
		}
	}
	return table
}

// Declines reports whether citing a term needs its noun's gender.
func (p *Profile) Declines() bool { return p.declension != nil }

// GenderVotes gathers evidence of a noun's gender.
type GenderVotes [3]float32

func (v *GenderVotes) add(genders Gender, weight float32) {
	for i := range v {
		if genders&(1<<i) != 0 {
			v[i] += weight
		}
	}
}

// NoteGender adds what its determiner and adjectives say about the noun at i, if that is in the singular.
func (p *Profile) NoteGender(s Sentence, i int, votes *GenderVotes) {
	j := i - 1
	for j >= 0 && s[j].Tag == Adjective {
		j--
	}
	if s[i].Form != s[i].Lemma {
		return
	}
	before, ending := "", ""
	if j < i-1 {
		_, ending = p.cutAdjectiveEnding(s[i-1].Form)
	}
	if j >= 0 {
		before = strings.ToLower(s[j].Form)
	}
	var genders Gender
	switch {
	case j < 0:
		genders = p.genders["^"+ending]
	case j > 0 && s[j-1].Tag.POS() == Preposition && p.genders[">"+before] != 0:
		genders = p.genders[">"+before]
	case p.genders[before] != 0 || s[j].Tag.POS() == Determiner:
		genders = cmp.Or(p.genders[before+"+"+ending], p.genders[before])
	default:
		genders = p.genders["+"+ending]
	}
	mayBePlural := genders == Feminine && hasAnySuffix(s[i].Key, p.unmarkedPlurals) && (j < 0 || s[j].Key != p.singularArticle)
	if !mayBePlural {
		votes.add(genders, 1)
	}
}

func (p *Profile) cutAdjectiveEnding(form string) (stem, ending string) {
	for _, ending := range p.adjectiveEndings {
		if stem, ok := strings.CutSuffix(form, ending); ok {
			return stem, ending
		}
	}
	return form, ""
}

// Gender decides a noun's gender from the votes and from its ending. It is zero if neither says anything.
func (p *Profile) Gender(key string, votes GenderVotes) Gender {
	const (
		longestSuffix = 6
		shortestStem  = 3   // a shorter word only seems to have a suffix
		suffixVote    = 0.9 // so that one determiner outvotes the ending
	)
	for at := max(shortestStem, len(key)-longestSuffix); at < len(key); at++ {
		if genders := p.genders["-"+key[at:]]; genders != 0 {
			votes.add(genders, suffixVote)
			break
		}
	}
	if votes == (GenderVotes{}) {
		return 0
	}
	best := 0
	for i, n := range votes {
		if n > votes[best] {
			best = i
		}
	}
	return 1 << best
}

// Plurals returns the nominative plurals that an inflected form of a noun may stand for, or none if it is a singular.
func (p *Profile) Plurals(w *Word) []string {
	form, lemma := strings.ToLower(w.Form), strings.ToLower(w.Lemma)
	if ending, ok := strings.CutPrefix(form, lemma); ok && (ending == "" || slices.Contains(p.genitiveEndings, ending)) {
		return nil
	}
	if nominative, ok := strings.CutSuffix(w.Form, p.dativePlural); ok && (!strings.EqualFold(nominative, w.Lemma) || hasAnySuffix(lemma, p.unmarkedPlurals)) {
		return []string{nominative, w.Form}
	}
	return []string{w.Form}
}

// Citation is what a corpus knows of a word's dictionary form.
type Citation struct {
	Lemma  string
	Gender Gender // zero if it is unknown
	// Plural is a noun's, if it has been written. PluralOnly says that the singular is not in use, or only guessed.
	Plural     string
	PluralOnly bool
}

// Cite writes an occurrence of a term as a dictionary would: "des hinteren Kreuzbandes" gives "hinteres Kreuzband". A
// plural stays one where its singular, or the gender that its adjectives would need, is unknown.
func (p *Profile) Cite(term Sentence, citation func(*Word) Citation) string {
	at := p.Head(term)
	if (p.agreement != nil || p.possessed != nil) && term[at].Tag.Nominal() {
		return p.citeByRule(term, at, citation)
	}
	head := citation(term[at].Word)
	gender, inflected := cmp.Or(head.Gender, Masculine), !strings.EqualFold(term[at].Form, head.Lemma)
	declined := p.Declines() && term[at].Tag.Nominal()
	if declined && head.Plural != "" && (head.PluralOnly || inflected && head.Gender == 0 && at > 0) {
		head.Lemma, gender = head.Plural, plural
	}
	if noun := term[at].Word; noun.Tag == Noun && noun.Form == head.Lemma && hasAnySuffix(noun.Form, p.plainPlurals) {
		head.Lemma, inflected = noun.Lemma, noun.Form != noun.Lemma
	}
	// Where adjectives agree in ways that the profile cannot undo, the head stays as it was.
	agreeing := !p.Declines() && p.pattern.participles == nil && (at > 0 || at+1 < len(term) && term[at+1].Tag.Content())
	toSingular := agreeing && inflected && at == 0 && p.HeadFirst() && !slices.ContainsFunc(modifiersAfter(term), func(t Token) bool { return t.Tag != Adjective && t.Tag != ProperNoun })
	forms := writtenForms(term, citation)
	for i, t := range term {
		switch {
		case i == at && (!agreeing || toSingular) && (i+1 == len(term) || term[i+1].Tag != Other) && (t.Tag.Nominal() || len(term) == 1):
			forms[i] = head.Lemma
		case i < at && declined && (t.Tag == Adjective || t.Tag == Verb):
			if stem, ending := p.cutAdjectiveEnding(forms[i]); ending != "" && (unicode.IsLower(runeAt(forms[i], 0)) || !strings.EqualFold(forms[i], t.Lemma)) {
				forms[i] = stem + p.declension[gender]
			}
		case toSingular && t.Tag == Adjective && i <= len(modifiersAfter(term)):
			forms[i] = p.singularAdjective(forms[i], t.Lemma)
		}
	}
	return spaced(term, forms)
}

// citeByRule is Cite where a term's endings follow from its words alone.
func (p *Profile) citeByRule(term Sentence, at int, citation func(*Word) Citation) string {
	forms, lemma := writtenForms(term, citation), citation(term[at].Word).Lemma
	switch isPossessed := at > 0 && term[at-1].Tag.Nominal() && forms[at] != lemma; {
	case p.agreement != nil:
		p.citeAgreeing(term, at, lemma, forms)
	case isPossessed && slices.ContainsFunc(p.possessed, func(r respelling) bool { return r.pattern.MatchString(forms[at]) }):
		forms[at] = applyFirst(p.possessed, forms[at])
	default:
		forms[at] = lemma
	}
	return spaced(term, forms)
}

// writtenForms returns a term's forms, without the capitals that a title or a sentence's start gave them.
func writtenForms(term Sentence, citation func(*Word) Citation) []string {
	forms := make([]string, len(term))
	for i, t := range term {
		forms[i] = t.Form
		if usual := citation(t.Word).Lemma; unicode.IsLower(runeAt(usual, 0)) && !isAcronym(usual) && !strings.ContainsFunc(usual, unicode.IsUpper) {
			forms[i] = strings.ToLower(t.Form)
		}
	}
	return forms
}

// spaced writes other forms with a term's spaces.
func spaced(term Sentence, forms []string) string {
	var b strings.Builder
	for i, t := range term {
		if i > 0 && t.Space {
			b.WriteByte(' ')
		}
		b.WriteString(forms[i])
	}
	return b.String()
}

// modifiersAfter returns the content words that follow a term's first.
func modifiersAfter(term Sentence) Sentence {
	end := 1
	for end < len(term) && term[end].Tag.Content() {
		end++
	}
	return term[1:end]
}

// singularAdjective keeps the gender, which the lemma has lost: "elásticas" gives "elástica", and "renais" its lemma.
func (p *Profile) singularAdjective(form, lemma string) string {
	const pluralEnding = "s" // in every language whose adjectives follow their noun
	if singular := strings.TrimSuffix(form, pluralEnding); singular == form || p.Lemma(singular, Adjective) == lemma {
		return singular
	}
	return lemma
}
