package translate

import (
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/models/context"
	"bilex/models/evidence"
	"bilex/models/rank"
)

const (
	// senseBonus is how many times its score the best-supported translation gains.
	senseBonus = 4
	// leastSupport is what the best support counts as at least, so that a trace of it gains little.
	leastSupport = 1e-3
)

// chooseSenses prefers the translations that occur in the same abstracts as those of the query's other words.
func chooseSenses(d *evidence.Direction, segments []*Segment) {
	_, space, _ := context.Of(d)
	if space == nil || len(segments) < 2 {
		return
	}
	all, own := sparse.BorrowAccumulator(space.Bags.Len()), sparse.BorrowAccumulator(space.Bags.Len())
	defer all.Return()
	defer own.Return()
	add := func(sums *sparse.Accumulator, s *Segment) {
		for _, c := range s.Translations {
			for word := range strings.FieldsSeq(c.Key) {
				sums.AddScaled(space.DocumentsOf(word), float32(c.Score))
			}
		}
	}
	for _, s := range segments {
		add(all, s)
	}
	for _, s := range segments {
		own.Reset()
		add(own, s)
		support := func(key string) (sum float64) {
			words := slices.DeleteFunc(strings.Fields(key), func(word string) bool { return space.DocumentsOf(word) == nil })
			for _, word := range words {
				for _, cell := range space.DocumentsOf(word) {
					sum += float64(cell.Value*max(0, all.Values[cell.ID]-own.Values[cell.ID])) / float64(len(words))
				}
			}
			return sum
		}
		for _, list := range append([][]lexicon.Candidate{s.Translations}, s.Units...) {
			reweigh(list, support)
		}
	}
}

// reweigh ranks translations, whose scores sum to one, by their support. The odds that one is right
// change as its score does, unless it is the user's or a thesaurus's.
func reweigh(list []lexicon.Candidate, support func(key string) float64) {
	factors, most := make([]float64, len(list)), leastSupport
	for i, c := range list {
		factors[i] = support(c.Key)
		most = max(most, factors[i])
	}
	total := 0.0
	for i, c := range list {
		factors[i] = 1 + senseBonus*factors[i]/most
		if c.Basis == lexicon.FromGlossary {
			factors[i] = 1 + senseBonus
		}
		total += c.Score * factors[i]
	}
	for i, c := range list {
		change := factors[i] / total
		list[i].Score *= change
		if c.Basis != lexicon.FromGlossary && c.Basis != lexicon.FromThesaurus {
			list[i].Confidence = min(rank.MostConfident, c.Confidence*change/(c.Confidence*change+1-c.Confidence))
		}
	}
	lexicon.Rank(list, len(list))
}
