package review

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"bilex/models/answer"
	"bilex/models/enrich"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// A proposal keeps its id while its spelling, translation or parent change with the abstracts.
// Each such version is a form. The store keeps every form that a report has shown.

// FormOf returns the form in which a report shows a proposal.
func FormOf(p *answer.Proposal) storage.Shown {
	return storage.Shown{Addition: p.Addition, Path: strings.Join(p.Path, record.PathSeparator)}
}

// forms returns the forms in which a proposal has been shown, the latest first. Release 1.0.0 did not record them,
// so for an id without any it returns the form in its decision, or else the forms that are open now.
func (s *Session) forms(id string) ([]storage.Shown, error) {
	forms, err := s.sources.View.Shown(id)
	if err != nil {
		return nil, err
	}
	d, isDecided := s.decided[id]
	isProposed := func(form storage.Shown) bool { return form.Addition == d.Proposed }
	if d.Proposed.ID != "" && !slices.ContainsFunc(forms, isProposed) {
		forms = append(forms, storage.Shown{Addition: d.Proposed})
	}
	if len(forms) > 0 || isDecided {
		return forms, nil
	}
	return s.openForms(id)
}

// asProposed returns the form on which a decision was made. For a hand-added term that is the decision's own.
func (s *Session) asProposed(d record.Decision) (storage.Shown, error) {
	proposed := storage.Shown{Addition: cmp.Or(d.Proposed, d.Addition)}
	if proposed.Concept == d.Concept {
		proposed.Path = d.Path
		return proposed, nil
	}
	forms, err := s.forms(d.ID)
	if i := slices.IndexFunc(forms, func(form storage.Shown) bool { return form.Concept == proposed.Concept }); i >= 0 {
		proposed.Path = forms[i].Path
	}
	return proposed, err
}

// openForms returns the form that an id has now in each direction that lists it.
func (s *Session) openForms(id string) (forms []storage.Shown, err error) {
	for _, direction := range s.directions() {
		open, err := s.open(direction)
		if err != nil {
			return nil, err
		} else if p := open[id]; p != nil {
			forms = append(forms, FormOf(&p.Placed().Proposal))
		}
	}
	return forms, nil
}

func (s *Session) directions() (directions []record.Pair) {
	for _, pair := range s.sources.Pairs {
		directions = append(directions, pair, pair.Reverse())
	}
	return directions
}

// open returns a direction's open proposals. There are none if it is not learned, or no thesaurus is in use.
func (s *Session) open(direction record.Pair) (map[string]*enrich.Entry, error) {
	if open, isRead := s.openProposals[direction]; isRead || !slices.Contains(s.directions(), direction) {
		return open, nil
	}
	open, err := s.sources.Open(direction)
	if err != nil && !isLack(err) {
		return nil, err
	}
	s.openProposals[direction] = open
	return open, nil
}

func isLack(err error) bool {
	_, is := errors.AsType[refusal.Lack](err)
	return is
}
