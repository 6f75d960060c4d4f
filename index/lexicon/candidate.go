// Package lexicon has ranked lists of candidate translations, and the counts of how often the words of two
// languages translate each other.
package lexicon

import (
	"cmp"
	"hash/maphash"
	"math/bits"
	"slices"
	"strings"
)

// Candidate is a possible translation.
type Candidate struct {
	Key   string  `json:"-"` // equal for inflections and spelling variants
	Text  string  `json:"candidate"`
	Score float64 `json:"score"` // its weight among the candidates
	// Confidence is the probability that it is right. Only the default model gives one, with a Basis.
	Confidence float64 `json:"confidence,omitempty"`
	Basis      Basis   `json:"basis,omitempty"`
}

// Basis is the strongest evidence for a translation.
type Basis string

// The bases, from the strongest down.
const (
	FromGlossary   Basis = "glossary"    // the user's glossary, or an accepted proposal
	FromThesaurus  Basis = "thesaurus"   // a thesaurus's own term for the whole phrase
	BuiltIn        Basis = "built-in"    // the built-in vocabulary
	Attested       Basis = "attested"    // by many aligned sentences
	FromDictionary Basis = "dictionary"  // a dictionary's entry
	FromAbstracts  Basis = "abstracts"   // a few aligned sentences, or similar contexts
	Inferred       Basis = "inferred"    // from parts or spelling, and a term that the target language has
	Constructed    Basis = "constructed" // from parts or by learned rewriting, and in no text or resource
	AsTyped        Basis = "typed"       // not translated
)

// Guess reports whether no resource and no abstract gives the translation.
func (b Basis) Guess() bool { return b == Inferred || b == Constructed || b == AsTyped }

// Rank sorts candidates best first, breaking ties on the key, and keeps at most n.
func Rank(candidates []Candidate, n int) []Candidate {
	slices.SortFunc(candidates, func(a, b Candidate) int {
		if a.Score != b.Score {
			return cmp.Compare(b.Score, a.Score)
		}
		return cmp.Compare(a.Key, b.Key)
	})
	return candidates[:min(n, len(candidates))]
}

// Blend sums weighted lists of candidates by key. A key keeps the first text that it was added with.
type Blend struct {
	candidates []Candidate
	slots      []int32 // a hash table of their positions plus one, at most half full
}

var blendSeed = maphash.MakeSeed()

// slot returns the slot of a key, or the free one where it belongs.
func (b *Blend) slot(key string) *int32 {
	for h := maphash.String(blendSeed, key); ; h++ {
		if slot := &b.slots[h&uint64(len(b.slots)-1)]; *slot == 0 || b.candidates[*slot-1].Key == key {
			return slot
		}
	}
}

// Add adds weight times each candidate's score.
func (b *Blend) Add(candidates []Candidate, weight float64) {
	b.candidates = slices.Grow(b.candidates, len(candidates))
	if needed := 2 * cap(b.candidates); len(b.slots) < needed {
		b.slots = make([]int32, 1<<bits.Len(uint(needed)))
		for i, c := range b.candidates {
			*b.slot(c.Key) = int32(i + 1)
		}
	}
	for _, c := range candidates {
		slot := b.slot(c.Key)
		if *slot == 0 {
			b.candidates = append(b.candidates, Candidate{Key: c.Key, Text: c.Text})
			*slot = int32(len(b.candidates))
		}
		b.candidates[*slot-1].Score += weight * c.Score
	}
}

// Best returns the best n candidates.
func (b *Blend) Best(n int) []Candidate { return Rank(slices.Clone(b.candidates), n) }

// Normalize scales scores in place so that they sum to one.
func Normalize(candidates []Candidate) []Candidate {
	total := 0.0
	for _, c := range candidates {
		total += c.Score
	}
	for i := range candidates {
		candidates[i].Score /= total
	}
	return candidates
}

// ScoreOf returns the score of the candidate with that key, or zero.
func ScoreOf(candidates []Candidate, key string) float64 {
	for i := range candidates {
		if candidates[i].Key == key {
			return candidates[i].Score
		}
	}
	return 0
}

// HoldsPhrase reports whether a key has another, shorter one inside it.
func HoldsPhrase(key, shorter string) bool {
	return len(key) > len(shorter) && strings.Contains(key, shorter) && strings.Contains(" "+key+" ", " "+shorter+" ")
}

// Places returns each word of a key with a space where it has a neighbour after it, or else before it: "corneal " and
// " ulcer". A key of one word has none.
func Places(key string) []string {
	words := strings.Fields(key)
	if len(words) < 2 {
		return nil
	}
	for i := range len(words) - 1 {
		words[i] += " "
	}
	words[len(words)-1] = " " + words[len(words)-1]
	return words
}
