// Package taxonomy works on a thesaurus as data: it walks and checks its hierarchy, and adds to it another
// edition or the terms that were accepted.
package taxonomy

import (
	"slices"

	"bilex/storage/packed"
)

// Hierarchy is the parents of numbered classes, from any number of thesauri.
type Hierarchy struct {
	Parents packed.Lists[uint32]
	// Artificial marks a thesaurus's only root, which says nothing about the classes under it.
	Artificial map[uint32]bool
}

// Path returns the classes from a root down to class, through each one's first parent.
func (h *Hierarchy) Path(class uint32) []uint32 {
	path := []uint32{class}
	for parents := h.Parents.At(class); len(parents) > 0; parents = h.Parents.At(parents[0]) {
		path = append(path, parents[0])
	}
	slices.Reverse(path)
	return path
}
