package daemon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"bilex/daemon/engine"
)

// retryAfter is how long a task rests after it has failed.
const retryAfter = 10 * time.Minute

// safely runs work. A panic in it is logged, and becomes its error.
func (d *daemon) safely(what string, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			d.meters.panics.Inc()
			d.log.Error("a fault in bilexd was contained", "in", what, "panic", fmt.Sprint(cause), "stack", string(debug.Stack()))
			err = errors.New("this is a fault in bilexd: its log has the details")
		}
	}()
	return work()
}

// repeat calls a task once a second until ctx ends. A failure shows in the status until the next try succeeds.
func (d *daemon) repeat(ctx context.Context, name string, task func(now time.Time) error) {
	d.meters.failures.WithLabelValues(name) // so that it counts from 0
	for pause := time.Second; ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
		err := d.safely(name, func() error { return task(time.Now()) })
		if ctx.Err() == nil && (err != nil || pause == retryAfter) {
			d.noteOutcome(name, err)
		}
		if pause = time.Second; err != nil && !errors.Is(err, context.Canceled) && ctx.Err() == nil {
			pause = retryAfter
			d.log.Error("a scheduled task failed, and will be tried again", "task", name, "in", pause.String(), "cause", err)
		}
	}
}

// whenDue runs a task if its schedule has come since it last did. The first call only sets the clock.
func (d *daemon) whenDue(name string, s schedule, now time.Time, task func() error) error {
	var last time.Time
	if err := d.index.Note(name, &last); err != nil || !last.IsZero() && !s.cameSince(last, now) {
		return err
	} else if !last.IsZero() {
		if err := task(); err != nil {
			return err
		}
	}
	return d.index.PutNote(name, now)
}

func (d *daemon) writeBackups(ctx context.Context) {
	d.repeat(ctx, "backup", func(now time.Time) error { return d.writeDueBackup(ctx, now) })
}

// keepWhole reads every checksum soon after the start and then once a week, and rebuilds derived data that is damaged.
func (d *daemon) keepWhole(ctx context.Context) {
	const week = 7 * 24 * time.Hour
	next := time.Now().Add(5 * time.Minute)
	d.repeat(ctx, "check", func(now time.Time) error {
		if d.index.NeedsRepair() {
			d.log.Warn("what was derived from the user's data is damaged, and is rebuilt")
			return d.index.Repair(ctx)
		} else if now.Before(next) {
			return nil
		}
		next = now.Add(week)
		return d.index.CheckFiles(ctx)
	})
}

// keepReading reads the drop folders, and goes on with the next files if some cause a panic.
func (d *daemon) keepReading(ctx context.Context) {
	for d.safely("reading dropped files", func() error { d.readDrops(ctx); return nil }) != nil {
		d.reading.Store(0)
	}
}

// keepCurrent extends the overlay. It re-estimates on the schedule if anything has changed, and after a quiet spell if much has.
func (d *daemon) keepCurrent(ctx context.Context) {
	var last engine.Backlog
	changed, checked, settings := time.Now(), time.Now(), d.settings.Load()
	d.repeat(ctx, "reestimate", func(now time.Time) error {
		s := d.settings.Load()
		backlog, err := d.index.Backlog()
		var linkingErr error // which must not hold up the re-estimation that would mend it
		if backlog != last {
			linkingErr = d.index.CatchUp(ctx)
		}
		if backlog != last || d.reading.Load() > 0 {
			last, changed = backlog, now
		}
		if s != settings { // a new schedule counts from now
			checked, settings = now, s
		}
		came := s.Schedule.cameSince(checked, now)
		scheduled := came && backlog != engine.Backlog{}
		settled := backlog.Due && now.Sub(changed) >= time.Duration(s.Quiet)
		if err == nil && (scheduled || settled) {
			err = d.unlessItKills(now, func() error { return d.index.Refresh(ctx) })
		}
		if came && (err == nil || errors.Is(err, context.Canceled)) { // after a failure, the scheduled time stays due
			checked = now
		}
		return cmp.Or(err, linkingErr)
	})
}
