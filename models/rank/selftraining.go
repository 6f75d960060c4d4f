package rank

import (
	"context"
	"slices"

	"bilex/index/cores"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/models/answer"
	vectors "bilex/models/context"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/models/spelling"
	"bilex/storage/record"
)

const (
	// settledCount is how often a word must have been aligned for parallel text alone to seed it.
	settledCount = 10
	// A word takes part in self-training if it occurs at least leastTrainedFrequency times, and is
	// among the mostTrainedWords most frequent.
	leastTrainedFrequency = 3
	mostTrainedWords      = 6000
	trainingRounds        = 2
)

// FitBridges seeds the context model of each pair from parallel text, the resources, the built-in vocabulary
// and spelling.
// Then it trains itself: words that are each other's best translation join the seed, and the
// vectors are compared again.
func FitBridges(ctx context.Context, sources evidence.Sources, pairs []record.Pair) (err error) {
	m := vectors.In(sources.Models)
	m.Bridges = map[record.Pair]*vectors.Bridge{}
	for _, pair := range pairs {
		spaces := [2]*vectors.Space{m.Spaces[pair.From], m.Spaces[pair.To]}
		if spaces[0] == nil || spaces[1] == nil {
			continue
		}
		b := new(vectors.Bridge)
		m.Bridges[pair] = b
		d := sources.Direction(ctx, answer.Options{Pair: pair})
		seeds := [2]sparse.Matrix{seedLexicon(d.WithVocabulary()), seedLexicon(d.Reverse().WithVocabulary())}
		open := unsettledWords(d, spaces[0])
		for round := 0; round < trainingRounds && len(open) > 0; round++ {
			b.Build(ctx, 0, spaces, &seeds[0])
			if b.Partners, err = findPartners(d, spaces, open); err != nil {
				return err
			}
		}
		for side := range 2 {
			b.Build(ctx, side, spaces, &seeds[side])
		}
	}
	return nil
}

// unsettledWords returns the frequent words that parallel text leaves open. Where it settles nine
// tenths of the running text, self-training has nothing to add to the seed.
func unsettledWords(d *evidence.Direction, s *vectors.Space) (open []sparse.Cell) {
	terms, mass := parallel.Of(d).Terms, 0.0
	for id, f := range s.Frequency {
		alignments := terms.Total(d.Side, s.Words.At(uint32(id)))
		if alignments < min(settledCount, float64(s.Alone[id])/2) && f >= leastTrainedFrequency {
			open = append(open, sparse.Cell{ID: uint32(id), Value: f})
			mass += float64(s.Alone[id])
		}
	}
	if mass < s.Total/10 {
		return nil
	}
	return sparse.Top(open, mostTrainedWords)
}

const (
	// A word's seed has at most seedWidth translations, none weighing less than one in seedRange of the best.
	seedWidth = 3
	seedRange = 5
	// One that nothing translates is seeded with the best of seedCognates, if that is more similar
	// than leastSeedCognate; one that parallel text lacks, with the same word in the other language.
	seedCognates      = 5
	leastSeedCognate  = 0.8
	seedCognateWeight = 0.7
	sameWordWeight    = 0.5
)

// seedLexicon returns a few translations for each word of the source language's space.
func seedLexicon(d *evidence.Direction) sparse.Matrix {
	from, to, _ := vectors.Of(d)
	return sparse.BuildLists(d.Context, from.Words.Len(), func() func(uint32) []sparse.Cell {
		sums := sparse.NewAccumulator(to.Words.Len())
		add := func(candidates []lexicon.Candidate, weight float64) {
			for _, c := range candidates {
				if id, ok := to.Words.Find(c.Key); ok {
					sums.Add(id, float32(weight*c.Score))
				}
			}
		}
		return func(id uint32) []sparse.Cell {
			key := from.Words.At(id)
			row, n := parallel.Of(d).Units.Row(d.Side, key)
			add(row, 1/(n+1))
			if n < settledCount {
				add(dictionary.Lookup(d, key), 1/(n+1))
			}
			if n < settledCount && from.Frequency[id] > 1 {
				add(Builtin(d, d.From.Word(key)), 1/(n+1))
			}
			if n == 0 && len(sums.Touched()) == 0 && from.Frequency[id] > 1 {
				cognates := spelling.Cognates(d, key, seedCognates)
				if len(cognates) > 0 && cognates[0].Score > leastSeedCognate {
					add(cognates[:1], seedCognateWeight)
				}
			} else if same, ok := to.Words.Find(key); ok && n == 0 {
				sums.Add(same, sameWordWeight)
			}
			best := sparse.Top(sums.Drain(), seedWidth)
			return slices.DeleteFunc(best, func(c sparse.Cell) bool { return c.Value < best[0].Value/seedRange })
		}
	})
}

// findPartners translates the open words with every model, and returns each word's best partner.
func findPartners(d *evidence.Direction, spaces [2]*vectors.Space, open []sparse.Cell) ([2][]sparse.Cell, error) {
	partners := [2][]sparse.Cell{make([]sparse.Cell, spaces[1].Words.Len()), make([]sparse.Cell, spaces[0].Words.Len())}
	weights := defaultWeights(d.Models)
	err := cores.Try(d.Context, len(open), func(i int) error {
		m, err := newFeatureMatrix(d, evidence.Query{Term: morph.Term{Key: spaces[0].Words.At(open[i].ID)}})
		if err != nil {
			return err
		}
		for _, c := range m.ranked(weights, 1) {
			if id, ok := spaces[1].Words.Find(c.Key); ok {
				partners[1][open[i].ID] = sparse.Cell{ID: id, Value: float32(c.Score)}
			}
		}
		return nil
	})
	for source, target := range partners[1] {
		if target.Value > partners[0][target.ID].Value {
			partners[0][target.ID] = sparse.Cell{ID: uint32(source), Value: target.Value}
		}
	}
	return partners, err
}
