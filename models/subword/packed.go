package subword

import (
	"maps"
	"slices"
	"strings"

	"bilex/storage/packed"
	"bilex/storage/record"
)

// Packed is a finished lexicon in flat arrays. As a map it would take four times the memory, and loading it would
// take most of a daemon's start-up time. A nil Packed is empty.
type Packed struct {
	Texts    packed.Strings
	Entries  packed.Lists[PackedEntry] // by text
	Readings packed.Lists[uint32]      // identifiers, among Names
	Names    packed.Strings            // identifiers, types and origins
}

// PackedEntry is an Entry. Its type and origin are among Names.
type PackedEntry struct{ Type, Origin, FirstReading, EndReading uint32 }

func pack(l Lexicon) *Packed {
	p := new(Packed)
	p.Texts, _ = packed.Number(slices.Collect(maps.Keys(l)))
	var names []string
	for _, entries := range l {
		for _, e := range entries {
			names = append(append(names, string(e.Type), e.Origin), slices.Concat(e.Meaning...)...)
		}
	}
	p.Names, _ = packed.Number(names)
	number := func(name string) uint32 {
		id, _ := p.Names.Find(name)
		return id
	}
	for _, text := range p.Texts.All() {
		for _, e := range l[text] {
			first := uint32(p.Readings.Len())
			for _, reading := range e.Meaning {
				for _, id := range reading {
					p.Readings.Items = append(p.Readings.Items, number(id))
				}
				p.Readings.Add()
			}
			entry := PackedEntry{number(string(e.Type)), number(e.Origin), first, uint32(p.Readings.Len())}
			p.Entries.Items = append(p.Entries.Items, entry)
		}
		p.Entries.Add()
	}
	return p
}

// entries returns the entries of the text with the given id.
func (p *Packed) entries(text uint32) (entries []Entry) {
	for _, packed := range p.Entries.At(text) {
		e := Entry{Type: record.SubwordType(p.Names.At(packed.Type)), Origin: p.Names.At(packed.Origin)}
		for reading := packed.FirstReading; reading < packed.EndReading; reading++ {
			var ids []string
			for _, id := range p.Readings.At(reading) {
				ids = append(ids, p.Names.At(id))
			}
			e.Meaning = append(e.Meaning, ids)
		}
		entries = append(entries, e)
	}
	return entries
}

// longestPiece is the length in bytes above which a subword only matches a whole word. It keeps the time of
// Packed.within linear in the text.
const longestPiece = 40

// within returns the subwords that occur in a text. They segment that text exactly as the whole lexicon would.
func (p *Packed) within(text string) Lexicon {
	l := Lexicon{}
	if p == nil {
		return l
	}
	add := func(piece string) {
		if id, ok := p.Texts.Find(piece); ok {
			l[piece] = p.entries(id)
		}
	}
	for word := range strings.FieldsSeq(text) {
		if len(word) > longestPiece {
			add(word)
		}
		for from := range word {
			for to := from + 1; to <= min(len(word), from+longestPiece); to++ {
				add(word[from:to])
			}
		}
	}
	return l
}

// index segments each word of a normalised text.
func (p *Packed) index(text string) []Segment { return p.within(text).Index(text) }
