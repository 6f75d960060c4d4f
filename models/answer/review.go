package answer

import "bilex/storage/record"

// ConceptQuery asks for the concepts with an id, or with some words in a name in any language.
type ConceptQuery struct {
	Text      string `json:"text"`
	Thesaurus string `json:"thesaurus,omitempty"` // search only this one
	Top       int    `json:"top,omitempty"`
}

// FoundConcept is a concept with its accepted additions and its position in the hierarchy.
type FoundConcept struct {
	ID          string                   `json:"id"`
	Terms       map[record.Lang][]string `json:"terms"`
	Definitions map[record.Lang]string   `json:"definitions,omitempty"`
	Thesaurus   string                   `json:"thesaurus"`
	Label       string                   `json:"label"`   // its preferred term, in English if it has one
	Matched     string                   `json:"matched"` // the name, or the id, by which it was found
	Exact       bool                     `json:"exact"`   // the query equals Matched, not just a part of it
	Path        []string                 `json:"path"`    // from a root down to it
}

// Branch is the path from a root down to a concept, and that concept's children.
type Branch struct {
	Thesaurus string           `json:"thesaurus"`
	Path      []record.Concept `json:"path"`
	Children  []record.Concept `json:"children"`
}
