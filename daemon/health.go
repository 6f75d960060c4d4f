package daemon

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"bilex/daemon/api"
	"bilex/storage/record"
)

// failures has the last error of each task that has failed, until the task succeeds.
type failures struct {
	mu     sync.Mutex
	byTask map[string]string
}

func (f *failures) note(task string, err error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.byTask == nil {
		f.byTask = map[string]string{}
	}
	if err == nil {
		delete(f.byTask, task)
	} else {
		cause, _, _ := strings.Cut(err.Error(), "\n") // the log has the rest
		f.byTask[task] = fmt.Sprintf("%s failed at %s: %s", task, time.Now().Format(time.DateTime), cause)
	}
}

func (f *failures) list() []string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.Sorted(maps.Values(f.byTask))
}

// noteOutcome shows a task's failure in the status and the metrics, or takes it out of the status.
func (d *daemon) noteOutcome(task string, err error) {
	if errors.Is(err, context.Canceled) {
		return
	} else if err != nil {
		d.meters.failures.WithLabelValues(task).Inc()
	}
	d.failures.note(task, err)
}

// faults says what needs somebody's attention.
func (d *daemon) faults() []string {
	faults, err := d.index.Faults()
	if err != nil {
		faults = append(faults, err.Error())
	}
	faults = append(faults, d.failures.list()...)
	for _, folder := range d.settings.Load().Watch {
		if _, err := os.Stat(folder); errors.Is(err, fs.ErrNotExist) {
			faults = append(faults, fmt.Sprintf("the drop folder %s is missing: it is read again once it is there", folder))
		} else if err != nil {
			faults = append(faults, fmt.Sprintf("a drop folder cannot be read: %v", err))
		}
	}
	return faults
}

// state is the status without the proposals, which take a moment to count.
func (d *daemon) state() (api.Status, error) {
	summary, err := d.index.Summary()
	if d.index.IsDamaged() {
		err = nil // the faults say why some of it is missing
	}
	isGone := func(r record.Rejection) bool { // taking a bad file away settles it
		_, err := os.Lstat(r.File)
		return filepath.IsAbs(r.File) && errors.Is(err, fs.ErrNotExist)
	}
	summary.Rejected = slices.DeleteFunc(summary.Rejected, isGone)
	summary.Warned = slices.DeleteFunc(summary.Warned, isGone)
	return api.Status{Summary: summary, Version: api.Version, Temporary: d.Temporary, Faults: d.faults(),
		Folders: d.settings.Load().Watch, Queue: d.watcher.Queued() + int(d.reading.Load())}, err
}

func (d *daemon) status(ctx context.Context, _ struct{}) (api.Status, error) {
	s, err := d.state()
	if err != nil {
		return s, err
	}
	if s.OpenProposals, err = d.index.OpenProposals(ctx); err != nil {
		s.Faults = append(s.Faults, "the proposals cannot be counted: "+err.Error())
	}
	return s, nil
}
