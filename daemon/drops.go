package daemon

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"path/filepath"

	"bilex/daemon/engine"
	"bilex/storage/record"
	"bilex/watch"
	"bilex/watch/format"
)

// readDrops stores what the watcher finds. Files that are ready together share their batches.
func (d *daemon) readDrops(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case files := <-d.watcher.Ready():
			d.reading.Store(int64(len(files)))
			if err := d.readWhenThereIsRoom(ctx, files); err != nil && ctx.Err() == nil {
				d.log.Error("dropped files could not be stored, and will be tried again", "cause", err)
				for _, f := range files {
					d.watcher.Retry(f)
				}
			}
			d.reading.Store(0)
		}
	}
}

// readWhenThereIsRoom starts again if the disk runs low on the way. What is stored already changes nothing.
func (d *daemon) readWhenThereIsRoom(ctx context.Context, files []watch.File) error {
	for {
		err := d.index.AwaitRoom(ctx)
		if err == nil {
			err = d.readFiles(ctx, files)
		}
		if !errors.Is(err, engine.ErrLowDisk) {
			return err
		}
	}
}

func (d *daemon) readFiles(ctx context.Context, files []watch.File) error {
	feed := d.index.NewFeed()
	var sources, finished []*engine.Source
	defer func() { d.readingLog.end(finished) }()
	for _, f := range files {
		if read, err := d.index.WasRead(f.Path, f.Stamp()); err != nil {
			return err
		} else if read {
			continue
		}
		source := &engine.Source{Collection: filepath.Base(f.Folder), Stamp: f.Stamp(), Rejection: record.Rejection{File: f.Path}}
		file, unreadable := f.Open()
		if unreadable == nil {
			var err error
			unreadable, err = d.pourDropped(ctx, f, file, feed, source)
			if err := errors.Join(err, file.Close()); err != nil {
				return err
			}
		}
		_, systemFault := errors.AsType[*fs.PathError](unreadable) // a network folder may answer next time
		if errors.Is(unreadable, fs.ErrNotExist) {
			continue
		} else if !f.Quiet && (errors.Is(unreadable, format.ErrTruncated) || systemFault && !errors.Is(unreadable, fs.ErrPermission)) {
			d.watcher.Retry(f)
			continue
		}
		noteUnreadable(source, unreadable)
		feed.Finish(source)
		sources = append(sources, source)
	}
	if err := d.readingLog.flush(feed); err != nil {
		return err
	}
	finished = sources
	d.logSources(sources)
	return nil
}

// pourDropped is pour, with each step noted. It leaves out what the daemon has died over.
func (d *daemon) pourDropped(ctx context.Context, f watch.File, file io.Reader, feed *engine.Feed, source *engine.Source) (unreadable, err error) {
	records, refusal := 0, d.readingLog.beginRecord(f, 0)
	if refusal == nil {
		unreadable, err = d.pour(ctx, format.Options{Name: f.Path}, file, func(r format.Record) error {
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

// pour passes a file's records to add. unreadable is what ended the file early; err is a
// failure of the store or the end of ctx.
func (d *daemon) pour(ctx context.Context, options format.Options, file io.Reader, add func(format.Record) error) (unreadable, err error) {
	unreadable = d.safely("reading "+options.Name, func() error {
		return options.ReadAbstracts(file, func(r format.Record) error {
			if err = ctx.Err(); err == nil {
				err = add(r)
			}
			return err
		})
	})
	return unreadable, err
}

// noteUnreadable adds what ended a file early, if anything did, to its problems.
func noteUnreadable(source *engine.Source, unreadable error) {
	if problem, ok := errors.AsType[record.Problem](unreadable); ok {
		source.Rejection.Add(problem)
	} else if unreadable != nil {
		source.Rejection.Add(record.Problem{Cause: unreadable.Error()})
	}
}

func (d *daemon) logSources(sources []*engine.Source) {
	var sum record.Tally
	for _, s := range sources {
		if sum.Add(s.Tally); s.Count > 0 {
			d.log.Warn("a file has problems; `bilexctl status` lists them", "file", s.File, "problems", s.Count, "first", s.Problems[0].Error())
		} else if s.Warned > 0 {
			d.log.Warn("a file was read with warnings", "file", s.File, "warnings", s.Warned, "first", s.Warnings[0].Error())
		}
	}
	if len(sources) > 0 {
		d.log.Info("read", "file", sources[0].File, "files", len(sources), "added", sum.Added, "revised", sum.Revised,
			"unchanged", sum.Unchanged, "removed", sum.Removed, "skipped", sum.Skipped)
	}
}
