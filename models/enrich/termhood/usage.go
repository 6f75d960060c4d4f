// Package termhood judges whether a phrase is a term, from how the abstracts of its own language use it.
//
// In go documents, whose phrases are counted into rows of tallies (count.go), and a thesaurus, whose terms are the
// positive examples. Out come features (features.go), for a classifier that tells those terms from all other phrases.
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

// A phrase's row has a tally without a name, for its occurrences. The name of each other begins with one of these letters.
const (
	traitTally   = 'c' // then a trait, as a byte
	leftTally    = '<' // then the key of a content word that stands before it
	rightTally   = '>'
	classTally   = 'k' // then the key of what a sentence calls it a kind of
	shapeTally   = 't' // then the first word's tag as a byte, the head's key, a zero byte and the text
	exampleTally = 'x' // then an Example, as four varints
)

// trait is something that is true of some occurrences.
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
	capitalised   // though neither the sentence begins with it nor is that a title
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
	Classes     []lexicon.Candidate // what it is called a kind of, and how often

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
		case t.N <= 0: // a removal subtracts even what a generation has left out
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
		u.Examples = append(u.Examples, Example{uint32(d.Uint()), uint32(d.Uint()), text.Span{From: int(d.Uint()), To: int(d.Uint())}})
	}
	return u
}

// IsFragment reports whether a phrase never stands alone, and mostly beside one word: "Barré syndrome".
func (u *Usage) IsFragment() bool {
	return u.traits[standsAlone] == 0 && 2*max(u.neighbours[0], u.neighbours[1]) > u.Occurrences
}

// IsExample reports whether a tally says where a phrase stands.
func IsExample(t rows.Tally) bool { return t.Name != "" && t.Name[0] == exampleTally }
