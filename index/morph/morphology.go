package morph

import (
	"context"
	"maps"
	"slices"
	"strings"

	"bilex/index/sparse"
	"bilex/index/text"
	"bilex/storage/packed"
)

// Morphology holds what a generation has learned about one language's words.
type Morphology struct {
	Words     packed.Strings // the analyser's keys, and every whole and part that they are read as
	Spellings packed.Strings
	Listed    packed.Strings // the forms that only the resources have of it, in lower case, with a space between them
	// ListedSpellings holds the resources' spellings. One is used when the abstracts that gave a word's spelling have
	// been removed.
	ListedSpellings packed.Strings
	Origins         []Origin
	Usage           []text.Usage
	Whole           []uint32
	Parts           packed.Lists[uint32]
	Holders         packed.Lists[uint32] // the other keys in the abstracts that are read as this word, or contain it
	Genders         []text.Gender
	Plurals         packed.Strings // these two as in text.Citation, where the language declines
	PluralOnly      []bool
	Known           uint32 // word numbers in the store from this one on are newer
	// Lemmas counts the content words of the abstracts; Units, those left once compounds are split.
	Lemmas, Units int
}

// Each listing in a resource counts as listedFrequency occurrences, up to mostListedFrequency in all. So a word that
// is only listed stays rarer than any word that an abstract has.
const (
	listedFrequency     = 0.2
	mostListedFrequency = 3 * listedFrequency
)

// Use is one analysis of a word, with its count in the abstracts or in the resources.
type Use struct {
	Word          *text.Word
	Count, Listed float32
	Headword      bool // it is a whole entry of a resource

	key uint32 // the position of the word's key, first among those seen and then in Morphology.Words
}

// New learns a morphology. It changes uses.
func New(ctx context.Context, profile *text.Profile, uses []Use) *Morphology {
	uses = slices.DeleteFunc(uses, func(u Use) bool { return !u.Word.Tag.Content() })
	seen, usage := sumUses(uses)
	var bound map[string]text.Usage
	splitter := text.Splitter{
		Profile: profile,
		Usage: func(key string) text.Usage {
			if id, ok := seen.Find(key); ok {
				return usage[id]
			}
			return bound[key]
		},
	}
	bound = splitter.Bound(seen.All())
	splitter = splitter.Among(slices.AppendSeq(seen.All(), maps.Keys(bound)))
	readings := sparse.BuildLists(ctx, seen.Len(), func() func(uint32) []string {
		var reading []string
		return func(id uint32) []string {
			whole, parts := read(splitter, seen.At(id))
			reading = append(append(reading[:0], whole), parts...)
			return reading
		}
	})
	m := new(Morphology)
	if ctx.Err() == nil {
		ids := m.number(&seen, usage, &readings, bound)
		for i := range uses {
			uses[i].key = ids[uses[i].key]
		}
		m.findHolders()
		m.findOrigins(uses)
		byWord := m.groupUses(uses)
		m.spell(ctx, profile, &byWord)
		if profile.Declines() {
			m.findPlurals(profile, &byWord)
		}
	}
	return m
}

func sumUses(uses []Use) (packed.Strings, []text.Usage) {
	keys := make([]string, len(uses))
	for i, u := range uses {
		keys[i] = u.Word.Key
	}
	seen, ids := packed.Number(keys)
	usage := make([]text.Usage, seen.Len())
	for i, u := range uses {
		if uses[i].key = ids[i]; u.Count > 0 {
			usage[ids[i]].Note(u.Word, u.Count)
		}
	}
	for i, u := range uses {
		sum := &usage[ids[i]]
		sum.Headword = sum.Headword || u.Headword && strings.EqualFold(u.Word.Form, u.Word.Lemma)
		if sum.Frequency < 1 {
			sum.Note(u.Word, 0)
			sum.Frequency = min(sum.Frequency+listedFrequency, mostListedFrequency)
		}
	}
	return seen, usage
}

// read returns the word that a key counts as, and its parts if it has any.
func read(s text.Splitter, key string) (whole string, parts []string) {
	key = s.Canonical(key)
	for _, part := range s.Split(key) {
		parts = append(parts, s.Flat(part.Key))
	}
	return s.Flat(key), parts
}

// number lays out the seen words with their readings, each the whole followed by the parts. It returns where
// the seen words went.
func (m *Morphology) number(seen *packed.Strings, usage []text.Usage,
	readings *packed.Lists[string], bound map[string]text.Usage) []uint32 {
	var ids []uint32
	m.Words, ids = packed.Number(slices.Concat(seen.All(), readings.Items, slices.Collect(maps.Keys(bound))))
	numbered := packed.Lists[uint32]{Items: ids[seen.Len():], Ends: readings.Ends}
	m.Usage = make([]text.Usage, m.Words.Len())
	m.Whole = make([]uint32, m.Words.Len())
	for id := range m.Whole {
		m.Whole[id] = uint32(id)
	}
	for key, u := range bound {
		id, _ := m.Words.Find(key)
		m.Usage[id] = u
	}
	parts := make([][]uint32, m.Words.Len())
	units := map[uint32]bool{}
	for i, id := range ids[:seen.Len()] {
		reading := numbered.At(uint32(i))
		whole := reading[0]
		m.Usage[id] = usage[i]
		m.Whole[id] = whole
		parts[id] = reading[1:]
		if len(parts[whole]) == 0 { // so that a flat key reads as its hyphenated spelling does
			parts[whole] = reading[1:]
		}
		if usage[i].Frequency >= 1 {
			m.Lemmas++
			for _, unit := range reading[min(1, len(reading)-1):] {
				units[unit] = true
			}
		}
	}
	m.Units = len(units)
	for _, p := range parts {
		m.Parts.Add(p...)
	}
	return ids[:seen.Len()]
}

func (m *Morphology) findHolders() {
	m.Holders = packed.GroupLists(m.Words.Len(), func(yield func(uint32, uint32)) {
		for id := range uint32(m.Words.Len()) {
			if m.Usage[id].Frequency < 1 {
				continue
			}
			held := append([]uint32{m.Whole[id]}, m.Parts.At(id)...)
			for n, word := range held {
				if word != id && !slices.Contains(held[:n], word) {
					yield(word, id)
				}
			}
		}
	})
}

// HoldersOf returns a word, and the keys in the abstracts that are read as it or contain it.
func (m *Morphology) HoldersOf(word string) []string {
	keys := []string{word}
	if id, ok := m.Words.Find(word); ok {
		for _, holder := range m.Holders.At(id) {
			keys = append(keys, m.Words.At(holder))
		}
	}
	return keys
}
