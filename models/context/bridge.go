package context

import (
	"context"
	"slices"

	"bilex/index/corpus"
	"bilex/index/sparse"
)

// Bridge translates context vectors between the two languages of a pair. Its arrays are indexed by the side that is
// translated from.
type Bridge struct {
	Words     [2]sparse.Matrix // the seed lexicon
	Documents [2]sparse.Matrix // for each abstract, the most similar ones of the other side
	Hubs      [2][]float32     // the hubness of each word of the other side
	// Partners holds, for each word of the other side, the word of this side that most probably translates as it.
	// Self-training fills it; otherwise it is nil.
	Partners [2][]sparse.Cell
}

const (
	// leastPartner is the probability above which two words that are each other's best translation join the seed.
	leastPartner = 0.4
	// Hubs are measured against hubSample words, evenly spread over the hubPool most frequent.
	hubSample = 2000
	hubPool   = 4 * hubSample
)

// Build prepares the translation of one side's vectors. It extends the seed lexicon with the partners found so far,
// and uses that to measure hubness and to link each abstract to similar ones in the other language.
func (b *Bridge) Build(ctx context.Context, side int, spaces [2]*Space, seed *sparse.Matrix) {
	from, to := spaces[side], spaces[1-side]
	b.Words[side] = sparse.Matrix{}
	for id := range uint32(from.Words.Len()) {
		row := slices.Clone(seed.At(id))
		if b.Partners[side] != nil {
			partner := b.Partners[1-side][id]
			if partner.Value > leastPartner && b.Partners[side][partner.ID].ID == id {
				for i := range row {
					row[i].Value *= 1 - partner.Value
				}
				row = append(row, partner)
			}
		}
		b.Words[side].Add(row...)
	}
	b.Hubs[side] = b.hubs(ctx, side, from, to)
	b.Documents[side] = linkDocuments(ctx, from, to, &b.Words[side])
}

func (b *Bridge) hubs(ctx context.Context, side int, from, to *Space) []float32 {
	words := make([]sparse.Cell, len(from.Frequency))
	for id, f := range from.Frequency {
		words[id] = sparse.Cell{ID: uint32(id), Value: f}
	}
	sample := corpus.Thin(sparse.Top(words, hubPool), hubSample)
	return hubness(ctx, len(sample), to.Words.Len(), func() func(int, *sparse.Accumulator) {
		scratch := sparse.NewAccumulator(to.Words.Len())
		return func(i int, sums *sparse.Accumulator) {
			Multiply(b.translateVector(side, from.Near.Fitted.At(sample[i].ID), scratch), &to.NearIndex.Fitted, sums)
		}
	})
}

// translateVector translates a near vector. The result is valid until scratch is used again.
func (b *Bridge) translateVector(side int, v []sparse.Cell, scratch *sparse.Accumulator) []sparse.Cell {
	Multiply(v, &b.Words[side], scratch)
	return Unit(scratch.Drain())
}
