package jobs

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"log/slog"
	"path/filepath"
	"sync/atomic"

	"bilex/daemon/engine"
	"bilex/storage/record"
	"bilex/watch"
	"bilex/watch/abstracts"
	"bilex/watch/input"
)

// Drops reads the files that appear in the drop folders.
type Drops struct {
	Env
	watcher    *watch.Watcher
	readingLog *readingLog
	folders    *knownFolders
	reading    atomic.Int64 // files taken from the watcher and not yet stored
}

func newDrops(env Env) *Drops {
	readingLog, err := openReadingLog(env.Flags.Data)
	if err != nil {
		env.Monitor.Log.Warn("crashes while reading dropped files cannot be counted", "cause", err)
	}
	return &Drops{
		Env:        env,
		watcher:    watch.New(env.Settings.Load().ForWatcher(), env.Monitor.Log),
		readingLog: readingLog,
		folders:    openKnownFolders(env.Flags.Data),
	}
}

// Queued returns how many dropped files are not stored yet.
func (d *Drops) Queued() int { return d.watcher.Queued() + int(d.reading.Load()) }

// run reads the drop folders, and goes on with the next files if some cause a panic.
func (d *Drops) run(ctx context.Context) {
	for d.Monitor.Recover("reading dropped files", func() error { d.readDrops(ctx); return nil }) != nil {
		d.reading.Store(0)
	}
}

// readDrops stores what the watcher finds. Files that are ready together share their batches.
func (d *Drops) readDrops(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case files := <-d.watcher.Ready():
			d.reading.Store(int64(len(files)))
			if err := d.folders.note(files); err != nil {
				d.Monitor.Log.Warn("an unmounted drop folder will go unnoticed after a restart", "cause", err)
			}
			if err := d.readWhenThereIsRoom(ctx, files); err != nil && ctx.Err() == nil {
				d.Monitor.Log.Error("dropped files could not be stored, and will be tried again", "cause", err)
				for _, f := range files {
					d.watcher.Retry(f)
				}
			}
			d.reading.Store(0)
		}
	}
}

// readWhenThereIsRoom starts again if the disk runs low. Reading a stored record again changes nothing.
func (d *Drops) readWhenThereIsRoom(ctx context.Context, files []watch.File) error {
	for {
		err := d.Index.AwaitRoom(ctx)
		if err == nil {
			err = d.readFiles(ctx, files)
		}
		if !errors.Is(err, engine.ErrLowDisk) {
			return err
		}
	}
}

func (d *Drops) readFiles(ctx context.Context, files []watch.File) error {
	feed := d.Index.NewFeed(ctx)
	var sources, finished []*engine.Source
	defer func() { d.readingLog.end(finished) }()
	for _, f := range files {
		source, err := d.Index.DroppedSource(filepath.Base(f.Folder), f.Path, f.Stamp())
		if err != nil {
			return err
		} else if source == nil {
			continue
		}
		file, unreadable := f.Open()
		if unreadable == nil {
			var err error
			unreadable, err = d.readDropped(ctx, f, file, feed, source)
			if err := errors.Join(err, file.Close()); err != nil {
				return err
			}
		}
		_, systemFault := errors.AsType[*fs.PathError](unreadable) // a network folder may answer next time
		isTemporary := errors.Is(unreadable, input.ErrTruncated) ||
			systemFault && !errors.Is(unreadable, fs.ErrPermission)
		if errors.Is(unreadable, fs.ErrNotExist) {
			continue
		} else if !f.Quiet && isTemporary {
			d.watcher.Retry(f)
			continue
		}
		NoteUnreadable(source, unreadable)
		feed.Finish(source)
		sources = append(sources, source)
	}
	if err := d.readingLog.flush(feed); err != nil {
		return err
	}
	finished = sources
	LogSources(d.Monitor.Log, sources)
	return nil
}

// readDropped is ReadRecords, with each step recorded. It skips the steps at which the daemon keeps crashing.
func (d *Drops) readDropped(
	ctx context.Context, f watch.File, file io.Reader, feed *engine.Feed, source *engine.Source,
) (unreadable, err error) {
	records, refusal := 0, d.readingLog.beginRecord(f, 0)
	if refusal == nil {
		options := input.Options{Name: f.Path, Encoding: d.Settings.Load().Encoding}
		unreadable, err = ReadRecords(ctx, d.Monitor, options, file, func(r abstracts.Record) error {
			if err := d.readingLog.add(feed, source, r); err != nil {
				return err
			}
			records++
			refusal = d.readingLog.beginRecord(f, records)
			return refusal
		})
	}
	if refusal != nil {
		return refusal, nil
	}
	return unreadable, err
}

// NoteUnreadable adds what ended a file early, if anything did, to its problems.
func NoteUnreadable(source *engine.Source, unreadable error) {
	if problem, ok := errors.AsType[record.Problem](unreadable); ok {
		source.Rejection.Add(problem)
	} else if unreadable != nil {
		source.Rejection.Add(record.Problem{Cause: unreadable.Error()})
	}
}

// LogSources logs what became of some files.
func LogSources(log *slog.Logger, sources []*engine.Source) {
	var sum record.Tally
	for _, s := range sources {
		sum.Add(s.Tally)
		if s.Count > 0 {
			log.Warn("a file has problems; `bilexctl status` lists them",
				"file", s.File, "problems", s.Count, "first", s.Problems[0].Error())
		} else if s.Warned > 0 {
			log.Warn("a file was read with warnings",
				"file", s.File, "warnings", s.Warned, "first", s.Warnings[0].Error())
		}
	}
	if len(sources) > 0 {
		log.Info("read", "file", sources[0].File, "files", len(sources), "added", sum.Added, "revised", sum.Revised,
			"unchanged", sum.Unchanged, "removed", sum.Removed, "skipped", sum.Skipped)
	}
}
