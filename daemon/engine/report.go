package engine

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"sync"
	"time"

	"bilex/models/answer"
	"bilex/models/enrich"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Report returns the open proposals for a pair that are worth reading. Those that no report had before since come first.
func (x *Index) Report(ctx context.Context, pair record.Pair, since time.Time) (answer.Report, error) {
	page, err := x.Proposals(ctx, answer.ProposalQuery{Pair: pair, Since: since, Top: math.MaxInt})
	return page.Report, err
}

// Proposals returns a page of the open proposals for a pair. With a Top of 0 it has only the counts.
// Whatever it returns can be decided from then on.
func (x *Index) Proposals(ctx context.Context, q answer.ProposalQuery) (answer.ProposalPage, error) {
	page, err := ask(x, func(e *engine) (answer.ProposalPage, error) { return x.page(ctx, e, q) })
	if err != nil {
		return page, err
	}
	return page, x.recordShown(page.Proposals)
}

func (x *Index) page(ctx context.Context, e *engine, q answer.ProposalQuery) (page answer.ProposalPage, err error) {
	start, err := parsePosition(q.Start)
	if err != nil {
		return page, err
	}
	if page.Pair, err = e.translator.Pair(q.Pair, ""); err != nil {
		return page, err
	}
	open, err := e.enricher.Open(ctx, page.Pair)
	if err != nil {
		return page, err
	}
	if !q.All {
		open = enrich.WorthReading(open)
	}
	all, made, err := x.inReportOrder(open, q.Since)
	if err != nil {
		return page, err
	}
	page.Made, page.Since = made, q.Since
	filter, direction := newProposalFilter(q.ProposalFilter), 1
	if q.Count {
		page.Counts = filter.count(all)
	}
	positionOf := positionOf
	if q.ByConcept {
		all, positionOf = groupByConcept(all, filter)
	}
	if q.Reverse {
		slices.Reverse(all)
		direction = -1
	}
	page.Proposals = []answer.Proposal{}
	for _, listed := range all {
		if q.Top == 0 || q.Start != "" && direction*positionOf(listed).compare(start) <= 0 || !filter.passes(listed) {
			continue
		}
		if len(page.Proposals) == q.Top {
			page.Next = start.String()
			break
		}
		p, current, err := e.enricher.Complete(ctx, page.Pair, listed.Entry)
		if err != nil {
			return page, err
		} else if current {
			p.FirstSeen, p.New = time.UnixMilli(listed.firstSeen), listed.isNew
			page.Proposals = append(page.Proposals, p)
			start = positionOf(listed)
		}
	}
	return page, nil
}

// OpenProposals returns how many proposals the default report of each pair has. It records nothing.
func (x *Index) OpenProposals(ctx context.Context) (map[string]int, error) {
	return ask(x, func(e *engine) (map[string]int, error) {
		sizes := map[string]int{}
		for _, pair := range e.translator.Pairs() {
			open, err := e.enricher.Open(ctx, pair)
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

// firstSeen is when each proposal was first in a report. It is read from the store once.
type firstSeen struct {
	mu   sync.Mutex
	byID map[string]time.Time
}

// inReportOrder puts first the proposals that no report had before since. It dates those that none had at all.
func (x *Index) inReportOrder(open []*enrich.Entry, since time.Time) (all []listedProposal, now time.Time, err error) {
	seen := &x.firstSeen
	seen.mu.Lock()
	defer seen.mu.Unlock()
	now = time.Now().Truncate(time.Millisecond)
	if seen.byID == nil {
		if seen.byID, err = x.store.FirstSeen(); err != nil {
			seen.byID = nil
			return nil, now, err
		}
	}
	batch, older := x.store.NewBatch(), make([]listedProposal, 0, len(open))
	for _, entry := range open {
		first, ok := seen.byID[entry.ID]
		if !ok {
			first = now
			seen.byID[entry.ID] = now
			batch.PutFirstSeen(entry.ID, now)
		}
		if p := (listedProposal{entry, first.UnixMilli(), !since.IsZero() && first.After(since)}); p.isNew {
			all = append(all, p)
		} else {
			older = append(older, p)
		}
	}
	if err = batch.Commit(); err != nil {
		seen.byID = nil
	}
	return append(all, older...), now, err
}

// recordShown keeps what each proposal would add, so that a decision on it outlasts any re-estimation.
func (x *Index) recordShown(proposals []answer.Proposal) error {
	batch := x.store.NewBatch()
	for _, p := range proposals {
		shown := storage.Shown{Addition: p.Addition, Path: strings.Join(p.Path, record.PathSeparator)}
		before, err := x.store.Shown(p.ID)
		if err != nil {
			return err
		} else if len(before) == 0 || before[0] != shown {
			batch.PutShown(shown, before)
		}
	}
	return batch.Commit()
}
