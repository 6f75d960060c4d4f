package estimate

import (
	"bilex/index/internal/text"
	"bilex/models"
	"bilex/storage"
)

// termNames numbers one side's words, and after them its phrases in the order of their first mention.
type termNames struct {
	*Aligned
	side, words int
	cited       []mention // by phrase: the first with an uninflected head, or else the first
}

func (t *termNames) count() int { return t.words + len(t.cited) }

func (t *termNames) tokens(m mention) []storage.Token {
	return t.Passages[m.passage].Tokens[t.side][m.from:m.to]
}

// numberTerms replaces the names of one side's mentions with their numbers.
func (a *Aligned) numberTerms(side int, pairings []pairing) *termNames {
	r, numbers := a.Readings[side], map[uint64]uint32{}
	t := &termNames{Aligned: a, side: side, words: r.Words.Len()}
	var bare []bool
	var sentence text.Sentence
	var source uint64 // of the pairing without weight, which comes before the others of its term
	for i := range pairings {
		p := &pairings[i]
		m, own := &p.target, int(p.side) == side
		if own {
			m = &p.source
		}
		if m.name&phraseBit == 0 {
			continue
		} else if own && p.weight > 0 {
			m.name = source
			continue
		}
		at, seen := numbers[m.name]
		if !seen {
			at, t.cited, bare = uint32(len(t.cited)), append(t.cited, *m), append(bare, false)
			numbers[m.name] = at
		}
		if m.name = uint64(t.words) + uint64(at); own {
			source = m.name
		}
		if !bare[at] && seen { // most phrases are mentioned once, and leave no choice
			for _, choice := range []mention{t.cited[at], *m} {
				sentence = r.Sentence(t.tokens(choice), sentence[:0])
				if head := sentence[r.Profile.Head(sentence)]; head.Form == head.Lemma && !bare[at] {
					t.cited[at], bare[at] = choice, true
				}
			}
		}
	}
	return t
}

// name returns the keys and texts of the words and of the wanted phrases, and where each number went.
func (t *termNames) name(wanted func(number int) bool) (keys, texts models.Strings, ids []uint32) {
	r := t.Readings[t.side]
	all, written := r.Words.All(), r.Texts().All()
	var numbers []int
	var sentence text.Sentence
	for at, m := range t.cited {
		if wanted(t.words + at) {
			sentence = r.Sentence(t.tokens(m), sentence[:0])
			all, written, numbers = append(all, r.Key(t.tokens(m))), append(written, r.Cite(sentence)), append(numbers, t.words+at)
		}
	}
	keys, went := models.Number(all)
	list, ids := make([]string, keys.Len()), make([]uint32, t.count())
	for i, id := range went {
		list[id] = written[i]
	}
	copy(ids, went[:t.words])
	for i, number := range numbers {
		ids[number] = went[t.words+i]
	}
	return keys, models.NewStrings(list), ids
}
