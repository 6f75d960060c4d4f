package resource

import (
	"math"
	"math/bits"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/storage/packed"
)

// TermIndex finds the terms of a language by their character trigrams (triples), and counts the words that they use.
type TermIndex struct {
	Keys  packed.Lists[uint32] // by bucket of triples
	Norms []float32            // by key: the length of its vector of inverse document frequencies
	Grams packed.Strings       // the words of the terms, their lexicon.Places, and each two that stand side by side
	Uses  []uint32             // by gram: how many concepts have it
}

const (
	// mostBucketBits bounds the buckets; a short list of terms has bucketsPerKey for each.
	mostBucketBits = 18
	bucketsPerKey  = 32
	// mostKeysPerTriple is how many terms may share a triple before a search passes over it, so that
	// it costs the same however large the thesauri are.
	mostKeysPerTriple = 5000
	// mostKeysRead bounds the terms that a search reads under all its triples. It takes the heaviest triples first.
	mostKeysRead = 20_000
	// The multipliers of a triple's hash: a prime above every code point, and the golden ratio in 32 bits.
	runeMultiplier = 1114117
	hashMultiplier = 0x9e3779b1
)

// AppendTriples appends a hash of each three letters in a row of a word, which has a space at either end.
func AppendTriples(triples []uint32, word string) []uint32 {
	first, second := rune(0), ' '
	add := func(third rune) {
		if first != 0 {
			triples = append(triples, uint32((first*runeMultiplier+second)*runeMultiplier+third)*hashMultiplier)
		}
		first, second = second, third
	}
	for _, letter := range word {
		add(letter)
	}
	add(' ')
	return triples
}

// Grams returns the words of a key, and each two that stand side by side.
func Grams(key string) (words, pairs []string) {
	words = strings.Fields(key)
	for i := 1; i < len(words); i++ {
		pairs = append(pairs, words[i-1]+" "+words[i])
	}
	return words, pairs
}

func newTermIndex(h *Headings) TermIndex {
	n := 1 << min(mostBucketBits, bits.Len(uint(h.Keys.Len()*bucketsPerKey)))
	var buckets packed.Lists[uint32]
	for _, key := range h.Keys.All() {
		buckets.Add(bucketsOf(key, n)...)
	}
	x := TermIndex{Norms: make([]float32, h.Keys.Len())}
	x.Keys = packed.GroupLists(n, func(yield func(uint32, uint32)) {
		for key := range uint32(buckets.Len()) {
			for _, bucket := range buckets.At(key) {
				yield(bucket, key)
			}
		}
	})
	for bucket := range uint32(n) {
		idf := x.idf(bucket)
		for _, key := range x.Keys.At(bucket) {
			x.Norms[key] += idf * idf
		}
	}
	for key, squares := range x.Norms {
		x.Norms[key] = float32(math.Sqrt(float64(squares)))
	}
	x.countGrams(h)
	return x
}

// bucketsOf returns the buckets of a key's triples, each once. n is a power of two.
func bucketsOf(key string, n int) []uint32 {
	buckets := make([]uint32, 0, len(key))
	for word := range strings.FieldsSeq(key) {
		buckets = AppendTriples(buckets, word)
	}
	for i, triple := range buckets {
		buckets[i] = uint32(uint64(triple) * uint64(n) >> 32)
	}
	slices.Sort(buckets)
	return slices.Compact(buckets)
}

func (x *TermIndex) idf(bucket uint32) float32 {
	return float32(math.Log1p(float64(len(x.Norms)) / float64(1+len(x.Keys.At(bucket)))))
}

func (x *TermIndex) countGrams(h *Headings) {
	var all []string
	for concept := range uint32(h.Of.Len()) {
		all = append(all, h.gramsOf(concept)...)
	}
	var ids []uint32
	x.Grams, ids = packed.Number(all)
	x.Uses = make([]uint32, x.Grams.Len())
	for _, id := range ids {
		x.Uses[id]++
	}
}

func (h *Headings) gramsOf(concept uint32) (grams []string) {
	for _, key := range h.Of.At(concept) {
		words, pairs := Grams(h.Keys.At(key))
		grams = slices.Concat(grams, words, pairs, lexicon.Places(h.Keys.At(key)))
	}
	slices.Sort(grams)
	return slices.Compact(grams)
}

// Uses returns how many concepts, apart from some, have one of the Grams in a term.
func (h *Headings) Uses(gram string, apartFrom []uint32) int {
	id, ok := h.Index.Grams.Find(gram)
	if !ok {
		return 0
	}
	uses := int(h.Index.Uses[id])
	for _, concept := range apartFrom {
		if uses <= len(apartFrom) && slices.Contains(h.gramsOf(concept), gram) {
			uses--
		}
	}
	return uses
}

// Similar returns the keys of the n terms whose letter triples have the largest cosine with those
// of some weighted keys. A triple's weight is its inverse document frequency times the best score of a key with it.
func (h *Headings) Similar(wanted []lexicon.Candidate, n int) (keys []string) {
	x := &h.Index
	if len(x.Norms) == 0 {
		return nil
	}
	sums := sparse.BorrowAccumulator(len(x.Norms))
	defer sums.Return()
	weights := sparse.BorrowAccumulator(x.Keys.Len())
	defer weights.Return()
	for _, w := range lexicon.Rank(slices.Clone(wanted), len(wanted)) {
		for _, bucket := range bucketsOf(w.Key, x.Keys.Len()) {
			if weights.Values[bucket] == 0 && w.Score > 0 && len(x.Keys.At(bucket)) <= mostKeysPerTriple {
				idf := x.idf(bucket)
				weights.Add(bucket, idf*idf*float32(w.Score))
			}
		}
	}
	buckets, read := weights.Drain(), 0
	for _, bucket := range sparse.Top(buckets, len(buckets)) {
		holders := x.Keys.At(bucket.ID)
		if read += len(holders); read > mostKeysRead {
			break
		}
		sums.AddEach(holders, bucket.Value)
	}
	for _, key := range sums.Touched() {
		sums.Values[key] /= x.Norms[key]
	}
	for _, c := range sums.Largest(n) {
		keys = append(keys, h.Keys.At(c.ID))
	}
	return keys
}
