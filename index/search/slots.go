package search

import (
	"maps"
	"slices"

	"bilex/models/translate"
)

// slot is one word of a query: the index terms that may stand for it, with their probabilities.
type slot struct {
	terms  map[string]float64
	weight float64
	group  int // the segment that it comes from
}

func newSlot(group int) slot { return slot{map[string]float64{}, 1, group} }

// wholeShare is what a term's own translations count for, beside those of its words.
const wholeShare = 0.6

// slots spreads a segment's translations over one slot for each of its words. A word of a
// phrase goes to the slot whose own translations have it, and else to the first that the phrase leaves free.
func (x *termIndex) slots(s *translate.Segment, group int) []slot {
	slots := make([]slot, max(1, len(s.Units)))
	for i := range slots {
		slots[i] = newSlot(group)
	}
	share := 1.0
	for i, list := range s.Units {
		share = wholeShare
		for _, c := range list {
			for _, term := range x.ofTranslation(c) {
				slots[i].terms[term] += (1 - wholeShare) * c.Score
			}
		}
	}
	own := make([]map[string]float64, len(slots))
	for i := range slots {
		own[i] = maps.Clone(slots[i].terms)
	}
	for _, c := range s.Translations {
		terms, taken := x.ofTranslation(c), make([]bool, len(slots))
		put := func(at int, term string) {
			slots[at].terms[term] += share * c.Score
			taken[at] = true
		}
		var unplaced []string
		for _, term := range terms {
			if at := likeliestSlot(own, taken, term); at >= 0 {
				put(at, term)
			} else {
				unplaced = append(unplaced, term)
			}
		}
		for _, term := range slices.Backward(unplaced) {
			if !slices.Contains(taken, false) {
				slots = append(slots, newSlot(group))
				taken = append(taken, false)
			}
			put(slices.Index(taken, false), term)
			for i := 0; len(terms) == 1 && i < len(own); i++ { // one word for several: it fills them all
				if !taken[i] {
					put(i, term)
				}
			}
		}
	}
	if s.Truncated {
		last := slots[max(0, len(s.Units)-1)].terms
		for _, c := range s.Translations {
			for _, term := range x.completions(c) {
				last[term] = max(last[term], c.Score)
			}
		}
	}
	return slices.DeleteFunc(slots, func(s slot) bool { return len(s.terms) == 0 })
}

// likeliestSlot returns the free slot whose own translations give an index term most weight, or -1.
func likeliestSlot(own []map[string]float64, taken []bool, term string) int {
	at := -1
	for i := range own {
		if own[i][term] > 0 && !taken[i] && (at < 0 || own[i][term] > own[at][term]) {
			at = i
		}
	}
	return at
}
