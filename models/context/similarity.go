package context

import (
	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/models/evidence"
)

const (
	// tinySimilarity replaces zero in an accumulator, where zero would mean that the entry is unused.
	tinySimilarity = 1e-9
	// hubShare is the fraction of a target's hubness that is subtracted from its similarity.
	hubShare = 0.5
	// mostTranslatedDocuments limits the target abstracts in a translated wide vector.
	mostTranslatedDocuments = 150
)

// nearSimilarities returns the cosine of a term's translated near vector with each target's, corrected for hubs.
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
	to.NearIndex.Multiply(d.Store, b.translateVector(d.Side, v, scratch), scores.Sums)
	for _, id := range scores.Sums.Touched() {
		scores.Sums.Values[id] = max(tinySimilarity, scores.Sums.Values[id]-hubShare*b.Hubs[d.Side][id])
	}
	return scores, nil
}

// wideSimilarities returns the cosine of a word's translated wide vector with each target's.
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
	recentBags, err := translateRecent(d, recent, documents)
	if err != nil {
		return evidence.WordScores{}, err
	}
	scores := evidence.NewWordScores(&to.Words)
	for _, c := range Unit(sparse.Top(documents.Drain(), mostTranslatedDocuments)) {
		if n := int(c.ID) - to.Bags.Len(); n >= 0 {
			scores.Sums.AddScaled(recentBags[n], c.Value)
		} else {
			scores.Sums.AddScaled(to.Bags.Row(d.Store, c.ID), c.Value)
		}
	}
	return scores, nil
}

// SharedWords returns the n context words, in the target language, that add most to the similarity of a term and its
// translation.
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
	for _, c := range b.translateVector(d.Side, v, sparse.NewAccumulator(to.Words.Len())) {
		if product := c.Value * theirs.Values[c.ID]; product > 0 && !d.Store.Removed(d.To, to.Words.At(c.ID)) {
			shared = append(shared, sparse.Cell{ID: c.ID, Value: product})
		}
	}
	for _, c := range sparse.Top(shared, n) {
		words = append(words, d.Candidate(to.Words.At(c.ID), 0).Text)
	}
	return words, err
}
