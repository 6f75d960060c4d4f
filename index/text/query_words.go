package text

import (
	"strings"

	"bilex/index/syntax/boolean"
)

// queryWords holds the words that give a query its structure, in lower case. The lists are model-written.
type queryWords struct {
	and, or   set
	not       set // an operator only in capitals
	negations set // negate the noun phrase that follows
	reach     set // extend a negation to the next noun phrase
	non       set // the "non" before an adjective
	questions set
	places    set // the words that a compound can replace: "Schmerzen in der Brust"
	links     linkWords
}

// has reports whether a set of lower-case words has a word in any letter case.
func (s set) has(word string) bool { return s[strings.ToLower(word)] }

// Operator returns what one of the language's own words means as an operator, in any letter case, or "".
func (p *Profile) Operator(word string) boolean.Operator {
	switch own := p.queryWords; {
	case own.and.has(word):
		return boolean.And
	case own.or.has(word):
		return boolean.Or
	case own.not.has(word):
		return boolean.Not
	}
	return ""
}

// Negates reports whether a word negates what follows. In capitals it is an acronym: "NO".
func (p *Profile) Negates(word string) bool {
	return p.queryWords.negations.has(word) && !isAcronym(word)
}

// CarriesNegation reports whether a negation extends across a word, as across "of" in "no signs of infection".
func (p *Profile) CarriesNegation(word string) bool { return p.queryWords.reach.has(word) }

// LimitsNegation reports whether a word undoes the negation before it: "not only".
func (p *Profile) LimitsNegation(word string) bool { return onlyWords.has(word) }

// MakesOpposite reports whether a word negates the adjective after it: "non small".
func (p *Profile) MakesOpposite(word string) bool {
	return p.queryWords.non.has(word) && !isAcronym(word)
}

// Asks reports whether a word opens a question. In capitals it is an acronym: "WHO".
func (p *Profile) Asks(word string) bool { return p.queryWords.questions.has(word) && !isAcronym(word) }

// Locates reports whether a word says where something is, or whose it is.
func (p *Profile) Locates(word string) bool { return p.queryWords.places.has(word) }

// VerbParticle reports whether a word can be a verb's prefix.
func (p *Profile) VerbParticle(word string) bool { return p.particles.has(word) }

// shortestUninflected is the fewest bytes that Uninflected leaves of a word.
const shortestUninflected = 4

// Uninflected returns what a form could be without an ending.
func (p *Profile) Uninflected(form string) (forms []string) {
	try := func(ending, other string) {
		if stem, ok := strings.CutSuffix(form, ending); ok && ending != "" && len(stem) >= shortestUninflected {
			forms = append(forms, stem+other)
		}
	}
	for _, rule := range p.variants {
		try(rule[0], rule[1])
	}
	for _, ending := range p.endings {
		try(ending, "")
	}
	return forms
}

// Spells reports whether a word has one of the language's own letters with a diacritic. Too many languages have
// acute vowels for those to count.
func (p *Profile) Spells(word string) bool {
	isOwn := func(r rune) bool { return p.letters[r] != "" && !strings.ContainsRune("áéíóú", r) }
	return strings.ContainsFunc(strings.ToLower(word), isOwn)
}
