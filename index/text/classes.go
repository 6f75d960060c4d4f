package text

import (
	"slices"
	"strings"
)

// Membership is a hyponym (Member) and its hypernym (Class) in a sentence, found by the patterns of Hearst 1992.
type Membership struct{ Member, Class Span }

// classCue is a phrase between a class and its members, such as "such as".
type classCue struct {
	words      []string
	classFirst bool
}

// classCues reads two lists of phrases, separated by commas: those that follow a class ("such as"), and
// those that lead to one ("and other"). Its result is by their first word.
func classCues(afterClass, beforeClass string) map[string][]classCue {
	cues := map[string][]classCue{}
	for i, list := range []string{afterClass, beforeClass} {
		for phrase := range strings.SplitSeq(list, ",") {
			words := strings.Fields(phrase)
			cues[words[0]] = append(cues[words[0]], classCue{words, i == 0})
		}
	}
	return cues
}

// Memberships finds "X, such as Y and Z", "Y and other X" and "Y (abbreviation) is an X".
func (p *Profile) Memberships(s Sentence) (found []Membership) {
	for at, token := range s {
		for _, cue := range p.classCues[token.Form] {
			end := at + len(cue.words)
			hasForm := func(word string, t Token) bool { return word == t.Form }
			if end >= len(s) || !slices.EqualFunc(cue.words, s[at:end], hasForm) {
				continue
			}
			before, after := p.coreBefore(s, at), p.coreAfter(s, end)
			if before.Len() == 0 || after.Len() == 0 {
				continue
			} else if !cue.classFirst {
				found = append(found, Membership{before, after})
				continue
			}
			for after.Len() > 0 {
				found = append(found, Membership{after, before})
				after = p.nextListed(s, after.To)
			}
		}
	}
	return found
}

// coreBefore returns the longest core (see termPattern) that ends at a position, ignoring a comma and a word in
// brackets. It may be empty.
func (p *Profile) coreBefore(s Sentence, end int) Span {
	const bracketed = 3 // tokens
	if end > 0 && s[end-1].Form == "," {
		end--
	}
	if end > bracketed && s[end-1].Form == ")" && s[end-bracketed].Form == "(" {
		end -= bracketed
	}
	from := max(0, end-LongestTerm)
	for from < end && p.core(s, from) != end {
		from++
	}
	return Span{from, end}
}

// coreAfter returns the core that begins at a position, or after the articles, adverbs and adjectives there. It may
// be empty.
func (p *Profile) coreAfter(s Sentence, from int) Span {
	for from < len(s) && p.core(s, from) == from &&
		slices.Contains([]Tag{Determiner, Adverb, Adjective}, s[from].Tag.POS()) {
		from++
	}
	return Span{from, p.core(s, from)}
}

// nextListed returns the core that a comma or a conjunction joins to the one that ends at a position. It may be empty.
func (p *Profile) nextListed(s Sentence, end int) Span {
	next := end
	for next < len(s) && (s[next].Form == "," || s[next].Tag.POS() == Coordinator) {
		next++
	}
	if next == end {
		return Span{}
	}
	return Span{next, p.core(s, next)}
}
