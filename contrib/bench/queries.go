package main

import (
	"context"
	"fmt"
	"time"
)

// timedQueries is how many new queries of each kind are timed, after warmingQueries searches that are not.
const warmingQueries, timedQueries = 1000, 300

// timeQueries asks n generated queries, from a number on, and returns the milliseconds of each.
func timeQueries(g *generator, first, n int, ask func(query string) error) (times []float64, err error) {
	for i := range n {
		query := g.query(first + i)
		seconds, err := timed(func() error { return ask(query) })
		if err != nil {
			return nil, fmt.Errorf("%q: %w", query, err)
		}
		times = append(times, 1000*seconds)
	}
	return times, nil
}

// queries times the same queries by each route, each time on a daemon that has just been started and warmed. Then it
// prints the memory at rest, and sets the ranking alone beside Lucene's.
func (b *bench) queries(ctx context.Context, d *daemon, g *generator) error {
	const settling = 30 * time.Second // longer than the daemon waits before it returns spare memory
	for _, way := range []struct {
		name    string
		connect func() (route, error)
	}{
		{"bilexctl", func() (route, error) { return d.bilexctlRoute(ctx, g.pair), nil }},
		{"HTTP, as the page asks", func() (route, error) { return d.pageRoute(ctx, g.pair) }},
		{"the socket", func() (route, error) { return d.socketRoute(ctx, g.pair), nil }},
	} {
		if err := d.restart(ctx); err != nil {
			return err
		}
		r, err := way.connect()
		if err != nil {
			return err
		}
		fmt.Println("through", way.name)
		if err := d.printRoute(ctx, g, r); err != nil {
			return err
		}
	}
	if err := sleep(ctx, settling); err != nil {
		return err
	}
	resident, err := d.megabytes("VmRSS")
	if err != nil {
		return err
	}
	figure("resident memory at rest", resident, "MB")
	status, err := d.Status(ctx)
	if err != nil {
		return err
	}
	d.stop()
	translations, err := d.printRanking(ctx, g)
	if err != nil {
		return err
	}
	return b.printLucene(ctx, g, status.Documents, translations)
}

// printRoute warms the daemon, and then times each kind of request by a route.
func (d *daemon) printRoute(ctx context.Context, g *generator, r route) error {
	if _, err := timeQueries(g, 0, warmingQueries, d.socketRoute(ctx, g.pair).search); err != nil {
		return err
	}
	for i, kind := range []struct {
		name string
		ask  func(string) error
	}{
		{"a search, with translation, feedback and snippets", r.search},
		{"a translation", r.translate},
		{"a translation for PubMed", r.forPubMed},
	} {
		times, err := timeQueries(g, warmingQueries+i*timedQueries, timedQueries, kind.ask)
		if err != nil {
			return err
		}
		printTimes("  "+kind.name, times)
	}
	return nil
}
