package answer

import "bilex/storage/record"

// ConcordanceQuery asks for a page of the aligned sentences that hold a term, or a pair of terms.
type ConcordanceQuery struct {
	record.Pair
	Source string `json:"source"`
	Target string `json:"target,omitempty"`
	Top    int    `json:"top,omitempty"`   // the size of the page
	Start  string `json:"start,omitempty"` // the Next of the page before
}

// Check rejects a negative page size, and normalises the languages to their codes.
func (q *ConcordanceQuery) Check() error {
	o := Options{Pair: q.Pair, Top: q.Top}
	err := o.Check()
	q.Pair = o.Pair
	return err
}

// Concordance is a page of aligned sentences, with the terms that were asked for marked.
type Concordance struct {
	record.Pair
	Examples []Example `json:"examples"`
	Next     string    `json:"next,omitempty"` // where the next page starts, if there is one
}
