package jobs

import (
	"context"
	"errors"
	"time"

	"bilex/daemon/config"
)

// retryAfter is how long a task waits after it has failed.
const retryAfter = 10 * time.Minute

// repeat calls a task once a second until ctx ends. A failure shows in the status until the next try succeeds.
func (e Env) repeat(ctx context.Context, name string, task func(now time.Time) error) {
	e.Monitor.AddTask(name)
	for pause := time.Second; ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
		err := e.Monitor.Recover(name, func() error { return task(time.Now()) })
		if ctx.Err() == nil && (err != nil || pause == retryAfter) {
			e.Monitor.RecordOutcome(name, err)
		}
		pause = time.Second
		if err != nil && !errors.Is(err, context.Canceled) && ctx.Err() == nil {
			pause = retryAfter
			e.Monitor.Log.Error("a scheduled task failed, and will be tried again",
				"task", name, "in", pause.String(), "cause", err)
		}
	}
}

// whenDue runs a task if it has been due since its last run, even while the daemon was down.
// The very first call only records the time.
func (e Env) whenDue(name string, s config.Schedule, now time.Time, task func() error) error {
	var last time.Time
	if err := e.Index.Note(name, &last); err != nil || !last.IsZero() && !s.DueBetween(last, now) {
		return err
	} else if !last.IsZero() {
		if err := task(); err != nil {
			return err
		}
	}
	return e.Index.PutNote(name, now)
}

// verifyChecksumsWeekly reads every checksum soon after the start and then once a week.
// It also rebuilds derived data that is damaged.
func (e Env) verifyChecksumsWeekly(ctx context.Context) {
	const week = 7 * 24 * time.Hour
	next := time.Now().Add(5 * time.Minute)
	e.repeat(ctx, "check", func(now time.Time) error {
		if e.Index.NeedsRepair() {
			e.Monitor.Log.Warn("derived data is damaged or incomplete, and is being rebuilt")
			return e.Index.Repair(ctx)
		} else if now.Before(next) {
			return nil
		}
		next = now.Add(week)
		return e.Index.CheckFiles(ctx)
	})
}
