package placement

import "bilex/index/sparse"

// How the concepts that resemble a term are related to a candidate. The first three features are the square root of
// one concept's similarity; the others are the square root of a share of the source's votes.
const (
	asSelf = iota
	asParent
	asBestChild
	asChildren
	asGrandchildren
	asDescendants
	asRelatives // below it, or below one of its parents
	inRoot
	relations
)

func (q *query) setVoteFeatures(concepts []uint32, rows *featureTable) {
	tree := q.tree
	var sums [6]*sparse.Accumulator
	defer borrow(sums[:], tree.len())()
	self, bestChild, children, grandchildren, below, roots := sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]
	var parents [mostCandidates][]uint32
	for i, concept := range concepts {
		parents[i] = tree.parentsOf(concept)
	}
	for source, similar := range q.similar {
		if len(similar) == 0 {
			continue
		}
		total := sparse.Sum(similar) + voteSmoothing
		for _, c := range similar { // the most similar first
			vote := c.Value / total
			self.Add(c.ID, c.Value)
			roots.Add(tree.roots[c.ID], vote)
			below.AddEach(tree.ancestors.At(c.ID), vote)
			for _, parent := range tree.parentsOf(c.ID) {
				if bestChild.Values[parent] == 0 {
					bestChild.Add(parent, c.Value)
				}
				children.Add(parent, vote)
				grandchildren.AddEach(tree.parentsOf(parent), vote)
			}
		}
		for i, concept := range concepts {
			v := [relations]float32{
				asSelf:          self.Values[concept],
				asBestChild:     bestChild.Values[concept],
				asChildren:      children.Values[concept],
				asGrandchildren: grandchildren.Values[concept],
				asDescendants:   below.Values[concept],
				asRelatives:     below.Values[concept],
				inRoot:          roots.Values[tree.roots[concept]],
			}
			for _, parent := range parents[i] {
				v[asParent] = max(v[asParent], self.Values[parent])
				v[asRelatives] = max(v[asRelatives], below.Values[parent])
			}
			for relation, value := range v {
				rows[i][firstVoteFeature+source*relations+relation] = sqrt(value)
			}
		}
		for _, s := range sums {
			s.Reset()
		}
	}
}

// borrow fills sums with pooled accumulators for ids below n. release returns them to the pool.
func borrow(sums []*sparse.Accumulator, n int) (release func()) {
	for i := range sums {
		sums[i] = sparse.BorrowAccumulator(n)
	}
	return func() {
		for _, s := range sums {
			s.Return()
		}
	}
}
