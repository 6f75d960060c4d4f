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
	known     []knownProposal // read when an id has to be found by its row's other cells
	earlier   map[string]decidedRow
	decisions []record.Decision
}

// decidedRow is where a sheet first decided on an id, and how.
type decidedRow struct {
	place    string
	decision record.Decision
}

// DecideSheet returns the decisions in the rows of an edited report. If any row is faulty it returns none, but
// a models.Problem with a line for each such row.
func (s *Session) DecideSheet(rows []record.ReviewRow) ([]record.Decision, error) {
	sh := &sheet{Session: s, earlier: map[string]decidedRow{}}
	var faults []string
	for _, row := range rows {
		err := sh.read(row)
		_, isMistake := errors.AsType[refusal.Mistake](err)
		_, isLack := errors.AsType[refusal.Lack](err)
		if isMistake || isLack {
			faults = append(faults, row.Place+": "+err.Error())
		} else if err != nil {
			return nil, err
		}
	}
	switch {
	case len(faults) == 1:
		return nil, record.Problem{Cause: "nothing was stored, since a row is faulty:\n  " + faults[0]}
	case len(faults) > 1:
		return nil, record.Problem{Cause: fmt.Sprintf("nothing was stored, since %d rows are faulty:\n  %s", len(faults), strings.Join(faults, "\n  "))}
	case len(sh.decisions) == 0:
		return nil, record.Problem{Cause: "no row has a decision: write accept or reject in that column"}
	}
	return sh.decisions, nil
}

func (s *sheet) read(row record.ReviewRow) error {
	switch {
	case row.Fault != "":
		return refusal.Mistake(row.Fault)
	case row.Deferred || row.Action == "" && row.Unrecorded && row.ID != "" && row.Note == "":
		return nil
	case row.ID == "":
		return s.readNew(row)
	case row.Action == record.Add:
		row.Action = record.Accept
	}
	shown, err := s.identify(row)
	if err != nil {
		return err
	} else if row.Action == "" {
		return checkUndecided(row, shown)
	} else if len(shown) == 0 {
		return refusal.Lackf("no proposal has the id %.40q", row.ID)
	}
	proposed := closest(row, shown)
	if row.Action == record.Undo && s.earlier[proposed.ID].decision.Action == record.Undo {
		return nil
	}
	r, err := s.reviewOf(row, proposed.Addition, shown)
	if err != nil {
		return err
	}
	return s.once(proposed.ID, row.Place, func() (record.Decision, error) { return s.decide(r, proposed) })
}

// once lets a row decide on an id. A later row with that id must come to the same decision.
func (s *sheet) once(id, place string, decide func() (record.Decision, error)) error {
	first, isRepeated := s.earlier[id]
	d, err := decide()
	switch {
	case err != nil:
		return err
	case !isRepeated:
		s.earlier[id] = decidedRow{place, d}
		s.decisions = append(s.decisions, d)
	case d != first.decision:
		return refusal.Mistakef("it contradicts %s, which decides on the same proposal otherwise: keep one of them", first.place)
	}
	return nil
}

// readNew adds the term in a row without an id. If an earlier reading of the sheet has added it, that stands.
func (s *sheet) readNew(row record.ReviewRow) error {
	switch {
	case row.Action == "" && row.Term == "" && row.Translation == "" && row.Concept == "":
		return nil // a heading, or a sum
	case row.Action == "" && row.Reported:
		return refusal.Mistake("the row has lost its id: restore that, or write accept to add its term")
	case row.Action == record.Reject || row.Action == record.Undo:
		return refusal.Mistakef("there is no id to %s: a row without one can only add a term", row.Action)
	}
	r, err := s.reviewOf(row, record.Addition{}, nil)
	if err != nil {
		return err
	}
	added, err := s.addition(r)
	if err != nil {
		return err
	}
	added.ID = additionID(added.Addition, 0)
	return s.once(added.ID, row.Place, func() (record.Decision, error) {
		if before := s.decided[added.ID]; before.Action == record.Accept && before.Addition == added.Addition {
			return s.record(before, r), nil
		}
		return s.add(r)
	})
}

// closest returns the form of a proposal that a row was written from: the latest of those that share most cells with it.
func closest(row record.ReviewRow, shown []storage.Shown) storage.Shown {
	return slices.MinFunc(shown, func(a, b storage.Shown) int {
		return cmp.Compare(len(edited(row, []storage.Shown{a})), len(edited(row, []storage.Shown{b})))
	})
}

func checkUndecided(row record.ReviewRow, shown []storage.Shown) error {
	var columns []string
	if len(shown) > 0 && !row.Unrecorded {
		columns = edited(row, shown)
	}
	if row.Note != "" {
		columns = append(columns, "note")
	}
	if len(columns) == 0 {
		return nil
	}
	return refusal.Mistakef("it has an edit in %s, but no decision: write accept or reject, or later to leave it open", strings.Join(columns, " and "))
}

// reviewOf returns what a row with a decision says about a proposal, which is empty for a new row.
func (s *sheet) reviewOf(row record.ReviewRow, proposed record.Addition, shown []storage.Shown) (r answer.Review, err error) {
	r = answer.Review{ID: proposed.ID, Action: cmp.Or(row.Action, record.Add), By: row.By, Note: row.Note}
	if row.Action == record.Undo {
		return r, nil
	}
	columns := edited(row, shown)
	if err := checkCells(row, proposed, columns); err != nil {
		return r, err
	}
	if row.Action == record.Reject {
		if len(columns) > 0 && !row.Unrecorded {
			return r, refusal.Mistakef("it is rejected, but has an edit in %s: restore that, or accept it", strings.Join(columns, " and "))
		}
		return r, nil
	}
	r.Term = strings.TrimPrefix(row.Term, "'")
	r.Kind = record.ProposalKind(strings.ToLower(row.Kind))
	if row.Translation != "" || slices.Contains(row.Blank, "translation") {
		r.Translation = new(strings.TrimPrefix(row.Translation, "'"))
	}
	if slices.Contains(columns, "thesaurus") && (!row.Unrecorded || proposed.ID == "") {
		r.Thesaurus = row.Thesaurus
	}
	if proposed.ID == "" {
		r.Lang = record.Lang(row.Lang)
	}
	r.Concept, err = s.conceptOf(row, proposed)
	return r, err
}

// conceptOf returns a row's concept, with the zeros that a spreadsheet has taken from its id: 1.10 comes back as 1.1.
func (s *sheet) conceptOf(row record.ReviewRow, proposed record.Addition) (string, error) {
	if row.Concept == proposed.Concept || !sameNumber(row.Concept, proposed.Concept) {
		return strings.TrimPrefix(row.Concept, "'"), nil
	}
	c, err := s.catalog()
	if err != nil {
		return "", err
	} else if len(c.withID(row.Concept)) > 0 {
		return "", refusal.Mistakef("concept is %s, which a spreadsheet may have made of %s: write a name of the one that is meant", row.Concept, proposed.Concept)
	}
	return proposed.Concept, nil
}
