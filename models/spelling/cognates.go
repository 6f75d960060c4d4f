package spelling

import (
	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/likeness"
	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/models/evidence"
	"bilex/storage/record"
)

const (
	// leastLikeness is the untrained likeness below which the rules are not tried.
	leastLikeness = 0.3
	// untrainedWeight is what the square of that likeness counts for, beside the learned similarity.
	untrainedWeight = 0.9
	// leastCognate is the similarity from which a word is a candidate.
	leastCognate = 0.4
	// spareNeighbours is how many words more than twice those wanted are taken from the index and compared.
	spareNeighbours = 10
)

// Comparer compares one source word's spelling with that of target words.
type Comparer struct {
	key     string
	speller *speller
	pattern likeness.Pattern
}

// NewComparer prepares a source word.
func NewComparer(d *evidence.Direction, key string) *Comparer {
	c := &Comparer{key: key, speller: In(d.Models).Rules[d.Pair].speller(key)}
	c.pattern.Set(likeness.NewOutline(key))
	return c
}

// Similarity returns the learned similarity to a word, or the untrained likeness where that says more.
func (c *Comparer) Similarity(key string) float64 {
	likeness := c.pattern.Likeness(likeness.NewOutline(key))
	if likeness < leastLikeness {
		return 0
	}
	return float64(max(c.speller.similarity(key), likeness*likeness*untrainedWeight))
}

// Cognates returns the n target words that are spelled most like a word, with their similarity.
func Cognates(d *evidence.Direction, key string, n int) []lexicon.Candidate {
	return NewComparer(d, key).cognates(d, n)
}

func (c *Comparer) cognates(d *evidence.Direction, n int) (candidates []lexicon.Candidate) {
	for _, key := range In(d.Models).Words[d.Pair.To].Near(c.key, 2*n+spareNeighbours) {
		if score := c.Similarity(key); score >= leastCognate && !d.Store.Removed(d.To, key) {
			candidates = append(candidates, d.Candidate(key, score))
		}
	}
	return lexicon.Rank(candidates, n)
}

// Near returns the n words that share most letter triples with a word. A nil index has none.
func (w *WordIndex) Near(word string, n int) (keys []string) {
	if w == nil {
		return nil
	}
	sums := sparse.BorrowAccumulator(w.Keys.Len())
	defer sums.Return()
	for _, c := range w.Index.Near(word, n, sums) {
		keys = append(keys, w.Keys.At(c.ID))
	}
	return keys
}

var builtinWords corpus.Cache[record.Lang, struct{}, *WordIndex]

// Near returns the words that share most trigrams with a word: n from the store, and n from the built-in
// vocabulary.
func Near(d *evidence.Direction, l morph.Language, word string, n int) []string {
	keys := In(d.Models).Words[l.Profile.Lang].Near(word, n)
	if l.Builtin != nil {
		builtin := builtinWords.Once(l.Profile.Lang, func() *WordIndex { return indexWords(l.Builtin.Keys()) })
		keys = append(keys, builtin.Near(word, n)...)
	}
	return record.Distinct(keys)
}
