package termhood

import (
	"cmp"
	"slices"
	"strings"

	"bilex/index/morph"
	"bilex/index/resource"
)

// The roles that a word has in a concept's terms.
const (
	anyRole = iota
	asHead
	asModifier
	alone // it is a whole term
	roles
)

// suffixLengths are those of the endings that are counted, in bytes.
var suffixLengths = [...]int{3, 5}

// Judge computes the features of one language's phrases, by comparing them with the thesauri's terms. It is safe for
// concurrent use.
type Judge struct {
	language morph.Language
	headings *resource.Headings
	concepts [][roles]int32      // by word: how many concepts have it in each role
	suffixes map[string][2]int32 // how many words of the language end so, and how many of those are whole terms
	variants []keyVariant        // sorted
}

type keyVariant struct {
	variant Variant
	key     uint32
}

// NewJudge counts the words of some headings, which may be none.
func NewJudge(l morph.Language, h *resource.Headings) *Judge {
	j := &Judge{
		language: l,
		headings: h,
		concepts: make([][roles]int32, h.Words.Len()),
		suffixes: map[string][2]int32{},
	}
	last := make([][roles]uint32, h.Words.Len()) // the concept that was counted last, plus one
	for concept := range uint32(h.Of.Len()) {
		j.eachRole(concept, func(word uint32, role int) {
			if last[word][role] != concept+1 {
				last[word][role] = concept + 1
				j.concepts[word][role]++
			}
		})
	}
	for key := range uint32(h.Keys.Len()) {
		var words uint64
		for _, word := range h.Units.At(key) {
			words += hashOf(h.Words.At(word))
		}
		j.variants = append(j.variants, keyVariant{Variant(hashOf(h.Keys.At(key))), key})
		// A key with more words than units gets no such variant, or "neurotrophin 3" would match "neurotrophin".
		if unlinkedWords(l, h.Keys.At(key)) <= len(h.Units.At(key)) {
			j.variants = append(j.variants, keyVariant{Variant(words), key})
		}
	}
	slices.SortFunc(j.variants, func(a, b keyVariant) int {
		if a.variant != b.variant {
			return cmp.Compare(a.variant, b.variant)
		}
		return cmp.Compare(a.key, b.key)
	})
	j.countSuffixes()
	return j
}

func unlinkedWords(l morph.Language, key string) (n int) {
	for word := range strings.FieldsSeq(key) {
		if word != l.Profile.Link() {
			n++
		}
	}
	return n
}

func (j *Judge) eachRole(concept uint32, visit func(word uint32, role int)) {
	h := j.headings
	for _, key := range h.Of.At(concept) {
		units := h.Units.At(key)
		for i, word := range units {
			visit(word, anyRole)
			switch {
			case len(units) == 1:
				visit(word, alone)
			case i == int(h.Heads[key]):
				visit(word, asHead)
			default:
				visit(word, asModifier)
			}
		}
	}
}

func (j *Judge) countSuffixes() {
	words := &j.language.Morphology.Words
	for id := range uint32(words.Len()) {
		word := words.At(id)
		isTerm := j.headings.Find(word) != nil
		for _, length := range suffixLengths {
			if len(word) > length {
				counts := j.suffixes[word[len(word)-length:]]
				counts[0]++
				if isTerm {
					counts[1]++
				}
				j.suffixes[word[len(word)-length:]] = counts
			}
		}
	}
}

// otherConcepts counts the concepts that have a word in each role, apart from the hidden ones.
func (j *Judge) otherConcepts(word string, hidden []uint32) (counts [roles]int32) {
	id, ok := j.headings.Words.Find(word)
	if !ok {
		return counts
	}
	counts = j.concepts[id]
	for _, concept := range hidden {
		var has [roles]int32
		j.eachRole(concept, func(other uint32, role int) {
			if other == id {
				has[role] = 1
			}
		})
		for role := range counts {
			counts[role] -= has[role]
		}
	}
	return counts
}

// Named returns the concepts that list a phrase among their terms, in any spelling variant.
func (j *Judge) Named(key string) []uint32 {
	if concepts := j.headings.Find(key); concepts != nil {
		return concepts
	}
	byVariant := func(k keyVariant, v Variant) int { return cmp.Compare(k.variant, v) }
	for _, v := range Variants(j.language, key) {
		if at, ok := slices.BinarySearchFunc(j.variants, v, byVariant); ok {
			return j.headings.Concepts.At(j.variants[at].key)
		}
	}
	return nil
}
