package context

import (
	"slices"

	"bilex/index/internal/evidence"
	"bilex/index/internal/morph"
	"bilex/models"
	"bilex/models/vectors"
)

const (
	// tinySimilarity stands for zero in a sum that has been touched.
	tinySimilarity = 1e-9
	// hubShare is how much of its closeness to everything (vectors.Hubs) a target loses.
	hubShare = 0.5
	// mostCarriedDocuments bounds the abstracts of the other side that stand for a word.
	mostCarriedDocuments = 150
)

// nearVector returns a term's vector. A word that the generation has none for gets one from the counts as they are now.
func nearVector(d *evidence.Direction, space *Space, term morph.Term) ([]models.Cell, error) {
	if d.Store.Removed(d.From, term.Key) {
		return nil, nil
	} else if id, ok := space.Words.Find(term.Key); ok {
		return space.Near.At(id), nil
	} else if len(term.Tokens) != 1 {
		return nil, nil
	}
	columns := func(number uint32) []uint32 { return space.unitsOf(d.From, d.From.Vocabulary.Key(number)) }
	sums := models.BorrowAccumulator(space.Words.Len())
	defer sums.Return()
	v, err := space.vector(d.Store.View, d.From, term.Key, d.Store.Holders(d.From, term.Key), columns, sums)
	return slices.Clone(v), err
}

// nearSimilarities compares a carried near vector with each target's by cosine, corrected for hubs.
func nearSimilarities(d *evidence.Direction, term morph.Term) (evidence.WordScores, error) {
	from, to, b := Of(d)
	if b == nil {
		return evidence.WordScores{}, nil
	}
	v, err := nearVector(d, from, term)
	if err != nil {
		return evidence.WordScores{}, err
	}
	scratch := models.BorrowAccumulator(to.Words.Len())
	defer scratch.Return()
	scores := evidence.NewWordScores(&to.Words)
	vectors.Multiply(b.carry(d.Side, v, scratch), &to.NearIndex.Matrix, scores.Sums)
	for _, id := range scores.Sums.Touched() {
		scores.Sums.Values[id] = max(tinySimilarity, scores.Sums.Values[id]-hubShare*b.Hubs[d.Side][id])
	}
	return scores, nil
}

// wideSimilarities compares the abstracts that have a word, carried across, with those that have each target.
func wideSimilarities(d *evidence.Direction, key string) evidence.WordScores {
	from, to, b := Of(d)
	if b == nil {
		return evidence.WordScores{}
	}
	id, ok := from.Words.Find(key)
	if !ok || d.Store.Removed(d.From, key) {
		return evidence.WordScores{}
	}
	scratch := models.BorrowAccumulator(to.Bags.Len())
	defer scratch.Return()
	vectors.Multiply(from.Documents.At(id), &b.Documents[d.Side], scratch)
	scores := evidence.NewWordScores(&to.Words)
	vectors.Multiply(vectors.Unit(models.Top(scratch.Drain(), mostCarriedDocuments)), &to.Bags, scores.Sums)
	return scores
}

// SharedWords returns the n target words that most make a term and its translation alike.
func SharedWords(d *evidence.Direction, term morph.Term, target string, n int) (words []string, err error) {
	from, to, b := Of(d)
	if b == nil {
		return nil, nil
	}
	id, ok := to.Words.Find(target)
	if !ok {
		return nil, nil
	}
	v, err := nearVector(d, from, term)
	theirs := models.NewAccumulator(to.Words.Len())
	theirs.AddScaled(to.Near.At(id), 1)
	var shared []models.Cell
	for _, c := range b.carry(d.Side, v, models.NewAccumulator(to.Words.Len())) {
		if product := c.Value * theirs.Values[c.ID]; product > 0 && !d.Store.Removed(d.To, to.Words.At(c.ID)) {
			shared = append(shared, models.Cell{ID: c.ID, Value: product})
		}
	}
	for _, c := range models.Top(shared, n) {
		words = append(words, d.Candidate(to.Words.At(c.ID), 0).Text)
	}
	return words, err
}
