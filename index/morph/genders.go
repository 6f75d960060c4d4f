package morph

import (
	"iter"

	"bilex/index/text"
)

// LearnGenders infers each noun's gender from its determiners and adjectives. A compound has the gender of its head.
func (m *Morphology) LearnGenders(profile *text.Profile, texts iter.Seq[text.Sentence]) {
	head := func(id uint32) uint32 {
		if parts := m.Parts.At(id); len(parts) > 0 {
			return parts[len(parts)-1]
		}
		return m.Whole[id]
	}
	votes := make([]text.GenderVotes, m.Words.Len())
	for tokens := range texts {
		for i, token := range tokens {
			if !token.Tag.Nominal() {
				continue
			}
			if id, ok := m.Words.Find(token.Key); ok {
				profile.NoteGender(tokens, i, &votes[head(id)])
			}
		}
	}
	m.Genders = make([]text.Gender, m.Words.Len())
	for id := range m.Genders {
		h := head(uint32(id))
		m.Genders[id] = profile.Gender(m.Words.At(h), votes[h])
	}
}
