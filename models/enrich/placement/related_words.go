package placement

import (
	"cmp"
	"slices"

	"bilex/index/sparse"
)

const (
	// A term's topic is taken from the mostTopicDocuments abstracts that use it most.
	mostTopicDocuments = 20
	// mostReadConcepts limits the concepts that findThesaurusWords reads for each word of the query.
	mostReadConcepts = 60
)

// findTopicWords weighs each word of the thesaurus by how much it occurs in the abstracts that have the query. The
// heaviest gets 1.
func (q *query) findTopicWords() {
	x, sums := q.index, q.topicWords
	documents := q.sharedDocuments()
	q.documents = len(documents)
	for _, document := range sparse.Top(slices.Clone(documents), mostTopicDocuments) {
		for _, c := range x.space.Bags.Row(x.store, document.ID) {
			if word := x.ofSpace[c.ID]; word != noWord && q.find(word) < 0 {
				sums.Add(word, c.Value*document.Value)
			}
		}
	}
	if heaviest := slices.Clone(sums.Largest(1)); len(heaviest) > 0 {
		for _, word := range sums.Touched() {
			sums.Values[word] /= heaviest[0].Value
		}
	}
}

// sharedDocuments returns the abstracts that have the query as one word, or else all its words, with the product of
// their weights.
func (q *query) sharedDocuments() []sparse.Cell {
	if whole := q.index.space.DocumentsOf(q.Term.Key); whole != nil {
		return whole
	}
	var lists [][]sparse.Cell
	for _, unit := range q.Term.Units {
		lists = append(lists, q.index.space.DocumentsOf(unit))
	}
	slices.SortStableFunc(lists, func(a, b []sparse.Cell) int { return len(a) - len(b) })
	shared := lists[0]
	for _, list := range lists[1:] {
		shared = intersect(shared, list)
	}
	return shared
}

// intersect returns the cells of a that b has too, with the products of their values. Both are in order.
func intersect(a, b []sparse.Cell) (both []sparse.Cell) {
	for _, c := range a {
		at, found := slices.BinarySearchFunc(b, c.ID, func(c sparse.Cell, id uint32) int {
			return cmp.Compare(c.ID, id)
		})
		if b = b[at:]; found {
			both = append(both, sparse.Cell{ID: c.ID, Value: c.Value * b[0].Value})
		}
	}
	return both
}

// findThesaurusWords finds words related to the query's, by reading the concepts that contain a query word. A parent
// word is weighted by the share of those concepts whose parents contain it: "heart" leads to "cardiovascular". A
// fellow word is weighted by the share that contain it themselves: "kidney" leads to "renal". Each word keeps its
// largest weight over the query's words.
func (q *query) findThesaurusWords() {
	x := q.index
	var counts [2]*sparse.Accumulator
	defer borrow(counts[:], x.stems.Len())()
	for _, w := range q.words {
		concepts, read := x.named.At(w.id), 0
		for i := 0; i < len(concepts); i += stride(len(concepts), mostReadConcepts) {
			if q.tree.hides(concepts[i]) {
				continue
			}
			read++
			for _, parent := range q.tree.parentsOf(concepts[i]) {
				counts[0].AddEach(x.preferred(parent), 1)
			}
			counts[1].AddEach(x.words.At(concepts[i]), 1)
		}
		for kind, largest := range []*sparse.Accumulator{q.parentWords, q.fellowWords} {
			for _, c := range counts[kind].Drain() {
				if gain := c.Value/float32(read+1) - largest.Values[c.ID]; gain > 0 {
					largest.Add(c.ID, gain)
				}
			}
		}
	}
}
