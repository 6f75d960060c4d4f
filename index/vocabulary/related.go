package vocabulary

import (
	"slices"

	"bilex/storage/record"
)

// Related reports whether some row's English name holds a name of each of two meanings, as "hernia mesh" does.
func Related(a, b *Meaning) bool {
	english := In(record.English)
	for _, own := range english.phrasesOf(a) {
		for _, other := range english.phrasesOf(b) {
			both := slices.Concat(own, other)
			holdsBoth := func(holder int32) bool {
				words := english.phrases[holder].words
				isMissing := func(w int32) bool { return !slices.Contains(words, w) }
				return len(words) >= len(both) && !slices.ContainsFunc(both, isMissing)
			}
			if !slices.Equal(own, other) && slices.ContainsFunc(english.holders[own[0]], holdsBoth) {
				return true
			}
		}
	}
	return false
}

// phrasesOf returns the words of each of a meaning's names.
func (l *Language) phrasesOf(m *Meaning) (all [][]int32) {
	byNumber := func(p phrase, number int) int { return p.Number - number }
	first, _ := slices.BinarySearchFunc(l.phrases, m.Number, byNumber)
	for i := first; i < len(l.phrases) && l.phrases[i].Meaning == m; i++ {
		if len(l.phrases[i].words) > 0 {
			all = append(all, l.phrases[i].words)
		}
	}
	return all
}
