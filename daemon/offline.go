package daemon

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"bilex/daemon/datadir"
	"bilex/daemon/engine"
)

// verifyFolder is bilexd --verify.
func (o options) verifyFolder(ctx context.Context) error {
	verdict, err := datadir.Check(ctx, o.Data)
	switch faults := errors.New(strings.Join(verdict.Faults, "\n")); {
	case err != nil:
		return err
	case verdict.Damaged:
		return withRemedy(faults, o.Data)
	case len(verdict.Faults) > 0:
		return faults
	}
	_, err = fmt.Fprintf(o.Out, "every checksum holds; abstracts: %d\n", verdict.Documents)
	return err
}

// load is bilexd --load.
func (o options) load(ctx context.Context, file string) error {
	archive, err := zip.OpenReader(file)
	if err != nil {
		return fmt.Errorf("%s is not what `bilexctl export all` writes: %w", file, err)
	}
	defer func() { _ = archive.Close() }() // it was only read
	unlock, err := datadir.Lock(o.Data)
	if err != nil {
		return err
	}
	defer unlock()
	if !datadir.IsEmpty(datadir.Store(o.Data)) {
		return fmt.Errorf("%s has a store already, and loading overwrites nothing: name a new --data", o.Data)
	}
	_ = os.Remove(datadir.Store(o.Data)) // an empty folder would make the renaming fail
	fill := func(partial string) error { return engine.Load(ctx, archive, partial) }
	if err := datadir.MakeFolder(datadir.Store(o.Data), fill); err != nil {
		return fmt.Errorf("%s: %w; nothing was loaded", file, err)
	}
	_, err = fmt.Fprintf(o.Out, "loaded. Start `bilexd --data %s`, which analyses the abstracts and re-estimates.\n",
		o.Data)
	return err
}
