package review

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// sheet is the state of reading one edited report.
type sheet struct {
	*Session
	options   answer.SheetOptions
	known     []knownProposal       // read when an id has to be found by its row's other cells
	firstRows map[string]decidedRow // by id
	entries   []record.HistoryEntry
}

// decidedRow is the first row of a sheet that decided on an id.
type decidedRow struct {
	place  string
	action record.Action
}

// DecideSheet returns what the rows of an edited report do, and how many stale rows it has skipped. If any row is
// faulty, its error is a record.Problem with a line for each such row. Otherwise it fails as Decide does.
func (s *Session) DecideSheet(rows []record.ReviewRow, o answer.SheetOptions) ([]record.HistoryEntry, int, error) {
	sh := &sheet{Session: s, options: o, firstRows: map[string]decidedRow{}, entries: []record.HistoryEntry{}}
	var faults []string
	for _, row := range rows {
		row.By = cmp.Or(row.By, o.By)
		err := sh.read(row)
		if _, isMistake := errors.AsType[refusal.Mistake](err); isMistake || isLack(err) {
			faults = append(faults, "\n  "+row.Place+": "+err.Error())
		} else if err != nil {
			return nil, 0, err
		}
	}
	switch {
	case len(faults) == 1:
		return nil, 0, record.Problem{Cause: "nothing was stored, since a row is faulty:" + faults[0]}
	case len(faults) > 1:
		cause := fmt.Sprintf("nothing was stored, since %d rows are faulty:%s", len(faults), strings.Join(faults, ""))
		return nil, 0, record.Problem{Cause: cause}
	case len(sh.entries) == 0 && len(s.conflicts) == 0:
		return nil, 0, record.Problem{Cause: "no row has a decision: write accept or reject in that column"}
	}
	skipped := 0
	if o.SkipConflicts {
		skipped = len(s.conflicts)
		s.conflicts = nil
	}
	entries, err := s.finish(sh.entries)
	return entries, skipped, err
}

func (s *sheet) read(row record.ReviewRow) error {
	switch {
	case row.Fault != "":
		return refusal.Mistake(row.Fault)
	case row.Deferred || row.Action == "" && row.Unrecorded && row.ID != "" && row.Note == "":
		return nil
	case row.ID == "":
		return s.readAddition(row)
	case row.Action == record.Add:
		row.Action = record.Accept
	}
	forms, err := s.identify(row)
	if err != nil {
		return err
	} else if row.Action == "" {
		return checkUndecided(row, forms)
	} else if len(forms) == 0 {
		return refusal.Lackf("no proposal has the id %.40q", row.ID)
	}
	form := closestForm(row, forms)
	r, err := s.requestOf(row, form.Addition, forms)
	if err != nil {
		return err
	}
	if err := s.setSeen(&r, row); err != nil {
		return err
	}
	return s.decideOnce(r)
}

// setSeen tells a request what the writer of its row saw. A row that a report wrote shows an open proposal.
func (s *sheet) setSeen(r *request, row record.ReviewRow) error {
	r.State = row.State
	if d, isDecided := s.decided[r.ID]; isDecided && r.Action == record.Undo && showsDecision(row, d) {
		r.State = d.Fingerprint() // the row takes back what it decided when the sheet was applied before
	}
	if r.State != "" || !row.Reported {
		return nil
	}
	forms, err := s.forms(r.ID)
	if len(forms) > 0 {
		r.rowForm = new(closestForm(row, forms))
	}
	return err
}

// showsDecision reports whether a row has the terms, place, name and note of a decision.
func showsDecision(row record.ReviewRow, d record.Decision) bool {
	return tidy(row.Term) == d.Term && tidy(row.Translation) == d.Translation && row.Concept == d.Concept &&
		tidy(row.By) == d.By && strings.TrimSpace(row.Note) == d.Note
}

// decideOnce lets a row decide on an id. A later row with that id must come to the same decision.
func (s *sheet) decideOnce(r request) error {
	first, isRepeated := s.firstRows[r.ID]
	if !isRepeated {
		entry, err := s.decide(r)
		s.remember(entry, r)
		return err
	}
	contradiction := refusal.Mistakef(
		"it contradicts %s, which decides on the same proposal otherwise: keep one of them", first.place)
	if r.Action != first.action {
		return contradiction
	} else if r.Action == record.Undo {
		return nil
	}
	r.Overrule = answer.AnyState
	entry, err := s.decide(r)
	if err == nil && !entry.Unchanged {
		return contradiction
	}
	return err
}

// remember adds a row's result to the sheet's. There is none if the row was faulty or stale.
func (s *sheet) remember(entry *record.HistoryEntry, r request) {
	if entry != nil {
		s.firstRows[entry.ID] = decidedRow{r.place, entry.Action}
		s.entries = append(s.entries, *entry)
	}
}

// readAddition adds the term in a row without an id. If the sheet was applied before, the term is not added twice.
func (s *sheet) readAddition(row record.ReviewRow) error {
	switch {
	case row.Action == "" && row.Term == "" && row.Translation == "" && row.Concept == "":
		return nil // a heading, or a sum
	case row.Action == "" && row.Reported:
		return refusal.Mistake("the row has lost its id: restore that, or write accept to add its term")
	case row.Action == record.Reject || row.Action == record.Undo:
		return refusal.Mistakef("there is no id to %s: a row without one can only add a term", row.Action)
	}
	r, err := s.requestOf(row, record.Addition{}, nil)
	if err != nil {
		return err
	}
	added, err := s.addition(r.Review)
	if err != nil {
		return err
	}
	added.ID = additionID(added.Addition, 0)
	if before := s.decided[added.ID]; before.Action == record.Accept && before.Addition == added.Addition {
		r.Review = answer.Review{ID: added.ID, Action: record.Accept, By: r.By, Note: r.Note, Overrule: r.Overrule}
		return s.decideOnce(r)
	}
	entry, err := s.add(r)
	s.remember(entry, r)
	return err
}

// closestForm returns the form that a row was written from: the latest of those that share most cells with it.
func closestForm(row record.ReviewRow, forms []storage.Shown) storage.Shown {
	edits := func(form storage.Shown) int { return len(editedColumns(row, []storage.Shown{form})) }
	return slices.MinFunc(forms, func(a, b storage.Shown) int { return cmp.Compare(edits(a), edits(b)) })
}

// checkUndecided refuses a row that has edits but no decision, since those edits would be lost.
func checkUndecided(row record.ReviewRow, forms []storage.Shown) error {
	var columns []string
	if len(forms) > 0 && !row.Unrecorded {
		columns = editedColumns(row, forms)
	}
	if row.Note != "" {
		columns = append(columns, "note")
	}
	if len(columns) == 0 {
		return nil
	}
	return refusal.Mistakef("it has an edit in %s, but no decision: write accept or reject, or later to leave it open",
		strings.Join(columns, " and "))
}

// requestOf turns a row with a decision into a review. For a row that adds a term, proposed and forms are empty.
func (s *sheet) requestOf(row record.ReviewRow, proposed record.Addition, forms []storage.Shown) (request, error) {
	r := request{place: row.Place}
	r.Review = answer.Review{
		ID:      proposed.ID,
		Action:  cmp.Or(row.Action, record.Add),
		By:      row.By,
		Note:    row.Note,
		Confirm: s.options.Confirm,
	}
	if s.options.Force {
		r.Overrule = answer.AnyState
	}
	if row.Action == record.Undo {
		return r, nil
	}
	edited := editedColumns(row, forms)
	if err := checkCells(row, proposed, edited); err != nil {
		return r, err
	}
	if row.Action == record.Reject {
		if len(edited) > 0 && !row.Unrecorded {
			return r, refusal.Mistakef("it is rejected, but has an edit in %s: restore that, or accept it",
				strings.Join(edited, " and "))
		}
		return r, nil
	}
	r.Term = strings.TrimPrefix(row.Term, "'")
	r.Kind = record.ProposalKind(strings.ToLower(row.Kind))
	if row.Translation != "" || slices.Contains(row.Blank, "translation") {
		r.Translation = new(strings.TrimPrefix(row.Translation, "'"))
	}
	if slices.Contains(edited, "thesaurus") && (!row.Unrecorded || proposed.ID == "") {
		r.Thesaurus = row.Thesaurus
	}
	if proposed.ID == "" {
		r.Lang = record.Lang(row.Lang)
	}
	var err error
	r.Concept, err = s.conceptOf(row, proposed)
	return r, err
}

// conceptOf returns a row's concept. It restores zeros that a spreadsheet has dropped from the id, as in 1.1 for 1.10.
func (s *sheet) conceptOf(row record.ReviewRow, proposed record.Addition) (string, error) {
	if row.Concept == proposed.Concept || !sameNumber(row.Concept, proposed.Concept) {
		return strings.TrimPrefix(row.Concept, "'"), nil
	}
	c, err := s.catalog()
	if err != nil {
		return "", err
	} else if len(c.withID(row.Concept)) > 0 {
		return "", refusal.Mistakef(
			"concept is %s, which a spreadsheet may have made of %s: write a name of the one that is meant",
			row.Concept, proposed.Concept)
	}
	return proposed.Concept, nil
}
