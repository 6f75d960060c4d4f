package placement

import (
	"math"
	"slices"

	"bilex/index/internal/corpus"
	contextmodel "bilex/index/internal/evidence/context"
	"bilex/index/internal/morph"
	"bilex/index/internal/resource"
	"bilex/models"
)

// headingIndex finds the concepts that are like a term of one language: by its words, by how it ends, and by its contexts.
type headingIndex struct {
	headings *resource.Headings
	space    *contextmodel.Space  // nil without abstracts
	store    *corpus.Store        // which has the space's rows
	terms    models.Lists[uint32] // by word
	squares  []float32            // by term: the sum of its words' squared IDF
	reversed models.Strings       // the terms' words, spelled backwards
	byHead   models.Lists[uint32] // terms of one or two words, by their head among those
	ofWord   models.Lists[uint32] // by word of the space: the concepts that it alone names
}

func backwards(s string) string {
	b := []byte(s)
	slices.Reverse(b)
	return string(b)
}

func newHeadingIndex(h *resource.Headings, space *contextmodel.Space, store *corpus.Store) *headingIndex {
	x := &headingIndex{headings: h, space: space, store: store, squares: make([]float32, h.Keys.Len())}
	x.terms = models.GroupLists(h.Words.Len(), func(yield func(uint32, uint32)) {
		for key := range uint32(h.Keys.Len()) {
			for _, word := range h.Units.At(key) {
				yield(word, key)
			}
		}
	})
	words := h.Words.All()
	for word := range words {
		idf := x.idf(uint32(word))
		for _, key := range x.terms.At(uint32(word)) {
			x.squares[key] += idf * idf
		}
		words[word] = backwards(words[word])
	}
	var ids []uint32
	x.reversed, ids = models.Number(words)
	x.byHead = models.GroupLists(len(words), func(yield func(uint32, uint32)) {
		for key := range uint32(h.Keys.Len()) {
			if units := h.Units.At(key); len(units) > 0 && len(units) <= 2 {
				yield(ids[units[h.Heads[key]]], key)
			}
		}
	})
	if space != nil {
		for id := range uint32(space.Words.Len()) {
			x.ofWord.Add(h.Find(space.Words.At(id))...)
		}
	}
	return x
}

func (x *headingIndex) idf(word uint32) float32 {
	return float32(math.Log(float64(x.headings.Keys.Len()+1) / float64(len(x.terms.At(word))+1)))
}

// toConcepts gives each concept the best score among its terms, and keeps the best n.
func (x *headingIndex) toConcepts(terms []models.Cell, hidden uint32, n int) []models.Cell {
	sums := models.BorrowAccumulator(x.headings.Of.Len())
	defer sums.Return()
	for _, c := range terms {
		for _, concept := range x.headings.Concepts.At(c.ID) {
			if gain := c.Value - sums.Values[concept]; gain > 0 && concept != hidden {
				sums.Add(concept, gain)
			}
		}
	}
	return slices.Clone(sums.Largest(n))
}

const (
	// Another word counts for prefixWeight times the share that both begin with, if that is at least
	// shortestPrefix bytes and no more than mostWithPrefix words have it.
	prefixWeight   = 0.5
	shortestPrefix = 5
	mostWithPrefix = 60
	// The mostSharingTerms best terms give the mostSharingConcepts best concepts.
	mostSharingTerms    = 100
	mostSharingConcepts = 30
)

// sharingWords returns the concepts whose terms share most words with a term, or words that begin as its do, by their squared cosine.
func (x *headingIndex) sharingWords(term morph.Term, hidden uint32) []models.Cell {
	h := x.headings
	sums := models.BorrowAccumulator(h.Keys.Len())
	defer sums.Return()
	squares := float32(0)
	for _, unit := range term.Units {
		idf := float32(math.Log(float64(h.Keys.Len() + 1)))
		if own, ok := h.Words.Find(unit); ok {
			idf = x.idf(own)
		}
		squares += idf * idf
		first, end := h.Words.WithPrefix(unit)
		for n := len(unit) - 1; n >= shortestPrefix; n-- {
			if from, to := h.Words.WithPrefix(unit[:n]); to-from <= mostWithPrefix {
				first, end = from, to
			}
		}
		for word := first; word < end; word++ {
			other, shared := h.Words.At(word), 0
			for shared < min(len(unit), len(other)) && unit[shared] == other[shared] {
				shared++
			}
			weight := idf * x.idf(word)
			if other != unit && shared < shortestPrefix {
				continue
			} else if other != unit {
				weight *= prefixWeight * float32(2*shared) / float32(len(unit)+len(other))
			}
			for _, key := range x.terms.At(word) {
				sums.Add(key, weight/float32(math.Sqrt(float64(x.squares[key]))))
			}
		}
	}
	concepts := x.toConcepts(sums.Largest(mostSharingTerms), hidden, mostSharingConcepts)
	for i := range concepts {
		concepts[i].Value = float32(math.Pow(min(1, float64(concepts[i].Value)/math.Sqrt(float64(squares))), 2))
	}
	return concepts
}

const (
	// A suffix has at least shortestSuffix bytes, and counts fully from fullSuffix. One that more
	// than mostWithSuffix terms have says nothing.
	shortestSuffix = 4
	fullSuffix     = 10
	mostWithSuffix = 400
	// Shorter suffixes are tried until there are enoughSuffixTerms, which give mostSuffixConcepts.
	enoughSuffixTerms  = 30
	mostSuffixConcepts = 100
)

// sharingSuffix returns the concepts whose terms end as a word does, the more so the longer the
// ending is. That is how "-ectomy" leads to surgical procedures.
func (x *headingIndex) sharingSuffix(word string, hidden uint32) []models.Cell {
	var terms []models.Cell
	reversed := backwards(word)
	for n := len(word); n >= shortestSuffix && len(terms) < enoughSuffixTerms; n-- {
		first, end := x.reversed.WithPrefix(reversed[:n])
		if end == first || x.byHead.Ends[end-1]-x.byHead.Start(first) > mostWithSuffix {
			continue
		}
		length := min(n, fullSuffix)
		for _, key := range x.byHead.Items[x.byHead.Start(first):x.byHead.Ends[end-1]] {
			terms = append(terms, models.Cell{ID: key, Value: float32(length*length) / (fullSuffix * fullSuffix)})
		}
	}
	return x.toConcepts(terms, hidden, mostSuffixConcepts)
}

// A word's first contextDimensions give the mostContextConcepts closest concepts.
const (
	contextDimensions   = 50
	mostContextConcepts = 20
)

// similarContexts returns the concepts whose terms are used as a term is, and those that the same abstracts are about.
func (x *headingIndex) similarContexts(term morph.Term, hidden uint32) (usage, topic []models.Cell) {
	space := x.space
	if space == nil {
		return nil, nil
	}
	sums := models.BorrowAccumulator(space.Words.Len())
	defer sums.Return()
	words := []string{term.Key}
	if _, ok := space.Words.Find(term.Key); !ok {
		words = term.Words
	}
	similar := func(vectorOf func(word uint32) []models.Cell, inverted *contextmodel.Table) (concepts []models.Cell) {
		for _, word := range words {
			if id, ok := space.Words.Find(word); ok {
				v := vectorOf(id)
				inverted.Multiply(x.store, v[:min(len(v), contextDimensions)], sums)
			}
		}
		for _, c := range sums.Drain() {
			for _, concept := range x.ofWord.At(c.ID) {
				if concept != hidden && space.Words.At(c.ID) != term.Key {
					concepts = append(concepts, models.Cell{ID: concept, Value: c.Value})
				}
			}
		}
		concepts = models.Top(concepts, mostContextConcepts)
		for i := len(concepts) - 1; i >= 0; i-- {
			share := concepts[i].Value / concepts[0].Value
			concepts[i].Value = share * share
		}
		return concepts
	}
	near := func(word uint32) []models.Cell { return space.Near.Row(x.store, word) }
	return similar(near, &space.NearIndex), similar(space.Documents.At, &space.Bags)
}
