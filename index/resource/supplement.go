package resource

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"bilex/index/lexicon"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// Supplement finds MeSH's supplementary concepts by their English names, for PubMed's field [nm].
//
// They are ten times as many as the descriptors, and most are chemicals that few abstracts mention. So they
// are not tagged, and no model learns from them, proposes terms for them or places terms under them.
type Supplement struct {
	Names    packed.Strings // as supplementKey writes them
	Concept  []uint32       // by name
	Headings packed.Strings // by concept
}

// newSupplement indexes the concepts' names. A heading outranks another concept's synonym.
// A synonym that several concepts share finds none of them, and neither does a code.
func newSupplement(concepts []record.SupplementaryConcept) Supplement {
	const ambiguous = -1
	owners := make(map[string]int, 2*len(concepts))
	for i, c := range concepts {
		for _, synonym := range c.Synonyms {
			if isCode(synonym) {
				continue
			}
			key := supplementKey(synonym)
			if owner, taken := owners[key]; taken && (owner == ambiguous || concepts[owner].ID != c.ID) {
				owners[key] = ambiguous
			} else {
				owners[key] = i
			}
		}
	}
	maps.DeleteFunc(owners, func(_ string, owner int) bool { return owner == ambiguous })
	headings := make([]string, len(concepts))
	for i, c := range concepts {
		headings[i] = c.Heading
		if !isCode(c.Heading) {
			owners[supplementKey(c.Heading)] = i
		}
	}
	names := slices.Sorted(maps.Keys(owners))
	s := Supplement{Names: packed.DistinctStrings(names), Headings: packed.NewStrings(headings)}
	for _, name := range names {
		s.Concept = append(s.Concept, uint32(owners[name]))
	}
	return s
}

// isCode reports whether a name has no word of four small letters. In a query, "ACS" or "T 2" mostly means
// something other than the substance that has this code.
func isCode(name string) bool {
	const shortestWord = 4
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLower(r) })
	return !slices.ContainsFunc(words, func(word string) bool { return len(word) >= shortestWord })
}

// supplementKey ignores hyphens, and the case of a phrase. A single word keeps its case: MeSH writes
// brands with a capital, and the word "advantage" must not find a product called Advantage.
func supplementKey(name string) string {
	if key := strings.ReplaceAll(name, "-", " "); strings.Contains(key, " ") {
		return strings.ToLower(key)
	}
	return name
}

// HeadingsOf returns the headings of the concepts that these translations name.
func (s *Supplement) HeadingsOf(translations []lexicon.Candidate) (headings []string) {
	for _, c := range translations {
		lower := strings.ToLower(c.Text)
		spellings := []string{c.Text, lower}
		if c.Basis == lexicon.AsTyped && lower != "" { // no text or resource has the word, so it may be a brand
			spellings = append(spellings, strings.ToUpper(lower[:1])+lower[1:])
		}
		for _, spelling := range spellings {
			if name, ok := s.Names.Find(supplementKey(spelling)); ok {
				headings = append(headings, s.Headings.At(s.Concept[name]))
				break
			}
		}
	}
	return record.Distinct(headings)
}
