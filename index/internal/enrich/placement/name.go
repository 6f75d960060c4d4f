package placement

import "bilex/index/internal/morph"

// Name is a term that is to be placed, or one of its translations, with how far it is to be trusted.
type Name struct {
	Language morph.Language
	Term     morph.Term
	Weight   float32
}

// NewName returns a fully trusted name.
func NewName(l morph.Language, text string) Name { return Name{l, l.Term(text), 1} }

// Head returns the word that the term's head ends with.
func (n Name) Head() string {
	units := n.Language.Units(n.Term.Tokens[n.Language.Profile.Head(n.Term.Tokens)].Key)
	return units[len(units)-1]
}
