package index

import (
	"cmp"
	"context"
	"strings"
	"sync"
	"time"

	"bilex/index/internal/counts"
	"bilex/models"
)

// Review carries out all the reviews, or none, and returns the decisions made or undone.
func (x *Index) Review(ctx context.Context, reviews []models.Review) ([]models.Decision, error) {
	decisions, err := ask(x, func(e *engine) ([]models.Decision, error) { return x.decide(ctx, e, reviews) })
	if err != nil {
		return nil, err
	}
	x.writing.Lock()
	defer x.writing.Unlock()
	state, err := counts.LoadState(x.store.View)
	if err != nil {
		return nil, err
	}
	batch := x.store.NewBatch()
	for _, d := range decisions {
		state.Reviews++
		if d.Action == models.Undo {
			batch.DeleteDecision(d.ID)
		} else {
			batch.PutDecision(d)
		}
	}
	state.Store(batch)
	return decisions, batch.Commit()
}

func (x *Index) decide(ctx context.Context, e *engine, reviews []models.Review) ([]models.Decision, error) {
	earlier, err := x.store.Decisions()
	if err != nil {
		return nil, err
	}
	decided := map[string]models.Addition{}
	for _, d := range earlier {
		decided[d.ID] = d.Proposed
	}
	allOpen := sync.OnceValues(func() (map[string]models.Addition, error) { return openByID(ctx, e) })
	proposedAs := func(id string) (models.Addition, error) {
		shown, err := x.store.Shown(id)
		if known := cmp.Or(decided[id], shown); known.ID != "" || err != nil {
			return known, err
		}
		open, err := allOpen() // release 1.0.0 did not record what it showed
		return open[id], err
	}
	decisions := []models.Decision{}
	for _, r := range reviews {
		if err := models.OneOf("action", cmp.Or(r.Action, "none"), models.Accept, models.Reject, models.Undo); err != nil {
			return nil, err
		} else if r.Action == models.Undo && decided[r.ID].ID == "" {
			return nil, models.Lackf("there is no decision on %s to undo: `bilexctl review list` shows them", r.ID)
		}
		proposed, err := proposedAs(r.ID)
		if err != nil {
			return nil, err
		}
		d, err := decision(e, r, proposed)
		if err != nil {
			return nil, err
		}
		decisions = append(decisions, d)
	}
	return decisions, nil
}

// openByID returns the open proposals of every direction.
func openByID(ctx context.Context, e *engine) (map[string]models.Addition, error) {
	all := map[string]models.Addition{}
	for _, pair := range e.translator.Pairs() {
		for _, direction := range []models.Pair{pair.Reverse(), pair} {
			open, err := e.enricher.Open(ctx, direction)
			if err != nil {
				return nil, err
			}
			for _, entry := range open {
				all[entry.ID] = entry.Addition
			}
		}
	}
	return all, nil
}

func decision(e *engine, r models.Review, proposed models.Addition) (models.Decision, error) {
	d := models.Decision{Addition: proposed, Proposed: proposed, Action: r.Action, Made: time.Now(), By: strings.TrimSpace(r.By), Note: strings.TrimSpace(r.Note)}
	if proposed.ID == "" {
		return d, models.Lackf("there is no open proposal %s, so nothing was changed: `bilexctl report` lists them", r.ID)
	} else if r.Action != models.Accept {
		return d, nil
	}
	if d.Term = cmp.Or(strings.Join(strings.Fields(r.Term), " "), d.Term); strings.Contains(d.Term, "|") {
		return d, models.Mistakef("the term of %s holds a |, which separates terms in a thesaurus", r.ID)
	}
	if r.Concept != "" && r.Concept != d.Concept {
		concept, ok := e.sources.Thesauri.ByID(r.Concept, d.Thesaurus)
		if !ok {
			return d, models.Lackf("no thesaurus has the concept %s, given for %s, so nothing was changed", r.Concept, r.ID)
		}
		d.Concept = r.Concept
		d.Thesaurus = e.sources.Thesauri.Name(concept)
	}
	return d, nil
}

// Note reads a small piece of the daemon's own state.
func (x *Index) Note(name string, into any) error { return x.store.Note("daemon:"+name, into) }

// PutNote stores one.
func (x *Index) PutNote(name string, value any) error {
	batch := x.store.NewBatch()
	batch.PutNote("daemon:"+name, value)
	return batch.Commit()
}
