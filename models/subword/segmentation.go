package subword

import (
	"math"
	"slices"
	"strings"

	"bilex/storage/record"
)

// Segment is a piece of a word: a subword, or a remainder if it has no Entry.
type Segment struct {
	Text  string
	Entry *Entry
}

// The automaton's states. A word is (prefix* stem suffix*)+, so none lacks a stem and none
// begins with a suffix.
const (
	atStart = iota
	afterPrefix
	afterStem
	afterSuffix
	afterSuffixes
	states
)

// next is the automaton's transition, or -1.
func next(state int, kind record.SubwordType) int {
	switch {
	case kind == record.Stem:
		return afterStem
	case kind == record.Prefix:
		return afterPrefix
	case kind == record.Suffix && state >= afterStem:
		return min(state+1, afterSuffixes)
	}
	return -1
}

const (
	// longestSubword is the length past which a piece is not looked up.
	longestSubword = 40
	// longestWord keeps segmenting linear in the text.
	longestWord = 120
	// A remainder costs more than any segmentation without one, and more the longer it is.
	remainderCost = 6
	letterCost    = 1
	// minRemainder is the length below which a piece of a word is no remainder, and so no new stem.
	minRemainder = 3
	// A subword costs subwordCost. One of up to maxShortSubword letters often matches by accident, so it costs
	// shortSubwordCost unless it was imported. In a word with remainders it is only allowed as the final suffix.
	subwordCost      = 1
	shortSubwordCost = 2
	maxShortSubword  = 3
	// A grammatical ending costs endingCost, plus repeatedEndingCost times the square of the
	// number of suffixes before it, since strings of endings can spell anything.
	endingCost         = 0.4
	repeatedEndingCost = 0.5
)

func cost(state int, text string, e *Entry) float32 {
	switch {
	case e.Type == record.Suffix && len(e.Meaning) == 0:
		return endingCost + repeatedEndingCost*float32(state-afterStem)*float32(state-afterStem)
	case len(text) <= maxShortSubword && e.Origin != originImported:
		return shortSubwordCost
	}
	return subwordCost
}

// Segment cuts a normalised word into the fewest and longest subwords that the automaton accepts.
// If there is no such way, it is not valid, and what no subword covers is kept as remainders.
func (l Lexicon) Segment(word string) (segments []Segment, valid bool) {
	if e := l.Find(word, record.Invariant); e != nil {
		return []Segment{{word, e}}, true
	}
	if len(word) > longestWord || word == "" {
		return []Segment{{Text: word}}, false
	}
	segments = l.cheapest(word, false)
	if segments != nil {
		return segments, true
	}
	return l.cheapest(word, true), false
}

func (l Lexicon) cheapest(word string, remainders bool) (segments []Segment) {
	type step struct {
		cost        float32
		from, state uint8
		entry       *Entry
	}
	const usualLength = 20
	best := append(make([][states]step, 0, usualLength), make([][states]step, len(word)+1)...)
	for at := range best {
		for state := range states {
			best[at][state].cost = math.MaxFloat32
		}
	}
	best[0][atStart].cost = 0
	for from := range word {
		if !slices.ContainsFunc(best[from][:], func(s step) bool { return s.cost < math.MaxFloat32 }) {
			continue
		}
		for to := from + 1; to <= len(word); to++ {
			var entries []Entry
			if to-from <= longestSubword {
				entries = l[word[from:to]]
			}
			if len(entries) == 0 && !remainders {
				continue
			}
			for state := range states {
				here := best[from][state].cost
				if here == math.MaxFloat32 {
					continue
				}
				try := func(to, next int, cost float32, e *Entry) {
					if next >= 0 && here+cost < best[to][next].cost {
						best[to][next] = step{here + cost, uint8(from), uint8(state), e}
					}
				}
				for i := range entries {
					e := &entries[i]
					if !remainders || to-from > maxShortSubword || e.Type == record.Suffix && to == len(word) {
						try(to, next(state, e.Type), cost(state, word[from:to], e), e)
					}
				}
				if remainders && to-from >= min(minRemainder, len(word)) {
					try(to, afterStem, remainderCost+letterCost*float32(to-from), nil)
				}
			}
		}
	}
	state := afterStem
	for _, other := range []int{afterSuffix, afterSuffixes} {
		if best[len(word)][other].cost < best[len(word)][state].cost {
			state = other
		}
	}
	if best[len(word)][state].cost == math.MaxFloat32 {
		return nil
	}
	for at := len(word); at > 0; {
		s := best[at][state]
		segments = append(segments, Segment{word[s.from:at], s.entry})
		at, state = int(s.from), int(s.state)
	}
	slices.Reverse(segments)
	return segments
}

// Index segments each word of a normalised text.
func (l Lexicon) Index(text string) (segments []Segment) {
	for word := range strings.FieldsSeq(text) {
		own, _ := l.Segment(word)
		segments = append(segments, own...)
	}
	return segments
}
