package daemon

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"time"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/refusal"
)

// backupFile names, in the data folder, the place of a backup that is being made, so that the next start can clear it.
const backupFile = "backing-up"

func (d *daemon) backup(ctx context.Context, request api.Backup) (api.Backup, error) {
	folder := filepath.Clean(request.Folder)
	if err := d.checkBackupFolder(folder); err != nil {
		return request, err
	}
	err := d.makeBackup(ctx, folder)
	d.noteOutcome("backup", err)
	return api.Backup{Folder: folder}, err
}

// makeBackup writes a data folder: the store and the settings, but not the token. It checks the copy before that takes its name.
func (d *daemon) makeBackup(ctx context.Context, folder string) error {
	if err := d.checkBackupFolder(folder); err != nil {
		return err
	}
	d.backingUp.Lock()
	defer d.backingUp.Unlock()
	_ = os.WriteFile(filepath.Join(d.Data, backupFile), []byte(filepath.Dir(folder)), 0o600) // without it, the next backup clears the place
	defer d.clearBackupPlace()
	err := makeFolder(folder, func(partial string) error {
		if err := errors.Join(d.index.Backup(storeIn(partial)), d.copySettings(partial)); err != nil {
			return err
		}
		verdict, err := checkStopped(ctx, partial)
		if err == nil && verdict.Damaged {
			return fmt.Errorf("in the copy, %s: run `bilexctl verify`", verdict.Faults[0])
		}
		return err
	})
	if err != nil {
		return fmt.Errorf("no backup was made: %w", err)
	}
	d.meters.backedUp.WithLabelValues().SetToCurrentTime()
	d.log.Info("made a backup", "folder", folder)
	return nil
}

// clearBackupPlace removes what a backup that was killed has left.
func (d *daemon) clearBackupPlace() {
	if parent, err := os.ReadFile(filepath.Join(d.Data, backupFile)); err == nil {
		removeDebris(string(parent))
		_ = os.Remove(filepath.Join(d.Data, backupFile)) // if it stays, the place is cleared again
	}
}

func (d *daemon) checkBackupFolder(folder string) error {
	if !filepath.IsAbs(folder) {
		return refusal.Mistakef("the backup's folder is %q, but must be an absolute path", folder)
	} else if _, err := os.Lstat(folder); err == nil {
		return &api.Error{Message: folder + " exists, and a backup overwrites nothing: name a new folder", Status: http.StatusConflict}
	}
	parent, err := filepath.EvalSymlinks(filepath.Dir(folder))
	if errors.Is(err, fs.ErrNotExist) {
		return refusal.Lackf("there is no folder %s to make the backup in", filepath.Dir(folder))
	}
	for _, own := range append([]string{storeIn(d.Data)}, d.settings.Load().Watch...) {
		resolved, _ := filepath.EvalSymlinks(own) // one that is missing holds nothing
		if inside, err := filepath.Rel(resolved, parent); resolved != "" && err == nil && filepath.IsLocal(inside) {
			return refusal.Mistakef("%s is inside %s, whose files bilexd reads: choose another place", folder, own)
		}
	}
	return nil
}

func (o options) copySettings(folder string) error {
	content, err := os.ReadFile(o.settingsFile())
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	return writeFile(options{Data: folder}.settingsFile(), content)
}

func (d *daemon) verifyBackup(ctx context.Context, request api.Backup) (answer.Verdict, error) {
	if !filepath.IsAbs(request.Folder) || isEmptyFolder(storeIn(request.Folder)) {
		return answer.Verdict{}, refusal.Lackf("there is no backup in %s", request.Folder)
	}
	return checkStopped(ctx, request.Folder)
}

// backupName is the layout of a scheduled backup's name, in UTC. No other folder is ever deleted.
const backupName = "bilex-2006-01-02-150405Z"

// writeDueBackup serves the schedule. A time that passed while the daemon was down is made up, once.
func (d *daemon) writeDueBackup(ctx context.Context, now time.Time) error {
	s := d.settings.Load()
	if s.BackupSchedule.Schedule == nil {
		return nil
	}
	return d.whenDue("backup", s.BackupSchedule, now, func() error {
		if err := os.MkdirAll(s.BackupFolder, 0o700); err != nil {
			return err
		} else if err := d.makeBackup(ctx, filepath.Join(s.BackupFolder, now.UTC().Format(backupName))); err != nil {
			return err
		}
		entries, err := os.ReadDir(s.BackupFolder)
		entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool {
			_, err := time.Parse(backupName, e.Name())
			return err != nil || !e.IsDir()
		})
		for _, old := range entries[:max(len(entries)-s.BackupKeep, 0)] {
			debris := filepath.Join(s.BackupFolder, partialPrefix+old.Name()) // so that half of one never has a backup's name
			err = errors.Join(err, os.Rename(filepath.Join(s.BackupFolder, old.Name()), debris), os.RemoveAll(debris))
		}
		return err
	})
}
