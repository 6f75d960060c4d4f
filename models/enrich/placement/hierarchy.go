package placement

import (
	"slices"

	"bilex/index/resource"
	"bilex/storage/packed"
)

// hierarchy holds the thesauri's parent and child links. Training hides some concepts, whose children are then
// attached to their grandparents.
type hierarchy struct {
	*links
	hidden []uint32
	// mayDiffer is set at n%filterSize for each hidden concept n, and for its parents and children.
	mayDiffer [filterSize]bool
}

const filterSize = 1024

type links struct {
	thesauri  *resource.Thesauri
	children  packed.Lists[uint32]
	ancestors packed.Lists[uint32] // without an artificial root
	sizes     []uint32             // how many concepts stand anywhere below each
	roots     []uint32             // where the way up through first parents ends
}

func newHierarchy(t *resource.Thesauri) *hierarchy {
	n := t.IDs.Len()
	l := &links{thesauri: t, sizes: make([]uint32, n), roots: make([]uint32, n)}
	l.children = packed.GroupLists(n, func(yield func(uint32, uint32)) {
		for concept := range uint32(n) {
			for _, parent := range t.Parents.At(concept) {
				yield(parent, concept)
			}
		}
	})
	for concept := range uint32(n) {
		l.ancestors.Add(ancestors(t, concept)...)
		root := concept
		for parents := t.Parents.At(root); len(parents) > 0 && !t.Artificial[parents[0]]; parents = t.Parents.At(root) {
			root = parents[0]
		}
		l.roots[concept] = root
	}
	for _, ancestor := range l.ancestors.Items {
		l.sizes[ancestor]++
	}
	return &hierarchy{links: l}
}

// without hides some concepts, none of which may be the parent of another.
func (h *hierarchy) without(concepts []uint32) *hierarchy {
	rest := &hierarchy{links: h.links, hidden: concepts}
	for _, concept := range concepts {
		for _, n := range slices.Concat([]uint32{concept}, h.thesauri.Parents.At(concept), h.children.At(concept)) {
			rest.mayDiffer[n%filterSize] = true
		}
	}
	return rest
}

func (h *hierarchy) hides(concept uint32) bool {
	return h.mayDiffer[concept%filterSize] && slices.Contains(h.hidden, concept)
}

// count returns how many of the concepts are not hidden. They must be sorted.
func (h *hierarchy) count(concepts []uint32) int {
	n := len(concepts)
	for _, concept := range h.hidden {
		if has(concepts, concept) {
			n--
		}
	}
	return n
}

func has(sorted []uint32, id uint32) bool {
	_, found := slices.BinarySearch(sorted, id)
	return found
}

func (h *hierarchy) len() int { return len(h.sizes) }

func (h *hierarchy) parentsOf(concept uint32) []uint32 {
	return h.neighbours(&h.thesauri.Parents, concept)
}

func (h *hierarchy) childrenOf(concept uint32) []uint32 { return h.neighbours(&h.children, concept) }

// neighbours returns the next concepts in one direction that are not hidden.
func (h *hierarchy) neighbours(next *packed.Lists[uint32], concept uint32) []uint32 {
	own := next.At(concept)
	if !h.mayDiffer[concept%filterSize] || !slices.ContainsFunc(own, h.hides) {
		return own
	}
	visible := slices.DeleteFunc(slices.Clone(own), h.hides)
	for _, neighbour := range own {
		if h.hides(neighbour) {
			visible = append(visible, next.At(neighbour)...)
		}
	}
	slices.Sort(visible)
	return slices.DeleteFunc(slices.Compact(visible), h.hides)
}

// size returns the number of a concept's descendants.
func (h *hierarchy) size(concept uint32) int {
	size := int(h.sizes[concept])
	for _, hidden := range h.hidden {
		if slices.Contains(h.ancestors.At(hidden), concept) {
			size--
		}
	}
	return size
}

// depth returns the number of a concept's ancestors.
func (h *hierarchy) depth(concept uint32) (depth int) {
	for _, ancestor := range h.ancestors.At(concept) {
		if !h.hides(ancestor) {
			depth++
		}
	}
	return depth
}
