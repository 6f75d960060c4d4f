package evidence

import (
	"math"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/storage/packed"
)

// WordScores is one model's scores for the target words, in borrowed space. The zero value has none.
type WordScores struct {
	words *packed.Strings
	Sums  *sparse.Accumulator
}

// NewWordScores returns zero scores for some words.
func NewWordScores(words *packed.Strings) WordScores {
	return WordScores{words, sparse.BorrowAccumulator(words.Len())}
}

// Release hands the space back.
func (s WordScores) Release() {
	if s.Sums != nil {
		s.Sums.Return()
	}
}

// Of returns a word's score.
func (s WordScores) Of(key string) float64 {
	if s.Sums != nil {
		if id, ok := s.words.Find(key); ok {
			return float64(s.Sums.Values[id])
		}
	}
	return 0
}

// Best returns the best n words. Those that have been removed from the store lose their scores.
func (s WordScores) Best(d *Direction, n int) (candidates []lexicon.Candidate) {
	if s.Sums == nil {
		return nil
	}
	for complete := false; !complete; {
		candidates, complete = nil, true
		for _, c := range s.Sums.Largest(n) {
			if key := s.words.At(c.ID); d.Store.Removed(d.To, key) {
				s.Sums.Values[c.ID] = 0
				complete = false
			} else {
				candidates = append(candidates, d.Candidate(key, float64(c.Value)))
			}
		}
	}
	return candidates
}

// Sharpen turns similarities into probabilities. Similarities differ little, so they are first raised to a power.
func Sharpen(candidates []lexicon.Candidate, power float64) []lexicon.Candidate {
	for i := range candidates {
		candidates[i].Score = math.Pow(candidates[i].Score, power)
	}
	return lexicon.Normalize(candidates)
}

// MeanOverUnits translates a term by a method that knows only split words, as the papers' do.
func MeanOverUnits(term morph.Term, translate func(unit string) []lexicon.Candidate) []lexicon.Candidate {
	var blend lexicon.Blend
	for _, unit := range term.Units {
		blend.Add(lexicon.Normalize(translate(unit)), 1/float64(len(term.Units)))
	}
	return blend.Best(MostCandidates)
}
