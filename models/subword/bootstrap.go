package subword

import (
	"context"
	"slices"
	"strings"

	"bilex/index/cores"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// bootstrapLexicon is Algorithm 1. It looks for aligned terms in which exactly one word has no valid segmentation,
// and the known language's term has exactly one unmatched identifier. The unmatched part of that word becomes a stem
// with that identifier. It repeats until nothing new is found, and returns how many stems each round added.
//
// A round's findings are votes, which are counted when it ends, so their order does not matter.
func bootstrapLexicon(ctx context.Context, l Lexicon, units []alignedUnit) (rounds []int) {
	type analysis struct {
		segments []Segment
		valid    bool
	}
	var all []string
	for _, u := range units {
		all = append(all, u.Words...)
	}
	words, _ := packed.Number(all)
	analyses := make([]analysis, words.Len())
	for ctx.Err() == nil {
		cores.ForEach(ctx, len(analyses), func() func(int) {
			return func(i int) {
				if a := &analyses[i]; !a.valid {
					a.segments, a.valid = l.Segment(words.At(uint32(i)))
				}
			}
		})
		support := map[string]map[string]int{}
		for _, u := range units {
			var found, broken []Segment
			invalid := 0
			for _, word := range u.Words {
				id, _ := words.Find(word)
				found = append(found, analyses[id].segments...)
				if !analyses[id].valid {
					broken = analyses[id].segments
					invalid++
				}
			}
			if invalid != 1 {
				continue
			}
			own := identifiersOf(found)
			extra := slices.DeleteFunc(slices.Clone(u.Known), func(id string) bool { return slices.Contains(own, id) })
			if rest := unmatched(broken, u.Known); len(extra) == 1 && len(rest) >= minRemainder {
				vote(support, l.stripSuffixes(rest), extra[0])
			}
		}
		added := 0
		for text, votes := range support {
			if l.Add(text, Entry{record.Stem, readings(votes), originBootstrapped}) {
				added++
			}
		}
		if added == 0 {
			break
		}
		rounds = append(rounds, added)
	}
	return rounds
}

// unmatched returns the part of a word that is left without the subwords whose identifiers are known. It returns ""
// unless that is a single piece.
func unmatched(segments []Segment, known []string) string {
	var b strings.Builder
	for _, s := range segments {
		isKnown := func(id string) bool { return slices.Contains(known, id) }
		if slices.ContainsFunc(identifiersOf([]Segment{s}), isKnown) {
			b.WriteByte(' ')
		} else {
			b.WriteString(s.Text)
		}
	}
	isShort := func(piece string) bool { return len(piece) < minRemainder }
	pieces := slices.DeleteFunc(strings.Fields(b.String()), isShort)
	if len(pieces) != 1 {
		return ""
	}
	return pieces[0]
}
