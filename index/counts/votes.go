package counts

import (
	"slices"
	"strings"

	"bilex/index/text"
)

// Votes finds the group of readings with the most weight, and its member with the most.
// Ties are broken on the text, so the order of adding does not matter.
type Votes []vote

type vote struct {
	group         string
	total, weight float64
	word          *text.Word
}

// Add votes for a reading as a member of a group.
func (votes *Votes) Add(w *text.Word, group string, weight float64) {
	if weight <= 0 {
		return
	}
	at := slices.IndexFunc(*votes, func(v vote) bool { return v.group == group })
	if at < 0 {
		at = len(*votes)
		*votes = append(*votes, vote{group: group})
	}
	v := &(*votes)[at]
	v.total += weight
	if weight > v.weight ||
		weight == v.weight && (w.Form > v.word.Form || w.Form == v.word.Form && w.Tag < v.word.Tag) {
		v.word, v.weight = w, weight
	}
}

// Winner returns the reading that won, or nil if there were no votes.
func (votes Votes) Winner() *text.Word {
	var best vote
	for _, v := range votes {
		if v.total > best.total || v.total == best.total && strings.Compare(v.group, best.group) > 0 {
			best = v
		}
	}
	return best.word
}
