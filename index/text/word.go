// Package text is the linguistic analysis: it turns text into sentences of tagged, lemmatised words (Déjean et al.
// 2005, section 3). What differs between languages is data in a Profile, with one file for each language.
//
// An Analyzer runs the stages clean.go, tokens.go, sentences.go, tagger.go, lemma.go and fold.go. Their result
// depends on the text alone, never on the corpus, so that counts can be subtracted exactly. Compound splitting
// (compound.go) and lemma correction (variant.go) need the corpus, and are applied when the counts are read.
package text

import "strings"

// Tag is a Universal Dependencies part of speech in the low bits, with two flags.
type Tag uint8

// The parts of speech. Their numbers are stored: a change needs a new Version.
const (
	Other Tag = iota
	Noun
	ProperNoun
	Verb
	Adjective
	Adverb
	Auxiliary
	Determiner
	Pronoun
	Preposition
	Coordinator
	Subordinator
	Particle
	Numeral
	Punctuation
	Symbol
	Interjection
	posCount

	// Genitive marks a noun or determiner in that case, in German and the Slavic languages.
	Genitive Tag = 1 << 5
	// Stop marks a noun, verb, adjective or adverb that the profile keeps out of the models.
	Stop Tag = 1 << 6
)

var posNames = [posCount]string{"X", "NOUN", "PROPN", "VERB", "ADJ", "ADV", "AUX", "DET", "PRON",
	"ADP", "CCONJ", "SCONJ", "PART", "NUM", "PUNCT", "SYM", "INTJ"}

// POS returns the tag without its flags.
func (t Tag) POS() Tag { return t & (Genitive - 1) }

// Content reports whether a word with this tag enters the models.
func (t Tag) Content() bool { return t&Stop == 0 && t.POS() <= Adverb }

// Nominal reports whether the word can head a noun phrase. Foreign words can.
func (t Tag) Nominal() bool { return t&Stop == 0 && t.POS() <= ProperNoun }

func (t Tag) String() string { return posNames[t.POS()] }

// Word is a written form with one analysis. Form and Tag determine the rest.
type Word struct {
	Form  string // as written
	Lemma string // in the form's own spelling
	Key   string // the lemma folded, so that spelling variants are equal
	Tag   Tag
	// Label is scratch space for the sole owner of the Analyzers that made the word. It is zero at first.
	Label uint32
}

// Token is a word in a sentence.
type Token struct {
	*Word
	Space bool // white space comes before it
}

// Sentence is a run of tokens.
type Sentence []Token

// String returns the sentence as written, without markup and with single spaces.
func (s Sentence) String() string {
	var b strings.Builder
	for i, t := range s {
		if i > 0 && t.Space {
			b.WriteByte(' ')
		}
		b.WriteString(t.Form)
	}
	return b.String()
}
