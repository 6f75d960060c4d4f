package format

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"bilex/models/answer"
	"bilex/storage/record"
)

var actions = map[string]record.Action{"accept": record.Accept, "accepted": record.Accept, "a": record.Accept, "yes": record.Accept, "y": record.Accept,
	"reject": record.Reject, "rejected": record.Reject, "r": record.Reject, "no": record.Reject, "n": record.Reject, "undo": record.Undo, "add": record.Add}

// deferrals are what a reviewer writes to leave a row open, although it has edits.
var deferrals = []string{"later", "skip"}

var reviewColumns = []string{"id", "decision", "kind", "concept", "lang", "term", "translation", "thesaurus", "path", "by", "note", "frequency", "confidence"}

// ReadReviewRows reads every row of an edited report. A row that cannot be read has a Fault, and does not stop the others.
func ReadReviewRows(source io.Reader) (rows []answer.ReviewRow, err error) {
	at := map[string]int{}
	err = readTable(source, func(cells []string) bool {
		for _, name := range reviewColumns {
			at[name] = columnNamed(cells, name)
		}
		return at["id"] >= 0 && at["decision"] >= 0
	}, func(r row) error {
		rows = append(rows, reviewRow(r, at))
		return nil
	})
	if errors.Is(err, errNoHeader) {
		return nil, errors.New("it has no columns id and decision: edit a report made with --format xlsx or csv")
	}
	return rows, err
}

func reviewRow(r row, at map[string]int) answer.ReviewRow {
	place := joinPlaces(r.sheet, fmt.Sprintf("line %d", r.line))
	if r.err != nil {
		return answer.ReviewRow{Place: place, Fault: within("", r.err).Cause}
	}
	cell := func(name string) string { return r.cell(at[name]) }
	if strings.EqualFold(cell("id"), "id") && strings.EqualFold(cell("decision"), "decision") { // where two reports were joined
		return answer.ReviewRow{Place: place, Deferred: true}
	}
	decision := strings.ToLower(plainSpaces(cell("decision")))
	review := answer.ReviewRow{Place: place, Action: actions[decision], ID: plainSpaces(cell("id")), Kind: plainSpaces(cell("kind")),
		Concept: plainSpaces(cell("concept")), Lang: plainSpaces(cell("lang")), Term: cell("term"), Translation: cell("translation"),
		Thesaurus: cell("thesaurus"), Path: cell("path"), By: cell("by"), Note: cell("note"),
		Deferred: slices.Contains(deferrals, decision), Reported: cell("frequency") != "",
		Unrecorded: at["frequency"] >= 0 && max(at["confidence"], at["by"], at["note"]) < 0}
	for _, name := range reviewColumns {
		if review.Reported && at[name] >= 0 && cell(name) == "" {
			review.Blank = append(review.Blank, name)
		}
	}
	if decision != "" && review.Action == "" && !review.Deferred {
		review.Fault = fmt.Sprintf("the decision is %.40q, but should be accept, reject, undo, later or empty", cell("decision"))
	}
	return review
}

// ReadReviews reads the id, term and concept of each row of an edited report whose decision column is filled in.
//
// Deprecated: it passes over all other edits. Use ReadReviewRows.
func ReadReviews(source io.Reader) (reviews []answer.Review, err error) {
	rows, err := ReadReviewRows(source)
	for _, r := range rows {
		if r.Fault != "" {
			return reviews, record.Problem{Place: r.Place, Cause: r.Fault}
		} else if r.Action != "" {
			reviews = append(reviews, answer.Review{ID: r.ID, Action: r.Action, Term: strings.TrimPrefix(r.Term, "'"), Concept: r.Concept})
		}
	}
	if err == nil && len(reviews) == 0 {
		return nil, errors.New("no row has a decision: write accept or reject in that column")
	}
	return reviews, err
}
