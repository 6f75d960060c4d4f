package subword

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"bilex/storage/packed"
	"bilex/storage/record"
)

// frequencyList is a language's word frequency list.
type frequencyList struct {
	words packed.Strings
	below []float64 // the relative frequency of all the words before each
}

// newFrequencyList counts words; each has the count at its position.
func newFrequencyList(words []string, counts []float64) *frequencyList {
	f := new(frequencyList)
	var ids []uint32
	f.words, ids = packed.Number(words)
	f.below = make([]float64, f.words.Len()+1)
	for i, id := range ids {
		f.below[id+1] += counts[i]
	}
	for i := range f.words.Len() {
		f.below[i+1] += f.below[i]
	}
	for i, total := 0, f.below[f.words.Len()]; i < len(f.below) && total > 0; i++ {
		f.below[i] /= total
	}
	return f
}

// Of returns the relative frequency of the words that a subword matches: those that begin with a
// stem, or an invariant itself.
func (f *frequencyList) Of(text string, kind record.SubwordType) float64 {
	first, end := f.words.WithPrefix(text)
	if kind == record.Invariant {
		if end == first || f.words.At(first) != text {
			return 0
		}
		end = first + 1
	}
	return f.below[end] - f.below[first]
}

// ruleTable holds substitutions by the first letter that they replace.
type ruleTable [256][]rule

type rule struct {
	letters, become      string
	notInitial, notFinal bool // a letter must come before, and after
}

// newRuleTable indexes substitutions.
func newRuleTable(substitutions []record.Substitution) *ruleTable {
	rules := new(ruleTable)
	for _, s := range substitutions {
		if letters := strings.Trim(s.Letters, "+"); letters != "" {
			r := rule{letters, s.Become, strings.HasPrefix(s.Letters, "+"), strings.HasSuffix(s.Letters, "+")}
			rules[letters[0]] = append(rules[letters[0]], r)
		}
	}
	return rules
}

// cognateOf finds the variant of a source subword that matches target words, and is closest to it
// in relative frequency (section 3.1). Variants grow letter by letter, and one that no word
// begins with is given up at once, so that they are never all enumerated.
func (rules *ruleTable) cognateOf(text string, kind record.SubwordType,
	source, target *frequencyList) (cognate string) {
	const (
		maxChanges = 3 // substitutions in one variant
		minLength  = 4 // no substitution may shorten a subword to less
	)
	own := source.Of(text, kind)
	closest := math.Inf(1)
	var grow func(at int, variant string, changes int)
	grow = func(at int, variant string, changes int) {
		if first, end := target.words.WithPrefix(variant); first == end {
			return
		}
		if at == len(text) {
			f := target.Of(variant, kind)
			distance := math.Abs(f - own)
			isCloser := distance < closest || distance == closest && variant < cognate
			if f > 0 && len(variant) >= min(minLength, len(text)) && isCloser {
				cognate, closest = variant, distance
			}
			return
		}
		grow(at+1, variant+text[at:at+1], changes)
		for _, r := range rules[text[at]] {
			end := at + len(r.letters)
			allowedHere := (!r.notInitial || at > 0) && (!r.notFinal || end < len(text))
			if changes < maxChanges && strings.HasPrefix(text[at:], r.letters) && allowedHere {
				grow(end, variant+r.become, changes+1)
			}
		}
	}
	grow(0, "", 0)
	return cognate
}

// hypothesis is a possible entry of the target language.
type hypothesis struct {
	Text string
	Entry
}

// alignedUnit is two terms of one concept: the identifiers of the known language's, and the normalised
// words of the other's.
type alignedUnit struct {
	Known []string
	Words []string
}

// validateCognates adds to a lexicon the hypotheses whose identifiers turn up on both sides of some unit,
// which a false friend's do not (section 3.2). It returns how many entries that makes.
func validateCognates(l Lexicon, hypotheses []hypothesis, units []alignedUnit) (added int) {
	trial := Lexicon{}
	support := map[string]map[string]int{}
	for text, entries := range l {
		trial[text] = slices.Clone(entries)
	}
	for _, h := range hypotheses {
		if e := trial.Find(h.Text, h.Type); e == nil {
			trial.Add(h.Text, Entry{h.Type, slices.Clone(h.Meaning), originCognate})
		} else if e.Origin == originCognate {
			e.Meaning = append(e.Meaning, h.Meaning...)
		}
	}
	segmented := map[string][]Segment{}
	for _, u := range units {
		for _, word := range u.Words {
			if segmented[word] == nil {
				segmented[word], _ = trial.Segment(word)
			}
			for _, s := range segmented[word] {
				if s.Entry == nil || s.Entry.Origin != originCognate {
					continue
				}
				for _, reading := range s.Entry.Meaning {
					if !slices.ContainsFunc(reading, func(id string) bool { return !slices.Contains(u.Known, id) }) {
						vote(support, s.Text, strings.Join(reading, "+"))
					}
				}
			}
		}
	}
	for _, h := range hypotheses {
		if votes := support[h.Text]; votes != nil && l.Add(h.Text, Entry{h.Type, readings(votes), originCognate}) {
			added++
		}
	}
	return added
}

func vote(support map[string]map[string]int, text, reading string) {
	if support[text] == nil {
		support[text] = map[string]int{}
	}
	support[text][reading]++
}

// readings chooses a subword's meanings from votes. It keeps the reading with most votes, and a second one with at
// least half as many. Ties are broken alphabetically.
func readings(votes map[string]int) (meaning [][]string) {
	const maxReadings = 2
	order := slices.SortedFunc(maps.Keys(votes), func(a, b string) int {
		return cmp.Or(votes[b]-votes[a], strings.Compare(a, b))
	})
	for _, reading := range order[:min(maxReadings, len(order))] {
		if 2*votes[reading] >= votes[order[0]] {
			meaning = append(meaning, strings.Split(reading, "+"))
		}
	}
	return meaning
}
