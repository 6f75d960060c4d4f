package resources

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/table"
)

var actions = map[string]record.Action{"accept": record.Accept, "accepted": record.Accept, "a": record.Accept, "yes": record.Accept, "y": record.Accept,
	"reject": record.Reject, "rejected": record.Reject, "r": record.Reject, "no": record.Reject, "n": record.Reject, "undo": record.Undo, "add": record.Add}

// deferrals are what a reviewer writes to leave a row open, although it has edits.
var deferrals = []string{"later", "skip"}

var reviewColumns = []string{"id", "decision", "kind", "concept", "lang", "term", "translation", "thesaurus", "path", "by", "note", "frequency", "confidence"}

// ReadReviewRows reads every row of an edited report. A row that cannot be read has a Fault, and does not stop the others.
func ReadReviewRows(source io.Reader) (rows []record.ReviewRow, err error) {
	at := map[string]int{}
	err = table.ReadFile(source, func(cells []string) bool {
		for _, name := range reviewColumns {
			at[name] = table.ColumnNamed(cells, name)
		}
		return at["id"] >= 0 && at["decision"] >= 0
	}, func(r table.Row) error {
		rows = append(rows, reviewRow(r, at))
		return nil
	})
	if errors.Is(err, table.ErrNoHeader) {
		return nil, errors.New("it has no columns id and decision: edit a report made with --format xlsx or csv")
	}
	return rows, err
}

func reviewRow(r table.Row, at map[string]int) record.ReviewRow {
	place := input.JoinPlaces(r.Sheet, fmt.Sprintf("line %d", r.Line))
	if r.Err != nil {
		return record.ReviewRow{Place: place, Fault: input.ProblemIn("", r.Err).Cause}
	}
	cell := func(name string) string { return r.Cell(at[name]) }
	if strings.EqualFold(cell("id"), "id") && strings.EqualFold(cell("decision"), "decision") { // where two reports were joined
		return record.ReviewRow{Place: place, Deferred: true}
	}
	decision := strings.ToLower(input.NormalizeSpaces(cell("decision")))
	review := record.ReviewRow{Place: place, Action: actions[decision], ID: input.NormalizeSpaces(cell("id")), Kind: input.NormalizeSpaces(cell("kind")),
		Concept: input.NormalizeSpaces(cell("concept")), Lang: input.NormalizeSpaces(cell("lang")), Term: cell("term"), Translation: cell("translation"),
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
