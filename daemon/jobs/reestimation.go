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

// run extends the overlay. It re-estimates on the schedule if anything has changed, and after a quiet spell if much has.
func (r Reestimation) run(ctx context.Context) {
	var last engine.Backlog
	changed, checked, settings := time.Now(), time.Now(), r.Settings.Load()
	r.repeat(ctx, "reestimate", func(now time.Time) error {
		s := r.Settings.Load()
		backlog, err := r.Index.Backlog()
		var linkingErr error // which must not hold up the re-estimation that would mend it
		if backlog != last {
			linkingErr = r.Index.CatchUp(ctx)
		}
		if backlog != last || r.drops.reading.Load() > 0 {
			last, changed = backlog, now
		}
		if s != settings { // a new schedule counts from now
			checked, settings = now, s
		}
		came := s.Schedule.DueBetween(checked, now)
		scheduled := came && backlog != engine.Backlog{}
		settled := backlog.Due && now.Sub(changed) >= time.Duration(s.Quiet)
		rebuilt := r.Index.Rebuilding() && !r.Index.NeedsRepair() // queries are refused until it has run
		if err == nil && (scheduled || settled || rebuilt) {
			err = r.withCrashBackoff(now, func() error { return r.Index.Refresh(ctx) })
		}
		if came && (err == nil || errors.Is(err, context.Canceled)) { // after a failure, the scheduled time stays due
			checked = now
		}
		return cmp.Or(err, linkingErr)
	})
}

// Succeeded records that a re-estimation on request has ended well, so that automatic ones need not wait.
func (r Reestimation) Succeeded() {
	r.forgetDeaths()
	r.Monitor.RecordOutcome("reestimate", nil)
}

// unended is what reestimatingFile holds: how many automatic re-estimations in a row have begun and never ended, and when the last did.
type unended struct {
	Count int
	Began time.Time
}

// withCrashBackoff runs an automatic re-estimation. After two deaths in one it waits first, twice as long after each further one.
func (r Reestimation) withCrashBackoff(now time.Time, reestimate func() error) error {
	const mostDoublings = 7 // nearly a day
	path, before := filepath.Join(r.Flags.Data, reestimatingFile), unended{}
	if readNote(path, &before); before.Count >= deathsAllowed {
		if next := before.Began.Add(retryAfter << min(before.Count-deathsAllowed, mostDoublings)); now.Before(next) {
			return fmt.Errorf("bilexd has died in the last %d, perhaps for lack of memory, so the next waits until %s: lower the memory setting, or run `bilexctl reestimate`",
				before.Count, next.Local().Format(time.DateTime))
		}
	}
	content, _ := json.Marshal(unended{before.Count + 1, now}) // it has only a number and a time
	_ = os.WriteFile(path, content, 0o600)                     // on a full disk a death goes uncounted
	defer r.forgetDeaths()
	return reestimate()
}

func (r Reestimation) forgetDeaths() {
	if err := os.Remove(filepath.Join(r.Flags.Data, reestimatingFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		r.Monitor.Log.Warn("a note could not be removed", "cause", err)
	}
}
