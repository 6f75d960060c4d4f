package models

import (
	"maps"
	"slices"
)

// ResourceKind says what an imported file is for.
type ResourceKind string

// The kinds of resource.
const (
	Dictionary ResourceKind = "dictionary"
	Thesaurus  ResourceKind = "thesaurus"
	Reference  ResourceKind = "reference" // trusted pairs, from which mixture weights are fitted
	Subwords   ResourceKind = "subwords"
	Rules      ResourceKind = "rules" // for cognates
)

// ResourceInfo describes an imported resource.
type ResourceInfo struct {
	Name      string       `json:"name"`
	Kind      ResourceKind `json:"kind"`
	Languages []Lang       `json:"languages"`
	Entries   int          `json:"entries"`
	Digest    string       `json:"digest"` // of the content
	// Extends lists the thesauri to which this one adds its terms, instead of standing alone.
	Extends []Extension `json:"extends,omitempty"`
	// Notes say what the file was read as, and what was left out or mended.
	Notes []string `json:"notes,omitempty"`
}

// Extension says how a thesaurus joins another by id.
type Extension struct {
	Thesaurus string `json:"thesaurus"`
	Matched   int    `json:"matched"` // concepts that both have
	Added     int    `json:"added"`   // concepts that the other gains
}

// Resource is the content of an imported file.
type Resource struct {
	Languages []Lang         `json:"languages"`
	Pairs     [][2]string    `json:"pairs,omitempty"` // in the order of Languages
	Concepts  []Concept      `json:"concepts,omitempty"`
	Subwords  []Subword      `json:"subwords,omitempty"`
	Rules     []Substitution `json:"rules,omitempty"`
	// Separate keeps a thesaurus from joining another, whatever ids they share.
	Separate bool     `json:"separate,omitempty"`
	Notes    []string `json:"-"` // from reading it
}

// Entries returns the number of entries of any kind.
func (r *Resource) Entries() int {
	return len(r.Pairs) + len(r.Concepts) + len(r.Subwords) + len(r.Rules)
}

// Concept is a class of a thesaurus. A language's first term is the preferred one.
type Concept struct {
	ID      string            `json:"id"`
	Parents []string          `json:"parents,omitempty"`
	Terms   map[Lang][]string `json:"terms,omitempty"`
	// Definitions holds each language's definition or scope note.
	Definitions map[Lang]string `json:"definitions,omitempty"`
}

// AddTerm gives the concept a term, unless that is empty or it has it already.
func (c *Concept) AddTerm(lang Lang, term string) {
	if term == "" || slices.Contains(c.Terms[lang], term) {
		return
	}
	if c.Terms == nil {
		c.Terms = map[Lang][]string{}
	}
	c.Terms[lang] = append(c.Terms[lang], term)
}

// ResourceKinds lists the kinds of resource.
func ResourceKinds() []ResourceKind {
	return []ResourceKind{Dictionary, Thesaurus, Reference, Subwords, Rules}
}

// ListLanguages sets the languages from the entries, unless those are pairs.
func (r *Resource) ListLanguages() {
	langs := map[Lang]bool{}
	for _, c := range r.Concepts {
		for lang := range c.Terms {
			langs[lang] = true
		}
	}
	for _, s := range r.Subwords {
		langs[s.Lang] = true
	}
	for _, s := range r.Rules {
		langs[s.From], langs[s.To] = true, true
	}
	if len(r.Pairs) == 0 {
		r.Languages = slices.Sorted(maps.Keys(langs))
	}
}

// Distinct removes in place every item that an earlier one equals.
func Distinct[T comparable](items []T) []T {
	if len(items) < 2 {
		return items
	}
	seen := make(map[T]bool, len(items))
	return slices.DeleteFunc(items, func(item T) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
}
