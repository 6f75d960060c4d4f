package text

import (
	"regexp"
	"strings"
)

// This file holds the data that several languages share.

// latinAbbreviations are common to medical prose in every language.
const latinAbbreviations = " al vs etc ca cf dr prof fig figs tab sp spp ssp approx resp vol st inc ltd "

// headingClauseWords are looked for in several languages, since a thesaurus may leave headings untranslated.
const headingClauseWords = "not nicht unspecified"

// germanicOnset matches the consonants that can open a German or Swedish word, and a vowel.
var germanicOnset = regexp.MustCompile(
	`^(sch[lmnrw]?|s[pt]r?|[bfgkp][lr]|[dt]r|kn|pf|ph|th|zw|[bcdfghjklmnprstvwz])[aeiouy]`)

// onlyWords holds the word for "only" in several languages. Each of them counts in any query.
var onlyWords = words("nur only solo sólo seulement só apenas bara endast alleen tylko jen только")

// romancePattern is a noun, its adjectives, and a complement with "de".
func romancePattern(links, morphemes string) termPattern {
	return termPattern{
		after:     tags(Adjective, ProperNoun, Other),
		link:      "de",
		links:     words(links),
		extends:   words(links),
		morphemes: strings.Fields(morphemes),
	}
}

// slavicPattern is adjectives and a noun, then nouns in the genitive.
//
// The Slavic treebanks are small for so much inflection, and a wrong lemma mostly has a wrong ending. So in these
// languages a key is the lemma without its ending, and needs no stemmer.
func slavicPattern(after tagSet, participles, morphemes string) termPattern {
	return termPattern{
		before:         tags(Adjective),
		after:          after,
		participles:    strings.Fields(participles),
		genitiveChains: true,
		extends:        words("*"),
		morphemes:      strings.Fields(morphemes),
	}
}
