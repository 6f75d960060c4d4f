// Command bench measures bilexd as a process: against the batch aligners and Lucene, on a large store, and at rest.
// Run it from the repository's root, on Linux. docs/speed.md holds its results.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"time"
)

const usage = `usage: go run ./contrib/bench [flags] peers|scale|queries|commands|idle|generate

  peers     the corpus, beside fast_align and eflomal-align where they are on PATH
  scale     generated abstracts: ingesting them, and two re-estimations, the second while queries are answered
  queries   generated abstracts: search and translation by each route, memory at rest, and ranking beside Lucene
  commands  generated abstracts: start-up, reports, the commands that read them all, and a dropped file
  idle      processor use with as many files in a drop folder as -abstracts
  generate  the generated abstracts as JSON Lines, and how their vocabulary grows

`

// bench is one run's settings, and its folder.
type bench struct {
	corpus, dictionary, thesaurus string
	memory                        string
	abstracts                     int
	rest                          time.Duration
	folder                        string
}

func main() {
	var b bench
	corpora := os.Getenv("BILEX_CORPORA")
	flag.StringVar(&b.corpus, "corpus", filepath.Join(corpora, "corpus/pt-en.jsonl.gz"),
		"abstracts in English and one other language")
	flag.StringVar(&b.dictionary, "dictionary", filepath.Join(corpora, "dictionary/pt-en.tsv.gz"),
		"a dictionary for them")
	flag.StringVar(&b.thesaurus, "thesaurus", filepath.Join(corpora, "thesaurus/icd10.tsv.gz"),
		"a thesaurus for them")
	flag.StringVar(&b.memory, "memory", "4GB", "bilexd's memory setting")
	flag.IntVar(&b.abstracts, "abstracts", 100_000, "how many to generate")
	flag.DurationVar(&b.rest, "rest", 10*time.Minute, "how long idle watches")
	flag.StringVar(&b.folder, "keep", "",
		"work in this folder and leave it, so that a later run ingests and estimates only what is not there")
	flag.Usage = func() { fmt.Fprint(os.Stderr, usage); flag.PrintDefaults() }
	flag.Parse()
	task := map[string]func(context.Context) error{
		"peers":    b.peers,
		"scale":    b.onFilledStore(b.scale),
		"queries":  b.onFilledStore(b.queries),
		"commands": b.onFilledStore(b.commands),
		"idle":     b.idle,
		"generate": b.generate,
	}[flag.Arg(0)]
	if task == nil || flag.NArg() != 1 {
		flag.Usage()
		os.Exit(2)
	}
	if err := b.run(task); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(task func(context.Context) error) (err error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if b.folder != "" {
		if err := os.MkdirAll(b.folder, 0o700); err != nil {
			return err
		}
		return task(ctx)
	}
	if b.folder, err = os.MkdirTemp("", "bilex-bench"); err != nil {
		return err
	}
	return errors.Join(task(ctx), os.RemoveAll(b.folder))
}

// command runs a program, and puts what it said into its error.
func command(ctx context.Context, name string, args ...string) (*os.ProcessState, error) {
	c := exec.CommandContext(ctx, name, args...)
	said := new(tail)
	c.Stderr = said
	if err := c.Run(); err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", name, err, *said)
	}
	return c.ProcessState, nil
}

// tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	*t = append(*t, p...)
	*t = (*t)[max(0, len(*t)-4000):]
	return len(p), nil
}

func figure(name string, value float64, unit string) {
	fmt.Printf("%-58s %10.2f %s\n", name, value, unit)
}

func timed(work func() error) (seconds float64, err error) {
	start := time.Now()
	err = work()
	return time.Since(start).Seconds(), err
}

func sleep(ctx context.Context, span time.Duration) error {
	select {
	case <-time.After(span):
	case <-ctx.Done():
	}
	return ctx.Err()
}

// percentile sorts values, and returns the one that so many in a hundred are below.
func percentile(values []float64, p int) float64 {
	slices.Sort(values)
	return values[len(values)*p/100]
}

// printTimes prints the median and the 95th percentile of some milliseconds.
func printTimes(name string, times []float64) {
	figure(name, percentile(times, 50), fmt.Sprintf("ms at the median, %.2f at percentile 95", percentile(times, 95)))
}
