package combine

import (
	"context"
	"slices"

	"bilex/index/internal/evidence"
	contextmodel "bilex/index/internal/evidence/context"
	"bilex/index/internal/evidence/dictionary"
	"bilex/index/internal/evidence/parallel"
	"bilex/index/internal/evidence/spelling"
	"bilex/index/internal/morph"
	"bilex/models"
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

// FitBridges seeds the context model of each pair from parallel text, the resources and spelling.
// Then it trains itself: words that are each other's best translation join the seed, and the
// vectors are compared again.
func FitBridges(ctx context.Context, sources evidence.Sources, pairs []models.Pair) (err error) {
	m := contextmodel.In(sources.Models)
	m.Bridges = map[models.Pair]*contextmodel.Bridge{}
	for _, pair := range pairs {
		spaces := [2]*contextmodel.Space{m.Spaces[pair.From], m.Spaces[pair.To]}
		if spaces[0] == nil || spaces[1] == nil {
			continue
		}
		b := new(contextmodel.Bridge)
		m.Bridges[pair] = b
		d := sources.Direction(ctx, models.Options{Pair: pair})
		seeds := [2]models.Matrix{seedLexicon(d), seedLexicon(d.Reverse())}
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
func unsettledWords(d *evidence.Direction, s *contextmodel.Space) (open []models.Cell) {
	terms, mass := parallel.Of(d).Terms, 0.0
	for id, f := range s.Frequency {
		if n := terms.Total(d.Side, s.Words.At(uint32(id))); n < min(settledCount, float64(s.Alone[id])/2) && f >= leastTrainedFrequency {
			open = append(open, models.Cell{ID: uint32(id), Value: f})
			mass += float64(s.Alone[id])
		}
	}
	if mass < s.Total/10 {
		return nil
	}
	return models.Top(open, mostTrainedWords)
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
func seedLexicon(d *evidence.Direction) models.Matrix {
	from, to, _ := contextmodel.Of(d)
	return models.BuildLists(d.Context, from.Words.Len(), func() func(uint32) []models.Cell {
		sums := models.NewAccumulator(to.Words.Len())
		add := func(candidates []models.Candidate, weight float64) {
			for _, c := range candidates {
				if id, ok := to.Words.Find(c.Key); ok {
					sums.Add(id, float32(weight*c.Score))
				}
			}
		}
		return func(id uint32) []models.Cell {
			key := from.Words.At(id)
			row, n := parallel.Of(d).Units.Row(d.Side, key)
			add(row, 1/(n+1))
			if n < settledCount {
				add(dictionary.Lookup(d, key), 1/(n+1))
			}
			if n == 0 && len(sums.Touched()) == 0 && from.Frequency[id] > 1 {
				if cognates := spelling.Cognates(d, key, seedCognates); len(cognates) > 0 && cognates[0].Score > leastSeedCognate {
					add(cognates[:1], seedCognateWeight)
				}
			} else if same, ok := to.Words.Find(key); ok && n == 0 {
				sums.Add(same, sameWordWeight)
			}
			best := models.Top(sums.Drain(), seedWidth)
			return slices.DeleteFunc(best, func(c models.Cell) bool { return c.Value < best[0].Value/seedRange })
		}
	})
}

// findPartners translates the open words with every model, and returns each word's best partner.
func findPartners(d *evidence.Direction, spaces [2]*contextmodel.Space, open []models.Cell) ([2][]models.Cell, error) {
	partners := [2][]models.Cell{make([]models.Cell, spaces[1].Words.Len()), make([]models.Cell, spaces[0].Words.Len())}
	weights := defaultWeights(d.Models)
	err := models.Try(d.Context, len(open), func(i int) error {
		m, err := newFeatureMatrix(d, evidence.Query{Term: morph.Term{Key: spaces[0].Words.At(open[i].ID)}})
		if err != nil {
			return err
		}
		for _, c := range m.ranked(weights, 1) {
			if id, ok := spaces[1].Words.Find(c.Key); ok {
				partners[1][open[i].ID] = models.Cell{ID: id, Value: float32(c.Score)}
			}
		}
		return nil
	})
	for source, target := range partners[1] {
		if target.Value > partners[0][target.ID].Value {
			partners[0][target.ID] = models.Cell{ID: uint32(source), Value: target.Value}
		}
	}
	return partners, err
}
