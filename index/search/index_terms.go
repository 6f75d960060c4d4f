package search

import (
	"slices"
	"strings"
	"sync"

	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/models/subword"
	"bilex/storage"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// termIndex maps the words in the store to index terms, and keeps up with new words. An index term
// is a stem or, for the subword model, an identifier.
type termIndex struct {
	language morph.Language
	ofUnit   func(unit string) []string

	mu      sync.Mutex
	known   termTable
	numbers map[string]uint32 // of the index terms
	words   [][]uint32        // by index term
}

// termTable leads from tokens to numbered index terms. It only grows, so a copy needs no lock.
type termTable struct {
	wordOf []uint32             // by form
	terms  packed.Lists[uint32] // by word
	names  []string             // by index term
}

// unsearchable stands for the word of a form that has no postings.
const unsearchable = ^uint32(0)

// ofToken returns a token's index terms, and whether it is searchable.
func (t *termTable) ofToken(token storage.Token) (terms []uint32, searchable bool) {
	word := t.wordOf[token.Form()]
	if word == unsearchable {
		return nil, false
	}
	return t.terms.At(word), true
}

// each visits the index terms of each searchable word of a text, with its position among those.
func (t *termTable) each(side *storage.Side, visit func(position, term uint32)) {
	position := uint32(0)
	for _, token := range side.Sentences.Items {
		if terms, searchable := t.ofToken(token); searchable {
			for _, term := range terms {
				visit(position, term)
			}
			position++
		}
	}
}

// count returns how often a text has each index term.
func (t *termTable) count(side *storage.Side) map[uint32]uint32 {
	frequencies := make(map[uint32]uint32, len(side.Sentences.Items)/2)
	t.each(side, func(_, term uint32) { frequencies[term]++ })
	return frequencies
}

type indexKey struct {
	lang      record.Lang
	subwords  bool
	published bool // the subwords are those that the paper would have
}

func (s *Searcher) termIndex(key indexKey) *termIndex {
	return s.termIndexes.Once(key, func() *termIndex {
		l := s.translator.Sources.Store.Language(key.lang)
		x := &termIndex{language: l, numbers: map[string]uint32{}}
		x.ofUnit = func(unit string) []string { return []string{l.Profile.Stem(unit)} }
		if key.subwords {
			subwords := subword.In(s.translator.Sources.Models)
			if key.published {
				subwords = subwords.AsPublished()
			}
			x.ofUnit = func(unit string) []string { return subwords.IndexTerms(key.lang, unit) }
		}
		return x
	})
}

// Warm builds the indexes that another searcher has needed, so that no search waits for them.
func (s *Searcher) Warm(other *Searcher) {
	for _, key := range other.termIndexes.Keys() {
		s.termIndex(key).table()
	}
}

// table takes in the words that are new, and returns the table of all.
func (x *termIndex) table() termTable {
	x.mu.Lock()
	defer x.mu.Unlock()
	vocabulary := x.language.Vocabulary
	forms := vocabulary.Forms() // before the words, so that each of them has its word
	for word, end := uint32(x.known.terms.Len()), vocabulary.Words(); word < end; word++ {
		x.addWord(word)
	}
	for _, form := range forms[len(x.known.wordOf):] {
		word := unsearchable
		if counts.Searchable(form.Tag) {
			word, _, _ = vocabulary.Find(form.Key)
		}
		x.known.wordOf = append(x.known.wordOf, word)
	}
	return x.known
}

// addWord gives the next word its own index terms, and those of its parts.
func (x *termIndex) addWord(word uint32) {
	whole, parts := x.language.Read(x.language.Vocabulary.Key(word))
	var terms []uint32
	for _, unit := range append(parts, whole) {
		for field := range strings.FieldsSeq(unit) {
			for _, name := range x.ofUnit(field) {
				term, known := x.numbers[name]
				if !known {
					term = uint32(len(x.words))
					x.numbers[name] = term
					x.known.names = append(x.known.names, name)
					x.words = append(x.words, nil)
				}
				if !slices.Contains(terms, term) {
					terms = append(terms, term)
					x.words[term] = append(x.words[term], word)
				}
			}
		}
	}
	x.known.terms.Add(terms...)
}

func (x *termIndex) number(name string) (term uint32, known bool) {
	x.mu.Lock()
	defer x.mu.Unlock()
	term, known = x.numbers[name]
	return term, known
}

// wordsWith returns the numbers of the words that have an index term.
func (x *termIndex) wordsWith(term uint32) []uint32 {
	x.mu.Lock()
	defer x.mu.Unlock()
	return slices.Clip(x.words[term])
}

// ofTranslation returns the index terms of a translation's content words.
func (x *termIndex) ofTranslation(c lexicon.Candidate) (terms []string) {
	for word := range strings.FieldsSeq(c.Key) {
		namesKind := len(word) == 1 && slices.Contains(strings.Fields(c.Text), strings.ToUpper(word)) // "vitamin A"
		if word == c.Key || namesKind || !x.language.Profile.Grammatical(word) {
			for _, unit := range x.language.Units(word) {
				terms = append(terms, x.ofUnit(unit)...)
			}
		}
	}
	return terms
}
