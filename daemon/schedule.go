package daemon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"bilex/index"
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

// repeat calls a task once a second until ctx ends.
func (d *daemon) repeat(ctx context.Context, name string, task func(now time.Time) error) {
	failures := d.meters.failures.WithLabelValues(name)
	for pause := time.Second; ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
		err := d.safely(name, func() error { return task(time.Now()) })
		if pause = time.Second; err != nil && !errors.Is(err, context.Canceled) && ctx.Err() == nil {
			pause = retryAfter
			failures.Inc()
			d.log.Error("a scheduled task failed, and will be tried again", "task", name, "in", pause.String(), "cause", err)
		}
	}
}

// keepReading reads the drop folders, and goes on with the next files if some cause a panic.
func (d *daemon) keepReading(ctx context.Context) {
	for d.safely("reading dropped files", func() error { d.readDrops(ctx); return nil }) != nil {
		d.reading.Store(0)
	}
}

// keepCurrent extends the overlay. It re-estimates on the schedule if anything has changed, and after a quiet spell if much has.
func (d *daemon) keepCurrent(ctx context.Context) {
	var last index.Backlog
	changed, checked := time.Now(), time.Now()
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
		scheduled := s.Schedule.cameSince(checked, now) && backlog != index.Backlog{}
		settled := backlog.Due && now.Sub(changed) >= time.Duration(s.Quiet)
		if err == nil && (scheduled || settled) {
			err = d.index.Refresh(ctx)
		}
		if err == nil || errors.Is(err, context.Canceled) { // after a failure, the scheduled time stays due
			checked = now
		}
		return cmp.Or(err, linkingErr)
	})
}
