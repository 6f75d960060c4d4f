package rewrite

import (
	"math"
	"slices"
)

// The aligner compares two models of a target word: that each source letter wrote a chunk of it,
// with probability p(chunk | letter), and that its letters were drawn by their frequency alone.
// All its products are ratios of the first to the second.

const (
	// maxChunk is the most target letters that one source letter becomes.
	maxChunk = 3
	// maxDrift is how far a path may stray beyond the difference of the words' lengths.
	maxDrift = 2
	// countSlots leaves the few thousand chunks that matter nearly free of collisions.
	countSlots = 1 << 18
	// priorCount is the weight of the prior, in occurrences of a letter.
	priorCount = 20
	// copyPrior is the prior probability that a letter stays as it is.
	copyPrior = 0.5
	// damping shrinks a count c to c²/(c+damping), so that a pair cannot explain itself.
	damping = 3
)

// lengthPrior shares the rest of the prior among other chunks, by their length.
var lengthPrior = [maxChunk + 1]float64{0.05, 0.4, 0.04, 0.01}

type pair struct{ source, target []rune }

// step is an edge of a pair's lattice. Node i*(len(target)+1)+j has used i source and j target letters.
type step struct {
	from, to int32
	slot     uint32 // of the letter and chunk in counts
	ratio    float64
}

type targetChunk struct {
	hash   uint32
	rarity float64 // one over the product of its letters' frequencies
}

type aligner struct {
	frequency map[rune]float64 // of target letters
	counts    []float32        // by the hash of a letter and chunk
	totals    map[rune]float64 // by source letter

	// Scratch space for one pair.
	chunks            [maxLetters + 1][maxChunk + 1]targetChunk // by start and length
	steps             []step
	forward, backward []float64
}

func newAligner(pairs []pair) *aligner {
	a := &aligner{frequency: map[rune]float64{}, counts: make([]float32, countSlots)}
	letters := 0.0
	for _, p := range pairs {
		for _, letter := range p.target {
			a.frequency[letter]++
			letters++
		}
	}
	for letter := range a.frequency {
		a.frequency[letter] /= letters
	}
	return a
}

// band returns the least and most of m target letters that i of n source letters may have written.
func band(i, n, m int) (low, high int) {
	low = max(0, i+min(0, m-n)-maxDrift, m-(n-i)*maxChunk)
	high = min(m, i+max(0, m-n)+maxDrift, i*maxChunk)
	return low, high
}

// buildLattice lists a pair's steps in order of their start, resets the forward sums, and returns
// the last node.
func (a *aligner) buildLattice(p pair) (last int) {
	n, m := len(p.source), len(p.target)
	a.chunks[m][0] = targetChunk{rarity: 1}
	for j, letter := range slices.Backward(p.target) {
		a.chunks[j][0] = targetChunk{rarity: 1}
		rarity := 1 / a.frequency[letter]
		for k := 1; k <= min(maxChunk, m-j); k++ {
			rest := a.chunks[j+1][k-1]
			a.chunks[j][k] = targetChunk{uint32(mix(uint64(rest.hash), letter)), rest.rarity * rarity}
		}
	}
	a.steps = a.steps[:0]
	for i, letter := range p.source {
		scale := 1 / (a.totals[letter] + priorCount)
		low, high := band(i, n, m)
		nextLow, nextHigh := band(i+1, n, m)
		for j := low; j <= high; j++ {
			for k := max(0, nextLow-j); k <= min(maxChunk, nextHigh-j); k++ {
				chunk := a.chunks[j][k]
				slot := (chunk.hash + uint32(letter)) % countSlots
				count := float64(a.counts[slot])
				if k == 1 && p.target[j] == letter {
					count += priorCount * copyPrior
				}
				ratio := (count*chunk.rarity + priorCount*lengthPrior[k]) * scale
				a.steps = append(a.steps, step{int32(i*(m+1) + j), int32((i+1)*(m+1) + j + k), slot, ratio})
			}
		}
	}
	last = n*(m+1) + m
	a.forward = append(a.forward[:0], make([]float64, last+1)...)
	a.forward[0] = 1
	return last
}

// reestimate is a round of EM. A pair counts by its posterior probability of being cognate, given
// the prior odds against that.
func (a *aligner) reestimate(pairs []pair, oddsAgainst float64) {
	counts := make([]float32, countSlots)
	totals := map[rune]float64{}
	for _, p := range pairs {
		last := a.buildLattice(p)
		for _, s := range a.steps {
			a.forward[s.to] += a.forward[s.from] * s.ratio
		}
		a.backward = append(a.backward[:0], make([]float64, last+1)...)
		a.backward[last] = 1 / (a.forward[last] + oddsAgainst)
		for _, s := range slices.Backward(a.steps) {
			onward := s.ratio * a.backward[s.to]
			a.backward[s.from] += onward
			counts[s.slot] += float32(a.forward[s.from] * onward)
		}
		for _, letter := range p.source {
			totals[letter] += a.forward[last] * a.backward[last]
		}
	}
	for i, c := range counts {
		counts[i] = c * c / (c + damping)
	}
	a.counts, a.totals = counts, totals
}

// viterbi returns each source letter's chunk on the best path, and that path's log ratio per letter
// of the longer word.
func (a *aligner) viterbi(p pair) (chunks []string, gain float64) {
	at := a.buildLattice(p)
	best := a.forward
	for _, s := range a.steps {
		if ratio := best[s.from] * s.ratio; ratio > best[s.to] {
			best[s.to] = ratio
		}
	}
	gain = math.Log(best[at]) / float64(max(len(p.source), len(p.target)))
	width := int32(len(p.target) + 1)
	chunks = make([]string, len(p.source))
	for _, s := range slices.Backward(a.steps) {
		if int(s.to) == at && best[s.from]*s.ratio == best[at] {
			chunks[s.from/width] = string(p.target[s.from%width : s.to%width])
			at = int(s.from)
		}
	}
	return chunks, gain
}
