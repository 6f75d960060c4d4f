package rewrite

import (
	"cmp"
	"context"
	"maps"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

const (
	// maxChoices is the most chunks of one letter; time grows with it, and accuracy hardly beyond it.
	maxChoices = 32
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
	// minGradient skips the many updates that are too small to matter.
	minGradient = 0.005
	// maxScoreGap saves the exponential of chunks with under a ten-thousandth of the best one's probability.
	maxScoreGap = 9.2
)

// Classifier gives p(chunk | letter, context) ∝ exp(the sum of the features' weights for the chunk).
type Classifier struct {
	Letters []rune     // sorted
	Chunks  [][]string // by letter: the letter itself, then the most frequent others
	// Weights has a power of two slots and maxChoices more. A feature's weights for a letter's
	// chunks follow each other from the slot that it hashes to.
	Weights []float32
}

// choices returns the chunks that a letter may become.
func (c *Classifier) choices(letter rune) []string {
	if i, found := slices.BinarySearch(c.Letters, letter); found {
		return c.Chunks[i]
	}
	return []string{string(letter)}
}

// row returns a feature's weights.
func (c *Classifier) row(feature uint64) []float32 {
	return c.Weights[feature&uint64(len(c.Weights)-maxChoices-1):]
}

// addWeights adds the features' weights to the scores of a letter's chunks.
func (c *Classifier) addWeights(scores []float32, features []uint64) {
	n := len(scores)
	for ; len(features) >= 4; features = features[4:] { // four at a time, so that their cache misses overlap
		w, x, y, z := c.row(features[0])[:n], c.row(features[1])[:n], c.row(features[2])[:n], c.row(features[3])[:n]
		for k := range scores {
			scores[k] = scores[k] + w[k] + x[k] + y[k] + z[k]
		}
	}
	for _, feature := range features {
		for k, weight := range c.row(feature)[:n] {
			scores[k] += weight
		}
	}
}

// softmax turns scores into probabilities in place.
func softmax(scores []float32) {
	top := scores[0]
	for _, score := range scores { // slices.Max is slower, for the sake of NaN
		if score > top {
			top = score
		}
	}
	var sum float32
	for k, score := range scores {
		scores[k] = 0
		if top-score < maxScoreGap {
			scores[k] = float32(math.Exp(float64(score - top)))
		}
		sum += scores[k]
	}
	for k := range scores {
		scores[k] /= sum
	}
}

// trainClassifier maximises the likelihood of the alignments by stochastic gradient descent.
func trainClassifier(ctx context.Context, cognates []alignment) Classifier {
	var c Classifier
	c.listChunks(cognates)
	slots := min(maxSlots, 1<<bits.Len(uint(len(cognates)*slotsPerCognate)))
	c.Weights = make([]float32, slots+maxChoices)

	random := rand.New(rand.NewPCG(1, 2))
	var features []uint64
	for epoch := 0; epoch < epochs && ctx.Err() == nil; epoch++ {
		for n, index := range random.Perm(len(cognates)) {
			progress := float32(epoch*len(cognates)+n) / float32(epochs*len(cognates))
			cognate := cognates[index]
			written := make([]rune, 0, maxLetters)
			for i, chunk := range cognate.chunks {
				features = appendSourceFeatures(features[:0], cognate.source, i)
				features = appendHistoryFeatures(features, cognate.source, i, written)
				c.update(cognate.source[i], chunk, features, firstRate*(1-progress))
				written = append(written, []rune(chunk)...)
			}
		}
	}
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
	right := slices.Index(choices, chunk)
	if right < 0 {
		return
	}
	scores := [maxChoices]float32{copyBias}
	gradient := scores[:len(choices)]
	c.addWeights(gradient, features)
	softmax(gradient)
	gradient[right]--
	for k, g := range gradient {
		if -minGradient < g && g < minGradient {
			continue
		}
		for _, feature := range features {
			c.row(feature)[k] -= rate * g
		}
	}
}
