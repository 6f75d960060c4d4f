// Package jobs is the work that bilexd does unasked: reading drop folders, re-estimating, writing reports and
// backups, and checking the store. It starts no goroutine: package daemon runs each of Loops in one.
package jobs

import (
	"context"
	"sync/atomic"

	"bilex/daemon/config"
	"bilex/daemon/engine"
	"bilex/daemon/monitor"
)

// Env is what every job works with.
type Env struct {
	Flags    config.Flags
	Settings *atomic.Pointer[config.Settings] // replaced when the settings are reloaded
	Index    *engine.Index
	Monitor  *monitor.Monitor
}

// Jobs is all the jobs of one daemon.
type Jobs struct {
	Drops        *Drops
	Reestimation Reestimation
	Reports      Reports
	Backups      *Backups
	Growth       Growth
	env          Env
}

// New prepares the jobs, and clears up after a daemon that was killed.
func New(env Env) *Jobs {
	drops := newDrops(env)
	return &Jobs{
		Drops:        drops,
		Reestimation: Reestimation{env, drops},
		Reports:      Reports{env},
		Backups:      newBackups(env),
		Growth:       Growth{env},
		env:          env,
	}
}

// Loops returns the functions to run. Each returns when its context ends.
func (j *Jobs) Loops() []func(context.Context) {
	return []func(context.Context){
		j.Drops.watcher.Run,
		j.Drops.run,
		j.Reestimation.run,
		j.Reports.run,
		j.Backups.run,
		j.Growth.run,
		j.env.verifyChecksumsWeekly,
	}
}

// SettingsChanged passes reloaded settings to the watcher. The other jobs read them each time they run.
func (j *Jobs) SettingsChanged() { j.Drops.watcher.Configure(j.env.Settings.Load().ForWatcher()) }

// Close releases the jobs' files, once every loop has returned.
func (j *Jobs) Close() {
	_ = j.Drops.readingLog.file.Close() // the file matters only after a crash
}
