package likeness

import (
	"slices"

	"bilex/index/sparse"
	"bilex/storage/packed"
)

// Index finds the words of a vocabulary that may be spelled like another, by the character trigrams (triples) of
// their skeletons.
type Index struct {
	Triples packed.Lists[uint32] // words by triple
	Sizes   []uint8              // triples by word
}

const (
	// Triples are hashed to bucketBits bits.
	bucketBits = 16
	buckets    = 1 << bucketBits
	// maxWordsPerTriple is how many words may share a triple before it is passed over, so that a
	// search costs the same however large the vocabulary is.
	maxWordsPerTriple = 4000
	// minDice is the Dice coefficient of two words' triples below which Near drops a word.
	minDice = 0.2
)

func triples(word string) (list []uint32) {
	s := "^^" + NewOutline(word).skeleton + "$"
	for i := range len(s) - 2 {
		list = append(list, (uint32(s[i])<<16|uint32(s[i+1])<<8|uint32(s[i+2]))*hashMultiplier>>(32-bucketBits))
	}
	slices.Sort(list)
	return slices.Compact(list)
}

// NewIndex indexes folded words.
func NewIndex(words *packed.Strings) Index {
	var all packed.Lists[uint32]
	sizes := make([]uint8, words.Len())
	for id := range uint32(words.Len()) {
		all.Add(triples(words.At(id))...)
		sizes[id] = uint8(len(all.At(id)))
	}
	return Index{packed.GroupLists(buckets, func(yield func(uint32, uint32)) {
		for id := range uint32(all.Len()) {
			for _, triple := range all.At(id) {
				yield(triple, id)
			}
		}
	}), sizes}
}

// Near returns the n words that share the largest part of their triples with word. sums is
// scratch space for as many ids as the index has, and holds the result until it is used again.
func (x *Index) Near(word string, n int, sums *sparse.Accumulator) []sparse.Cell {
	own := triples(word)
	for _, triple := range own {
		if words := x.Triples.At(triple); len(words) <= maxWordsPerTriple {
			sums.AddEach(words, 2)
		}
	}
	cells := sums.Drain()
	near := cells[:0]
	for _, c := range cells {
		c.Value /= float32(len(own) + int(x.Sizes[c.ID]))
		if c.Value >= minDice {
			near = append(near, c)
		}
	}
	return sparse.Top(near, n)
}
