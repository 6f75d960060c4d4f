package subword

import (
	"context"
	"slices"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/storage/packed"
)

// WordIndex finds the words of the spelling model by their identifiers. A word with a remainder has none.
type WordIndex struct {
	IDs   packed.Strings
	Of    packed.Lists[uint32] // identifiers by word
	Words packed.Lists[uint32] // words by identifier
	Keys  packed.Strings
}

func newWordIndex(ctx context.Context, l Lexicon, keys packed.Strings) *WordIndex {
	ids := sparse.BuildLists(ctx, keys.Len(), func() func(uint32) []string {
		return func(word uint32) []string {
			segments := l.Index(keys.At(word))
			if slices.ContainsFunc(segments, isRemainder) {
				return nil
			}
			return identifiersOf(segments)
		}
	})
	x := &WordIndex{Keys: keys, Of: packed.Lists[uint32]{Ends: ids.Ends}}
	x.IDs, x.Of.Items = packed.Number(ids.Items)
	x.Words = packed.GroupLists(x.IDs.Len(), func(yield func(uint32, uint32)) {
		for word := range uint32(x.Of.Len()) {
			for _, id := range x.Of.At(word) {
				yield(id, word)
			}
		}
	})
	return x
}

func isRemainder(s Segment) bool { return s.Entry == nil }

const (
	// remainderSize is how many unmatched identifiers a remainder counts as.
	remainderSize = 1.5
	// Each reading after a subword's first counts readingStep less, down to lastReading.
	readingStep = 0.2
	lastReading = 4
	// leastOverlap is the squared Dice coefficient from which a word is a candidate.
	leastOverlap = 0.5
	// A candidate's score is multiplied by unusedShare, plus up to usedShare the more the abstracts use it. It gets
	// half of usedShare at a target prior of halfUsed.
	unusedShare = 0.8
	usedShare   = 0.2
	halfUsed    = 2
	// sharpness is the power that turns the scores into probabilities.
	sharpness = 4
)

// sameMeaning returns the n target words whose identifiers overlap most with a term's.
func (m *Model) sameMeaning(d *evidence.Direction, key string, n int) (candidates []lexicon.Candidate) {
	x := m.Words[d.Pair.To]
	if x == nil {
		return nil
	}
	shared := sparse.BorrowAccumulator(x.Of.Len())
	defer shared.Return()
	size := x.countShared(m.Current(d.Store, d.Pair.From, key).Index(key), shared)
	cells := shared.Drain()
	for i, c := range cells {
		dice := min(1, 2*c.Value/(size+float32(len(x.Of.At(c.ID)))))
		cells[i].Value = dice * dice
	}
	for _, c := range sparse.Top(cells, 4*n) {
		if key := x.Keys.At(c.ID); c.Value >= leastOverlap && !d.Store.Removed(d.To, key) {
			prior := parallel.TargetPrior(d, key)
			score := float64(c.Value) * (unusedShare + usedShare*prior/(prior+halfUsed))
			candidates = append(candidates, d.Candidate(key, score))
		}
	}
	return lexicon.Rank(candidates, n)
}

// countShared counts, for each word, the identifiers that it shares with the segments. size is the segments' own
// number of identifiers.
func (x *WordIndex) countShared(segments []Segment, shared *sparse.Accumulator) (size float32) {
	var seen []string
	for _, s := range segments {
		if isRemainder(s) {
			size += remainderSize
			continue
		}
		for r, reading := range s.Entry.Meaning {
			for _, name := range reading {
				if slices.Contains(seen, name) {
					continue
				}
				seen = append(seen, name)
				if r == 0 {
					size++
				}
				if id, ok := x.IDs.Find(name); ok {
					for _, word := range x.Words.At(id) {
						shared.Add(word, 1-readingStep*float32(min(r, lastReading)))
					}
				}
			}
		}
	}
	return size
}

// Candidates implements evidence.Method.
func (m *Model) Candidates(d *evidence.Direction, term morph.Term) ([]lexicon.Candidate, error) {
	return evidence.Sharpen(m.sameMeaning(d, term.Key, evidence.Nominees), sharpness), nil
}

// Features implements evidence.Model. The subwords were induced from parallel text and the resources, so the model
// only answers for terms that neither of those translates.
func (m *Model) Features(d *evidence.Direction, q evidence.Query) (evidence.Features, error) {
	if len(q.Aligned) > 0 || len(dictionary.Lookup(d, q.Term.Key)) > 0 {
		return evidence.Features{}, nil
	}
	same := m.sameMeaning(d, q.Term.Key, evidence.Nominees/4)
	fill := func(key string, values []float64) { values[0] = lexicon.ScoreOf(same, key) }
	return evidence.Features{Nominees: same, Fill: fill}, nil
}
