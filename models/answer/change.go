package answer

import (
	"maps"
	"slices"
	"strings"
)

// Change is what the user has changed in one group's block. It holds only the differences, so the rest of the block
// follows the glossary and what bilex learns.
type Change struct {
	Add          []string `json:"add,omitempty"`           // words or phrases; a final * truncates
	Drop         []string `json:"drop,omitempty"`          // words, as a SearchTerm spells them
	DropHeadings []string `json:"drop_headings,omitempty"` // also substances and publication types
	Required     *bool    `json:"required,omitempty"`      // in a Boolean query, the operators decide instead
}

// Changes holds a query's changes, by a group's Source.
type Changes map[string]Change

// Unused returns the sources of some changes or edits that none of the groups has. What is learned can change how a
// query is divided into terms.
func Unused[Change any](bySource map[string]Change, groups []Group) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(bySource)), func(source string) bool {
		return slices.ContainsFunc(groups, func(g Group) bool { return g.Source == source })
	})
}

// Added returns the user's own words.
func (c Change) Added() (words []TextWord) {
	for _, typed := range c.Add {
		text, isTruncated := strings.CutSuffix(strings.TrimSpace(typed), "*")
		words = append(words, TextWord{Text: text, Truncated: isTruncated})
	}
	return words
}

// Drops reports whether the user has switched a term off.
func (c Change) Drops(term SearchTerm) bool {
	dropped := c.DropHeadings
	if term.Kind == WordTerm {
		dropped = c.Drop
	}
	return slices.ContainsFunc(dropped, func(text string) bool { return SameWords(text, term.Text) })
}

// SameWords reports whether two texts are the same to a database, which ignores letter case and hyphens.
func SameWords(a, b string) bool {
	return strings.EqualFold(strings.ReplaceAll(a, "-", " "), strings.ReplaceAll(b, "-", " "))
}

// SearchTerm is one of the alternatives in a block, as it is written for a database or an engine.
type SearchTerm struct {
	Kind TermKind `json:"kind"`
	Text string   `json:"text"`          // with a final * if it is truncated
	Gap  int      `json:"gap,omitempty"` // how many other words may stand among its own
	Off  bool     `json:"off,omitempty"` // a Change drops it, so it is not written
}

// TermKind says where a term is searched for.
type TermKind string

// The kinds of term.
const (
	WordTerm            TermKind = "word"
	HeadingTerm         TermKind = "heading"
	SubstanceTerm       TermKind = "substance"
	PublicationTypeTerm TermKind = "publication_type"
)
