package taxonomy

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"bilex/storage/record"
)

// maxLevels bounds the longest path from a root. MeSH has 13 levels, and SNOMED CT about 30.
const maxLevels = 1000

// Check reports a repeated id, a missing parent, a cycle or a hierarchy that is too deep.
func Check(concepts []record.Concept) error {
	numbers := numbered(concepts)
	for i, c := range concepts {
		if numbers[c.ID] != i {
			return fmt.Errorf("the id %s stands for two concepts", c.ID)
		}
		for _, id := range c.Parents {
			if _, ok := numbers[id]; !ok {
				return fmt.Errorf("%s has the parent %s, which is not in the thesaurus", c.ID, id)
			} else if id == c.ID {
				return fmt.Errorf("%s is its own parent", id)
			}
		}
	}
	var ids []string
	levels := descend(concepts, numbers, func(cycle []int) {
		if ids == nil {
			for _, i := range cycle {
				ids = append(ids, concepts[i].ID)
			}
		}
	})
	if slices.Sort(ids); ids != nil {
		return fmt.Errorf("the parents of %s form a cycle", strings.Join(ids[:min(len(ids), 20)], ", "))
	} else if levels > maxLevels {
		return fmt.Errorf("the hierarchy has %d levels, and may have %d", levels, maxLevels)
	}
	return nil
}

// Mend removes the links that Check refuses and published thesauri have: those to a parent that is
// missing, and those that lead back to a concept above. It returns each as the ids of child and parent.
func Mend(concepts []record.Concept) (missing, cyclic [][2]string) {
	numbers, cut := numbered(concepts), map[[2]string]bool{}
	descend(concepts, numbers, func(cycle []int) {
		cut[[2]string{concepts[cycle[0]].ID, concepts[cycle[len(cycle)-1]].ID}] = true
	})
	for i, c := range concepts {
		concepts[i].Parents = nil
		for _, id := range c.Parents {
			if _, ok := numbers[id]; !ok {
				missing = append(missing, [2]string{c.ID, id})
			} else if cut[[2]string{c.ID, id}] {
				cyclic = append(cyclic, [2]string{c.ID, id})
			} else {
				concepts[i].Parents = append(concepts[i].Parents, id)
			}
		}
	}
	return missing, cyclic
}

func numbered(concepts []record.Concept) map[string]int {
	numbers := make(map[string]int, len(concepts))
	for i, c := range concepts {
		numbers[c.ID] = i
	}
	return numbers
}

// descend searches depth first from the roots, in the order of the ids. It passes on each path whose
// first concept is a child of its last, and returns the number of levels without those links.
// It keeps its own stack: the search of gonum's graph package recurses, and so has no bound on a long chain.
func descend(concepts []record.Concept, numbers map[string]int, found func(cycle []int)) (levels int) {
	order, children, isChild := make([]int, len(concepts)), make([][]int, len(concepts)), make([]int, len(concepts))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(concepts[a].ID, concepts[b].ID) })
	for _, i := range order {
		for _, id := range concepts[i].Parents {
			if parent, ok := numbers[id]; ok {
				children[parent], isChild[i] = append(children[parent], i), 1
			}
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return isChild[a] - isChild[b] })
	onPath := make([]int, len(concepts))  // a concept's position on the path, from 1
	heights := make([]int, len(concepts)) // the levels from a visited concept down
	var path []int
	enter := func(i int) { path = append(path, i); onPath[i], heights[i] = len(path), 1 }
	for _, start := range order {
		if heights[start] == 0 {
			enter(start)
		}
		for len(path) > 0 {
			i := path[len(path)-1]
			if len(children[i]) == 0 {
				path, onPath[i], levels = path[:len(path)-1], 0, max(levels, heights[i])
				continue
			}
			switch child := children[i][0]; {
			case heights[child] == 0:
				enter(child)
				continue
			case onPath[child] > 0:
				found(path[onPath[child]-1:])
			default:
				heights[i] = max(heights[i], heights[child]+1)
			}
			children[i] = children[i][1:]
		}
	}
	return levels
}
