package jobs

import (
	"context"
	"io"

	"golang.org/x/sync/semaphore"

	"bilex/daemon/monitor"
	"bilex/watch/abstracts"
	"bilex/watch/input"
)

// ReadRecords passes a file's records to add. unreadable is what ended the file early; err is a
// failure of the store or the end of ctx.
func ReadRecords(
	ctx context.Context, m *monitor.Monitor, options input.Options, file io.Reader, add func(abstracts.Record) error,
) (unreadable, err error) {
	unreadable = m.Recover("reading "+options.Name, func() error {
		return abstracts.Read(file, options, func(r abstracts.Record) error {
			if err = ctx.Err(); err == nil {
				err = add(r)
			}
			return err
		})
	})
	return unreadable, err
}

// Reading runs ahead of storing by at most one batch.
const aheadRecords, aheadBytes = 2000, 8 << 20

// ReadRecordsAhead is ReadRecords, but goes on reading while add stores a batch. Dropped files are not read this way,
// since a crash must be traced to the record that was being read.
func ReadRecordsAhead(
	ctx context.Context, m *monitor.Monitor, options input.Options, file io.Reader, add func(abstracts.Record) error,
) (unreadable, err error) {
	ctx, stop := context.WithCancel(ctx)
	records, room := make(chan abstracts.Record, aheadRecords), semaphore.NewWeighted(aheadBytes)
	size := func(r abstracts.Record) int64 { return int64(min(r.TextBytes(), aheadBytes)) }
	var fileErr, readErr error
	go func() {
		defer close(records)
		fileErr, readErr = ReadRecords(ctx, m, options, file, func(r abstracts.Record) error {
			err := room.Acquire(ctx, size(r))
			if err == nil {
				records <- r
			}
			return err
		})
	}()
	defer func() { // even if add panics, the file is not read after the return
		stop()
		for range records {
		}
	}()
	for r := range records {
		room.Release(size(r))
		if err := ctx.Err(); err != nil {
			return nil, err
		} else if err := add(r); err != nil {
			return nil, err
		}
	}
	return fileErr, readErr
}
