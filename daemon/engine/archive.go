package engine

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"log/slog"

	"bilex/daemon/engine/archive"
	"bilex/storage"
)

// WriteArchive writes all of the user's data, as a zip.
func (x *Index) WriteArchive(ctx context.Context, w io.Writer) error {
	snapshot := x.store.Snapshot()
	defer snapshot.Close()
	return archive.Write(ctx, snapshot.View, w)
}

// Load makes a store in dir from the files of such a zip. The abstracts are analysed when it is first opened.
func Load(ctx context.Context, files fs.FS, dir string) error {
	store, err := storage.Open(ctx, dir, slog.New(slog.DiscardHandler))
	if err != nil {
		return err
	}
	return errors.Join(archive.Read(ctx, files, store), store.Close())
}
