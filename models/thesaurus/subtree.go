package thesaurus

import (
	"slices"

	"bilex/index/sparse"
	"bilex/models/context"
	"bilex/models/evidence"
)

// withSubtrees is the tuned model's subtree search. It adds to a word's closest concepts those on
// the paths to their common ancestors. The model stores no cosines for those, so they are computed here.
func withSubtrees(d *evidence.Direction, key string, closest []sparse.Cell) []sparse.Cell {
	space, _, _ := context.Of(d)
	if space == nil {
		return closest
	}
	word, ok := space.Words.Find(key)
	if !ok {
		return closest
	}
	added := subtrees(&d.Thesauri.Hierarchy, idsOf(closest))
	for _, c := range closest {
		delete(added, c.ID)
	}
	concepts := documentVectors(space, d.Thesauri.In(d.Pair.From)).conceptVectors(d.Context, func(concept uint32) bool {
		return added[concept] && len(d.Thesauri.In(d.Pair.To).Of.At(concept)) > 0
	})
	all := slices.Clone(closest)
	for concept := range added {
		if value := cosine(space.Documents.At(word), concepts.At(concept)); value > 0 {
			all = append(all, sparse.Cell{ID: concept, Value: value})
		}
	}
	return sparse.Top(all, len(all))
}

func idsOf(cells []sparse.Cell) []uint32 {
	ids := make([]uint32, len(cells))
	for i, c := range cells {
		ids[i] = c.ID
	}
	return ids
}
