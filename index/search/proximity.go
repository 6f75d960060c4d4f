package search

import (
	"slices"

	"bilex/index/sparse"
)

const (
	// rerankedDocuments is how many of the best are scored by where their matches stand.
	rerankedDocuments = 100
	// proximityWeight is what two query words close together count for, beside one alone.
	proximityWeight = 0.3
)

// proximity rewards the documents in which neighbouring slots stand close together, and doubly
// so for slots of one word or term. That keeps "appendectomy … thyroiditis" apart from
// "appendicitis … thyroidectomy".
func (s *search) proximity(slots []slot, r *ranking) error {
	if len(slots) < 2 {
		return nil
	}
	reranked := s.first(r, rerankedDocuments)
	slices.SortFunc(reranked, byDocument)
	words, counts := make([]*word, len(slots)), make([][]float32, len(slots))
	for i, sl := range slots {
		var err error
		if words[i], err = s.weigh(sl); err != nil {
			return err
		}
		counts[i] = words[i].counts(reranked)
	}
	near := &nearness{search: s, slotsOf: s.slotsByTerm(slots), rewards: map[uint32][]float32{}}
	for i := range len(slots) - 1 {
		pair := slotPair{weight: proximityWeight * min(words[i].weight, words[i+1].weight), together: slots[i].group == slots[i+1].group}
		if pair.together {
			pair.weight *= 2
		}
		near.pairs = append(near.pairs, pair)
	}
	for at, c := range reranked {
		most := float32(0)
		for i, pair := range near.pairs {
			if counts[i][at] > 0 && counts[i+1][at] > 0 {
				most += pair.weight * s.collection.Saturate(counts[i][at]/words[i].scale*nearestOccurrence, c.ID)
			}
		}
		if most > 0 {
			near.most = append(near.most, sparse.Cell{ID: c.ID, Value: most})
		}
	}
	r.add(near)
	return nil
}

// nearestOccurrence is the most that one occurrence adds to rank.Nearness, with room for rounding.
var nearestOccurrence = 1.001 * Nearness([]sparse.Cell{{Value: 1}}, []sparse.Cell{{Value: 1}}, false)

// nearness is the clause of proximity. It opens a document only when asked for its score; until then its counts bound that.
type nearness struct {
	search  *search
	slotsOf map[uint32][]sparse.Cell
	pairs   []slotPair           // of each slot with the next
	most    listed               // for the documents that have both slots of a pair
	rewards map[uint32][]float32 // of the documents opened, by pair
}

type slotPair struct {
	weight   float32
	together bool
}

func (n *nearness) addToAll(sums []float32) { n.most.addToAll(sums) }

func (n *nearness) addTo(documents []sparse.Cell) {
	for i, c := range documents {
		if _, rewarded := slices.BinarySearchFunc(n.most, c, byDocument); !rewarded {
			continue
		}
		if n.rewards[c.ID] == nil && n.search.open(c.ID) != nil {
			n.rewards[c.ID] = n.reward(c.ID)
		}
		for _, reward := range n.rewards[c.ID] {
			documents[i].Value += reward
		}
	}
}

// reward returns what each pair adds to the score of an open document.
func (n *nearness) reward(document uint32) []float32 {
	collection := n.search.collection
	positions, rewards := make([][]sparse.Cell, len(n.pairs)+1), make([]float32, len(n.pairs))
	collection.index.each(n.search.side(document), func(position, term uint32) {
		for _, in := range n.slotsOf[term] {
			positions[in.ID] = append(positions[in.ID], sparse.Cell{ID: position, Value: in.Value})
		}
	})
	for i, pair := range n.pairs {
		rewards[i] = pair.weight * collection.Saturate(Nearness(positions[i], positions[i+1], pair.together), document)
	}
	return rewards
}

// slotsByTerm returns, for each index term of some slots, those that have it and its probability there.
func (s *search) slotsByTerm(slots []slot) map[uint32][]sparse.Cell {
	slotsOf := map[uint32][]sparse.Cell{}
	for i, sl := range slots {
		for name, p := range sl.terms {
			if term, known := s.index.number(name); known {
				slotsOf[term] = append(slotsOf[term], sparse.Cell{ID: uint32(i), Value: float32(p)})
			}
		}
	}
	return slotsOf
}
