package resource

import (
	"cmp"
	"math"
	"slices"

	"bilex/index/lexicon"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// Headings is the terms of all concepts in one language.
type Headings struct {
	Of       packed.Lists[uint32] // by concept: its terms' keys, the preferred one first
	Texts    packed.Strings       // in natural word order, parallel to Of.Items
	Keys     packed.Strings
	Concepts packed.Lists[uint32] // by key
	Units    packed.Lists[uint32] // by key: its content words, with compounds split
	Heads    []uint8              // by key: which of its units is the head
	Words    packed.Strings
	Index    TermIndex

	Definitions Definitions
}

func newHeadings(concepts []record.Concept, lang record.Lang, entries *Entries) *Headings {
	h, r := new(Headings), entries.Reading
	var texts, keys []string
	for _, c := range concepts {
		for _, term := range c.Terms[lang] {
			texts = append(texts, term)
			keys = append(keys, r.Key(entries.Tokens(entries.Term(term))))
		}
		h.Of.Ends = append(h.Of.Ends, uint32(len(keys)))
	}
	h.Texts = packed.NewStrings(texts)
	h.Keys, h.Of.Items = packed.Number(keys)
	h.Concepts = packed.GroupLists(h.Keys.Len(), func(yield func(uint32, uint32)) {
		for concept := range uint32(h.Of.Len()) {
			own := h.Of.At(concept)
			for n, key := range own {
				if !slices.Contains(own[:n], key) {
					yield(key, concept)
				}
			}
		}
	})
	first := make([]string, h.Keys.Len())
	for i, key := range h.Of.Items {
		first[key] = cmp.Or(first[key], texts[i])
	}
	var words []string
	for _, term := range first {
		tokens := entries.Tokens(entries.Term(term))
		headToken := r.Language.Profile.Head(r.Sentence(tokens, nil))
		head := 0
		for i, unit := range r.Units(tokens, nil) {
			words = append(words, r.Words.At(unit.Word))
			if int(unit.Token) == headToken {
				head = min(i, math.MaxUint8)
			}
		}
		h.Heads = append(h.Heads, uint8(head))
		h.Units.Ends = append(h.Units.Ends, uint32(len(words)))
	}
	h.Words, h.Units.Items = packed.Number(words)
	h.Index = newTermIndex(h)
	h.Definitions = NewDefinitions(r.Language, concepts)
	return h
}

// Find returns the concepts that have a term with this key.
func (h *Headings) Find(key string) []uint32 {
	if id, ok := h.Keys.Find(key); ok {
		return h.Concepts.At(id)
	}
	return nil
}

// Text returns how the term with this key is written, or "" if there is none.
func (h *Headings) Text(key string) string {
	id, ok := h.Keys.Find(key)
	if !ok {
		return ""
	}
	concept := h.Concepts.At(id)[0]
	return h.Texts.At(h.Of.Start(concept) + uint32(slices.Index(h.Of.At(concept), id)))
}

// Terms returns a concept's terms, the preferred one first. Several may have one key.
func (h *Headings) Terms(concept uint32) (terms []lexicon.Candidate) {
	for i, key := range h.Of.At(concept) {
		terms = append(terms, lexicon.Candidate{Key: h.Keys.At(key), Text: h.Texts.At(h.Of.Start(concept) + uint32(i))})
	}
	return terms
}

// DistinctKeys returns the keys of a concept's terms, each once.
func (h *Headings) DistinctKeys(concept uint32) []uint32 {
	return slices.Compact(slices.Sorted(slices.Values(h.Of.At(concept))))
}
