package corpus

import (
	"strings"

	"bilex/index/morph"
)

// Removed reports whether a word of a key has left the store since the last re-estimation: no resource has it, and no
// remaining abstract. Code that takes words from a generation's tables must leave these out.
func (s *Store) Removed(l morph.Language, key string) bool {
	if !l.Vocabulary.Shrunk() {
		return false
	}
	for word := range strings.FieldsSeq(key) {
		if l.Lost(word) && s.Frequency(l, word) == 0 {
			return true
		}
	}
	return false
}
