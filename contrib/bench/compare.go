package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"time"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
)

// results is what was measured of one release, in order. Less is better in each.
type results []result

type result struct {
	name  string
	value float64
	unit  string
}

// add prints a result too, since a run is long.
func (r *results) add(name string, value float64, unit string) {
	figure(name, value, unit)
	*r = append(*r, result{name, value, unit})
}

// time adds how long work takes.
func (r *results) time(name string, work func() error) error {
	seconds, err := timed(work)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	r.add(name, seconds, "s")
	return nil
}

func printBeside(other, today results) {
	fmt.Printf("\n%-58s %10s %10s %-2s %10s\n", "", "other", "today", "", "ratio")
	for _, r := range today {
		if len(other) == 0 || other[0].name != r.name {
			fmt.Printf("%-58s %10s %10.2f %s\n", r.name, "", r.value, r.unit)
			continue
		}
		fmt.Printf("%-58s %10.2f %10.2f %-2s %10.1f\n", r.name, other[0].value, r.value, r.unit, other[0].value/r.value)
		other = other[1:]
	}
}

var errNoRelease = errors.New("this task needs -beside, a folder with another release's bilexd and bilexctl")

// compare fills a store with another release and measures that. Then today's programs take over a copy of the store.
func (b *bench) compare(ctx context.Context) error {
	if b.beside == "" {
		return errNoRelease
	}
	g, err := newGenerator(b.corpus)
	if err := cmp.Or(err, b.build(ctx)); err != nil {
		return err
	}
	var other, today results
	fmt.Println("the release in", b.beside)
	err = b.withPrograms(ctx, b.beside, "other", func(d *daemon) error {
		if _, _, err := b.fill(ctx, d, g); err != nil {
			return err
		}
		if _, _, err := d.estimate(ctx, time.Time{}); err != nil {
			return err
		}
		_, err := b.measure(ctx, d, g, &other, !b.brief)
		return err
	})
	if err != nil {
		return err
	}
	fmt.Println("\ntoday's programs")
	copied, err := copyStore(filepath.Join(b.folder, "other"), filepath.Join(b.folder, "today"))
	if err != nil {
		return err
	}
	var searches []answer.Translation
	err = b.withPrograms(ctx, b.folder, "today", func(d *daemon) (err error) {
		if !copied.IsZero() {
			figure("opening the other's store, until status answers", time.Since(d.started).Seconds(), "s")
			if err := d.translate(ctx, g, 0); err != nil {
				return err
			}
			figure("  and until a translation does", time.Since(d.started).Seconds(), "s")
		}
		if _, _, err := d.estimate(ctx, copied); err != nil {
			return err
		}
		searches, err = b.measure(ctx, d, g, &today, true)
		return err
	})
	if err != nil {
		return err
	}
	printBeside(other, today)
	return b.printLucene(ctx, g, searches)
}

// copyStore copies the store of one data folder to another, and returns the time of the copy. The time is zero
// if the other folder already has a store.
func copyStore(from, to string) (time.Time, error) {
	store, partial := filepath.Join(to, "store"), filepath.Join(to, "copying")
	if _, err := os.Stat(store); !errors.Is(err, fs.ErrNotExist) {
		return time.Time{}, err
	}
	source := os.DirFS(filepath.Join(from, "store"))
	if err := cmp.Or(os.MkdirAll(to, 0o700), os.RemoveAll(partial), os.CopyFS(partial, source)); err != nil {
		return time.Time{}, err
	}
	return time.Now(), os.Rename(partial, store)
}

// measure takes one release through all that compare sets side by side, and returns the translations that its
// searches used.
func (b *bench) measure(
	ctx context.Context,
	d *daemon,
	g *generator,
	r *results,
	withReports bool,
) (searches []answer.Translation, err error) {
	if err := d.measureStarts(ctx, g, r); err != nil {
		return nil, err
	}
	var proposal string
	if withReports {
		if proposal, err = d.measureReports(ctx, g, r); err != nil {
			return nil, err
		}
	}
	if searches, err = d.measureSearches(ctx, g, r); err != nil {
		return nil, err
	}
	if err := sleep(ctx, b.settle); err != nil {
		return nil, err
	}
	resident, err := d.megabytes("VmRSS")
	if err != nil {
		return nil, err
	}
	r.add("resident memory at rest", resident, "MB")
	if !withReports {
		return searches, nil
	}
	if err := d.restart(ctx); err != nil {
		return nil, err
	}
	accept := func() error { return d.ctl(ctx, "review", "accept", proposal) }
	if err := r.time("review accept, first after a restart", accept); err != nil {
		return nil, err
	}
	return searches, d.ctl(ctx, "review", "undo", proposal)
}

func (d *daemon) measureStarts(ctx context.Context, g *generator, r *results) error {
	const starts = 5
	var status, translation []float64
	for n := range starts {
		if err := d.restart(ctx); err != nil {
			return err
		}
		status = append(status, time.Since(d.started).Seconds())
		if err := d.translate(ctx, g, n); err != nil {
			return err
		}
		translation = append(translation, time.Since(d.started).Seconds())
	}
	r.add(fmt.Sprintf("start-up until status answers, median of %d", starts), percentile(status, 50), "s")
	r.add("  and until a translation does", percentile(translation, 50), "s")
	return nil
}

func (d *daemon) translate(ctx context.Context, g *generator, n int) error {
	_, err := d.Translate(ctx, api.Translate{
		Options: answer.Options{Pair: g.pair},
		Query:   strings.Join(g.query(n), " "),
	})
	return err
}

// measureReports returns the id of the first proposal.
func (d *daemon) measureReports(ctx context.Context, g *generator, r *results) (proposal string, err error) {
	if err := d.addAbstract(ctx, g); err != nil {
		return "", err
	}
	var shown []answer.Proposal
	err = r.time("the page's first screen after one more abstract", func() (err error) {
		shown, err = d.firstScreen(ctx, g.pair)
		return err
	})
	if err != nil || len(shown) == 0 {
		return "", cmp.Or(err, errors.New("there are no proposals: use more -abstracts"))
	}
	if err := d.addAbstract(ctx, g); err != nil {
		return "", err
	}
	return shown[0].ID, r.time("bilexctl report after one more abstract", func() error { return d.report(ctx, g.pair) })
}

// firstScreen makes the requests that the review page makes before it shows proposals. Without the paged route, that is
// the whole report and the decisions.
func (d *daemon) firstScreen(ctx context.Context, pair record.Pair) ([]answer.Proposal, error) {
	const pageSize = 50 // as in the page
	if _, err := d.Status(ctx); err != nil {
		return nil, err
	}
	query := answer.ProposalQuery{Pair: pair, Top: pageSize, Count: true}
	page, err := d.Proposals(ctx, api.Proposals{ProposalQuery: query})
	if refusal, ok := errors.AsType[*api.Error](err); !ok || refusal.Status != http.StatusNotFound {
		return page.Proposals, err
	}
	var whole bytes.Buffer
	var report answer.Report
	err = d.Report(ctx, api.Report{Options: answer.Options{Pair: pair}, Format: "json"}, &whole)
	_, decisionsErr := d.Decisions(ctx)
	err = cmp.Or(err, decisionsErr, json.Unmarshal(whole.Bytes(), &report))
	return report.Proposals, err
}

// measureSearches asks new queries, and returns the translations that they used. Other new queries are only translated.
func (d *daemon) measureSearches(
	ctx context.Context,
	g *generator,
	r *results,
) (searches []answer.Translation, err error) {
	var searching, translating []float64
	var before float64
	for n := range warmingRounds + idleRounds {
		if n == warmingRounds {
			if before, err = d.processorSeconds(); err != nil {
				return nil, err
			}
		}
		request := api.Search{
			SearchOptions: answer.SearchOptions{Options: answer.Options{Pair: g.pair}},
			Query:         strings.Join(g.query(n), " "),
		}
		start := time.Now()
		found, err := d.Search(ctx, request)
		if err != nil {
			return nil, err
		}
		searching = append(searching, 1000*time.Since(start).Seconds())
		searches = append(searches, found[0].Translation)
	}
	after, err := d.processorSeconds()
	if err != nil {
		return nil, err
	}
	for n := range idleRounds {
		seconds, err := timed(func() error { return d.translate(ctx, g, len(searches)+n) })
		if err != nil {
			return nil, err
		}
		translating = append(translating, 1000*seconds)
	}
	for _, at := range []int{50, 95} {
		r.add(fmt.Sprintf("search, percentile %d", at), percentile(searching[warmingRounds:], at), "ms")
	}
	r.add("search, mean processor time", 1000*(after-before)/idleRounds, "ms")
	r.add("translate, percentile 50", percentile(translating, 50), "ms")
	return searches, nil
}
