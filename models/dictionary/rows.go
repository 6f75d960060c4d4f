package dictionary

import (
	"slices"

	"bilex/index/lexicon"
	"bilex/models/evidence"
)

// Listed returns the dictionaries' entries for a key, and how many they are.
func Listed(d *evidence.Direction, key string) ([]lexicon.Candidate, float64) {
	if key == d.Hidden.Dictionaries {
		return nil, 0
	}
	return Of(d).Listed.Row(d.Side, key)
}

// Synonyms returns the target terms of the concepts that have a term with some key, and their total weight.
func Synonyms(d *evidence.Direction, key string) ([]lexicon.Candidate, float64) {
	if slices.Contains(d.Hidden.Thesauri, key) {
		return nil, 0
	}
	return Of(d).Headings.Row(d.Side, key)
}

// leastLeft is the count below which the remainder of a hidden link is treated as rounding error.
const leastLeft = 0.3

// aligned returns the words that a word is aligned with inside entries. It subtracts the counts that hidden
// (held-out) entries contributed, starting with the most frequent target word.
func aligned(d *evidence.Direction, key string) ([]lexicon.Candidate, float64) {
	row, n := Of(d).Aligned.Row(d.Side, key)
	hidden := d.Hidden.Sources[key]
	if hidden == 0 {
		return row, n
	} else if hidden >= n {
		return nil, 0
	}
	n -= hidden
	for i, c := range row {
		if d.Hidden.Target(c.Key) {
			row[i].Score -= min(c.Score, hidden)
			hidden -= min(c.Score, hidden)
		}
	}
	return slices.DeleteFunc(row, func(c lexicon.Candidate) bool { return c.Score < leastLeft }), n
}
