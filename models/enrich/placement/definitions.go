package placement

import (
	"slices"

	"bilex/index/sparse"
)

const (
	// A definition of longDefinition words gets half the weight, and so does a mention after lateMention words.
	longDefinition = 60
	lateMention    = 15
	// mostReadDefinitions limits the definitions that are searched for a mention.
	mostReadDefinitions = 100
	// mostSpelledInDefinitions is how many of the words that are spelled like one of the query's are looked up.
	mostSpelledInDefinitions = 3
)

// searchDefinitions finds the concepts whose definitions share most words with the query, and those that name it.
// Both help because a parent's definition lists its members, and a child's begins by naming its class.
func (q *query) searchDefinitions() {
	x := q.index
	sums := sparse.BorrowAccumulator(q.tree.len())
	defer sums.Return()
	rarest := x.defined.At(q.words[0].id)
	for _, w := range q.words {
		concepts := x.defined.At(w.id)
		sums.AddEach(concepts, w.share)
		if len(concepts) < len(rarest) {
			rarest = concepts
		}
		for _, c := range w.spelled[:min(mostSpelledInDefinitions, len(w.spelled))] {
			if concepts := x.defined.At(c.ID); len(concepts) <= mostTermsOfLikeWord {
				sums.AddEach(concepts, w.share*c.Value*c.Value*spelledWeight)
			}
		}
	}
	for _, w := range q.words { // a definition need not repeat the words of its concept's terms
		for _, concept := range x.named.At(w.id) {
			if sums.Values[concept] > 0 && !has(x.defined.At(w.id), concept) {
				sums.Add(concept, w.share)
			}
		}
	}
	sharing := slices.DeleteFunc(sums.Drain(), func(c sparse.Cell) bool { return q.tree.hides(c.ID) })
	for i, c := range sharing {
		share, length := min(1, c.Value), len(x.headings.Definitions.Of.At(c.ID))
		sharing[i].Value = share * share * longDefinition / float32(longDefinition+length)
	}
	q.similar[byDefinition] = slices.Clone(sparse.Top(sharing, mostSimilar))
	q.similar[byMention] = q.mentions(rarest)
}

// mentions returns those of some concepts whose definition names the query, the earliest mention first.
func (q *query) mentions(concepts []uint32) (naming []sparse.Cell) {
	var definition []uint32
	for i := 0; i < len(concepts); i += stride(len(concepts), mostReadDefinitions) {
		definition = q.index.definition(concepts[i], definition[:0])
		if at := q.positionIn(definition); at >= 0 && !q.tree.hides(concepts[i]) {
			naming = append(naming, sparse.Cell{ID: concepts[i], Value: lateMention / float32(lateMention+at)})
		}
	}
	return sparse.Top(naming, mostSimilar)
}

// positionIn returns the first position in words where all the query's words stand together, in any order, or -1.
func (q *query) positionIn(words []uint32) int {
	run, seen := 0, 0
	for i, word := range words {
		at := q.find(word)
		if at < 0 {
			run, seen = 0, 0
			continue
		}
		run++
		if seen |= 1 << at; seen == 1<<len(q.words)-1 {
			return i + 1 - run
		}
	}
	return -1
}
