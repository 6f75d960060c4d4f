package text

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// Plurals returns the nominative plurals that an inflected form of a noun may stand for, or none if it is a singular.
func (p *Profile) Plurals(w *Word) []string {
	form, lemma := strings.ToLower(w.Form), strings.ToLower(w.Lemma)
	ending, ok := strings.CutPrefix(form, lemma)
	if ok && (ending == "" || slices.Contains(p.genitiveEndings, ending)) {
		return nil
	}
	nominative, ok := strings.CutSuffix(w.Form, p.dativePlural)
	if ok && (!strings.EqualFold(nominative, w.Lemma) || hasAnySuffix(lemma, p.unmarkedPlurals)) {
		return []string{nominative, w.Form}
	}
	return []string{w.Form}
}

// Citation is what a corpus knows of a word's dictionary form.
type Citation struct {
	Lemma  string
	Gender Gender // zero if it is unknown
	// Plural is a noun's plural, if one has been seen. PluralOnly says that the singular is unused, or only guessed.
	Plural     string
	PluralOnly bool
}

// Cite returns the dictionary (citation) form of an occurrence of a term: "des hinteren Kreuzbandes" gives "hinteres
// Kreuzband". A plural stays plural if its singular, or the gender that its adjectives would need, is unknown.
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
	agreeing := !p.Declines() && p.pattern.participles == nil &&
		(at > 0 || at+1 < len(term) && term[at+1].Tag.Content())
	otherModifier := func(t Token) bool { return t.Tag != Adjective && t.Tag != ProperNoun }
	toSingular := agreeing && inflected && at == 0 && p.HeadFirst() &&
		!slices.ContainsFunc(modifiersAfter(term), otherModifier)
	forms := writtenForms(term, citation)
	for i, t := range term {
		switch {
		case i == at && (!agreeing || toSingular) && (i+1 == len(term) || term[i+1].Tag != Other) &&
			(t.Tag.Nominal() || len(term) == 1):
			forms[i] = head.Lemma
		case i < at && declined && (t.Tag == Adjective || t.Tag == Verb):
			stem, ending := p.cutAdjectiveEnding(forms[i])
			if ending != "" && (unicode.IsLower(runeAt(forms[i], 0)) || !strings.EqualFold(forms[i], t.Lemma)) {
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
	matchesHead := func(r respelling) bool { return r.pattern.MatchString(forms[at]) }
	switch isPossessed := at > 0 && term[at-1].Tag.Nominal() && forms[at] != lemma; {
	case p.agreement != nil:
		p.citeAgreeing(term, at, lemma, forms)
	case isPossessed && slices.ContainsFunc(p.possessed, matchesHead):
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
		usual := citation(t.Word).Lemma
		if unicode.IsLower(runeAt(usual, 0)) && !isAcronym(usual) && !strings.ContainsFunc(usual, unicode.IsUpper) {
			forms[i] = strings.ToLower(t.Form)
		}
	}
	return forms
}

// spaced joins forms with the spacing of a term's tokens.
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
