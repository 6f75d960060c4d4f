package jobs

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"bilex/daemon/api"
	"bilex/daemon/datadir"
	"bilex/storage/refusal"
)

// backupFile, in the data folder, records where a backup is being written, so that a start after a crash can clean up.
const backupFile = "backing-up"

// Backups makes backups, on the schedule and on request.
type Backups struct {
	Env
	running  sync.Mutex
	lastMade *prometheus.GaugeVec // a vector, so that it has no value before the first backup
}

func newBackups(env Env) *Backups {
	b := &Backups{Env: env}
	b.lastMade = promauto.With(env.Monitor.Metrics).NewGaugeVec(prometheus.GaugeOpts{
		Name: "bilex_backup_timestamp_seconds",
		Help: "When the last backup since the start was made.",
	}, nil)
	b.removeInterrupted()
	return b
}

func (b *Backups) run(ctx context.Context) {
	b.repeat(ctx, "backup", func(now time.Time) error { return b.writeDue(ctx, now) })
}

// Make writes a backup to a new folder. A failure shows in the status, unless the folder was refused.
func (b *Backups) Make(ctx context.Context, folder string) error {
	if err := b.checkFolder(folder); err != nil {
		return err
	}
	err := b.write(ctx, folder)
	b.Monitor.RecordOutcome("backup", err)
	return err
}

// write copies the store and the settings, but not the token. It verifies the copy before it gives it its name.
func (b *Backups) write(ctx context.Context, folder string) error {
	if err := b.checkFolder(folder); err != nil {
		return err
	}
	b.running.Lock()
	defer b.running.Unlock()
	// If this fails, the next backup to the same place still removes a partial one.
	_ = os.WriteFile(filepath.Join(b.Flags.Data, backupFile), []byte(filepath.Dir(folder)), 0o600)
	defer b.removeInterrupted()
	err := datadir.MakeFolder(folder, func(partial string) error {
		if err := errors.Join(b.Index.Backup(datadir.Store(partial)), b.Flags.CopyFile(partial)); err != nil {
			return err
		}
		verdict, err := datadir.Check(ctx, partial)
		if err == nil && verdict.Damaged {
			return fmt.Errorf("in the copy, %s: run `bilexctl verify`", verdict.Faults[0])
		}
		return err
	})
	if err != nil {
		return fmt.Errorf("no backup was made: %w", err)
	}
	b.lastMade.WithLabelValues().SetToCurrentTime()
	b.Monitor.Log.Info("made a backup", "folder", folder)
	return nil
}

// removeInterrupted removes the partial folder of a backup that was interrupted.
func (b *Backups) removeInterrupted() {
	if parent, err := os.ReadFile(filepath.Join(b.Flags.Data, backupFile)); err == nil {
		datadir.RemovePartial(string(parent))
		_ = os.Remove(filepath.Join(b.Flags.Data, backupFile)) // if it stays, the next start only looks again
	}
}

func (b *Backups) checkFolder(folder string) error {
	if !filepath.IsAbs(folder) {
		return refusal.Mistakef("the backup's folder is %q, but must be an absolute path", folder)
	} else if _, err := os.Lstat(folder); err == nil {
		return &api.Error{
			Message: folder + " exists, and a backup overwrites nothing: name a new folder",
			Status:  http.StatusConflict,
		}
	}
	parent, err := filepath.EvalSymlinks(filepath.Dir(folder))
	if errors.Is(err, fs.ErrNotExist) {
		return refusal.Lackf("there is no folder %s to make the backup in", filepath.Dir(folder))
	}
	for _, own := range append([]string{datadir.Store(b.Flags.Data)}, b.Settings.Load().Watch...) {
		resolved, _ := filepath.EvalSymlinks(own) // one that is missing holds nothing
		if inside, err := filepath.Rel(resolved, parent); resolved != "" && err == nil && filepath.IsLocal(inside) {
			return refusal.Mistakef("%s is inside %s, whose files bilexd reads: choose another place", folder, own)
		}
	}
	return nil
}

// backupName is the layout of a scheduled backup's name, in UTC. No other folder is ever deleted.
const backupName = "bilex-2006-01-02-150405Z"

// writeDue makes a backup if one is due, and deletes the oldest ones.
func (b *Backups) writeDue(ctx context.Context, now time.Time) error {
	s := b.Settings.Load()
	if s.BackupSchedule.Schedule == nil {
		return nil
	}
	return b.whenDue("backup", s.BackupSchedule, now, func() error {
		if err := os.MkdirAll(s.BackupFolder, 0o700); err != nil {
			return err
		} else if err := b.write(ctx, filepath.Join(s.BackupFolder, now.UTC().Format(backupName))); err != nil {
			return err
		}
		entries, err := os.ReadDir(s.BackupFolder)
		entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool {
			_, err := time.Parse(backupName, e.Name())
			return err != nil || !e.IsDir()
		})
		for _, old := range entries[:max(len(entries)-s.BackupKeep, 0)] {
			// It is renamed first, so that a half-deleted folder never looks like a backup.
			renamed := filepath.Join(s.BackupFolder, datadir.PartialPrefix+old.Name())
			err = errors.Join(err, os.Rename(filepath.Join(s.BackupFolder, old.Name()), renamed), os.RemoveAll(renamed))
		}
		return err
	})
}
