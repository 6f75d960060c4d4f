package text

import "bilex/storage/record"

// SubwordSeeds is a language's part of the seed lexicon of models/subword. The zero value has nothing.
type SubwordSeeds struct {
	// Spellings turn the Greek and Latin roots that all languages share into this language's. Each is a list of
	// substitutions, such as "ph>f th>t", and gives one variant of every root.
	Spellings []string
	// Suffixes lists the suffixes with a meaning, each after its identifier: "inflammation:itis,itic".
	Suffixes string
	// Endings lists the grammatical endings, which have no meaning.
	Endings string
	// Cognates lists, by source language, the substitutions that turn its subwords into this language's. A "+" stands
	// for a letter that must come before or after. Nine of the rules are from Table 2 of Markó et al. 2005, on
	// normalised spellings; the others are model-written.
	Cognates map[record.Lang]string
}

// SubwordSeeds returns the language's seeds. The caller must not change them.
func (p *Profile) SubwordSeeds() SubwordSeeds { return p.subwords }
