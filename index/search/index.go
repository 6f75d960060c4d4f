package search

import (
	"context"
	"slices"
	"strings"
	"sync"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/storage"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// Analyzer returns the index terms of a normalised word, or of a part of a compound.
type Analyzer func(word string) []string

// Stems is the analyzer that indexes a word by its stem.
func Stems(p *text.Profile) Analyzer {
	return func(word string) []string { return []string{p.Stem(word)} }
}

// Index maps the stored words of one language to index terms, and keeps up with new words. It is safe for
// concurrent use.
type Index struct {
	store       *corpus.Store
	lang        record.Lang
	language    morph.Language
	analyze     Analyzer
	cacheBytes  int // for the postings of each collection
	collections corpus.Cache[string, struct{}, *latestCollection]

	mu      sync.Mutex
	known   termTable
	numbers map[string]uint32 // of the index terms
	words   [][]uint32        // by index term
}

// NewIndex returns an index of the abstracts in a language. It reads nothing until it is used.
func NewIndex(store *corpus.Store, lang record.Lang, analyze Analyzer) *Index {
	return &Index{
		store:      store,
		lang:       lang,
		language:   store.Language(lang),
		analyze:    analyze,
		cacheBytes: store.Budget().CachedPostingBytes(),
		numbers:    map[string]uint32{},
	}
}

// Warm analyses all stored words, so that the first search need not.
func (x *Index) Warm() { x.table() }

// termTable maps tokens to numbered index terms. It only grows, so a copy needs no lock.
type termTable struct {
	wordOf []uint32             // by form
	terms  packed.Lists[uint32] // by word
	names  []string             // by index term
}

// unsearchable stands for the word of a form that has no postings.
const unsearchable = ^uint32(0)

// ofToken returns a token's index terms. A function word has none.
func (t *termTable) ofToken(token storage.Token) []uint32 {
	word := t.wordOf[token.Form()]
	if word == unsearchable {
		return nil
	}
	return t.terms.At(word)
}

// count returns how often a text has each index term.
func (t *termTable) count(side *storage.Side) map[uint32]uint32 {
	frequencies := make(map[uint32]uint32, len(side.Sentences.Items)/2)
	for _, token := range side.Sentences.Items {
		for _, term := range t.ofToken(token) {
			frequencies[term]++
		}
	}
	return frequencies
}

// table takes in the words that are new, and returns the table of all.
func (x *Index) table() termTable {
	x.mu.Lock()
	defer x.mu.Unlock()
	vocabulary := x.language.Vocabulary
	forms := vocabulary.Forms() // before the words, so that each of them has its word
	first := uint32(x.known.terms.Len())
	analysed := make([][]string, vocabulary.Words()-first)
	cores.ForEach(context.Background(), len(analysed), func() func(int) {
		return func(i int) { analysed[i] = x.termsOfWord(vocabulary.Key(first + uint32(i))) }
	})
	for _, names := range analysed {
		x.addWord(names)
	}
	for form := len(x.known.wordOf); form < len(forms); form++ {
		word := unsearchable
		if counts.Searchable(forms[form].Tag) {
			word = vocabulary.WordOf(uint32(form))
		}
		x.known.wordOf = append(x.known.wordOf, word)
	}
	return x.known
}

// termsOfWord returns the index terms of a stored word and of its parts.
func (x *Index) termsOfWord(key string) (names []string) {
	whole, parts := x.language.Read(key)
	for _, unit := range append(parts, whole) {
		for field := range strings.FieldsSeq(unit) {
			names = append(names, x.analyze(field)...)
		}
	}
	return names
}

// addWord gives the next word its index terms.
func (x *Index) addWord(names []string) {
	word := uint32(x.known.terms.Len())
	var terms []uint32
	for _, name := range names {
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
	x.known.terms.Add(terms...)
}

func (x *Index) number(name string) (term uint32, known bool) {
	x.mu.Lock()
	defer x.mu.Unlock()
	term, known = x.numbers[name]
	return term, known
}

// wordsWith returns the numbers of the words that have an index term.
func (x *Index) wordsWith(term uint32) []uint32 {
	x.mu.Lock()
	defer x.mu.Unlock()
	return slices.Clip(x.words[term])
}

// Terms returns the index terms of a translation's content words.
func (x *Index) Terms(c lexicon.Candidate) (terms []string) {
	for _, word := range x.wordsOf(c, false) {
		if !word.grammatical {
			terms = append(terms, word.terms...)
		}
	}
	return terms
}

// Completions returns the index terms of the words that begin with a translation's last word.
func (x *Index) Completions(c lexicon.Candidate) (terms []string) {
	prefix := x.language.Profile.Key(c.Text[strings.LastIndexAny(c.Text, " -")+1:])
	known := &x.language.Morphology.Words
	first, end := known.WithPrefix(prefix)
	add := func(key string) {
		if prefix != "" && strings.HasPrefix(key, prefix) && !strings.ContainsAny(key, " -") {
			terms = append(terms, x.analyze(key)...)
		}
	}
	for id := first; id < end; id++ {
		add(known.At(id))
	}
	for number := x.language.Morphology.Known; number < x.language.Vocabulary.Words(); number++ {
		add(x.language.Vocabulary.Key(number))
	}
	slices.Sort(terms)
	return slices.Compact(terms)
}
