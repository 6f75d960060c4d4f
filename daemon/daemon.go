// Package daemon is bilexd: it owns the store, and starts and stops everything that works on it.
package daemon

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"sync/atomic"

	systemd "github.com/coreos/go-systemd/v22/daemon"
	"golang.org/x/sync/errgroup"

	"bilex/daemon/api"
	"bilex/daemon/config"
	"bilex/daemon/datadir"
	"bilex/daemon/engine"
	"bilex/daemon/jobs"
	"bilex/daemon/monitor"
	"bilex/daemon/server"
)

// options are bilexd's flags, signals and output streams.
type options struct {
	config.Flags
	Sample bool
	// Temporary leaves only the lock and the socket in the data folder, so that bilexctl finds
	// the daemon as usual. All else is in a folder that lasts as long as the daemon.
	Temporary bool
	Reload    <-chan os.Signal // each signal reloads the settings
	Out       io.Writer        // for messages to the user
	Log       io.Writer
}

// daemon owns the store, the server and the jobs. Its serve method starts and stops every goroutine.
type daemon struct {
	options
	home     string // the folder through which bilexctl finds it: Data, unless that is temporary
	log      *slog.Logger
	logLevel slog.LevelVar
	monitor  *monitor.Monitor
	settings atomic.Pointer[config.Settings]
	server   *server.Server
	opened   chan struct{} // closed once index and jobs are set
	index    *engine.Index
	jobs     *jobs.Jobs
}

func newDaemon(o options) *daemon { return &daemon{options: o, opened: make(chan struct{})} }

// run serves until ctx ends, and then stops cleanly.
func (d *daemon) run(ctx context.Context) (err error) {
	if d.home, err = filepath.Abs(d.Data); err != nil {
		return err
	}
	unlock, err := datadir.Lock(d.home)
	if err != nil {
		return err
	}
	defer unlock()
	d.Data = d.home
	if d.Temporary {
		if d.Data, err = os.MkdirTemp("", "bilex-sample-"); err != nil {
			return err
		}
		defer removeTemporary(d.Data)
	}
	s, err := config.Load(d.Flags)
	if err != nil {
		return err
	}
	d.useSettings(&s)
	level := &slog.HandlerOptions{Level: &d.logLevel}
	if s.LogFormat == "json" {
		d.log = slog.New(slog.NewJSONHandler(d.Log, level))
	} else {
		d.log = slog.New(slog.NewTextHandler(d.Log, level))
	}
	d.monitor = monitor.New(d.log)
	d.server = server.New(server.Options{
		Data:      d.Data,
		Home:      d.home,
		Temporary: d.Temporary,
		Settings:  &d.settings,
		Monitor:   d.monitor,
	})
	return d.serve(ctx)
}

func (d *daemon) useSettings(s *config.Settings) {
	d.settings.Store(s)
	d.logLevel.Set(s.LogLevel)
}

// serve runs every goroutine, and returns when all have ended. It listens before it opens the
// store, so that a taken port fails at once and the health check answers during a long start.
func (d *daemon) serve(ctx context.Context) error {
	group, ctx := errgroup.WithContext(ctx)
	listeners, err := d.server.Listen(ctx)
	if err != nil {
		return err
	}
	for _, loop := range listeners {
		group.Go(loop)
	}
	group.Go(func() error { d.limitMemory(ctx); return nil })
	group.Go(func() error { returnSpareMemory(ctx); return nil })
	group.Go(func() (err error) {
		if d.index, err = d.openIndex(ctx); errors.Is(err, context.Canceled) {
			return nil
		} else if err != nil {
			return err
		}
		d.jobs = jobs.New(jobs.Env{Flags: d.Flags, Settings: &d.settings, Index: d.index, Monitor: d.monitor})
		d.server.Ready(d.index, d.jobs)
		close(d.opened)
		for _, loop := range append(d.jobs.Loops(), d.reloadOnSignal) {
			group.Go(func() error { loop(ctx); return nil })
		}
		group.Go(func() error {
			_ = d.monitor.Recover("indexing for search", d.index.WarmSearch) // a search meets the same fault
			return nil
		})
		d.log.Info("ready", "version", api.Version, "data", d.Data, "drop_folders", d.settings.Load().Watch)
		d.notify(systemd.SdNotifyReady)
		if d.Sample {
			group.Go(func() error { return d.showSample(ctx) })
		}
		<-ctx.Done()
		d.notify(systemd.SdNotifyStopping)
		return nil
	})
	err = group.Wait()
	d.server.Drain()
	if d.index != nil {
		d.jobs.Close()
		err = errors.Join(err, d.index.Close())
		d.log.Info("stopped")
	}
	return err
}

// notify tells systemd of a new state, if it is systemd that runs the daemon.
func (d *daemon) notify(state string) {
	if _, err := systemd.SdNotify(false, state); err != nil {
		d.log.Warn("systemd could not be notified", "state", state, "cause", err)
	}
}

func (d *daemon) reloadOnSignal(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-d.Reload:
		}
		s, err := config.Load(d.Flags)
		d.monitor.SetFailure("reloading the settings", err)
		if err != nil {
			d.log.Error("the settings could not be reloaded, and stay as they were", "cause", err)
			continue
		}
		if old := d.settings.Load(); s.Listen != old.Listen || s.LogFormat != old.LogFormat {
			d.log.Warn("listen and log_format change only with a restart")
		}
		d.useSettings(&s)
		d.index.Configure(s.ForEngine())
		d.jobs.SettingsChanged()
		d.log.Info("reloaded the settings", "drop_folders", s.Watch)
	}
}
