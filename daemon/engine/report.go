package engine

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"bilex/daemon/engine/review"
	"bilex/models/answer"
	"bilex/models/enrich"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Proposals returns a page of the open proposals for a pair. With a Top of 0 it has only the counts.
// It records what it returns, so each of these proposals can be decided as it was shown, however much later.
func (r *Reviews) Proposals(ctx context.Context, q answer.ProposalQuery) (answer.ProposalPage, error) {
	page, err := Ask(r.index, func(e *Engine) (answer.ProposalPage, error) { return r.page(ctx, e, q) })
	if err != nil {
		return page, err
	}
	return page, r.shown.recordForms(r.index.store, page.Proposals)
}

func (r *Reviews) page(ctx context.Context, e *Engine, q answer.ProposalQuery) (page answer.ProposalPage, err error) {
	start, err := parsePosition(q.Start)
	if err != nil {
		return page, err
	}
	if page.Pair, err = e.Translator.Pair(q.Pair, ""); err != nil {
		return page, err
	}
	open, err := e.Enricher.Open(ctx, page.Pair)
	if err != nil {
		return page, err
	}
	if !q.All {
		open = enrich.WorthReading(open)
	} else if open, err = enrich.PlaceAll(ctx, open); err != nil {
		return page, err
	}
	all, made, err := r.shown.newFirst(r.index.store, open, q.Since)
	if err != nil {
		return page, err
	}
	page.Made = made
	page.Since = q.Since
	filter := newProposalFilter(e, page.Pair, q.ProposalFilter)
	if q.Count {
		page.Counts = filter.count(all)
	}
	positionOf := positionByScore
	if q.ByConcept {
		all, positionOf = groupByConcept(all, filter)
	}
	direction := 1
	if q.Reverse {
		slices.Reverse(all)
		direction = -1
	}
	page.Proposals = []answer.Proposal{}
	for _, listed := range all {
		isOnEarlierPage := q.Start != "" && direction*positionOf(listed).compare(start) <= 0
		if q.Top == 0 || isOnEarlierPage || !filter.passes(listed) {
			continue
		}
		if len(page.Proposals) == q.Top {
			page.Next = start.String()
			break
		}
		p, isCurrent, err := e.Enricher.Complete(ctx, page.Pair, listed.Entry)
		if err != nil {
			return page, err
		} else if isCurrent {
			p.FirstSeen = time.UnixMilli(listed.firstSeen)
			p.New = listed.isNew
			p.State = record.Decision{Addition: p.Addition}.Fingerprint()
			page.Proposals = append(page.Proposals, p)
			start = positionOf(listed)
		}
	}
	return page, nil
}

// CountOpen returns how many proposals the default report of each pair has. It records nothing.
func (r *Reviews) CountOpen(ctx context.Context) (map[string]int, error) {
	return Ask(r.index, func(e *Engine) (map[string]int, error) {
		sizes := map[string]int{}
		for _, pair := range e.Translator.Pairs() {
			open, err := e.Enricher.Open(ctx, pair)
			if _, noThesaurus := errors.AsType[refusal.Lack](err); noThesaurus {
				continue
			} else if err != nil {
				return nil, err
			}
			sizes[pair.String()] = len(enrich.WorthReading(open))
		}
		return sizes, nil
	})
}

// listedProposal is an open proposal in one report.
type listedProposal struct {
	*enrich.Entry
	firstSeen int64 // in Unix milliseconds
	isNew     bool
}

// shownLog records in the store when reports first listed each proposal, and in which forms they showed it.
type shownLog struct {
	mu        sync.Mutex
	firstSeen map[string]time.Time // by id; read from the store once
}

// newFirst moves to the front the proposals that were first listed after since.
// Those that no report has listed yet are recorded as first seen now.
func (l *shownLog) newFirst(
	store *storage.Store, open []*enrich.Entry, since time.Time,
) (all []listedProposal, now time.Time, err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	now = time.Now().Truncate(time.Millisecond)
	if l.firstSeen == nil {
		if l.firstSeen, err = store.FirstSeen(); err != nil {
			l.firstSeen = nil
			return nil, now, err
		}
	}
	batch := store.NewBatch()
	older := make([]listedProposal, 0, len(open))
	for _, entry := range open {
		first, ok := l.firstSeen[entry.ID]
		if !ok {
			first = now
			l.firstSeen[entry.ID] = now
			batch.PutFirstSeen(entry.ID, now)
		}
		p := listedProposal{Entry: entry, firstSeen: first.UnixMilli(), isNew: !since.IsZero() && first.After(since)}
		if p.isNew {
			all = append(all, p)
		} else {
			older = append(older, p)
		}
	}
	if err = batch.Commit(); err != nil {
		l.firstSeen = nil
	}
	return append(all, older...), now, err
}

// recordForms stores what each proposal would add, so that it can still be decided after a re-estimation.
func (l *shownLog) recordForms(store *storage.Store, proposals []answer.Proposal) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	batch := store.NewBatch()
	for _, p := range proposals {
		form := review.FormOf(&p)
		before, err := store.Shown(p.ID)
		if err != nil {
			return err
		} else if len(before) == 0 || before[0] != form {
			batch.PutShown(form, before)
		}
	}
	return batch.Commit()
}
