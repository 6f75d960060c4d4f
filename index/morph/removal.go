package morph

import (
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/text"
)

// Origin says whether a word, or its spelling, is known only from abstracts. If so, it is forgotten when the last of
// those abstracts is removed.
type Origin uint8

// The flags of an Origin.
const (
	wordFromAbstracts Origin = 1 << iota
	spellingFromAbstracts
)

// findOrigins marks the words, wholes and parts that an abstract has and no resource.
func (m *Morphology) findOrigins(uses []Use) {
	m.Origins = make([]Origin, m.Words.Len())
	mark := func(u Use, origin Origin) {
		m.Origins[u.key] = origin
		m.Origins[m.Whole[u.key]] = origin
		for _, part := range m.Parts.At(u.key) {
			m.Origins[part] = origin
		}
	}
	for _, u := range uses {
		if u.Count > 0 {
			mark(u, wordFromAbstracts)
		}
	}
	for _, u := range uses {
		if u.Count == 0 {
			mark(u, 0)
		}
	}
}

// spells reports whether a word's form or lemma is some spelling, in any letter case.
func spells(w *text.Word, spelling string) bool {
	return strings.EqualFold(w.Form, spelling) || strings.EqualFold(w.Lemma, spelling)
}

func (l Language) mayHaveLost() bool { return !l.asEstimated && l.Vocabulary.Shrunk() }

// Lost reports whether the generation knows a word only from abstracts that have all been removed or revised since. A
// newer compound may still contain the word; corpus.Store.Removed checks that too.
func (l Language) Lost(key string) bool {
	if !l.mayHaveLost() {
		return false
	}
	m := l.Morphology
	if id, ok := m.Words.Find(key); !ok || m.Origins[id]&wordFromAbstracts == 0 || l.Vocabulary.Occurrences(key) > 0 {
		return false
	}
	return !slices.ContainsFunc(m.HoldersOf(key), func(holder string) bool {
		return l.Vocabulary.Occurrences(holder) > 0
	})
}

// currentSpelling returns the generation's spelling of a word. If the abstracts with that spelling have been removed,
// it returns the spelling in the remaining abstracts, or else in the resources.
func (l Language) currentSpelling(id uint32) string {
	m := l.Morphology
	spelling := m.Spellings.At(id)
	if !l.mayHaveLost() || m.Origins[id]&spellingFromAbstracts == 0 {
		return spelling
	}
	remaining := ""
	for _, variant := range append([]uint32{id}, m.Holders.At(id)...) {
		if variant != id && m.Whole[variant] != id {
			continue
		}
		key := m.Words.At(variant)
		if slices.ContainsFunc(l.Vocabulary.FormsOf(key), func(w text.Word) bool { return spells(&w, spelling) }) {
			return spelling
		} else if remaining == "" {
			remaining = l.Vocabulary.Spelling(key)
		}
	}
	if remaining == "" {
		return m.ListedSpellings.At(id)
	}
	return remaining
}

// Respell updates the candidates' texts in place, where the abstracts that gave a word's spelling have been removed.
func (l Language) Respell(candidates []lexicon.Candidate) []lexicon.Candidate {
	if !l.mayHaveLost() {
		return candidates
	}
	for i, c := range candidates {
		for word := range strings.FieldsSeq(c.Key) {
			id, ok := l.Morphology.Words.Find(word)
			if !ok {
				continue
			}
			if old, current := l.Morphology.Spellings.At(id), l.currentSpelling(id); current != old && current != "" {
				candidates[i].Text = strings.Replace(candidates[i].Text, old, current, 1)
			}
		}
	}
	return candidates
}
