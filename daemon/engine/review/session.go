package review

import (
	"cmp"
	"errors"
	"strings"
	"sync"
	"time"

	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Sources are what reviews are checked against.
type Sources struct {
	View     storage.View
	Thesauri *Thesauri
	// Open returns the open proposals by id. It is called only for an id that no report is known to have shown.
	Open func() (map[string]record.Addition, error)
	// Pairs are the languages that are learned. They tell the other language of a term that a reviewer adds.
	Pairs []record.Pair
}

// Session makes the decisions of one call. Each sees those before it. Storing them is the caller's job.
type Session struct {
	sources Sources
	now     time.Time
	decided map[string]record.Decision
	loaded  *Catalog // nil until a review names a concept
}

// NewSession reads the decisions so far.
func NewSession(sources Sources) (*Session, error) {
	decided, err := decisionsByID(sources.View)
	sources.Open = sync.OnceValues(sources.Open)
	return &Session{sources: sources, now: time.Now(), decided: decided}, err
}

func (s *Session) catalog() (_ *Catalog, err error) {
	if s.loaded == nil {
		s.loaded, err = s.sources.Thesauri.catalog(s.sources.View, s.decided)
	}
	return s.loaded, err
}

// Decide returns the decision that each review makes or undoes, or why the first that fails does.
func (s *Session) Decide(reviews []answer.Review) ([]record.Decision, error) {
	decisions := []record.Decision{}
	for _, r := range reviews {
		d, err := s.decideByID(r)
		if err != nil {
			return nil, err
		}
		decisions = append(decisions, d)
	}
	return decisions, nil
}

func (s *Session) decideByID(r answer.Review) (record.Decision, error) {
	if err := refusal.OneOf("action", cmp.Or(r.Action, "none"), record.Accept, record.Reject, record.Undo, record.Add); err != nil {
		return record.Decision{}, err
	} else if r.Action == record.Add {
		return s.add(r)
	}
	shown, err := s.shown(r.ID)
	if err != nil {
		return record.Decision{}, err
	}
	var proposed storage.Shown
	if len(shown) > 0 {
		proposed = shown[0]
	}
	return s.decide(r, proposed)
}

// shown returns each form in which a proposal has been shown, the latest first. Then come those in its decision.
func (s *Session) shown(id string) ([]storage.Shown, error) {
	shown, err := s.sources.View.Shown(id)
	if err != nil {
		return nil, err
	}
	for _, a := range []record.Addition{s.decided[id].Proposed, s.decided[id].Addition} {
		if a.ID != "" {
			shown = append(shown, storage.Shown{Addition: a})
		}
	}
	if len(shown) > 0 {
		return shown, nil
	}
	open, err := s.open() // release 1.0.0 did not record what it showed
	if a, ok := open[id]; ok {
		return []storage.Shown{{Addition: a}}, nil
	}
	return nil, err
}

// open returns the open proposals, of which there are none while no thesaurus is in use.
func (s *Session) open() (map[string]record.Addition, error) {
	open, err := s.sources.Open()
	if _, lacks := errors.AsType[refusal.Lack](err); lacks {
		return nil, nil
	}
	return open, err
}

// decide applies a review to a proposal. Accepting again keeps the corrections, the name and the note that it does not replace.
func (s *Session) decide(r answer.Review, proposed storage.Shown) (d record.Decision, err error) {
	earlier, isDecided := s.decided[r.ID]
	switch {
	case !isDecided && r.Action == record.Undo:
		return d, refusal.Lackf("there is no decision on %.40s to undo: `bilexctl review list` shows them", r.ID)
	case !isDecided && proposed.ID == "":
		return d, refusal.Lackf("there is no open proposal %.40s: `bilexctl report` lists them", r.ID)
	case !isDecided:
		d = record.Decision{Addition: proposed.Addition, Proposed: proposed.Addition, Path: proposed.Path}
	case r.Action == earlier.Action:
		d = earlier
	default:
		d = record.Decision{Addition: cmp.Or(earlier.Proposed, earlier.Addition), Proposed: earlier.Proposed}
		switch d.Concept {
		case earlier.Concept:
			d.Path = earlier.Path
		case proposed.Concept:
			d.Path = proposed.Path
		}
	}
	d.Action = r.Action
	if r.Action == record.Accept {
		if d, err = s.correct(d, r); err != nil {
			return d, err
		}
	}
	return s.record(d, r), nil
}

// record signs a decision, and lets later reviews see it. One that changes nothing keeps its date.
func (s *Session) record(d record.Decision, r answer.Review) record.Decision {
	d.By = cmp.Or(tidy(r.By), d.By)
	d.Note = cmp.Or(strings.TrimSpace(r.Note), d.Note)
	if d != s.decided[d.ID] {
		d.Made = s.now
	}
	if d.Action == record.Undo {
		delete(s.decided, d.ID)
		return d
	}
	s.decided[d.ID] = d
	if s.loaded != nil {
		s.loaded.index(d)
	}
	return d
}
