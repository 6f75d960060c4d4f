package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
)

// daemon is a bilexd process on a data folder of its own.
type daemon struct {
	*api.Client
	programs, data string
	process        *exec.Cmd
	started        time.Time
	ended          chan struct{}
	log            tail
}

// build puts today's programs into the run's folder.
func (b *bench) build(ctx context.Context) error {
	_, err := command(ctx, "go", "build", "-o", b.folder, "bilex/daemon/bilexd", "bilex/ctl/bilexctl")
	return err
}

// withDaemon is withPrograms for today's.
func (b *bench) withDaemon(ctx context.Context, work func(*daemon) error) error {
	if err := b.build(ctx); err != nil {
		return err
	}
	return b.withPrograms(ctx, b.folder, "data", work)
}

// withPrograms calls work with a daemon that has estimated the dictionary and the thesaurus. data is the name
// of its data folder within the run's folder.
func (b *bench) withPrograms(ctx context.Context, programs, data string, work func(*daemon) error) error {
	d := &daemon{programs: programs, data: filepath.Join(b.folder, data)}
	d.Client = api.NewClient(d.data)
	settings := fmt.Sprintf("memory = %q\n", b.memory) +
		"reestimate_after_quiet = \"24h\"\nreestimate_schedule = \"\"\nreport_schedule = \"\"\n"
	settingsFile := filepath.Join(d.data, "bilex.toml")
	err := cmp.Or(os.MkdirAll(d.data, 0o700), os.WriteFile(settingsFile, []byte(settings), 0o600))
	if err != nil {
		return err
	}
	if err := d.start(ctx); err != nil {
		return err
	}
	status, err := d.Status(ctx)
	if err == nil && status.Documents == 0 {
		err = cmp.Or(
			d.ctl(ctx, "import", "dictionary", b.dictionary),
			d.ctl(ctx, "import", "thesaurus", b.thesaurus),
			d.ctl(ctx, "reestimate"),
		)
	}
	if err == nil {
		err = work(d)
	}
	if d.stop(); err != nil {
		return fmt.Errorf("%w\nbilexd's log ends:\n%s", err, d.log)
	}
	return nil
}

// start returns once the daemon answers.
func (d *daemon) start(ctx context.Context) error {
	d.process, d.ended = exec.Command(filepath.Join(d.programs, "bilexd"), "--data", d.data), make(chan struct{})
	d.process.Stderr = &d.log
	d.started = time.Now()
	if err := d.process.Start(); err != nil {
		return err
	}
	go func() { _ = d.process.Wait(); close(d.ended) }()
	return d.await(ctx, 5*time.Millisecond, func() (bool, error) {
		_, err := d.Status(ctx)
		return err == nil, nil
	})
}

func (d *daemon) stop() {
	_ = d.process.Process.Signal(syscall.SIGTERM) // it may have ended already
	<-d.ended
}

func (d *daemon) restart(ctx context.Context) error {
	d.stop()
	return d.start(ctx)
}

// await asks until the answer is yes.
func (d *daemon) await(ctx context.Context, pause time.Duration, done func() (bool, error)) error {
	for {
		if yes, err := done(); yes || err != nil {
			return err
		}
		select {
		case <-d.ended:
			return fmt.Errorf("bilexd ended: %v\n%s", d.process.ProcessState, d.log)
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}

func (d *daemon) ctl(ctx context.Context, args ...string) error {
	_, err := command(ctx, filepath.Join(d.programs, "bilexctl"), append([]string{"--data", d.data}, args...)...)
	return err
}

func (d *daemon) report(ctx context.Context, pair record.Pair) error {
	return d.ctl(ctx, "report", "--from", string(pair.From), "--to", string(pair.To))
}

// addAbstract ingests a generated abstract that the store lacks.
func (d *daemon) addAbstract(ctx context.Context, g *generator) error {
	status, err := d.Status(ctx)
	file := filepath.Join(d.data, "more.jsonl")
	if err := cmp.Or(err, writeAbstract(file, g.abstract(status.Documents))); err != nil {
		return err
	}
	return d.ctl(ctx, "ingest", file)
}

func (d *daemon) proc(file string) (string, error) {
	content, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", d.process.Process.Pid, file))
	return string(content), err
}

// processorSeconds returns the time that the daemon has run, summed over the cores.
func (d *daemon) processorSeconds() (float64, error) {
	const ticksPerSecond = 100 // fixed in Linux's interface
	stat, err := d.proc("stat")
	if err != nil {
		return 0, err
	}
	fields := strings.Fields(stat[strings.LastIndexByte(stat, ')')+1:])
	user, userErr := strconv.ParseFloat(fields[11], 64)
	system, systemErr := strconv.ParseFloat(fields[12], 64)
	return (user + system) / ticksPerSecond, errors.Join(userErr, systemErr)
}

// spend times work, and prints that with the daemon's processor time.
func (d *daemon) spend(name string, work func() error) (seconds, processor float64, err error) {
	before, beforeErr := d.processorSeconds()
	seconds, err = timed(work)
	after, afterErr := d.processorSeconds()
	if err = cmp.Or(err, beforeErr, afterErr); err == nil {
		figure(name, seconds, fmt.Sprintf("s (%.1f s of processor time)", after-before))
	}
	return seconds, after - before, err
}

// megabytes returns a size from the process's status, such as VmRSS.
func (d *daemon) megabytes(field string) (float64, error) {
	status, err := d.proc("status")
	if err != nil {
		return 0, err
	}
	var kilobytes float64
	_, value, _ := strings.Cut(status, field+":")
	_, err = fmt.Sscan(value, &kilobytes)
	return kilobytes / 1024, err
}

// printSizes prints the peak memory since the start, and the size of the store.
func (d *daemon) printSizes() error {
	peak, err := d.megabytes("VmHWM")
	if err != nil {
		return err
	}
	var bytes float64
	err = filepath.WalkDir(filepath.Join(d.data, "store"), func(_ string, entry fs.DirEntry, err error) error {
		if err == nil {
			if info, gone := entry.Info(); gone == nil { // compaction deletes files meanwhile
				bytes += float64(info.Size())
			}
		}
		return err
	})
	figure("peak memory", peak, "MB")
	figure("store", bytes/(1<<20), "MB")
	return err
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
