package rewrite

import (
	"cmp"
	"context"
	"maps"
	"math/bits"
	"slices"

	"bilex/models/learn"
)

const (
	// maxChoices is the most chunks of one letter; time grows with it, and accuracy hardly beyond it.
	maxChoices = learn.MaxClasses
	// minChunkCount drops chunks that are accidents of one alignment.
	minChunkCount = 2
	// The weights number about slotsPerCognate for each cognate, up to maxSlots (4 MB).
	slotsPerCognate = 1024
	maxSlots        = 1 << 20
	// copyBias is the score with which copying starts, so that a few pairs change little.
	copyBias = 5
	// The rate of gradient descent falls linearly from firstRate to zero.
	// A third epoch gains half a point at most on held-out MeSH terms, for a third more time.
	epochs    = 2
	firstRate = 0.1
)

// Classifier gives p(chunk | letter, context) ∝ exp(the sum of the features' weights for the chunk).
type Classifier struct {
	Letters []rune              // sorted
	Chunks  [][]string          // by letter: the letter itself, then the most frequent others
	Weights learn.HashedSoftmax // a letter's chunks are the classes
}

// choices returns the chunks that a letter may become.
func (c *Classifier) choices(letter rune) []string {
	if i, found := slices.BinarySearch(c.Letters, letter); found {
		return c.Chunks[i]
	}
	return []string{string(letter)}
}

// trainClassifier maximises the likelihood of the alignments by stochastic gradient descent.
func trainClassifier(ctx context.Context, cognates []alignment) Classifier {
	var c Classifier
	c.listChunks(cognates)
	slots := min(maxSlots, 1<<bits.Len(uint(len(cognates)*slotsPerCognate)))
	c.Weights = learn.NewHashedSoftmax(slots)

	var features []uint64
	learn.SGD(ctx, len(cognates), epochs, firstRate, func(index int, rate float32) {
		cognate := cognates[index]
		written := make([]rune, 0, maxLetters)
		for i, chunk := range cognate.chunks {
			features = appendSourceFeatures(features[:0], cognate.source, i)
			features = appendHistoryFeatures(features, cognate.source, i, written)
			c.update(cognate.source[i], chunk, features, rate)
			written = append(written, []rune(chunk)...)
		}
	})
	return c
}

// listChunks sets each letter's choices.
func (c *Classifier) listChunks(cognates []alignment) {
	counts := map[rune]map[string]int{}
	for _, cognate := range cognates {
		for i, letter := range cognate.source {
			if counts[letter] == nil {
				counts[letter] = map[string]int{}
			}
			counts[letter][cognate.chunks[i]]++
		}
	}
	c.Letters = slices.Sorted(maps.Keys(counts))
	for _, letter := range c.Letters {
		count, itself := counts[letter], string(letter)
		maps.DeleteFunc(count, func(chunk string, n int) bool { return n < minChunkCount || chunk == itself })
		others := slices.SortedFunc(maps.Keys(count), func(a, b string) int {
			return cmp.Or(cmp.Compare(count[b], count[a]), cmp.Compare(a, b))
		})
		c.Chunks = append(c.Chunks, append([]string{itself}, others[:min(len(others), maxChoices-1)]...))
	}
}

// update takes a step towards writing letter as chunk, if that is among its choices.
func (c *Classifier) update(letter rune, chunk string, features []uint64, rate float32) {
	choices := c.choices(letter)
	if right := slices.Index(choices, chunk); right >= 0 {
		scores := [maxChoices]float32{copyBias}
		c.Weights.Step(scores[:len(choices)], features, right, rate)
	}
}
