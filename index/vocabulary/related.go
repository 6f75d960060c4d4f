package vocabulary

import (
	"slices"
	"strings"
	"sync"

	"bilex/index/text"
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
			if !slices.Equal(own, other) && slices.ContainsFunc(english.holders.At(uint32(own[0])), holdsBoth) {
				return true
			}
		}
	}
	return false
}

// NamesWith counts the names that have a word, which shows how broad the word is.
func (l *Language) NamesWith(word string) int {
	if l == nil {
		return 0
	}
	return len(l.holdersOf(word))
}

func (l *Language) holdersOf(word string) []int32 {
	if number := l.numbers.get(strings.ToLower(word)); number != nil {
		return l.holders.At(uint32(number[0]))
	}
	return nil
}

// AdjectivesOf returns the adjectives of a meaning's topic that begin as its name does: "autistic" for "autism".
func (l *Language) AdjectivesOf(m *Meaning) (adjectives []string) {
	const shortestStem, longestEnding = 4, 3
	name := m.Names(l.profile.Lang)[0].Text
	stem := name[:min(len(name), max(shortestStem, len(name)-longestEnding))]
	for _, p := range l.phrases {
		isRelated := p.Topic == m.Topic && p.POS == text.Adjective && strings.HasPrefix(p.Text, stem)
		if isRelated && len(p.words) == 1 && len(p.Text) <= len(name)+longestEnding {
			adjectives = append(adjectives, p.Text)
		}
	}
	return record.Distinct(adjectives)
}

// IsEpithet reports whether a word ends a pathogen's name, as "pneumoniae" does, which only looks like a plural.
func (l *Language) IsEpithet(word string) bool {
	if l.NamesWith(word) == 0 {
		return false
	}
	return !slices.ContainsFunc(l.holdersOf(word), func(holder int32) bool {
		p := l.phrases[holder]
		return p.Text == strings.ToLower(p.Text) || !strings.HasSuffix(p.Text, " "+word) || p.Topic != "pathogens"
	})
}

// HasPlural reports whether a name or a row's MeSH heading has a plural form, which is given in lower case.
func (l *Language) HasPlural(form string) bool {
	return l != nil && (l.NamesWith(form) > 0 || headingWords()[form])
}

var headingWords = sync.OnceValue(func() map[string]bool {
	words := map[string]bool{}
	for _, m := range Meanings() {
		for word := range strings.FieldsFuncSeq(strings.ToLower(m.Heading), isSeparator) {
			words[word] = true
		}
	}
	return words
})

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
