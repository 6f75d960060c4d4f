package search

import (
	"math/bits"

	"bilex/index/sparse"
	"bilex/index/syntax/boolean"
)

// documentSet has a bit for each document number of a collection. A nil set is empty, and cannot be added to.
type documentSet []uint64

func (s *search) newSet() documentSet { return make(documentSet, len(s.collection.lengths)/64+1) }

func (a documentSet) add(document uint32) { a[document/64] |= 1 << (document % 64) }

func (a documentSet) has(document uint32) bool {
	return a != nil && a[document/64]&(1<<(document%64)) != 0
}

// combine makes a the result of "a operator b".
func (a documentSet) combine(operator boolean.Operator, b documentSet) {
	for i := range a {
		switch operator {
		case boolean.Or:
			a[i] |= b[i]
		case boolean.And:
			a[i] &= b[i]
		default:
			a[i] &^= b[i]
		}
	}
}

// all yields the documents in order.
func (a documentSet) all(yield func(document uint32) bool) {
	for i, word := range a {
		for ; word != 0; word &= word - 1 {
			if !yield(uint32(64*i + bits.TrailingZeros64(word))) {
				return
			}
		}
	}
}

func (a documentSet) size() (n int) {
	for _, word := range a {
		n += bits.OnesCount64(word)
	}
	return n
}

// leastScore is the score of a document that matches a Boolean query, but gets no score from the ranking.
const leastScore = 1e-6

// leastScores returns the clause that gives each of the documents leastScore.
func (a documentSet) leastScores() listed {
	l := make(listed, 0, a.size())
	for document := range a.all {
		l = append(l, sparse.Cell{ID: document, Value: leastScore})
	}
	return l
}
