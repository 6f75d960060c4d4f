package placement

import (
	"strings"

	"bilex/index/sparse"
)

// findClasses finds the query's hypernyms: the concepts that the abstracts say it is a kind of. If a hypernym names
// no concept, its modifiers are dropped one by one: "rare autoimmune disease" becomes "autoimmune disease".
func (q *query) findClasses() {
	sums := sparse.BorrowAccumulator(q.tree.len())
	defer sums.Return()
	for _, class := range q.Classes {
		words := strings.Fields(class.Key)
		concepts := q.named(class.Key)
		for len(concepts) == 0 && len(words) > 1 {
			if q.Language.Profile.HeadFirst() {
				words = words[:len(words)-1]
			} else {
				words = words[1:]
			}
			concepts = q.named(strings.Join(words, " "))
		}
		sums.AddEach(concepts, float32(class.Score))
	}
	for _, c := range sums.Largest(mostSimilar) {
		q.similar[byClass] = append(q.similar[byClass], sparse.Cell{ID: c.ID, Value: c.Value / (c.Value + 1)})
	}
}
