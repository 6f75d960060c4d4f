package engine

import (
	"context"
	"math"
	"sync"

	"bilex/daemon/engine/review"
	"bilex/index/counts"
	"bilex/models/answer"
	"bilex/models/enrich"
	"bilex/storage/record"
)

// Reviews is the terminologist's side of an Index. It lists the open proposals (report.go), stores the decisions
// on them, and summarises a period (brief.go). It is safe for concurrent use.
type Reviews struct {
	index *Index
	// deciding is held from reading the earlier decisions to storing the new ones.
	// It is taken before the index's locks.
	deciding sync.Mutex
	thesauri review.Thesauri
	shown    shownLog
}

// Decide carries out all the reviews, or none. If some are stale or unconfirmed, its error is answer.Conflicts.
func (r *Reviews) Decide(ctx context.Context, reviews []answer.Review) ([]record.HistoryEntry, error) {
	return r.decide(ctx, func(s *review.Session) ([]record.HistoryEntry, error) { return s.Decide(reviews) })
}

// DecideSheet is Decide for the rows of an edited report. If any row is faulty, its error is a record.Problem
// that lists all such rows. It also returns how many stale rows it has skipped, if the options allow that.
func (r *Reviews) DecideSheet(
	ctx context.Context, rows []record.ReviewRow, options answer.SheetOptions,
) (entries []record.HistoryEntry, skipped int, err error) {
	entries, err = r.decide(ctx, func(s *review.Session) (entries []record.HistoryEntry, err error) {
		entries, skipped, err = s.DecideSheet(rows, options)
		return entries, err
	})
	return entries, skipped, err
}

// SpotCheck lists all the open proposals that pass a query's filter, and draws a sample of them.
func (r *Reviews) SpotCheck(ctx context.Context, q answer.ProposalQuery) (answer.SpotCheck, error) {
	q.Top = math.MaxInt
	page, err := r.Proposals(ctx, q)
	if err != nil {
		return answer.SpotCheck{}, err
	}
	r.deciding.Lock()
	defer r.deciding.Unlock()
	batch := r.index.store.NewBatch()
	check, err := review.DrawSpotCheck(r.index.store.View, batch, page.Report)
	if err != nil {
		return check, err
	}
	return check, batch.Commit()
}

// AcceptRest accepts the rest of a spot check whose sample has passed, in one call.
func (r *Reviews) AcceptRest(ctx context.Context, request answer.AcceptRest) (result answer.AcceptedRest, err error) {
	_, err = r.decide(ctx, func(s *review.Session) (_ []record.HistoryEntry, err error) {
		result, err = s.AcceptRest(request)
		return result.Accepted, err
	})
	return result, err
}

// History returns who decided what on a proposal or an added term, oldest first.
func (r *Reviews) History(ctx context.Context, id string) ([]record.HistoryEntry, error) {
	return r.inSession(ctx, func(s *review.Session) ([]record.HistoryEntry, error) { return s.History(id) })
}

// Catalog returns the thesauri as they are stored now, with what has been accepted.
func (r *Reviews) Catalog() (*review.Catalog, error) {
	snapshot := r.index.store.Snapshot()
	defer snapshot.Close()
	return r.thesauri.Catalog(snapshot.View)
}

// sessionWork is something that is done in a review session.
type sessionWork func(*review.Session) ([]record.HistoryEntry, error)

// decide runs work in a session, and stores the session's decisions if it succeeds.
func (r *Reviews) decide(ctx context.Context, work sessionWork) ([]record.HistoryEntry, error) {
	r.deciding.Lock()
	defer r.deciding.Unlock()
	var session *review.Session
	entries, err := r.inSession(ctx, func(s *review.Session) ([]record.HistoryEntry, error) {
		session = s
		return work(s)
	})
	if err != nil {
		return nil, err
	}
	return entries, r.store(session)
}

// inSession runs work on a snapshot of the store and the current generation's proposals.
func (r *Reviews) inSession(ctx context.Context, work sessionWork) ([]record.HistoryEntry, error) {
	return Ask(r.index, func(e *Engine) ([]record.HistoryEntry, error) {
		snapshot := r.index.store.Snapshot()
		defer snapshot.Close()
		session, err := review.NewSession(review.Sources{
			View:     snapshot.View,
			Thesauri: &r.thesauri,
			Pairs:    e.Translator.Pairs(),
			Open: func(direction record.Pair) (map[string]*enrich.Entry, error) {
				open, err := e.Enricher.Open(ctx, direction)
				byID := make(map[string]*enrich.Entry, len(open))
				for _, entry := range open {
					byID[entry.ID] = entry
				}
				return byID, err
			},
		})
		if err != nil {
			return nil, err
		}
		return work(session)
	})
}

// store commits a session's decisions together with their histories and the count of reviews.
func (r *Reviews) store(session *review.Session) error {
	x := r.index
	x.writing.Lock()
	defer x.writing.Unlock()
	state, err := counts.LoadState(x.store.View)
	if err != nil {
		return err
	}
	batch := x.store.NewBatch()
	if changes := session.Write(batch); changes > 0 {
		state.Reviews += changes
		state.Store(batch)
	}
	return batch.Commit()
}
