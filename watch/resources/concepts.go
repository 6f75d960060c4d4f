package resources

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/storage/record"
	"bilex/storage/record/taxonomy"
	"bilex/watch/input"
	"bilex/watch/langid"
)

// termRank orders the terms of a concept in one language.
type termRank uint8

const (
	preferred termRank = iota
	favoured           // preferred by one source, or for one of a heading's meanings
	admitted
	deprecated
)

// conceptList gathers a thesaurus whose file may name a concept in many places.
type conceptList struct {
	c        *collector
	concepts []*concept
	byID     map[string]*concept
	// own marks a table that the user keeps. A fault in its hierarchy is refused, since the user can correct it. In a
	// published thesaurus the faulty link is left out.
	own bool
	// statesPreference marks SKOS, in which a concept may have no preferred label in a language.
	statesPreference bool
	schemeLabels     map[string][]record.Literal
}

type concept struct {
	id      string
	parents []string
	terms   []term
	notes   []record.Literal
	address string
	schemes []string
}

// langText is a term or a definition with its language, which may be empty.
type langText struct {
	lang record.Lang
	text string
}

type term struct {
	langText
	rank termRank
	tag  string // regional, or empty
}

func (c *collector) newThesaurus() *conceptList {
	l := &conceptList{c: c, byID: map[string]*concept{}}
	c.thesauri = append(c.thesauri, l)
	return l
}

// concept returns the concept with an id, and adds it if it is new.
func (l *conceptList) concept(id string) *concept {
	found := l.byID[id]
	if found == nil {
		if found = (&concept{id: strings.Clone(id)}); len(id) > input.MaxID || !utf8.ValidString(id) {
			l.c.err = cmp.Or(l.c.err, fmt.Errorf("the id %.60q has more than %d bytes, or is not valid UTF-8",
				id, input.MaxID))
		}
		if l.c.reserve(len(id) + itemCost) {
			l.byID[found.id], l.concepts = found, append(l.concepts, found)
		}
	}
	return found
}

func (l *conceptList) addTerm(to *concept, lang record.Lang, text string, s termRank) {
	l.add(to, term{langText: langText{lang, text}, rank: s})
}

// addTagged is addTerm for a language as the file writes it.
func (l *conceptList) addTagged(to *concept, tag, text string, s termRank) {
	if lang, ok := l.c.language(tag, "terms"); ok {
		l.add(to, term{langText{lang, text}, s, regionalTag(lang, tag)})
	}
}

func (l *conceptList) add(to *concept, t term) {
	if t.text == "" || t.lang != "" && !l.c.wants(t.lang) {
		return
	} else if t.text = l.c.entry(t.text); t.text != "" {
		to.terms = append(to.terms, t)
	}
}

// language parses a language tag, which may be empty. If the tag is unknown, it counts the item as left out.
func (c *collector) language(tag, of string) (record.Lang, bool) {
	lang, err := record.ParseLang(tag)
	known := err == nil || tag == ""
	if !known && len(c.omitted) < 100 {
		c.omitted[fmt.Sprintf("%s in the unknown language %.20q", of, tag)]++
	}
	return lang, known
}

func (l *conceptList) addParent(to *concept, id string) {
	if id != "" && l.c.reserve(len(id)) {
		to.parents = append(to.parents, strings.Clone(id))
	}
}

const unnamedTerms = "terms that name no language (--lang gives them one)"

// assignLanguage gives a language to the terms and notes that name none: lang if it is set, or else the detected one.
func (l *conceptList) assignLanguage(lang record.Lang) {
	defer func() { l.assignNoteLanguage(lang) }()
	var unnamed []*term
	var sample []string
	for _, c := range l.concepts {
		for i, t := range c.terms {
			if t.lang == "" {
				unnamed, sample = append(unnamed, &c.terms[i]), append(sample, t.text)
			}
		}
	}
	if unnamed != nil && lang == "" {
		if lang = langid.Detect(strings.Join(sample[:min(len(sample), 500)], ". ")); lang == "" {
			l.c.omitted[unnamedTerms] += len(unnamed)
			return
		}
		l.c.note("%d terms name no language, and seem to be in %s: if not, give --lang", len(unnamed), lang)
	}
	if unnamed != nil && l.c.wants(lang) {
		for _, t := range unnamed {
			t.lang = lang
		}
	}
}

func (l *conceptList) resource() *record.Resource {
	l.assignLanguage(l.c.Lang)
	r := &record.Resource{Concepts: make([]record.Concept, len(l.concepts)), SchemeLabels: l.schemeLabels}
	for i, c := range l.concepts {
		slices.SortStableFunc(c.terms, func(a, b term) int { return cmp.Compare(a.rank, b.rank) })
		var terms map[record.Lang][]string
		for _, t := range c.terms {
			if terms == nil {
				terms = map[record.Lang][]string{}
			}
			terms[t.lang] = append(terms[t.lang], t.text)
		}
		delete(terms, "")
		forbidden := c.forbidden()
		for lang, list := range terms {
			terms[lang] = record.Distinct(list)
		}
		definitions, notes := c.definitions()
		r.Concepts[i] = record.Concept{
			ID:          c.id,
			Parents:     record.Distinct(c.parents),
			Terms:       terms,
			Definitions: definitions,
			Forbidden:   forbidden,
			Address:     c.address,
			Schemes:     c.schemes,
			Literals:    append(l.labels(c), notes...),
		}
	}
	r.ListLanguages()
	return r
}

// forbidden returns the terms that the file has only as deprecated ones. The terms must be sorted by rank.
func (c *concept) forbidden() (terms map[record.Lang][]string) {
	if len(c.terms) == 0 || c.terms[len(c.terms)-1].rank != deprecated {
		return nil
	}
	terms = map[record.Lang][]string{}
	seen := map[langText]bool{}
	for _, t := range c.terms {
		if t.rank == deprecated && t.lang != "" && !seen[t.langText] {
			terms[t.lang] = append(terms[t.lang], t.text)
		}
		seen[t.langText] = true
	}
	return terms
}

// maxParts bounds the files of one resource, each of which is compared with the others.
const maxParts = 100

// joined returns the thesauri of all files, with each translation added to its original.
func (c *collector) joined() (wholes []*record.Resource, err error) {
	if len(c.thesauri) > maxParts {
		return nil, fmt.Errorf("it has more than %d files: import them as several resources", maxParts)
	}
	var parts []*record.Resource
	for _, l := range c.thesauri {
		parts = append(parts, l.resource())
	}
	bases := taxonomy.Bases(parts)
	for i, part := range parts {
		for _, base := range bases[i] {
			whole, matched := taxonomy.Extend(parts[base], part)
			added := len(whole.Concepts) - len(parts[base].Concepts)
			c.omitted["translations of ids that the thesaurus lacks"] += len(part.Concepts) - matched - added
			parts[base] = whole
		}
	}
	for i, part := range parts {
		if bases[i] == nil {
			wholes = append(wholes, part)
		}
	}
	return wholes, nil
}

func (c *collector) thesaurus() (*record.Resource, error) {
	wholes, err := c.joined()
	r, seen := &record.Resource{Supplementary: c.supplementary}, map[string]bool{}
	for _, lang := range slices.Sorted(maps.Keys(c.offered)) {
		if !c.chosen(lang) {
			r.LeftOut = append(r.LeftOut, lang)
		}
	}
	for _, whole := range wholes {
		if whole.SchemeLabels != nil { // all RDF makes one graph, so only one has any
			r.SchemeLabels = whole.SchemeLabels
		}
		for _, concept := range whole.Concepts {
			if seen[concept.ID] {
				return nil, fmt.Errorf("two of the files use the id %s, and neither translates the other: "+
					"import them one by one", concept.ID)
			}
			seen[concept.ID], r.Concepts = true, append(r.Concepts, concept)
		}
	}
	if !slices.ContainsFunc(c.thesauri, func(l *conceptList) bool { return !l.own }) {
		return r, err
	}
	missing, cyclic := taxonomy.Mend(r.Concepts)
	if missing != nil {
		c.note("left out links to parents that are not in it: %d, such as %s under %s",
			len(missing), missing[0][0], missing[0][1])
	}
	if cyclic != nil {
		c.note("left out links that would put a concept under itself: %d, such as %s under %s",
			len(cyclic), cyclic[0][0], cyclic[0][1])
	}
	return r, err
}

func (c *collector) noteOmissions() {
	for _, what := range slices.Sorted(maps.Keys(c.omitted)) {
		if c.omitted[what] > 0 {
			c.note("left out %s: %d", what, c.omitted[what])
		}
	}
}

func sortedKeys[Key ~string, Value any](set map[Key]Value) string {
	return strings.Trim(fmt.Sprint(slices.Sorted(maps.Keys(set))), "[]")
}
