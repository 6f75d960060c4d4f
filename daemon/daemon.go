// Package daemon is bilexd: it owns the store, and starts and stops everything that works on it.
package daemon

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"syscall"

	systemd "github.com/coreos/go-systemd/v22/daemon"
	"golang.org/x/sync/errgroup"

	"bilex/daemon/api"
	"bilex/daemon/engine"
	"bilex/watch"
)

// options are bilexd's flags, and its ties to the process.
type options struct {
	Data   string
	Watch  []string
	Config string
	Listen address
	Sample bool
	// Temporary leaves only the lock and the socket in the data folder, so that bilexctl finds
	// the daemon as usual. All else is in a folder that lasts as long as the daemon.
	Temporary bool
	Reload    <-chan os.Signal // each signal has the settings read again
	Out       io.Writer        // for what is said to a person
	Log       io.Writer
}

type daemon struct {
	options
	home     string // the folder through which bilexctl finds it: Data, unless that is temporary
	log      *slog.Logger
	logLevel slog.LevelVar
	meters   *meters
	failures failures
	settings atomic.Pointer[settings]
	gate     *gate         // nil without TCP
	opened   chan struct{} // closed once index and watcher are set
	index    *engine.Index
	watcher  *watch.Watcher
	reading  atomic.Int64 // dropped files taken from the watcher and not yet stored
	requests sync.RWMutex // held for reading by each request

	readingLog *readingLog
	backingUp  sync.Mutex
}

func newDaemon(o options) *daemon {
	return &daemon{options: o, meters: newMeters(), opened: make(chan struct{})}
}

// run serves until ctx ends, and then stops cleanly.
func (d *daemon) run(ctx context.Context) (err error) {
	if d.home, err = filepath.Abs(d.Data); err != nil {
		return err
	}
	unlock, err := lock(d.home)
	if err != nil {
		return err
	}
	defer unlock()
	if d.Data = d.home; d.Temporary {
		if d.Data, err = os.MkdirTemp("", "bilex-sample-"); err != nil {
			return err
		}
		defer discard(d.Data)
	}
	s, err := loadSettings(d.options)
	if err != nil {
		return err
	}
	d.adopt(&s)
	if level := (&slog.HandlerOptions{Level: &d.logLevel}); s.LogFormat == "json" {
		d.log = slog.New(slog.NewJSONHandler(d.Log, level))
	} else {
		d.log = slog.New(slog.NewTextHandler(d.Log, level))
	}
	return d.serve(ctx)
}

func (d *daemon) adopt(s *settings) {
	d.settings.Store(s)
	d.logLevel.Set(s.LogLevel)
}

const lockFile = "bilexd.lock"

// lock claims a data folder for this process.
func lock(data string) (unlock func(), err error) {
	if err := os.MkdirAll(data, 0o700); err != nil {
		return nil, fmt.Errorf("making the data folder: %w", err)
	}
	file, err := os.OpenFile(filepath.Join(data, lockFile), os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		return nil, err
	}
	unlock = func() { _ = file.Close() }
	if err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); err != nil {
		if unlock(); errors.Is(err, syscall.EWOULDBLOCK) {
			return nil, fmt.Errorf("another bilexd is already running on %s: stop it, or give this one another --data", data)
		}
		return nil, fmt.Errorf("locking %s: %w", data, err)
	}
	return unlock, nil
}

// serve runs every goroutine, and returns when all have ended. It listens before it opens the
// store, so that a taken port fails at once and the health check answers during a long start.
func (d *daemon) serve(ctx context.Context) error {
	group, ctx := errgroup.WithContext(ctx)
	if err := d.listen(ctx, group); err != nil {
		return err
	}
	group.Go(func() error { d.paceCollector(ctx); return nil })
	group.Go(func() (err error) {
		s := d.settings.Load()
		if d.index, err = d.openIndex(ctx); errors.Is(err, context.Canceled) {
			return nil
		} else if err != nil {
			return err
		}
		if d.readingLog, err = openReadingLog(d.Data); err != nil {
			d.log.Warn("a death over a dropped file would go uncounted", "cause", err)
		}
		d.clearBackupPlace()
		d.watcher = watch.New(s.forWatcher(), d.log)
		close(d.opened)
		for _, work := range []func(context.Context){d.watcher.Run, d.keepReading, d.keepCurrent, d.keepWhole, d.writeReports, d.writeBackups, d.recordGrowth, d.reloadOnSignal} {
			group.Go(func() error { work(ctx); return nil })
		}
		d.log.Info("ready", "version", api.Version, "data", d.Data, "drop_folders", s.Watch)
		if d.notify(systemd.SdNotifyReady); d.Sample {
			group.Go(func() error { return d.showSample(ctx) })
		}
		<-ctx.Done()
		d.notify(systemd.SdNotifyStopping)
		return nil
	})
	err := group.Wait()
	d.requests.Lock() // the store must outlive the last request
	if d.index != nil {
		_ = d.readingLog.file.Close() // it matters only after a death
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
		s, err := loadSettings(d.options)
		d.failures.note("reloading the settings", err)
		if err != nil {
			d.log.Error("the settings stay as they were", "cause", err)
			continue
		}
		if old := d.settings.Load(); s.Listen != old.Listen || s.LogFormat != old.LogFormat {
			d.log.Warn("listen and log_format change only with a restart")
		}
		d.adopt(&s)
		d.index.Configure(s.forIndex())
		d.watcher.Configure(s.forWatcher())
		d.log.Info("reloaded the settings", "drop_folders", s.Watch)
	}
}
