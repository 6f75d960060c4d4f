package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
)

// commands times start-up, a report, the commands that read every abstract, and a dropped file. Two runs with
// different -abstracts show how each grows.
func (b *bench) commands(ctx context.Context, d *daemon, g *generator) error {
	if err := d.restart(ctx); err != nil {
		return err
	}
	figure("start-up until status answers", time.Since(d.started).Seconds(), "s")
	if err := d.socketRoute(ctx, g.pair).translate(g.query(0)); err != nil {
		return err
	}
	figure("  and until a translation does", time.Since(d.started).Seconds(), "s")
	pair := fmt.Sprintf(" --from %s --to %s", g.pair.From, g.pair.To)
	for _, line := range []string{
		"report" + pair,
		"export lexicon" + pair,
		"export terms" + pair,
		"export sentences" + pair,
		"export abstracts",
		"verify",
	} {
		if _, _, err := d.spend(line, func() error { return d.ctl(ctx, strings.Fields(line)...) }); err != nil {
			return err
		}
	}
	return d.printDropToAnswer(ctx, g.pair, g)
}

// printDropToAnswer drops abstracts that each have a new word, and waits for its translation.
func (d *daemon) printDropToAnswer(ctx context.Context, pair record.Pair, g *generator) error {
	status, err := d.Status(ctx)
	if err != nil {
		return err
	}
	var times []float64
	for n := status.Documents; len(times) < 9; n++ { // a kept store has the words of earlier runs
		word := "zqx" + strings.Map(func(digit rune) rune { return digit - '0' + 'a' }, strconv.Itoa(n)) + "rin"
		abstract := g.abstract(n)
		abstract.Title = map[record.Lang]string{pair.From: word, pair.To: word}
		seconds, err := timed(func() error {
			if err := writeAbstract(filepath.Join(d.data, "drop", word+".jsonl"), abstract); err != nil {
				return err
			}
			limited, cancel := context.WithTimeout(ctx, time.Minute)
			defer cancel()
			return d.await(limited, 10*time.Millisecond, func() (bool, error) {
				answers, err := d.Candidates(ctx, api.Question{
					Options: answer.Options{Pair: pair, Model: answer.Parallel},
					Queries: []string{word},
				})
				return err == nil && len(answers[0].Candidates) > 0, err
			})
		})
		if err != nil {
			return fmt.Errorf("waiting for %s: %w", word, err)
		}
		times = append(times, seconds)
	}
	figure("drop to answer, median of 9", percentile(times, 50), "s")
	return nil
}
