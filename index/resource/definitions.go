package resource

import (
	"strings"
	"unicode"

	"bilex/index/morph"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// mostDefinitionWords limits the words kept of a definition. The words that help to place a concept come early.
const mostDefinitionWords = 100

// Definitions is the words of the concepts' definitions and scope notes in one language.
type Definitions struct {
	Stems packed.Strings
	Of    packed.Lists[uint32] // by concept: its stems in their order, without function words and with compounds split
}

// NewDefinitions reads the definitions word by word. Tagging them would take longer than tagging all terms.
func NewDefinitions(l morph.Language, concepts []record.Concept) Definitions {
	var d Definitions
	var stems []string
	byForm := map[string][]uint32{} // positions in stems
	for _, c := range concepts {
		start := len(d.Of.Items)
		for form := range strings.FieldsFuncSeq(c.Definitions[l.Profile.Lang], separatesWords) {
			own, seen := byForm[form]
			if !seen {
				for _, stem := range stemsOf(l, form) {
					own = append(own, uint32(len(stems)))
					stems = append(stems, stem)
				}
				byForm[form] = own
			}
			d.Of.Items = append(d.Of.Items, own...)
		}
		d.Of.Items = d.Of.Items[:min(len(d.Of.Items), start+mostDefinitionWords)]
		d.Of.Add()
	}
	if len(stems) == 0 {
		return Definitions{}
	}
	var ids []uint32
	d.Stems, ids = packed.Number(stems)
	for i, position := range d.Of.Items {
		d.Of.Items[i] = ids[position]
	}
	return d
}

func separatesWords(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) }

func stemsOf(l morph.Language, form string) (stems []string) {
	if l.Profile.Grammatical(strings.ToLower(form)) {
		return nil
	}
	for _, unit := range l.Units(l.Profile.Key(form)) {
		stems = append(stems, l.Profile.Stem(unit))
	}
	return stems
}
