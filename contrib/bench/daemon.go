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

// withDaemon builds the programs, and calls work with a daemon that has estimated the dictionary and the thesaurus.
func (b *bench) withDaemon(ctx context.Context, work func(*daemon) error) error {
	if _, err := command(ctx, "go", "build", "-o", b.folder, "bilex/daemon/bilexd", "bilex/ctl/bilexctl"); err != nil {
		return err
	}
	d := &daemon{programs: b.folder, data: filepath.Join(b.folder, "data")}
	d.Client = api.NewClient(d.data)
	settings := fmt.Sprintf(`memory = %q
listen = "127.0.0.1:0"
reestimate_after_quiet = "24h"
reestimate_schedule = ""
report_schedule = ""
`, b.memory)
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

// ingest adds generated abstracts until the store has a number of them.
func (d *daemon) ingest(ctx context.Context, g *generator, until int) error {
	status, err := d.Status(ctx)
	if err != nil || status.Documents >= until {
		return err
	}
	file, err := os.Create(filepath.Join(d.programs, "abstracts.jsonl"))
	if err != nil {
		return err
	}
	if err := cmp.Or(g.write(ctx, file, status.Documents, until), file.Close()); err != nil {
		return err
	}
	name := fmt.Sprintf("ingest %d abstracts", until-status.Documents)
	err = d.spendWithSizes(name, func() error { return d.ctl(ctx, "ingest", file.Name()) })
	return cmp.Or(err, os.Remove(file.Name()))
}

func (d *daemon) procPath(file string) string {
	return fmt.Sprintf("/proc/%d/%s", d.process.Process.Pid, file)
}

func (d *daemon) proc(file string) (string, error) {
	content, err := os.ReadFile(d.procPath(file))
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

// spendWithSizes is spend, and also prints the peak memory during the work and the size of the store after it.
func (d *daemon) spendWithSizes(name string, work func() error) error {
	const resetPeak = "5" // see proc_pid_clear_refs(5)
	if err := os.WriteFile(d.procPath("clear_refs"), []byte(resetPeak), 0); err != nil {
		return err
	}
	if _, _, err := d.spend(name, work); err != nil {
		return err
	}
	return d.printSizes()
}

// printSizes prints the peak memory and the size of the store.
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
	figure("  peak memory", peak, "MB")
	figure("  store", bytes/(1<<20), "MB")
	return err
}
