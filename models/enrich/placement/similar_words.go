package placement

import (
	"slices"

	"bilex/index/resource"
	"bilex/index/sparse"
	"bilex/storage/packed"
)

// spellingIndex finds words by their character n-grams of gramLetters letters. A space is put before each word.
type spellingIndex struct {
	grams   map[gram]uint32
	words   packed.Lists[uint32] // by gram
	lengths []float32            // by word: of its vector of inverse document frequencies
}

type gram [gramLetters]rune

const (
	gramLetters = 4
	// mostWordsPerGram is how many words may share a gram before a search passes over it.
	mostWordsPerGram = 500
	// A word has at most mostSpelledAlike others, with a cosine of at least leastSpelledAlike.
	mostSpelledAlike  = 12
	leastSpelledAlike = 0.25
)

func gramsOf(word string) (grams []gram) {
	for letters := []rune(" " + word); len(letters) >= gramLetters; letters = letters[1:] {
		grams = append(grams, gram(letters))
	}
	return grams
}

func newSpellingIndex(words *packed.Strings) spellingIndex {
	x := spellingIndex{grams: map[gram]uint32{}}
	var byWord packed.Lists[uint32]
	for word := range uint32(words.Len()) {
		for _, g := range gramsOf(words.At(word)) {
			if _, ok := x.grams[g]; !ok {
				x.grams[g] = uint32(len(x.grams))
			}
			byWord.Items = append(byWord.Items, x.grams[g])
		}
		byWord.Add()
	}
	x.words, x.lengths = invert(&byWord, len(x.grams)), make([]float32, words.Len())
	for word := range x.lengths {
		squares := float32(0)
		for _, id := range byWord.At(uint32(word)) {
			squares += x.square(x.words.At(id))
		}
		x.lengths[word] = sqrt(squares)
	}
	return x
}

// square returns the squared inverse document frequency of the gram that some words have.
func (x *spellingIndex) square(words []uint32) float32 {
	idf := log(1 + float32(len(x.lengths))/float32(2+len(words)))
	return idf * idf
}

// similar returns the words that are spelled most like one, with their cosines.
func (x *spellingIndex) similar(word string) (similar []sparse.Cell) {
	sums := sparse.BorrowAccumulator(len(x.lengths))
	defer sums.Return()
	squares := float32(0)
	for _, g := range gramsOf(word) {
		var words []uint32
		if id, ok := x.grams[g]; ok {
			words = x.words.At(id)
		}
		square := x.square(words)
		squares += square
		if len(words) <= mostWordsPerGram {
			sums.AddEach(words, square)
		}
	}
	for _, c := range sums.Drain() {
		if cosine := c.Value / sqrt(squares) / x.lengths[c.ID]; cosine >= leastSpelledAlike {
			similar = append(similar, sparse.Cell{ID: c.ID, Value: min(1, cosine)})
		}
	}
	return sparse.Top(similar, mostSpelledAlike)
}

// endingIndex finds short terms by how their head ends.
type endingIndex struct {
	reversed packed.Strings       // the terms' words, spelled backwards
	terms    packed.Lists[uint32] // keys, by their head among those
}

const (
	// mostEndingWords is the most words that a term in the index has.
	mostEndingWords = 2
	// An ending has at least shortestEnding bytes, and counts fully from fullEnding.
	shortestEnding = 3
	fullEnding     = 10
	// Shorter endings are tried until there are enoughWithEnding terms. Of those with one ending, mostWithEnding are
	// read.
	enoughWithEnding = 30
	mostWithEnding   = 100
)

func backwards(s string) string {
	b := []byte(s)
	slices.Reverse(b)
	return string(b)
}

func newEndingIndex(h *resource.Headings, heads []uint8) (x endingIndex) {
	words := h.Words.All()
	for i, word := range words {
		words[i] = backwards(word)
	}
	var ids []uint32
	x.reversed, ids = packed.Number(words)
	x.terms = packed.GroupLists(len(words), func(yield func(uint32, uint32)) {
		for key := range uint32(h.Keys.Len()) {
			if units := h.Units.At(key); len(units) > 0 && len(units) <= mostEndingWords {
				yield(ids[units[heads[key]]], key)
			}
		}
	})
	return x
}

// similar returns the terms that share an ending with a word, and scores longer endings higher. That is how "-ectomy"
// leads to surgical procedures.
func (x *endingIndex) similar(word string) (terms []sparse.Cell) {
	reversed, found := backwards(word), 0
	for n := len(word); n >= shortestEnding && found < enoughWithEnding; n-- {
		first, end := x.reversed.WithPrefix(reversed[:n])
		if end == first {
			continue
		}
		keys := x.terms.Items[x.terms.Start(first):x.terms.Ends[end-1]]
		if len(keys) == found {
			continue
		}
		found = len(keys)
		share := float32(min(n, fullEnding)) / fullEnding
		for i := 0; i < len(keys); i += stride(len(keys), mostWithEnding) {
			terms = append(terms, sparse.Cell{ID: keys[i], Value: share * share})
		}
	}
	return terms
}

// stride returns the step that visits no more than most of n items.
func stride(n, most int) int { return max(1, (n+most-1)/most) }

// usedLike compares words by their first usageDimensions dimensions, and returns the mostUsedAlike closest.
const (
	usageDimensions = 25
	mostUsedAlike   = 15
)

// usedLike returns the other words of the thesaurus that have the most similar neighbours in the abstracts, with
// their cosines.
func (x *wordIndex) usedLike(word string) []sparse.Cell {
	id, ok := x.space.Words.Find(word)
	if !ok {
		return nil
	} else if known := x.usedAlike[id].Load(); known != nil {
		return *known
	}
	sums := sparse.BorrowAccumulator(x.space.Words.Len())
	defer sums.Return()
	vector := x.space.Near.Row(x.store, id)
	x.space.NearIndex.Multiply(x.store, vector[:min(len(vector), usageDimensions)], sums)
	for _, other := range sums.Touched() {
		if x.ofSpace[other] == noWord || x.ofSpace[other] == x.ofSpace[id] {
			sums.Values[other] = 0
		}
	}
	similar := slices.Clone(sums.Largest(mostUsedAlike))
	for i, c := range similar {
		similar[i].ID = x.ofSpace[c.ID]
	}
	x.usedAlike[id].Store(&similar)
	return similar
}
