package answer

import (
	"bilex/index/lexicon"
	"bilex/storage/record"
)

// Mention is a stretch of a text that names a concept.
type Mention struct {
	Span string `json:"span"`
	// Start and End are the span's offsets in Annotated.Text, in Unicode code points. End is exclusive.
	Start      int     `json:"start"`
	End        int     `json:"end"`
	Concept    string  `json:"concept"`
	Label      string  `json:"label"`
	Thesaurus  string  `json:"thesaurus"`
	Confidence float64 `json:"confidence"`
	// Translation is the span's English term, if the concept was found through that.
	Translation string        `json:"translation,omitempty"`
	Basis       lexicon.Basis `json:"basis"`
}

// Annotated is a query or an abstract, with the concepts that it names.
type Annotated struct {
	Query    string      `json:"query"`
	Lang     record.Lang `json:"lang"`
	Text     string      `json:"text"` // the query as it was read: without markup, and with single spaces
	Mentions []Mention   `json:"mentions"`
}
