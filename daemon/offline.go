package daemon

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"bilex/daemon/engine"
	"bilex/models/answer"
	"bilex/storage"
)

// lockStopped keeps a daemon from starting on a data folder that is being read. One that has never had a daemon, such as a backup, is left alone.
func lockStopped(data string) (unlock func(), err error) {
	file, err := os.Open(filepath.Join(data, lockFile))
	if errors.Is(err, fs.ErrNotExist) {
		return func() {}, nil
	} else if err != nil {
		return nil, err
	}
	if err := syscall.Flock(int(file.Fd()), syscall.LOCK_SH|syscall.LOCK_NB); err != nil {
		return nil, errors.Join(fmt.Errorf("a bilexd is running on %s: stop it first", data), file.Close())
	}
	return func() { _ = file.Close() }, nil
}

// checkStopped reads every checksum of a data folder that no daemon is running on.
func checkStopped(ctx context.Context, data string) (answer.Verdict, error) {
	unlock, err := lockStopped(data)
	if err != nil {
		return answer.Verdict{}, err
	}
	defer unlock()
	abstracts, derived, err := storage.Check(ctx, storeIn(data))
	verdict := answer.Verdict{Documents: abstracts, Faults: []string{}}
	if damage, isDamaged := errors.AsType[*storage.Damage](err); isDamaged {
		return answer.Verdict{Damaged: true, Faults: []string{damage.Error()}}, nil
	}
	for _, damage := range derived {
		verdict.Faults = append(verdict.Faults, damage.Error()+"; it holds only derived data, which bilexd rebuilds")
	}
	return verdict, err
}

// verifyFolder is bilexd --verify.
func (o options) verifyFolder(ctx context.Context) error {
	verdict, err := checkStopped(ctx, o.Data)
	switch faults := errors.New(strings.Join(verdict.Faults, "\n")); {
	case err != nil:
		return err
	case verdict.Damaged:
		return withWayOut(faults, o.Data)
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
	unlock, err := lock(o.Data)
	if err != nil {
		return err
	}
	defer unlock()
	if !isEmptyFolder(storeIn(o.Data)) {
		return fmt.Errorf("%s has a store already, and loading overwrites nothing: name a new --data", o.Data)
	}
	_ = os.Remove(storeIn(o.Data)) // an empty folder; if it stays, the renaming fails
	if err := makeFolder(storeIn(o.Data), func(partial string) error { return engine.Load(ctx, archive, partial) }); err != nil {
		return fmt.Errorf("%s: %w; nothing was loaded", file, err)
	}
	_, err = fmt.Fprintf(o.Out, "loaded. Start `bilexd --data %s`, which analyses the abstracts and re-estimates.\n", o.Data)
	return err
}
