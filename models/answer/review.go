package answer

import "bilex/storage/record"

// ReviewRow is a row of an edited report: its cells as they stand, by their columns' names.
// A column that the sheet lacks is empty.
type ReviewRow struct {
	Place string // such as "line 12"
	Fault string // why it cannot be read, if so

	Action                                 record.Action // empty if it has no decision
	ID, Kind, Concept, Lang, Term          string
	Translation, Thesaurus, Path, By, Note string

	// Deferred says that the row is left open on purpose, whatever else it holds.
	Deferred bool
	// Reported says that a report wrote the row. Blank then lists the columns that the sheet has, and the row leaves empty.
	Reported bool
	Blank    []string
	// Unrecorded says that release 1.0.0 wrote the sheet. That kept no record of what it showed, so edits cannot be told.
	Unrecorded bool
}

// ConceptQuery asks for the concepts with an id, or with some words in a name in any language.
type ConceptQuery struct {
	Text      string `json:"text"`
	Thesaurus string `json:"thesaurus,omitempty"` // search only this one
	Top       int    `json:"top,omitempty"`
}

// FoundConcept is a concept with what has been accepted for it, and where it stands.
type FoundConcept struct {
	ID          string                   `json:"id"`
	Terms       map[record.Lang][]string `json:"terms"`
	Definitions map[record.Lang]string   `json:"definitions,omitempty"`
	Thesaurus   string                   `json:"thesaurus"`
	Label       string                   `json:"label"`   // its preferred term, in English if it has one
	Matched     string                   `json:"matched"` // the name, or the id, by which it was found
	Exact       bool                     `json:"exact"`   // the text is the whole of that
	Path        []string                 `json:"path"`    // from a root down to it
}

// Branch is the concepts from a root down to one of them, and those right under that.
type Branch struct {
	Thesaurus string           `json:"thesaurus"`
	Path      []record.Concept `json:"path"`
	Children  []record.Concept `json:"children"`
}
