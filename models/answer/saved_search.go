package answer

import (
	"fmt"
	"strings"
	"time"

	"bilex/index/lexicon"
)

// Edits holds the user's own translations of some of a query's groups, by their Source.
type Edits = map[string][]lexicon.Candidate

// SavedSearch is a search whose new hits are reported. It is the user's data, and is stored as this JSON.
// Top is how many new hits are listed.
type SavedSearch struct {
	Name  string `json:"name"`
	Query string `json:"query"`
	SearchOptions
	Edits   Edits     `json:"edits,omitempty"`
	Changes Changes   `json:"changes,omitempty"`
	Saved   time.Time `json:"saved,omitzero"`
	Engine  string    `json:"engine,omitempty"` // the database or engine that the page writes it for
	// IsStrategy says that Query is in a database's syntax. It is kept, but not run: the store lacks the headings and
	// fields that it asks for.
	IsStrategy bool `json:"is_strategy,omitempty"`
}

// NewHits is what a saved search finds among the abstracts that arrived in some period.
type NewHits struct {
	SavedSearch
	Since time.Time `json:"since,omitzero"` // when the period began
	Total int       `json:"total"`
	Hits  []Hit     `json:"hits"` // the best of them
	// UnusedEdits has the sources of the edits and changes that were passed over, since the query has no such group.
	UnusedEdits []string `json:"unused_edits,omitempty"`
	// Problem says why the search could not be run: its collection has been removed, say.
	Problem string `json:"problem,omitempty"`
}

// Summary says in words how many hits there are, and what the user should know about them.
func (n NewHits) Summary() string {
	summary := fmt.Sprintf("%d new", n.Total)
	switch {
	case n.Problem != "":
		return "could not be run: " + n.Problem
	case n.IsStrategy:
		return "a strategy, which is not run on the stored abstracts"
	case n.Total == 0:
		summary = "nothing new"
	case n.Total > len(n.Hits):
		summary += fmt.Sprintf(", of which these are the best %d", len(n.Hits))
	}
	if len(n.UnusedEdits) > 0 {
		summary += fmt.Sprintf("; your edits of %s were not used, because the query is now divided into other terms: "+
			"save the search again", strings.Join(n.UnusedEdits, ", "))
	}
	return summary
}
