package review

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"bilex/models/answer"
	"bilex/models/enrich"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Sources are what reviews are checked against.
type Sources struct {
	View     storage.View
	Thesauri *Thesauri
	// Open returns the open proposals of one direction, by id.
	Open func(record.Pair) (map[string]*enrich.Entry, error)
	// Pairs are the language pairs that are learned.
	Pairs []record.Pair
}

// Session makes the decisions of one call. Each review sees the decisions of those before it.
// Nothing is stored until the caller commits what Write has written.
type Session struct {
	sources Sources
	now     time.Time

	decided   map[string]record.Decision       // the decisions in force, by id
	histories map[string][]record.HistoryEntry // of the ids that the session has changed
	steps     []step                           // the changes, in order
	conflicts answer.Conflicts

	openProposals  map[record.Pair]map[string]*enrich.Entry
	loadedCatalog  *Catalog             // nil until a review names a concept
	conceptsByTerm map[[2]string]string // the ids of accepted new concepts; nil until checkTwin needs them
}

// request is a review, with what a sheet adds to it.
type request struct {
	answer.Review
	place string // the row, for messages
	// rowForm is set for a row of a report without a state column. It is the open proposal that the cells fit best.
	rowForm   *storage.Shown
	spotCheck string // the id of the spot check whose rest this is part of
}

// step is a change that a session has made, and the request that made it.
type step struct {
	record.HistoryEntry
	request request
}

// NewSession reads the decisions so far.
func NewSession(sources Sources) (*Session, error) {
	decided, err := decisionsByID(sources.View)
	return &Session{
		sources:       sources,
		now:           time.Now(),
		decided:       decided,
		histories:     map[string][]record.HistoryEntry{},
		openProposals: map[record.Pair]map[string]*enrich.Entry{},
	}, err
}

func (s *Session) catalog() (_ *Catalog, err error) {
	if s.loadedCatalog == nil {
		s.loadedCatalog, err = s.sources.Thesauri.catalog(s.sources.View, s.decided)
	}
	return s.loadedCatalog, err
}

// Decide returns what each review does. It fails with the error of the first faulty review, or else with
// answer.Conflicts if any review needs its maker's attention.
func (s *Session) Decide(reviews []answer.Review) ([]record.HistoryEntry, error) {
	entries := []record.HistoryEntry{}
	for _, r := range reviews {
		action := cmp.Or(r.Action, "none")
		if err := refusal.OneOf("action", action, record.Accept, record.Reject, record.Undo, record.Add); err != nil {
			return nil, err
		}
		entry, err := s.decide(request{Review: r})
		if err != nil {
			return nil, err
		} else if entry != nil {
			entries = append(entries, *entry)
		}
	}
	return s.finish(entries)
}

// finish makes the checks that need the result of the whole call, and gives each entry the state that it leaves.
func (s *Session) finish(entries []record.HistoryEntry) ([]record.HistoryEntry, error) {
	if err := s.checkLosses(); err != nil {
		return nil, err
	} else if len(s.conflicts) > 0 {
		return nil, s.conflicts
	}
	for i, entry := range entries {
		entries[i] = withStates(entry)
	}
	return entries, nil
}

// Write adds the session's decisions and their histories to a batch, and returns the number of changes.
func (s *Session) Write(batch *storage.Batch) int {
	for id, history := range s.histories {
		batch.PutHistory(id, history)
		if d, isDecided := s.decided[id]; isDecided {
			batch.PutDecision(d)
		} else {
			batch.DeleteDecision(id)
		}
	}
	return len(s.steps)
}

// decide carries out one review. If that is stale, it notes the conflict and returns nil.
func (s *Session) decide(r request) (*record.HistoryEntry, error) {
	if r.Action == record.Add {
		return s.add(r)
	}
	current, isDecided := s.decided[r.ID]
	seen, err := s.seenBy(r)
	if err != nil {
		return nil, err
	}
	var yours *record.Decision
	if r.Action != record.Undo {
		d, err := s.apply(r.Review, seen)
		if err != nil {
			return nil, err
		} else if isDecided && agrees(d, current, r.Review) {
			return &record.HistoryEntry{Decision: current, Unchanged: true}, nil
		}
		d.SpotCheck = r.spotCheck
		yours = &d
	}
	conflict, err := s.staleness(r, seen)
	switch {
	case err != nil:
		return nil, err
	case conflict != nil:
		conflict.Yours = yours
		s.conflicts = append(s.conflicts, *conflict)
		return nil, nil
	case r.Action == record.Undo:
		return s.undo(r)
	case !isDecided:
		if err := s.checkTwin(*yours); err != nil {
			return nil, err
		}
	}
	return s.record(record.HistoryEntry{Decision: *yours}, r)
}

// apply returns the decision that an acceptance or a rejection makes of what its maker saw.
// Accepting an acceptance again keeps its corrections. Any other change starts from the proposal.
func (s *Session) apply(r answer.Review, seen record.Decision) (d record.Decision, err error) {
	switch seen.Action {
	case "":
		d = record.Decision{Addition: seen.Addition, Proposed: seen.Addition, Path: seen.Path}
	case r.Action:
		d = seen
	default:
		proposed, err := s.asProposed(seen)
		if err != nil {
			return d, err
		}
		d = record.Decision{Addition: proposed.Addition, Proposed: seen.Proposed, Path: proposed.Path}
	}
	d.Action = r.Action
	if r.Action == record.Accept {
		if d, err = s.correct(d, r); err != nil {
			return d, err
		}
	}
	return s.sign(d, r), nil
}

// sign gives a decision the name, note and time of a review. An earlier note stays, unless that would put it under
// another reviewer's name. The history keeps it then.
func (s *Session) sign(d record.Decision, r answer.Review) record.Decision {
	by := tidy(r.By)
	if r.RemoveNote || by != "" && by != d.By {
		d.Note = ""
	}
	d.By = by
	d.Note = cmp.Or(strings.TrimSpace(r.Note), d.Note)
	d.Made = s.now
	return d
}

// agrees reports whether a new decision says nothing that the current one does not. That one then keeps its
// name and date.
func agrees(d, current record.Decision, r answer.Review) bool {
	return d.Action == current.Action && d.Addition == current.Addition && d.Preferred.Equal(current.Preferred) &&
		(d.Note == "" && !r.RemoveNote || d.Note == current.Note)
}

// record adds a step to an id's history, and lets later reviews see its result.
func (s *Session) record(entry record.HistoryEntry, r request) (*record.HistoryEntry, error) {
	history, err := s.history(entry.ID)
	if err != nil {
		return nil, err
	}
	if current, isDecided := s.decided[entry.ID]; isDecided {
		entry.Replaced = &current
	}
	s.histories[entry.ID] = append(slices.Clip(history), entry)
	s.steps = append(s.steps, step{entry, r})

	delete(s.decided, entry.ID)
	if d := entry.InForce(); d != nil {
		s.decided[entry.ID] = *d
		if s.loadedCatalog != nil {
			s.loadedCatalog.index(*d)
		}
	}
	return &entry, nil
}
