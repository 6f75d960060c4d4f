package estimate

import (
	"context"
	"math"
	"slices"

	"bilex/index/internal/counts"
	"bilex/models"
	"bilex/models/vectors"
)

// Contexts is the context model: each language's vectors, and what carries them across.
type Contexts struct {
	Spaces  map[models.Lang]*Space
	Bridges map[models.Pair]*Bridge
}

// Bridge carries vectors from either side of a pair to the other. Its arrays are indexed by the
// side that a vector starts from.
type Bridge struct {
	Words     [2]models.Matrix // the seed lexicon
	Documents [2]models.Matrix // the abstracts of the other side that each is most like
	Hubs      [2][]float32     // by word of the other side (vectors.Hubs)
	// Partners holds, by word of the other side, the word that is surest to translate as it.
	Partners [2][]models.Cell
}

func (r *run) spaces(ctx context.Context) error {
	r.next.Contexts = Contexts{map[models.Lang]*Space{}, map[models.Pair]*Bridge{}}
	for _, lang := range r.langs {
		if r.totals[counts.TotalContent+string(lang)] == 0 {
			continue
		}
		corpus, err := r.next.Sample(ctx, r.View, r.Vocabularies, lang, r.budget().wideDocuments())
		if err != nil {
			return err
		}
		if r.next.Contexts.Spaces[lang], err = newSpace(ctx, r.View, r.language(lang), corpus, r.budget().words()); err != nil || ctx.Err() != nil {
			return err
		}
	}
	return nil
}

const (
	// settled is how often a word must have been aligned for parallel text alone to translate it.
	settled = 10
	// A word takes part in self-training if it is among the most frequent, and occurs at least so often.
	trainedWords   = 6000
	trainedFrom    = 3
	trainingRounds = 2
	// hubSample is how many words the hubs are measured against.
	hubSample = 2000
	// sure is the probability from which a pair joins the seed.
	sure = 0.4
)

// bridges seeds each pair from parallel text, the resources and spelling. Then it trains itself:
// words that are each other's best translation join the seed, and the vectors are compared again.
func (r *run) bridges(ctx context.Context) error {
	r.next.Contexts.Bridges = map[models.Pair]*Bridge{}
	for _, pair := range r.next.Pairs {
		spaces := [2]*Space{r.next.Contexts.Spaces[pair.From], r.next.Contexts.Spaces[pair.To]}
		if spaces[0] == nil || spaces[1] == nil {
			continue
		}
		b, forward := new(Bridge), r.next.Translator(r.Vocabularies, pair)
		r.next.Contexts.Bridges[pair] = b
		seeds := [2]models.Matrix{forward.seed(ctx, spaces[0], spaces[1]), r.next.Translator(r.Vocabularies, pair.Reverse()).seed(ctx, spaces[1], spaces[0])}
		open := forward.unsettled(spaces[0])
		for round := 0; ctx.Err() == nil; round++ {
			last := round == trainingRounds || len(open) == 0
			for side := range 2 {
				if side == 0 || last {
					b.cross(ctx, side, spaces, &seeds[side])
					b.Documents[side] = linkDocuments(ctx, spaces[side], spaces[1-side], &b.Words[side])
				}
			}
			if last {
				break
			}
			b.Partners = forward.findPartners(ctx, spaces, open)
		}
	}
	return nil
}

// unsettled returns the frequent words that parallel text leaves open. Where it settles nine
// tenths of the running text, self-training has nothing to add to the seed.
func (t *Translator) unsettled(s *Space) (open []models.Cell) {
	mass := 0.0
	for id, f := range s.Frequency {
		if n := t.ParallelOf(t.pair).Terms.Total(t.side, s.Words.At(uint32(id))); n < min(settled, float64(s.Alone[id])/2) && f >= trainedFrom {
			open, mass = append(open, models.Cell{ID: uint32(id), Value: f}), mass+float64(s.Alone[id])
		}
	}
	if mass < s.Total/10 {
		return nil
	}
	return models.Top(open, trainedWords)
}

// seed returns a few translations for each word of a space.
func (t *Translator) seed(ctx context.Context, from, to *Space) models.Matrix {
	return models.BuildLists(ctx, from.Words.Len(), func() func(uint32) []models.Cell {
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
			row, n := t.ParallelOf(t.pair).Units.Row(t.side, key)
			if add(row, 1/(n+1)); n < settled {
				add(t.Lookup(key), 1/(n+1))
			}
			if n == 0 && len(sums.Touched()) == 0 && from.Frequency[id] > 1 {
				if cognates := t.Cognates(key, 5); len(cognates) > 0 && cognates[0].Score > 0.8 {
					add(cognates[:1], 0.7)
				}
			} else if same, ok := to.Words.Find(key); ok && n == 0 {
				sums.Add(same, 0.5)
			}
			best := models.Top(sums.Drain(), 3)
			return slices.DeleteFunc(best, func(c models.Cell) bool { return c.Value < best[0].Value/5 })
		}
	})
}

// cross sets one side's seed lexicon, with the partners found so far, and measures the hubs under it.
func (b *Bridge) cross(ctx context.Context, side int, spaces [2]*Space, seed *models.Matrix) {
	from, to := spaces[side], spaces[1-side]
	b.Words[side] = models.Matrix{}
	for id := range uint32(from.Words.Len()) {
		row := slices.Clone(seed.At(id))
		if b.Partners[side] != nil {
			if mine := b.Partners[1-side][id]; mine.Value > sure && b.Partners[side][mine.ID].ID == id {
				for i := range row {
					row[i].Value *= 1 - mine.Value
				}
				row = append(row, mine)
			}
		}
		b.Words[side].Add(row...)
	}
	frequent := make([]models.Cell, len(from.Frequency))
	for id, f := range from.Frequency {
		frequent[id] = models.Cell{ID: uint32(id), Value: f}
	}
	frequent = models.Top(frequent, 4*hubSample)
	n := min(len(frequent), hubSample)
	b.Hubs[side] = vectors.Hubs(ctx, n, to.Words.Len(), func() func(int, *models.Accumulator) {
		translated := models.NewAccumulator(to.Words.Len())
		return func(i int, sums *models.Accumulator) {
			vectors.Multiply(b.carry(side, from.Near.At(frequent[i*len(frequent)/n].ID), translated), &to.NearIndex.Matrix, sums)
		}
	})
}

// carry translates a near vector. The result is valid until scratch is used again.
func (b *Bridge) carry(side int, v []models.Cell, scratch *models.Accumulator) []models.Cell {
	vectors.Multiply(v, &b.Words[side], scratch)
	return vectors.Unit(scratch.Drain())
}

// findPartners translates the open words with every model, and returns each word's best partner.
func (t *Translator) findPartners(ctx context.Context, spaces [2]*Space, open []models.Cell) [2][]models.Cell {
	partners := [2][]models.Cell{make([]models.Cell, spaces[1].Words.Len()), make([]models.Cell, spaces[0].Words.Len())}
	models.ForEach(ctx, len(open), func() func(int) {
		return func(i int) {
			for _, c := range t.Weigh(Source{Key: spaces[0].Words.At(open[i].ID)}, nil).Ranked(defaultWeights, 1) {
				if id, ok := spaces[1].Words.Find(c.Key); ok {
					partners[1][open[i].ID] = models.Cell{ID: id, Value: float32(c.Score)}
				}
			}
		}
	})
	for source, target := range partners[1] {
		if target.Value > partners[0][target.ID].Value {
			partners[0][target.ID] = models.Cell{ID: uint32(source), Value: target.Value}
		}
	}
	return partners
}

// sameDocuments maps the abstracts of one side's wide window to themselves on the other side.
func sameDocuments(from, to *Space) map[uint32]uint32 {
	same := map[uint32]uint32{}
	for n, number := range from.Numbers {
		if other, ok := to.Rank(number); ok {
			same[uint32(n)] = other
		}
	}
	return same
}

const (
	// An abstract keeps so many of the other side, weighted by this power of their similarity.
	linkedDocuments = 8
	sharp           = 3
)

// linkDocuments finds the abstracts of the other language that each is most like, by the cosine
// of their translated words. Comparing two words' wide vectors is the same as summing this over
// their abstracts; keeping only the closest few makes it both sharper and cheaper.
func linkDocuments(ctx context.Context, from, to *Space, words *models.Matrix) models.Matrix {
	const keywords, common = 60, 2000
	same := sameDocuments(from, to)
	if len(same) == from.Bags.Len() {
		return models.BuildLists(ctx, from.Bags.Len(), func() func(uint32) []models.Cell {
			return func(n uint32) []models.Cell { return []models.Cell{{ID: same[n], Value: 1}} }
		})
	}
	rarity := func(s *Space, word uint32) float32 {
		return float32(math.Log(float64(s.Bags.Len()+1) / float64(len(s.Documents.At(word))+1)))
	}
	weights := make([]float32, to.Words.Len())
	for word := range weights {
		weights[word] = rarity(to, uint32(word))
	}
	lengths := make([]float32, to.Bags.Len())
	for n := range lengths {
		for _, c := range to.Bags.At(uint32(n)) {
			lengths[n] += weights[c.ID] * weights[c.ID]
		}
		lengths[n] = float32(math.Sqrt(float64(lengths[n]) + 1))
	}
	return models.BuildLists(ctx, from.Bags.Len(), func() func(uint32) []models.Cell {
		translated, sums := models.NewAccumulator(to.Words.Len()), models.NewAccumulator(to.Bags.Len())
		return func(n uint32) []models.Cell {
			if other, ok := same[n]; ok {
				return []models.Cell{{ID: other, Value: 1}}
			}
			for _, c := range from.Bags.At(n) {
				translated.AddScaled(words.At(c.ID), rarity(from, c.ID))
			}
			for _, c := range models.Top(translated.Drain(), keywords) {
				if documents := to.Documents.At(c.ID); len(documents) <= common {
					for _, d := range documents {
						sums.Add(d.ID, c.Value*weights[c.ID]/lengths[d.ID])
					}
				}
			}
			closest := models.Top(sums.Drain(), linkedDocuments)
			for i := range closest {
				closest[i].Value = float32(math.Pow(float64(closest[i].Value), sharp))
			}
			return slices.DeleteFunc(vectors.Unit(closest), func(c models.Cell) bool { return c.Value <= 0.05 || math.IsNaN(float64(c.Value)) })
		}
	})
}
