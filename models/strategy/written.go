package strategy

import (
	"bilex/index/lexicon"
	"bilex/storage/record"
)

// Written is a strategy in a database's syntax.
type Written struct {
	Syntax   Syntax        `json:"engine"`
	Lines    []WrittenLine `json:"lines"`
	Warnings []Warning     `json:"warnings"`
	Text     string        `json:"text"` // the numbered lines, each with its marks below it
	Added    []Translation `json:"added,omitempty"`
}

// Translation is a word or a phrase that was added to a strategy, in one or more forms, and how sure it is.
type Translation struct {
	Source     string        `json:"source"` // the strategy's own term
	Text       string        `json:"text"`
	Lang       record.Lang   `json:"lang"`
	Confidence float64       `json:"confidence"`
	Basis      lexicon.Basis `json:"basis"`
}

// Added returns the translations that a strategy has been given, each once, in the order of its terms.
func (s *Strategy) Added() (added []Translation) {
	listed := map[Translation]bool{}
	for term := range s.Terms() {
		if term.Origin != nil && !listed[*term.Origin] {
			listed[*term.Origin] = true
			added = append(added, *term.Origin)
		}
	}
	return added
}

// WrittenLine is one search, ready for the database.
type WrittenLine struct {
	Number int      `json:"number"`
	Query  string   `json:"query"`
	Source string   `json:"source"`          // the line as it was typed, or the concept of a question
	Marks  []string `json:"marks,omitempty"` // why the user must check it
}

// Warning is something that the user should know about some lines, or about the whole strategy. Every mark is one.
type Warning struct {
	Lines   []int  `json:"lines,omitempty"`
	Message string `json:"message"`
}
