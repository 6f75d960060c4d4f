package parallel

import (
	"bilex/index/text"
	"bilex/storage"
	"bilex/storage/packed"
)

// termNames numbers one side's words, and after them its phrases in the order of their first mention.
type termNames struct {
	bitext      *Bitext
	side, words int
	cited       []mention // by phrase: the first with an uninflected head, or else the first
}

func (t *termNames) count() int { return t.words + len(t.cited) }

func (t *termNames) tokens(m mention) []storage.Token {
	return t.bitext.Pairs[m.pair].Tokens[t.side][m.from:m.to]
}

// numberTerms replaces the names of one side's mentions with their numbers.
func numberTerms(b *Bitext, side int, links []spanLink) *termNames {
	r, numbers := b.Readings[side], map[uint64]uint32{}
	t := &termNames{bitext: b, side: side, words: r.Words.Len()}
	var uninflected []bool
	var sentence text.Sentence
	var source uint64 // of the link without weight, which comes before the others of its term
	for i := range links {
		link := &links[i]
		m, own := &link.target, int(link.side) == side
		if own {
			m = &link.source
		}
		if m.name&phraseBit == 0 {
			continue
		} else if own && link.weight > 0 {
			m.name = source
			continue
		}
		at, seen := numbers[m.name]
		if !seen {
			at = uint32(len(t.cited))
			numbers[m.name] = at
			t.cited = append(t.cited, *m)
			uninflected = append(uninflected, false)
		}
		m.name = uint64(t.words) + uint64(at)
		if own {
			source = m.name
		}
		if !seen || uninflected[at] { // most phrases are mentioned once, and leave no choice
			continue
		}
		for _, choice := range []mention{t.cited[at], *m} {
			sentence = r.Sentence(t.tokens(choice), sentence[:0])
			if head := sentence[r.Language.Profile.Head(sentence)]; head.Form == head.Lemma {
				t.cited[at] = choice
				uninflected[at] = true
				break
			}
		}
	}
	return t
}

// name returns the keys and texts of the words and of the wanted phrases. ids maps each number to its index in keys.
func (t *termNames) name(wanted func(number int) bool) (keys, texts packed.Strings, ids []uint32) {
	r := t.bitext.Readings[t.side]
	all, written := r.Words.All(), r.Texts().All()
	var numbers []int
	var sentence text.Sentence
	for at, m := range t.cited {
		if wanted(t.words + at) {
			sentence = r.Sentence(t.tokens(m), sentence[:0])
			all = append(all, r.Key(t.tokens(m)))
			written = append(written, r.Language.Cite(sentence))
			numbers = append(numbers, t.words+at)
		}
	}
	keys, went := packed.Number(all)
	list := make([]string, keys.Len())
	for i, id := range went {
		list[id] = written[i]
	}
	ids = make([]uint32, t.count())
	copy(ids, went[:t.words])
	for i, number := range numbers {
		ids[number] = went[t.words+i]
	}
	return keys, packed.NewStrings(list), ids
}
