package review

import (
	"fmt"
	"strings"

	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// This file makes a decision apply to what its maker saw. seenBy finds that, and staleness compares it with what the
// store has now. Both write an open proposal as a record.Decision without an Action.

// listedForms is how many forms of a proposal a message offers.
const listedForms = 5

// seenBy returns what the maker of a review saw. If the review names no state that the proposal has had, it returns
// the decision in force, or else the form that was shown last.
func (s *Session) seenBy(r request) (record.Decision, error) {
	if r.rowForm != nil {
		return undecided(*r.rowForm), nil
	}
	if r.State != "" {
		if seen, err := s.withState(r.ID, r.State); err != nil || seen.ID != "" {
			return seen, err
		}
	}
	if d, isDecided := s.decided[r.ID]; isDecided {
		return d, nil
	} else if r.Action == record.Undo {
		return d, nothingToUndo(r.ID)
	}
	forms, err := s.forms(r.ID)
	if err != nil {
		return record.Decision{}, err
	} else if len(forms) == 0 {
		return record.Decision{}, refusal.Lackf("there is no open proposal %.40s: `bilexctl report` lists them", r.ID)
	}
	return undecided(forms[0]), nil
}

// withState returns the form or the decision of an id that has a state. Its ID is empty if there is none.
func (s *Session) withState(id, state string) (record.Decision, error) {
	forms, err := s.forms(id)
	if err != nil {
		return record.Decision{}, err
	}
	history, err := s.history(id)
	if err != nil {
		return record.Decision{}, err
	}
	known := []record.Decision{s.decided[id]}
	for _, form := range forms {
		known = append(known, undecided(form))
	}
	for _, entry := range history {
		if entry.Action != record.Undo {
			known = append(known, entry.Decision, record.Decision{Addition: entry.Proposed})
		}
	}
	for _, d := range known {
		if d.Fingerprint() == state {
			return d, nil
		}
	}
	open, err := s.openForms(id) // a conflict may have shown it, though no report has
	for _, form := range open {
		if d := undecided(form); d.Fingerprint() == state {
			return d, nil
		}
	}
	return record.Decision{}, err
}

// staleness returns the conflict between what a reviewer saw and what the store has now, or nil if there is none.
func (s *Session) staleness(r request, seen record.Decision) (*answer.Conflict, error) {
	if r.Overrule == answer.AnyState {
		return nil, nil
	}
	now, err := s.current(r, seen)
	if err != nil || now != nil && r.Overrule == now.State {
		return nil, err
	}
	c := &answer.Conflict{ID: r.ID, Place: r.place, Seen: seen.WithState(), Now: now}
	isDecided := now != nil && now.Action != ""
	by := tidy(r.By)
	switch {
	case r.State != "" && r.State != c.Seen.State:
		c.Reason = answer.UnknownState
		c.Seen = nil
		c.Message = fmt.Sprintf("never had the state %.40q. It is %s", r.State, now.Describe())
	case isDecided && now.State != c.Seen.State:
		c.Reason = answer.DecidedSince
		c.Message = "has been decided since you saw it. It was " + now.Describe()
	case isDecided && r.State == "" && by != "" && now.By != "" && by != now.By:
		c.Reason = answer.DecidedSince
		c.Seen = nil
		c.Message = "has another reviewer's decision. It was " + now.Describe()
	case isDecided:
		return nil, nil
	case seen.Action != "":
		c.Reason = answer.DecidedSince
		c.Message = "has been undone since you saw it. It had been " + seen.Describe()
	case r.State == "":
		return s.ambiguity(r, c)
	case differ(seen.Addition, now.Addition, answer.Review{}):
		c.Reason = answer.ChangedSince
		c.Message = fmt.Sprintf("has changed since you saw it. You saw %s. It is now %s",
			seen.Describe(), now.Describe())
	default:
		return nil, nil
	}
	return c, nil
}

// current returns the decision in force on a review's id, or else the proposal as it is now. A proposal that is no
// longer listed counts as unchanged. For a hand-added term that has been deleted, it returns nil.
func (s *Session) current(r request, seen record.Decision) (*record.Decision, error) {
	if d, isDecided := s.decided[r.ID]; isDecided {
		return d.WithState(), nil
	} else if seen.Action != "" && seen.Proposed.ID == "" {
		return nil, nil
	} else if r.State == "" {
		return seen.WithState(), nil
	}
	open, err := s.open(record.Pair{From: seen.Lang, To: seen.OtherLang})
	if err != nil {
		return nil, err
	} else if p := open[r.ID]; p != nil {
		return undecided(FormOf(&p.Placed().Proposal)).WithState(), nil
	}
	form, err := s.asProposed(seen)
	return undecided(form).WithState(), err
}

// ambiguity checks an acceptance that names no state. If reports have shown the proposal in forms that would give
// different decisions, nobody can tell which of them the reviewer saw.
func (s *Session) ambiguity(r request, c *answer.Conflict) (*answer.Conflict, error) {
	forms, err := s.forms(r.ID)
	if err != nil || r.Action != record.Accept {
		return nil, err
	}
	choices := []string{r.ID + "@" + c.Now.State + " is " + c.Now.Describe()}
	for _, form := range forms {
		if d := undecided(form); differ(form.Addition, c.Now.Addition, r.Review) && len(choices) < listedForms {
			choices = append(choices, r.ID+"@"+d.Fingerprint()+" is "+d.Describe())
		}
	}
	if len(choices) == 1 {
		return nil, nil
	}
	c.Reason = answer.Ambiguous
	c.Seen = nil
	c.Message = "was shown in several forms, so name the one that you mean. The latest is first: " +
		strings.Join(choices, "; ")
	return c, nil
}

// checkTwin refuses to accept a new concept whose term has become an accepted concept under another id since the
// reviewer saw it: from the report of the opposite direction, or by hand. The open list hides it from then on.
func (s *Session) checkTwin(d record.Decision) error {
	if d.Action != record.Accept || d.Kind != record.NewConcept {
		return nil
	}
	if s.conceptsByTerm == nil {
		s.conceptsByTerm = map[[2]string]string{}
		for _, other := range s.decided {
			if other.Kind == record.NewConcept {
				for _, name := range namesAdded(other) {
					s.conceptsByTerm[termKey(name.lang, name.text)] = other.ID
				}
			}
		}
	}
	twin := s.decided[s.conceptsByTerm[termKey(d.Lang, d.Term)]]
	if twin.Action != record.Accept || twin.ID == d.ID || twin.Thesaurus != d.Thesaurus {
		return nil
	}
	return refusal.Mistakef("%.80q is a concept already: %s was %s", d.Term, twin.ID, twin.Describe())
}

func termKey(lang record.Lang, term string) [2]string {
	return [2]string{string(lang), strings.ToLower(term)}
}

// differ reports whether two forms of a proposal differ in a field that a review does not set itself.
// The thesaurus's name does not count, since a new edition may have another.
func differ(a, b record.Addition, r answer.Review) bool {
	return a.Term != b.Term && tidy(r.Term) == "" ||
		a.Concept != b.Concept && tidy(r.Concept) == "" ||
		a.Translation != b.Translation && a.OtherLang == b.OtherLang && r.Translation == nil
}

func undecided(form storage.Shown) record.Decision {
	return record.Decision{Addition: form.Addition, Path: form.Path}
}
