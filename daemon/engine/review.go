package engine

import (
	"context"
	"sync"

	"bilex/daemon/engine/review"
	"bilex/index/counts"
	"bilex/models/answer"
	"bilex/storage/record"
)

// workbench is what reviewing keeps between requests.
type workbench struct {
	// deciding is held from reading the earlier decisions to storing the new ones. It is taken before all of the index's locks.
	deciding sync.Mutex
	thesauri review.Thesauri
}

// Review carries out all the reviews, or none, and returns the decisions made or undone.
func (x *Index) Review(ctx context.Context, reviews []answer.Review) ([]record.Decision, error) {
	return x.decide(ctx, func(s *review.Session) ([]record.Decision, error) { return s.Decide(reviews) })
}

// ReviewSheet is Review for the rows of an edited report. If any are faulty, its error is a models.Problem that lists them all.
func (x *Index) ReviewSheet(ctx context.Context, rows []record.ReviewRow) ([]record.Decision, error) {
	return x.decide(ctx, func(s *review.Session) ([]record.Decision, error) { return s.DecideSheet(rows) })
}

func (x *Index) decide(ctx context.Context, decideIn func(*review.Session) ([]record.Decision, error)) ([]record.Decision, error) {
	x.workbench.deciding.Lock()
	defer x.workbench.deciding.Unlock()
	decisions, err := ask(x, func(e *engine) ([]record.Decision, error) {
		snapshot := x.store.Snapshot()
		defer snapshot.Close()
		session, err := review.NewSession(review.Sources{View: snapshot.View, Thesauri: &x.workbench.thesauri, Pairs: e.translator.Pairs(),
			Open: func() (map[string]record.Addition, error) { return openByID(ctx, e) }})
		if err != nil {
			return nil, err
		}
		return decideIn(session)
	})
	if err != nil {
		return nil, err
	}
	return decisions, x.storeDecisions(decisions)
}

func (x *Index) storeDecisions(decisions []record.Decision) error {
	x.writing.Lock()
	defer x.writing.Unlock()
	state, err := counts.LoadState(x.store.View)
	if err != nil {
		return err
	}
	batch := x.store.NewBatch()
	for _, d := range decisions {
		state.Reviews++
		if d.Action == record.Undo {
			batch.DeleteDecision(d.ID)
		} else {
			batch.PutDecision(d)
		}
	}
	state.Store(batch)
	return batch.Commit()
}

// openByID returns the open proposals of every direction.
func openByID(ctx context.Context, e *engine) (map[string]record.Addition, error) {
	all := map[string]record.Addition{}
	for _, pair := range e.translator.Pairs() {
		for _, direction := range []record.Pair{pair.Reverse(), pair} {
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

// catalog returns the thesauri as they are stored now, with what has been accepted.
func (x *Index) catalog() (*review.Catalog, error) {
	snapshot := x.store.Snapshot()
	defer snapshot.Close()
	return x.workbench.thesauri.Catalog(snapshot.View)
}

// FindConcepts searches the thesauri by id, and by names in any language.
func (x *Index) FindConcepts(q answer.ConceptQuery) ([]answer.FoundConcept, error) {
	catalog, err := x.catalog()
	if err != nil {
		return nil, err
	}
	return catalog.Search(q)
}

// ConceptID returns the id of the one concept that has a text as its id or name. Otherwise its error lists the candidates.
func (x *Index) ConceptID(text string) (string, error) {
	catalog, err := x.catalog()
	if err != nil {
		return "", err
	}
	return catalog.Resolve(text)
}

// Branch returns the concepts from a root down to one of them, and those right under that.
func (x *Index) Branch(thesaurus, id string) (path, children []record.Concept, err error) {
	b, err := x.BranchOf(thesaurus, id)
	return b.Path, b.Children, err
}

// BranchOf is Branch, and also names the thesaurus, which is another if the given one lacks the concept.
func (x *Index) BranchOf(thesaurus, id string) (answer.Branch, error) {
	catalog, err := x.catalog()
	if err != nil {
		return answer.Branch{}, err
	}
	return catalog.Branch(thesaurus, id)
}
