package context

import (
	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/models/evidence"
)

const (
	// tinySimilarity stands for zero in a sum that has been touched.
	tinySimilarity = 1e-9
	// hubShare is how much of its closeness to everything (see hubness) a target loses.
	hubShare = 0.5
	// mostCarriedDocuments bounds the abstracts of the other side that stand for a word.
	mostCarriedDocuments = 150
)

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
	scratch := sparse.BorrowAccumulator(to.Words.Len())
	defer scratch.Return()
	scores := evidence.NewWordScores(&to.Words)
	to.NearIndex.Multiply(d.Store, b.carry(d.Side, v, scratch), scores.Sums)
	for _, id := range scores.Sums.Touched() {
		scores.Sums.Values[id] = max(tinySimilarity, scores.Sums.Values[id]-hubShare*b.Hubs[d.Side][id])
	}
	return scores, nil
}

// wideSimilarities compares the abstracts that have a word, carried across, with those that have each target.
func wideSimilarities(d *evidence.Direction, key string) (evidence.WordScores, error) {
	from, to, b := Of(d)
	if b == nil {
		return evidence.WordScores{}, nil
	}
	sampled, recent, err := wideVector(d, from, key)
	if err != nil {
		return evidence.WordScores{}, err
	}
	documents := sparse.BorrowAccumulator(to.Bags.Len() + len(recent))
	defer documents.Return()
	Multiply(sampled, &b.Documents[d.Side], documents)
	recentBags, err := carryRecent(d, recent, documents)
	if err != nil {
		return evidence.WordScores{}, err
	}
	scores := evidence.NewWordScores(&to.Words)
	for _, c := range Unit(sparse.Top(documents.Drain(), mostCarriedDocuments)) {
		if n := int(c.ID) - to.Bags.Len(); n >= 0 {
			scores.Sums.AddScaled(recentBags[n], c.Value)
		} else {
			scores.Sums.AddScaled(to.Bags.Row(d.Store, c.ID), c.Value)
		}
	}
	return scores, nil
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
	theirs := sparse.NewAccumulator(to.Words.Len())
	theirs.AddScaled(to.Near.Row(d.Store, id), 1)
	var shared []sparse.Cell
	for _, c := range b.carry(d.Side, v, sparse.NewAccumulator(to.Words.Len())) {
		if product := c.Value * theirs.Values[c.ID]; product > 0 && !d.Store.Removed(d.To, to.Words.At(c.ID)) {
			shared = append(shared, sparse.Cell{ID: c.ID, Value: product})
		}
	}
	for _, c := range sparse.Top(shared, n) {
		words = append(words, d.Candidate(to.Words.At(c.ID), 0).Text)
	}
	return words, err
}
