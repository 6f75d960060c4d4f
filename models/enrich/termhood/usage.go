// Package termhood does monolingual term extraction: it judges whether a phrase is a term, from how the abstracts of
// its own language use it.
//
// count.go counts each phrase's contexts into a row of tallies. features.go turns that row into features for a
// classifier, whose positive examples are the terms of a thesaurus.
package termhood

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/rows"
	"bilex/index/text"
)

// In a phrase's row, the tally with the empty name counts its occurrences. Every other name begins with one of these
// letters.
const (
	traitTally   = 'c' // then a trait, as a byte
	leftTally    = '<' // then the key of a content word that stands before it
	rightTally   = '>'
	classTally   = 'k' // then the key of a hypernym
	shapeTally   = 't' // then the first word's tag as a byte, the head's key, a zero byte and the text
	exampleTally = 'x' // then an Example, as four varints
)

// trait is a yes-or-no property of one occurrence.
type trait byte

const (
	firstInDocument trait = iota
	inTitle
	afterDeterminer
	afterModifier // an adjective or a noun
	afterPreposition
	beforeNoun
	beforeModifier // an adjective or a number
	beforePreposition
	beforePunctuation
	standsAlone   // no modifier and no noun stands beside it
	inList        // a comma or a conjunction stands on both sides
	abbreviated   // it is the whole long form of an abbreviation
	capitalised   // though it is neither the first word of a sentence nor in a title
	headInflected // mostly a plural
	traits
)

// Example is where a phrase stands.
type Example struct {
	Document, Sentence uint32
	Span               text.Span
}

func (e Example) name() string {
	name := []byte{exampleTally}
	for _, n := range [...]int{int(e.Document), int(e.Sentence), e.Span.From, e.Span.To} {
		name = binary.AppendUvarint(name, uint64(n))
	}
	return string(name)
}

// Usage is a phrase's row, decoded.
type Usage struct {
	Key         string
	Text        string // its commonest dictionary form; empty if no abstract has it
	Occurrences float64
	Examples    []Example           // the clearest first
	Classes     []lexicon.Candidate // its hypernyms, with their counts

	head       string
	firstTag   text.Tag
	traits     [traits]float64
	neighbours [2]float64 // how often the commonest content word stands on the left, and on the right
}

// Read decodes the tallies of a phrase.
func Read(key string, tallies []rows.Tally) *Usage {
	u := &Usage{Key: key}
	var shape rows.Tally
	var examples []rows.Tally
	for _, t := range tallies {
		switch {
		case t.N <= 0: // possible, since a removal also subtracts counts that the generation had pruned
		case t.Name == "":
			u.Occurrences = t.Count()
		case t.Name[0] == traitTally:
			u.traits[t.Name[1]] = t.Count()
		case t.Name[0] == leftTally:
			u.neighbours[0] = max(u.neighbours[0], t.Count())
		case t.Name[0] == rightTally:
			u.neighbours[1] = max(u.neighbours[1], t.Count())
		case t.Name[0] == classTally:
			u.Classes = append(u.Classes, lexicon.Candidate{Key: t.Name[1:], Score: t.Count()})
		case t.Name[0] == shapeTally && t.N > shape.N:
			shape = t
		case t.Name[0] == exampleTally:
			examples = append(examples, t)
		}
	}
	if shape.N > 0 && u.Occurrences > 0 {
		u.firstTag = text.Tag(shape.Name[1])
		u.head, u.Text, _ = strings.Cut(shape.Name[2:], "\x00")
	}
	slices.SortStableFunc(examples, func(a, b rows.Tally) int { return cmp.Compare(b.N, a.N) })
	for _, t := range examples {
		d := rows.Decoder{Rest: []byte(t.Name[1:])}
		document, sentence := uint32(d.Uint()), uint32(d.Uint())
		span := text.Span{From: int(d.Uint()), To: int(d.Uint())}
		u.Examples = append(u.Examples, Example{document, sentence, span})
	}
	return u
}

// IsFragment reports whether a phrase never stands alone, and mostly beside one word: "Barré syndrome".
func (u *Usage) IsFragment() bool {
	return u.traits[standsAlone] == 0 && 2*max(u.neighbours[0], u.neighbours[1]) > u.Occurrences
}

// IsExample reports whether a tally says where a phrase stands.
func IsExample(t rows.Tally) bool { return t.Name != "" && t.Name[0] == exampleTally }
