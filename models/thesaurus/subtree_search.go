package thesaurus

import (
	"slices"

	"bilex/index/sparse"
	"bilex/models/context"
	"bilex/models/evidence"
	"bilex/storage/record/taxonomy"
)

// ancestorsOf returns a class and all above it, nearest first, and for each the position in that
// list of the class below it through which it was reached. Artificial roots are left out.
func ancestorsOf(h *taxonomy.Hierarchy, class uint32) (ancestors []uint32, via []int) {
	ancestors, via = []uint32{class}, []int{-1}
	for at := 0; at < len(ancestors); at++ {
		for _, parent := range h.Parents.At(ancestors[at]) {
			if !h.Artificial[parent] && !slices.Contains(ancestors, parent) {
				ancestors, via = append(ancestors, parent), append(via, at)
			}
		}
	}
	return ancestors, via
}

// subtrees returns the given classes and, for each two of them, those on the paths to their
// nearest common ancestor. Classes that have none stay apart. This is the subtree search of section 5.2.
func subtrees(h *taxonomy.Hierarchy, classes []uint32) map[uint32]bool {
	chosen, ancestors, via := map[uint32]bool{}, make([][]uint32, len(classes)), make([][]int, len(classes))
	for i, class := range classes {
		chosen[class] = true
		ancestors[i], via[i] = ancestorsOf(h, class)
	}
	for i := range classes {
		for j := range i {
			for a, ancestor := range ancestors[i] {
				b := slices.Index(ancestors[j], ancestor)
				if b < 0 {
					continue
				}
				for ; a >= 0; a = via[i][a] {
					chosen[ancestors[i][a]] = true
				}
				for ; b >= 0; b = via[j][b] {
					chosen[ancestors[j][b]] = true
				}
				break
			}
		}
	}
	return chosen
}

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
