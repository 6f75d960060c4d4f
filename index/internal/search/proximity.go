package search

import (
	"slices"

	"bilex/models"
	"bilex/models/rank"
)

const (
	// rerankedDocuments is how many of the best are opened to see where their matches stand.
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
	best, err := s.best(r, rerankedDocuments)
	if err != nil {
		return err
	}
	slices.SortFunc(best, byDocument)
	weights := make([]float32, len(slots))
	for i, sl := range slots {
		w, err := s.weigh(sl)
		if err != nil {
			return err
		}
		weights[i] = w.weight
	}
	slotsOf := s.slotsByTerm(slots)
	positions, rewards := make([][]models.Cell, len(slots)), make([]listed, len(slots)-1)
	for _, c := range best {
		for i := range positions {
			positions[i] = positions[i][:0]
		}
		s.collection.index.each(s.side(c.ID), func(position, term uint32) {
			for _, in := range slotsOf[term] {
				positions[in.ID] = append(positions[in.ID], models.Cell{ID: position, Value: in.Value})
			}
		})
		for i := range rewards {
			weight := proximityWeight * min(weights[i], weights[i+1])
			together := slots[i].group == slots[i+1].group
			if together {
				weight *= 2
			}
			reward := weight * s.collection.Saturate(rank.Nearness(positions[i], positions[i+1], together), c.ID)
			rewards[i] = append(rewards[i], models.Cell{ID: c.ID, Value: reward})
		}
	}
	for _, l := range rewards {
		r.addListed(l)
	}
	return nil
}

// slotsByTerm returns, for each index term of some slots, those that have it and its probability there.
func (s *search) slotsByTerm(slots []slot) map[uint32][]models.Cell {
	slotsOf := map[uint32][]models.Cell{}
	for i, sl := range slots {
		for name, p := range sl.terms {
			if term, known := s.index.number(name); known {
				slotsOf[term] = append(slotsOf[term], models.Cell{ID: uint32(i), Value: float32(p)})
			}
		}
	}
	return slotsOf
}
