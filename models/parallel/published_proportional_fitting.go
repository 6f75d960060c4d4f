package parallel

import (
	"context"
	"slices"

	"bilex/index/corpus"
	"bilex/index/sparse"
	"bilex/storage/packed"
)

// fitProportionally computes expected alignment frequencies by equation 1 of Déjean et al. 2005, and
// returns a row for each source word. It starts from co-occurrence counts. Each round scales
// every sentence pair's own sub-table to its word frequencies, rows then columns, and sums the
// results. Empty words fill up the shorter sentence; their row and column are not returned.
func fitProportionally(ctx context.Context, text *UnitText, words [2]int) sparse.Matrix {
	const (
		rounds   = 10
		minCount = 1e-6 // smaller expected counts are not returned
	)
	type subTable struct {
		margins [2][]sparse.Cell
		slots   []uint32
	}
	tables := make([]subTable, text[0].Len())
	slots := map[[2]uint32]uint32{}
	var pairs [][2]uint32
	var counts []float64
	for n := range tables {
		t := &tables[n]
		for side := range 2 {
			own := text[side].At(uint32(n))
			t.margins[side] = frequencies(own)
			if missing := len(text[1-side].At(uint32(n))) - len(own); missing > 0 {
				t.margins[side] = append(t.margins[side], sparse.Cell{ID: uint32(words[side]), Value: float32(missing)})
			}
		}
		for _, s := range t.margins[0] {
			for _, w := range t.margins[1] {
				pair := [2]uint32{s.ID, w.ID}
				slot, ok := slots[pair]
				if !ok {
					slot = uint32(len(pairs))
					pairs = append(pairs, pair)
					counts = append(counts, 0)
					slots[pair] = slot
				}
				counts[slot] += float64(s.Value * w.Value)
				t.slots = append(t.slots, slot)
			}
		}
	}
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		next := make([]float64, len(counts))
		for _, t := range tables {
			addFitted(next, counts, t.slots, t.margins)
		}
		counts = next
	}
	return packed.GroupLists(words[0], func(yield func(uint32, sparse.Cell)) {
		for slot, pair := range pairs {
			if int(pair[0]) < words[0] && int(pair[1]) < words[1] && counts[slot] > minCount {
				yield(pair[0], sparse.Cell{ID: pair[1], Value: float32(counts[slot])})
			}
		}
	})
}

func frequencies(units []corpus.Unit) (cells []sparse.Cell) {
	for _, unit := range units {
		if at := slices.IndexFunc(cells, func(c sparse.Cell) bool { return c.ID == unit.Word }); at >= 0 {
			cells[at].Value++
		} else {
			cells = append(cells, sparse.Cell{ID: unit.Word, Value: 1})
		}
	}
	return cells
}

func addFitted(next, counts []float64, slots []uint32, margins [2][]sparse.Cell) {
	const tiny = 1e-300 // keeps a sum of zeros from being a divisor
	width := len(margins[1])
	cells := make([]float64, len(slots))
	columns := make([]float64, width)
	for i, s := range margins[0] {
		sum := tiny
		for _, slot := range slots[i*width:][:width] {
			sum += counts[slot]
		}
		for j, slot := range slots[i*width:][:width] {
			cells[i*width+j] = counts[slot] / sum * float64(s.Value)
			columns[j] += cells[i*width+j]
		}
	}
	for k, slot := range slots {
		next[slot] += cells[k] / (columns[k%width] + tiny) * float64(margins[1][k%width].Value)
	}
}
