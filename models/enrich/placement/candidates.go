package placement

import (
	"slices"

	"bilex/index/sparse"
	"bilex/models/learn"
	"bilex/storage/packed"
)

const (
	// mostCandidates limits the concepts that are scored. Doubling it puts no more true parents among the first five.
	mostCandidates = 50
	// voteSmoothing is added to the total of a source's similarities, so that a source with weak matches has few
	// votes.
	voteSmoothing = 0.2
	// leafVoteShare is what a concept without children gets of its own vote.
	leafVoteShare = 0.25
)

// voteWeights says how strongly a similar concept votes for itself and its ancestors, by the source that found it.
// The votes only select the candidates; the ranker orders them.
var voteWeights = [similaritySources]struct{ self, parent, grandparent float32 }{
	byWords:      {2, 2, 0.4},
	byHead:       {1, 1, 0.2},
	byModifiers:  {0.4, 0.5, 0.1},
	byPattern:    {0.2, 2, 0.5},
	byBroader:    {2, 0.5, 0.1},
	byNarrower:   {0.2, 0.5, 0.1},
	bySpelling:   {0.6, 0.5, 0.1},
	byEnding:     {0.2, 1, 0.2},
	byUsage:      {0.2, 0.5, 0.1},
	byTopic:      {0.2, 0.3, 0.1},
	byDefinition: {1, 1, 0.2},
	byMention:    {1, 1, 0.2},
	byClass:      {2, 0.5, 0.1},
}

// candidates returns the possible parents of a term, and their features: the weighted mean over its names.
func (p *Placer) candidates(names []Name, tree *hierarchy) (concepts []uint32, features packed.Lists[learn.Feature]) {
	votes := sparse.BorrowAccumulator(tree.len())
	defer votes.Return()
	var queries []*query
	total := float32(0)
	for _, n := range names {
		if index := p.indexes[n.Language.Profile.Lang]; index != nil && len(n.Term.Units) > 0 && n.Weight > 0 {
			q := newQuery(n, index(), tree)
			defer q.release()
			q.vote(votes)
			queries = append(queries, q)
			total += n.Weight
		}
	}
	for _, c := range votes.Largest(mostCandidates) {
		if !tree.thesauri.Artificial[c.ID] {
			concepts = append(concepts, c.ID)
		}
	}
	rows := featureTables.Get().(*featureTable)
	defer featureTables.Put(rows)
	clear(rows[:])
	for _, q := range queries {
		q.addFeatures(concepts, rows, q.Weight/total)
	}
	features.Items = make([]learn.Feature, 0, mostCandidates*featureCount)
	for i := range concepts {
		features.Items = learn.AppendFeatures(features.Items, rows[i][:])
		features.Add()
	}
	features.Items = slices.Clone(features.Items)
	return concepts, features
}

func (q *query) vote(votes *sparse.Accumulator) {
	for source, similar := range q.similar {
		total, weights := sparse.Sum(similar)+voteSmoothing, voteWeights[source]
		for _, c := range similar {
			vote := q.Weight * c.Value / total
			if len(q.tree.childrenOf(c.ID)) > 0 {
				votes.Add(c.ID, vote*weights.self)
			} else {
				votes.Add(c.ID, vote*weights.self*leafVoteShare)
			}
			for _, parent := range q.tree.parentsOf(c.ID) {
				votes.Add(parent, vote*weights.parent)
				votes.AddEach(q.tree.parentsOf(parent), vote*weights.grandparent)
			}
		}
	}
	votes.AddEach(q.phraseHeads, q.Weight)
	votes.AddEach(q.compoundHeads, q.Weight)
}
