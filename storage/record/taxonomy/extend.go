package taxonomy

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"bilex/storage/record"
)

// Bases returns for each thesaurus those that it extends, as a translation extends its original.
// One that extends any is extended by none. The order of the list only breaks ties.
func Bases(thesauri []*record.Resource) [][]int {
	order, ranks := make([]int, len(thesauri)), make([][]int, len(thesauri))
	lacks := map[bool]int{false: 1}
	// An original has a hierarchy and English, and fewer languages than a bilingual edition.
	for i, t := range thesauri {
		order[i] = i
		hasEnglish := slices.Contains(t.Languages, record.English)
		ranks[i] = []int{lacks[!Flat(t)], lacks[hasEnglish], len(t.Languages), -len(t.Concepts)}
	}
	slices.SortStableFunc(order, func(a, b int) int { return slices.Compare(ranks[a], ranks[b]) })
	bases := make([][]int, len(thesauri))
	for at, i := range order {
		for _, base := range order[:at] {
			if bases[base] == nil && extends(thesauri[i], thesauri[base]) {
				bases[i] = append(bases[i], base)
			}
		}
	}
	return bases
}

// Flat reports whether no concept of a thesaurus has a parent.
func Flat(t *record.Resource) bool {
	return !slices.ContainsFunc(t.Concepts, func(c record.Concept) bool { return len(c.Parents) > 0 })
}

// extends reports whether part gives base a language, or is a mere list of terms for it.
func extends(part, base *record.Resource) bool {
	isNew := func(lang record.Lang) bool { return !slices.Contains(base.Languages, lang) }
	addsLanguage := slices.ContainsFunc(part.Languages, isNew)
	if part.Separate || base.Separate || !addsLanguage && (Flat(base) || !Flat(part)) {
		return false
	}
	return ShareIDs(part, base)
}

// ShareIDs reports whether two thesauri name their concepts alike, as editions and translations do. At least
// half the ids of the smaller one must be shared, and must mean the same wherever that can be told:
// running numbers are shared by chance.
func ShareIDs(part, base *record.Resource) bool {
	numbers, shared, agreement := numbered(base.Concepts), 0, 0
	for _, c := range part.Concepts {
		if i, ok := numbers[c.ID]; ok {
			shared, agreement = shared+1, agreement+agree(c, base.Concepts[i])
		}
	}
	return shared > 0 && 2*shared >= min(len(part.Concepts), len(base.Concepts)) && agreement >= 0
}

// agree returns 1 if two concepts share a term, or else a parent; -1 if they could and do not; and otherwise 0.
func agree(a, b record.Concept) (verdict int) {
	compare := func(these, those []string) int {
		if len(these) == 0 || len(those) == 0 {
			return 0
		}
		has := make(map[string]bool, len(these))
		for _, s := range these {
			has[strings.ToLower(s)] = true
		}
		if slices.ContainsFunc(those, func(s string) bool { return has[strings.ToLower(s)] }) {
			return 1
		}
		return -1
	}
	for lang, terms := range a.Terms {
		if verdict != 1 {
			verdict = cmp.Or(compare(terms, b.Terms[lang]), verdict)
		}
	}
	return cmp.Or(verdict, compare(a.Parents, b.Parents))
}

// Extend returns base with the terms of part after its own and the definitions that it lacks, and how many
// concepts both have. The other concepts of part are added too, unless they would stand outside the hierarchy of base.
func Extend(base, part *record.Resource) (whole *record.Resource, matched int) {
	whole = &record.Resource{
		Concepts:      slices.Clone(base.Concepts),
		Supplementary: slices.Concat(base.Supplementary, part.Supplementary),
		LeftOut:       record.Distinct(slices.Concat(base.LeftOut, part.LeftOut)),
		SchemeLabels:  united(base.SchemeLabels, part.SchemeLabels),
	}
	numbers, placed := numbered(base.Concepts), Flat(base) || !Flat(part)
	for _, c := range part.Concepts {
		i, ok := numbers[c.ID]
		if !ok {
			if placed {
				whole.Concepts = append(whole.Concepts, c)
			}
			continue
		}
		whole.Concepts[i] = joined(whole.Concepts[i], c)
		matched++
	}
	whole.ListLanguages()
	return whole, matched
}

// joined returns a concept with what another file says of it. It changes neither.
func joined(c, more record.Concept) record.Concept {
	terms := map[record.Lang][]string{}
	maps.Copy(terms, c.Terms)
	for lang, own := range more.Terms {
		terms[lang] = record.Distinct(slices.Concat(terms[lang], own))
	}
	c.Terms = terms
	for _, l := range more.Literals {
		if l.Property.IsLabel() || c.Definitions[l.Lang] == "" {
			c.Literals = append(slices.Clip(c.Literals), l)
		}
	}
	c.Definitions = united(c.Definitions, more.Definitions)
	c.Forbidden = united(c.Forbidden, more.Forbidden)
	if c.Address == "" {
		c.Address, c.Schemes = more.Address, more.Schemes
	}
	return c
}

// united returns the entries of two maps, and those of the first where both have a key. It changes neither.
func united[Key comparable, Value any](first, second map[Key]Value) map[Key]Value {
	if len(second) == 0 {
		return first
	}
	both := maps.Clone(second)
	maps.Copy(both, first)
	return both
}
