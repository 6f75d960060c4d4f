package placement

import (
	"slices"

	"bilex/index/sparse"
)

// query is one name of a term, with its words looked up in the index of its language.
type query struct {
	Name
	index *wordIndex
	tree  *hierarchy

	words []queryWord // each once
	head  int         // among words
	shape shape

	topicWords, parentWords, fellowWords *sparse.Accumulator // by word (related_words.go)
	documents                            int                 // how many abstracts have all its words
	release                              func()              // returns the accumulators to their pool

	similar                    [similaritySources][]sparse.Cell // the most similar first
	phraseHeads, compoundHeads []uint32
}

type queryWord struct {
	unit     string
	id       uint32 // or noWord
	concepts int    // that have it in a term
	idf      float32
	share    float32       // of the squares of the words' idf
	spelled  []sparse.Cell // the words that are spelled like it
}

// mostQueryWords bounds the words of a name that are read: its head, and those next to that.
const mostQueryWords = 8

func newQuery(n Name, x *wordIndex, tree *hierarchy) *query {
	q := &query{Name: n, index: x, tree: tree}
	q.readWords()
	q.shape = newShape(n.Term.Tokens.String(), n.Term.Key, len(q.words), q.words[q.head].id)
	var related [3]*sparse.Accumulator
	q.release = borrow(related[:], x.stems.Len())
	q.topicWords, q.parentWords, q.fellowWords = related[0], related[1], related[2]
	q.findTopicWords()
	q.findThesaurusWords()
	q.findSimilarConcepts()
	q.findHeads()
	return q
}

func (q *query) readWords() {
	x := q.index
	units := slices.Concat(q.Term.Units, labels(q.Term.Key, q.Term.Units))
	head := skipLabels(units, max(0, slices.Index(units, q.Head())))
	from := max(0, head-mostQueryWords+1)
	squares := float32(0)
	for _, unit := range units[from:min(len(units), from+mostQueryWords)] {
		if slices.ContainsFunc(q.words, func(w queryWord) bool { return w.unit == unit }) {
			continue
		} else if unit == units[head] {
			q.head = len(q.words)
		}
		w, stem := queryWord{unit: unit, id: noWord}, x.profile.Stem(unit)
		if id, ok := x.stems.Find(stem); ok {
			w.id = id
		}
		w.concepts = q.tree.count(x.named.At(w.id))
		w.idf = x.idfOf(w.concepts)
		w.spelled = slices.DeleteFunc(x.spellings.similar(stem), func(c sparse.Cell) bool {
			return c.ID == w.id || q.tree.count(x.named.At(c.ID))+q.tree.count(x.defined.At(c.ID)) == 0
		})
		squares += w.idf * w.idf
		q.words = append(q.words, w)
	}
	for i, w := range q.words {
		q.words[i].share = w.idf * w.idf / squares
	}
}

// find returns the position of a word in the query, or -1.
func (q *query) find(word uint32) int {
	for i := range q.words {
		if q.words[i].id == word {
			return i
		}
	}
	return -1
}

// A compound's head has at least shortestHead bytes, and at least shortestModifier bytes before it.
const (
	shortestModifier = 2
	shortestHead     = 5
)

// findHeads finds the longest term that is left when modifiers are taken off: "chronische
// Pankreatitis" is a Pankreatitis, and a "Leberresektion" a Resektion.
func (q *query) findHeads() {
	tokens := q.Term.Tokens
	head := q.Language.Profile.Head(tokens)
	for length := min(len(tokens)-1, mostQueryWords); length > 0; length-- {
		for from := max(0, head-length+1); from <= head && from+length <= len(tokens); from++ {
			if q.phraseHeads = q.named(q.Language.TermOf(tokens[from : from+length]).Key); len(q.phraseHeads) > 0 {
				return
			}
		}
	}
	whole, _ := q.Language.Read(tokens[head].Key)
	for at := shortestModifier; at <= len(whole)-shortestHead && len(q.compoundHeads) == 0; at++ {
		q.compoundHeads = q.named(whole[at:])
	}
}

// named returns the concepts that have a term with this key.
func (q *query) named(key string) []uint32 {
	return slices.DeleteFunc(slices.Clone(q.index.headings.Find(key)), q.tree.hides)
}
