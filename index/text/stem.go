package text

import "github.com/blevesearch/snowballstem"

// minCompoundingStem is the length in bytes of the shortest stem that is used in a language with compounds.
const minCompoundingStem = 5

// Stem returns the Snowball stem of a key, so that a search for "infection" finds "infected".
// Where stemming leaves almost nothing of a German word ("Leber", "Leben"), the key stays.
func (p *Profile) Stem(key string) string {
	if p.stemmer == nil || len(key) > maxWord {
		return key
	}
	env := snowballstem.NewEnv(key)
	p.stemmer(env)
	if p.compounds && len(env.Current()) < minCompoundingStem {
		return key
	}
	return env.Current()
}
