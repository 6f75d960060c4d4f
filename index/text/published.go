package text

import "strings"

// PublishedSplitter splits compounds by the two heuristics of Déjean et al. 2005, section 3, and
// by nothing else. The default is Splitter.
type PublishedSplitter struct {
	Profile *Profile
	Occurs  func(key string) bool // whether the corpus has a word standing alone
}

// Split returns the parts of a word, or nothing if it is simple.
func (s PublishedSplitter) Split(key string) []Part {
	if !s.Profile.compounds || len(key) > maxWord {
		return nil
	}
	if parts := s.split(key, 0); len(parts) > 1 {
		return parts
	}
	return nil
}

// split applies the heuristics recursively to a word of more than seven letters, which begins at offset in the
// compound.
func (s PublishedSplitter) split(word string, offset int) []Part {
	var end, next int
	if len(word) >= shortestCompound {
		if end, next = s.atSeam(word); end == 0 {
			end = s.betweenWords(word)
			next = end
		}
	}
	if end == 0 {
		return []Part{{word, offset + len(word)}}
	}
	parts := s.split(word[:end], offset)
	parts[len(parts)-1].End = offset + next
	return append(parts, s.split(word[next:], offset+next)...)
}

// atSeam is the first heuristic: a sequence such as -ungs-, or its plural -ungen-, ends a word. It
// returns where that word ends and where the next begins, or zeros.
func (s PublishedSplitter) atSeam(word string) (end, next int) {
	for end := shortestPart; end < len(word); end++ {
		for _, joint := range []string{s.Profile.seamJoint, s.Profile.seamPlural} {
			rest, joined := strings.CutPrefix(word[end:], joint)
			if joined && joint != "" && rest != "" && hasAnySuffix(word[1:end], s.Profile.seams) {
				return end, end + len(joint)
			}
		}
	}
	return 0, 0
}

// betweenWords is the second: a word AB is split if A and B both have more than three letters and
// both occur alone. It returns the length of the shortest such A, or zero.
func (s PublishedSplitter) betweenWords(word string) int {
	for at := safePart; at <= len(word)-safePart; at++ {
		if s.Occurs(word[:at]) && s.Occurs(word[at:]) {
			return at
		}
	}
	return 0
}
