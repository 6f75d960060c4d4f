package placement

import (
	"math"
	"slices"
	"strings"
)

// shape describes a term's surface form. Siblings tend to have similar shapes, even where they share no word.
type shape struct {
	head      uint32  // or noWord
	length    uint8   // in words; 0 for no term
	ending    [3]byte // backwards, in lower case
	inflected bool    // its last letter differs from its key's, as in a plural
	digit     bool
}

func newShape(text, key string, length int, head uint32) shape {
	s := shape{head: head, length: uint8(min(length, math.MaxUint8)), digit: hasDigit(key)}
	copy(s.ending[:], backwards(strings.ToLower(text)))
	s.inflected = key != "" && key[len(key)-1] != s.ending[0]
	return s
}

// sharedEnding returns the share of their last bytes that two terms have in common.
func (s shape) sharedEnding(other shape) float32 {
	n := 0
	for n < len(s.ending) && s.ending[n] == other.ending[n] {
		n++
	}
	return float32(n) / float32(len(s.ending))
}

func hasDigit(s string) bool { return strings.ContainsAny(s, "0123456789") }

// longestLabel is in bytes.
const longestLabel = 3

// isLabel reports whether a word is a number or a letter, which tells the members of a family apart: "type 2b",
// "vitamin A".
func isLabel(word string) bool { return len(word) <= 1 || len(word) <= longestLabel && hasDigit(word) }

// labels returns the labels in a term's key that are not among its content words.
func labels(key string, units []string) (labels []string) {
	for word := range strings.FieldsSeq(key) {
		if isLabel(word) && !slices.Contains(units, word) {
			labels = append(labels, word)
		}
	}
	return labels
}

// skipLabels moves the position of a head from a label to the word before it.
func skipLabels(units []string, head int) int {
	for head > 0 && isLabel(units[head]) {
		head--
	}
	return head
}
