package parallel

import (
	"cmp"
	"slices"
)

// Chunk is a candidate term in a sentence.
type Chunk struct {
	From, To int      // its tokens
	Words    []uint32 // its content words
	Extends  bool     // it may be extended across the next chunk, a prepositional phrase
}

// TermPair is two aligned terms, each one chunk or several, with their association score.
type TermPair struct {
	First, Last [2]int // chunks
	Score       float64
}

// AlignTerms is section 4.2 of Déjean et al. 2005. It scores every pair of chunks, extends them
// while the score rises, and keeps the best one-to-one matches. p is P(target | source).
func AlignTerms(chunks [2][]Chunk, p func(source, target uint32) float64) []TermPair {
	var pairs []TermPair
	for i := range chunks[0] {
		for j := range chunks[1] {
			pair := TermPair{First: [2]int{i, j}, Last: [2]int{i, j}}
			pair.Score = association(chunks, pair, p)
			for grown := true; grown; {
				grown = false
				for side := range 2 {
					longer := pair
					longer.Last[side]++
					if !chunks[side][pair.Last[side]].Extends {
						continue
					}
					longer.Score = association(chunks, longer, p)
					if longer.Score > pair.Score {
						pair, grown = longer, true
					}
				}
			}
			pairs = append(pairs, pair)
		}
	}
	slices.SortStableFunc(pairs, func(a, b TermPair) int { return cmp.Compare(b.Score, a.Score) })
	var kept []TermPair
	for _, pair := range pairs {
		taken := func(k TermPair) bool {
			return k.First[0] <= pair.Last[0] && pair.First[0] <= k.Last[0] || k.First[1] <= pair.Last[1] && pair.First[1] <= k.Last[1]
		}
		if pair.Score > 0 && !slices.ContainsFunc(kept, taken) {
			kept = append(kept, pair)
		}
	}
	return kept
}

// association is the product, over the source's words, of the mean probability of translating
// each by a word of the target.
func association(chunks [2][]Chunk, pair TermPair, p func(source, target uint32) float64) float64 {
	const unseen = 1e-7 // the lexicon keeps no smaller probabilities
	var words [2][]uint32
	for side := range 2 {
		for _, chunk := range chunks[side][pair.First[side] : pair.Last[side]+1] {
			words[side] = append(words[side], chunk.Words...)
		}
	}
	score, known := 1.0, false
	for _, s := range words[0] {
		sum := 0.0
		for _, t := range words[1] {
			sum += p(s, t)
		}
		score = score * max(sum, unseen) / float64(len(words[1]))
		known = known || sum > 0
	}
	if !known {
		return 0
	}
	return score
}
