package placement

import (
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
)

// Name is a term to place, or one of its translations, with a weight for how reliable it is.
type Name struct {
	Language morph.Language
	Term     morph.Term
	Weight   float32
	// Classes holds the keys of its hypernyms in the abstracts ("X is a kind of Y"), each with its count.
	Classes []lexicon.Candidate
	Used    bool // the abstracts have it as a phrase, more than once
}

// Namer makes a Name with weight 1 from a text.
type Namer func(l morph.Language, text string) Name

// NewName is a Namer that uses no information from the abstracts.
func NewName(l morph.Language, name string) Name {
	return Name{Language: l, Term: l.TermOf(asNounPhrase(l.Profile, l.Phrase(name))), Weight: 1}
}

// asNounPhrase corrects the tagger, which takes the head of "hip joint" or "heart beat" for an adjective or a verb.
func asNounPhrase(p *text.Profile, tokens text.Sentence) text.Sentence {
	last := len(tokens) - 1
	if last < 1 || p.HeadFirst() || p.CapitalNouns() {
		return tokens
	}
	if w := tokens[last].Word; w.Tag.POS() == text.Adjective || w.Tag.POS() == text.Verb {
		tokens[last].Word = &text.Word{Form: w.Form, Lemma: w.Lemma, Key: w.Key, Tag: text.Noun}
	}
	return tokens
}

// Head returns the word that the term's head ends with.
func (n Name) Head() string {
	units := n.Language.Units(n.Term.Tokens[n.Language.Profile.Head(n.Term.Tokens)].Key)
	return units[len(units)-1]
}
