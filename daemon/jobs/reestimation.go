package jobs

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"bilex/daemon/engine"
)

// Reestimation keeps the models up to date with the abstracts.
type Reestimation struct {
	Env
	drops *Drops
}

// run links new abstracts. It re-estimates on the schedule if anything has changed, after a quiet spell if much has,
// and at once after a rebuild.
func (r Reestimation) run(ctx context.Context) {
	var last engine.Backlog
	changed, checked, settings := time.Now(), time.Now(), r.Settings.Load()
	r.repeat(ctx, "reestimate", func(now time.Time) error {
		s := r.Settings.Load()
		backlog, err := r.Index.Backlog()
		var linkingErr error // it must not prevent the re-estimation, which may fix it
		if backlog != last {
			linkingErr = r.Index.CatchUp(ctx)
		}
		if backlog != last || r.drops.reading.Load() > 0 {
			last, changed = backlog, now
		}
		if s != settings { // a new schedule counts from now
			checked, settings = now, s
		}
		isDue := s.Schedule.DueBetween(checked, now)
		scheduled := isDue && backlog != engine.Backlog{}
		settled := backlog.Due && now.Sub(changed) >= time.Duration(s.Quiet)
		rebuilt := r.Index.Rebuilding() && !r.Index.NeedsRepair() // queries are refused until it has run
		if err == nil && (scheduled || settled || rebuilt) {
			err = r.withCrashBackoff(now, func() error { return r.Index.Refresh(ctx) })
		}
		if isDue && (err == nil || errors.Is(err, context.Canceled)) { // after a failure, the scheduled time stays due
			checked = now
		}
		return cmp.Or(err, linkingErr)
	})
}

// Succeeded records that a re-estimation on request has ended well, so that automatic ones need not wait.
func (r Reestimation) Succeeded() {
	r.forgetCrashes()
	r.Monitor.RecordOutcome("reestimate", nil)
}

// unfinished is what reestimatingFile holds: how many automatic re-estimations in a row never finished,
// and when the last of them began.
type unfinished struct {
	Count int
	Began time.Time
}

// withCrashBackoff runs an automatic re-estimation. After two crashes in a row it waits first,
// and twice as long after each further crash.
func (r Reestimation) withCrashBackoff(now time.Time, reestimate func() error) error {
	const maxDoublings = 7 // nearly a day
	path, before := filepath.Join(r.Flags.Data, reestimatingFile), unfinished{}
	readNote(path, &before)
	if before.Count >= crashesAllowed {
		next := before.Began.Add(retryAfter << min(before.Count-crashesAllowed, maxDoublings))
		if now.Before(next) {
			return fmt.Errorf("bilexd crashed during the last %d re-estimations, perhaps for lack of memory, "+
				"so the next waits until %s: lower the memory setting, or run `bilexctl reestimate`",
				before.Count, next.Local().Format(time.DateTime))
		}
	}
	content, _ := json.Marshal(unfinished{before.Count + 1, now}) // it has only a number and a time
	_ = os.WriteFile(path, content, 0o600)                        // on a full disk a crash goes uncounted
	defer r.forgetCrashes()
	return reestimate()
}

func (r Reestimation) forgetCrashes() {
	if err := os.Remove(filepath.Join(r.Flags.Data, reestimatingFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		r.Monitor.Log.Warn("the count of crashes could not be reset", "cause", err)
	}
}
