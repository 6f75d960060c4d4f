package subword

import (
	"slices"
	"strings"

	"bilex/storage/record"
)

// Lexicon is one language's subwords by their text. One text may have several types.
type Lexicon map[string][]Entry

// Entry is a subword.
type Entry struct {
	Type    record.SubwordType
	Meaning [][]string
	Origin  string
}

// The origins of entries.
const (
	originImported     = "imported"
	originSeed         = "seed"
	originInduced      = "induced"
	originCognate      = "cognate"
	originBootstrapped = "bootstrapped"
)

// Find returns the entry of a text and type, or nil.
func (l Lexicon) Find(text string, kind record.SubwordType) *Entry {
	for i, e := range l[text] {
		if e.Type == kind {
			return &l[text][i]
		}
	}
	return nil
}

// Add adds an entry unless there is one of that text and type: whatever comes first wins.
func (l Lexicon) Add(text string, e Entry) bool {
	if text == "" || l.Find(text, e.Type) != nil {
		return false
	}
	l[text] = append(l[text], e)
	return true
}

// Len returns the number of entries.
func (l Lexicon) Len() (n int) {
	for _, entries := range l {
		n += len(entries)
	}
	return n
}

// stripSuffixes takes grammatical suffixes off a word while more than four letters remain (line 16 of Algorithm 1).
func (l Lexicon) stripSuffixes(word string) string {
	const (
		maxSuffixes   = 2
		minStem       = 5
		longestSuffix = 8
	)
	for range maxSuffixes {
		for at := max(minStem, len(word)-longestSuffix); at < len(word); at++ {
			if e := l.Find(word[at:], record.Suffix); e != nil && len(e.Meaning) == 0 {
				word = word[:at]
				break
			}
		}
	}
	return word
}

// identifiersOf returns the identifiers of all readings of some segments, sorted, each once.
func identifiersOf(segments []Segment) (ids []string) {
	for _, s := range segments {
		if s.Entry != nil {
			ids = append(ids, slices.Concat(s.Entry.Meaning...)...)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// FormatMeaning writes readings as the subword table has them: "#head|#leader", "#muscle+#pain".
func FormatMeaning(meaning [][]string) string {
	readings := make([]string, len(meaning))
	for i, ids := range meaning {
		readings[i] = "#" + strings.Join(ids, "+#")
	}
	return strings.Join(readings, "|")
}
