// Package morph learns a language's morphology from the corpus: which keys are variants of one word, how compounds
// split, and how each word is usually written (Déjean et al. 2005, section 3).
//
// New learns a Morphology from the analyser's words and their frequencies, and a Language applies it to terms. The
// stored counts keep the analyser's own keys, so that they can be subtracted exactly. The morphology is applied when
// they are read.
package morph

import (
	"cmp"

	"bilex/index/counts"
	"bilex/index/text"
	"bilex/index/vocabulary"
)

// Language analyses words with a generation's morphology. For newer words it falls back on the live vocabulary.
type Language struct {
	Profile    *text.Profile
	Vocabulary *counts.Vocabulary
	Morphology *Morphology
	// Builtin is the last fallback. It is nil unless the default method reads a query.
	Builtin *vocabulary.Language

	asEstimated bool
}

// AsEstimated returns the language without its fallback, so that it reads a word the same way until the next
// re-estimation.
func (l Language) AsEstimated() Language {
	l.asEstimated = true
	return l
}

var noMorphology Morphology

// NewLanguage joins a vocabulary to its morphology, which may be nil.
func NewLanguage(v *counts.Vocabulary, m *Morphology) Language {
	return Language{Profile: v.Profile, Vocabulary: v, Morphology: cmp.Or(m, &noMorphology)}
}

// Usage returns how a key is used in the abstracts and resources.
func (l Language) Usage(key string) text.Usage {
	if l.Lost(key) {
		return l.Builtin.Usage(key)
	}
	return l.usageBeforeRemovals(key)
}

func (l Language) usageBeforeRemovals(key string) text.Usage {
	if id, ok := l.Morphology.Words.Find(key); ok && l.Morphology.Usage[id].Frequency > 0 {
		return l.Morphology.Usage[id]
	} else if l.asEstimated {
		return text.Usage{}
	}
	return cmp.Or(l.Vocabulary.Usage(key), l.Builtin.Usage(key))
}

// Splitter returns a splitter that knows every word of the language so far.
func (l Language) Splitter() text.Splitter { return text.Splitter{Profile: l.Profile, Usage: l.Usage} }

// Read returns the word that a key counts as, and its parts if it is a compound. Removals do not
// change how the generation's words read, so that what was counted under them can be subtracted.
func (l Language) Read(key string) (whole string, parts []string) {
	m := l.Morphology
	id, ok := m.Words.Find(key)
	if !ok || m.Spellings.At(m.Whole[id]) == "" { // it was never a word of its own
		return read(text.Splitter{Profile: l.Profile, Usage: l.usageBeforeRemovals}, key)
	}
	for _, part := range m.Parts.At(id) {
		parts = append(parts, m.Words.At(part))
	}
	return m.Words.At(m.Whole[id]), parts
}

// Whole is Read without the parts, which take far longer to find in a new word.
func (l Language) Whole(key string) string {
	m := l.Morphology
	if id, ok := m.Words.Find(key); ok && m.Spellings.At(m.Whole[id]) != "" {
		return m.Words.At(m.Whole[id])
	}
	s := text.Splitter{Profile: l.Profile, Usage: l.usageBeforeRemovals}
	return s.Flat(s.Canonical(key))
}

// Units returns the words that a key counts as once compounds are split.
func (l Language) Units(key string) []string {
	whole, parts := l.Read(key)
	if parts == nil {
		return []string{whole}
	}
	return parts
}

// Spelling returns the usual spelling of a whole or a part, or "" if it was never written alone.
func (l Language) Spelling(key string) string {
	if id, ok := l.Morphology.Words.Find(key); ok && l.Morphology.Spellings.At(id) != "" {
		return l.currentSpelling(id)
	} else if l.asEstimated {
		return ""
	}
	return cmp.Or(l.Vocabulary.Spelling(key), l.Builtin.Spelling(key))
}

// Cite returns the dictionary (citation) form of an occurrence of a term.
func (l Language) Cite(term text.Sentence) string { return l.Profile.Cite(term, l.citation) }

func (l Language) citation(w *text.Word) text.Citation {
	if !w.Tag.Content() {
		return text.Citation{Lemma: w.Lemma}
	}
	whole, _ := l.Read(w.Key)
	c, m := text.Citation{Lemma: cmp.Or(l.Spelling(whole), w.Lemma)}, l.Morphology
	if !l.Profile.Declines() {
		return c
	}
	if id, ok := m.Words.Find(whole); ok && m.Genders != nil {
		c.Gender, c.Plural, c.PluralOnly = m.Genders[id], m.Plurals.At(id), m.PluralOnly[id]
	} else {
		c.Gender = l.Profile.Gender(w.Key, text.GenderVotes{})
	}
	return c
}

// Resolve gives each word of a short phrase the analysis that its form usually has in running text, since a word or
// two give the tagger too little context.
func (l Language) Resolve(phrase text.Sentence) text.Sentence {
	for i, token := range phrase {
		phrase[i].Word = l.ResolveWord(token.Word)
	}
	return phrase
}

// ResolveWord is Resolve for one word.
func (l Language) ResolveWord(w *text.Word) *text.Word {
	usual := l.Vocabulary.Usual(w.Form)
	if usual == nil || usual.Key == w.Key && usual.Tag == w.Tag {
		return w
	}
	return &text.Word{Form: w.Form, Lemma: usual.Lemma, Key: usual.Key, Tag: usual.Tag}
}
