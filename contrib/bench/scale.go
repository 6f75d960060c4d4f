package main

import (
	"cmp"
	"context"
	"time"

	"bilex/daemon/api"
	"bilex/models/answer"
)

// onFilledStore returns a task that first ingests and estimates the generated abstracts, unless the store has them.
func (b *bench) onFilledStore(task func(context.Context, *daemon, *generator) error) func(context.Context) error {
	return func(ctx context.Context) error {
		g, err := newGenerator(b.corpus)
		if err != nil {
			return err
		}
		return b.withDaemon(ctx, func(d *daemon) error {
			if err := d.ingest(ctx, g, b.abstracts); err != nil {
				return err
			}
			if err := d.estimateIfNeeded(ctx); err != nil {
				return err
			}
			return task(ctx, d, g)
		})
	}
}

// estimateIfNeeded re-estimates, unless the store's generation knows nine tenths of its abstracts.
func (d *daemon) estimateIfNeeded(ctx context.Context) error {
	var status api.Status
	err := d.await(ctx, time.Second, func() (_ bool, err error) { // the daemon may have begun one by itself
		status, err = d.Status(ctx)
		return status.Estimating == nil, err
	})
	if err != nil {
		return err
	}
	if last := status.Estimated; last != nil && 10*last.Changes < status.Documents {
		figure("the store is estimated already, which took", last.Seconds, "s")
		return nil
	}
	return d.spendWithSizes("first re-estimation", func() error { return d.reestimateByStage(ctx) })
}

// reestimateByStage prints how long each stage takes.
func (d *daemon) reestimateByStage(ctx context.Context) error {
	doing, since := "", time.Now()
	next := func(p answer.Progress) {
		if p.Doing == doing {
			return
		} else if doing != "" {
			figure("  "+doing, time.Since(since).Seconds(), "s")
		}
		doing, since = p.Doing, time.Now()
	}
	defer next(answer.Progress{})
	return d.Reestimate(ctx, "", next)
}

// scale adds one abstract for each thousand, and re-estimates again while it searches. It also times the searches
// before that.
func (b *bench) scale(ctx context.Context, d *daemon, g *generator) error {
	const pause = 100 * time.Millisecond // between searches, so that they take little from the re-estimation
	status, err := d.Status(ctx)
	if err != nil {
		return err
	}
	if err := d.ingest(ctx, g, status.Documents+max(1, b.abstracts/1000)); err != nil {
		return err
	}
	search := d.socketRoute(ctx, g.pair).search
	idle, err := timeQueries(g, 0, warmingQueries+timedQueries, search)
	if err != nil {
		return err
	}
	var busy []float64
	err = d.spendWithSizes("second re-estimation", func() error {
		done := make(chan error, 1)
		go func() { done <- d.reestimateByStage(ctx) }()
		for len(busy) == 0 || len(done) == 0 {
			times, err := timeQueries(g, len(idle)+len(busy), 1, search)
			if err := cmp.Or(err, sleep(ctx, pause)); err != nil {
				return err
			}
			busy = append(busy, times...)
		}
		return <-done
	})
	if err == nil {
		printTimes("a search before it", idle[warmingQueries:])
		printTimes("a search during it", busy)
	}
	return err
}
