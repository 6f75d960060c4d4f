package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"bilex/daemon/api"
	"bilex/models/answer"
)

// scale fills an empty store with generated abstracts and estimates it, and then measures how it answers.
func (b *bench) scale(ctx context.Context) error {
	g, err := newGenerator(b.corpus)
	if err != nil {
		return err
	}
	return b.withDaemon(ctx, func(d *daemon) error {
		ingesting, ingestingProcessor, err := b.fill(ctx, d, g)
		if err != nil {
			return err
		}
		estimating, estimatingProcessor, err := d.estimate(ctx, time.Time{})
		if err != nil {
			return err
		}
		if each := 1000 / float64(b.abstracts); ingesting > 0 {
			figure("both, for each abstract", (ingesting+estimating)*each,
				fmt.Sprintf("ms (%.2f ms of processor time)", (ingestingProcessor+estimatingProcessor)*each))
		}
		if err := d.printSizes(); err != nil {
			return err
		}
		if err := d.printReports(ctx, g); err != nil {
			return err
		}
		if err := d.restart(ctx); err != nil {
			return err
		}
		figure("start-up", time.Since(d.started).Seconds(), "s")
		if err := d.printDropToAnswer(ctx, g.pair, g); err != nil || b.brief {
			return err
		}
		if err := d.printLatencies(ctx, g); err != nil {
			return err
		}
		return d.printSizes()
	})
}

// fill generates and ingests the abstracts, unless the store has as many.
func (b *bench) fill(ctx context.Context, d *daemon, g *generator) (seconds, processor float64, err error) {
	if status, err := d.Status(ctx); err != nil || status.Documents >= b.abstracts {
		return 0, 0, err
	}
	file, err := os.Create(filepath.Join(b.folder, "abstracts.jsonl"))
	if err != nil {
		return 0, 0, err
	}
	if err := cmp.Or(g.write(ctx, file, b.abstracts), file.Close()); err != nil {
		return 0, 0, err
	}
	ingest := func() error { return d.ctl(ctx, "ingest", file.Name()) }
	seconds, processor, err = d.spend(fmt.Sprintf("ingest %d abstracts", b.abstracts), ingest)
	return seconds, processor, cmp.Or(err, d.printSizes(), os.Remove(file.Name()))
}

// estimate re-estimates, unless the store has a generation from after some time that knows nine tenths of its
// abstracts.
func (d *daemon) estimate(ctx context.Context, after time.Time) (seconds, processor float64, err error) {
	var status api.Status
	err = d.await(ctx, time.Second, func() (_ bool, err error) { // the daemon may have begun one by itself
		status, err = d.Status(ctx)
		return status.Estimating == nil, err
	})
	if err != nil {
		return 0, 0, err
	}
	if last := status.Estimated; last != nil && last.Finished.After(after) && 10*last.Changes < status.Documents {
		figure("the store is estimated already, which took", last.Seconds, "s")
		return 0, 0, nil
	}
	return d.spend("estimate every model", func() error { return d.reestimateByStage(ctx) })
}

// printReports times the first report and one after one more abstract, and prints the peak memory after them.
func (d *daemon) printReports(ctx context.Context, g *generator) error {
	report := func() error { return d.report(ctx, g.pair) }
	if _, _, err := d.spend("first report", report); err != nil {
		return err
	}
	if err := d.addAbstract(ctx, g); err != nil {
		return err
	}
	if _, _, err := d.spend("report after one more abstract", report); err != nil {
		return err
	}
	return d.printSizes()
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

// probe is a kind of request, for some words of an abstract.
type probe struct {
	name string
	ask  func(words []string) error
}

func (d *daemon) probes(ctx context.Context, o answer.Options) []probe {
	return []probe{
		{"bilexctl candidates", func(words []string) error {
			return d.ctl(ctx, "candidates", "--from", string(o.From), "--to", string(o.To), words[0])
		}},
		{"candidates", func(words []string) error {
			_, err := d.Candidates(ctx, api.Question{Options: o, Queries: words[1:2]})
			return err
		}},
		{"translate", func(words []string) error {
			_, err := d.Translate(ctx, api.Translate{Options: o, Query: strings.Join(words, " ")})
			return err
		}},
		{"search", func(words []string) error {
			_, err := d.Search(ctx, api.Search{
				SearchOptions: answer.SearchOptions{Options: o},
				Query:         strings.Join(words, " "),
			})
			return err
		}},
	}
}

// idleRounds is how many queries are timed, after warmingRounds that are not. With cold caches the idle
// daemon would look slow, and so the busy one good.
const warmingRounds, idleRounds = 1000, 200

// printLatencies asks new queries, one at a time, first of the idle daemon and then through a whole re-estimation.
func (d *daemon) printLatencies(ctx context.Context, g *generator) error {
	pause := time.Duration(0)
	probes, asked := d.probes(ctx, answer.Options{Pair: g.pair}), 0
	measure := func(more func(round int) bool) (times [][]float64, err error) {
		times = make([][]float64, len(probes))
		for round := 0; more(round); round++ {
			asked++
			for i, p := range probes {
				words := g.query(asked)
				seconds, err := timed(func() error { return p.ask(words) })
				if err != nil {
					return nil, err
				}
				times[i] = append(times[i], 1000*seconds)
				time.Sleep(pause)
			}
		}
		return times, nil
	}
	if _, err := measure(func(round int) bool { return round < warmingRounds }); err != nil {
		return err
	}
	pause = 20 * time.Millisecond
	idle, err := measure(func(round int) bool { return round < idleRounds })
	if err != nil {
		return err
	}
	done := make(chan error, 1)
	go func() { done <- d.Reestimate(ctx, "", func(answer.Progress) {}) }()
	busy, err := measure(func(round int) bool { return round == 0 || len(done) == 0 })
	if err := cmp.Or(err, <-done); err != nil {
		return err
	}
	for i, p := range probes {
		for _, at := range []int{50, 95} {
			quiet, during := percentile(idle[i], at), percentile(busy[i], at)
			figure(fmt.Sprintf("%s, percentile %d", p.name, at), quiet,
				fmt.Sprintf("ms idle, %.2f during a re-estimation: %.1f times", during, during/quiet))
		}
	}
	return nil
}
