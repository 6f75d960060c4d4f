package engine

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"time"
)

// ErrLowDisk is the cause of what is refused while the disk is low.
var ErrLowDisk = errors.New("the disk is low")

// room fails unless the disk has some bytes to spare, beyond those that are kept free. A store in which
// the user's data is damaged has no room either: what it takes now might not outlast the next start.
func (x *Index) room(bytes int64) error {
	if damage := x.damage(false); damage != nil {
		return fmt.Errorf("%w: %s", damage, wayOut)
	}
	needed := uint64(x.settings.Load().KeepFree + bytes)
	if free, known := x.store.Free(); known && free <= needed {
		return fmt.Errorf("%w: %d MB are free, and bilexd needs more than %d MB; "+
			"make room, or lower keep_free in the settings", ErrLowDisk, free>>20, needed>>20)
	}
	return nil
}

// AwaitRoom returns once the disk has room for new abstracts, or ctx has ended.
func (x *Index) AwaitRoom(ctx context.Context) error {
	err := x.room(0)
	if err == nil {
		return nil
	}
	x.log.Warn("ingestion is paused", "cause", err)
	for x.room(0) != nil {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(time.Second):
		}
	}
	x.log.Info("the disk has room again, and ingestion goes on")
	return nil
}

// fault is a panic that was contained.
type fault struct {
	cause any
	stack []byte
}

func (f *fault) Error() string { return fmt.Sprintf("a fault in bilexd: %v\n%s", f.cause, f.stack) }

func (f *fault) brief() string {
	first, _, _ := strings.Cut(fmt.Sprint(f.cause), "\n")
	return first
}

// contain runs work, and returns its panic or its error.
func contain(work func() error) (f *fault, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			f = &fault{cause, debug.Stack()}
		}
	}()
	return nil, work()
}

func (x *Index) logAside(f *fault) {
	x.log.Error("an abstract is set aside, because it makes bilexd fail; please report this",
		"cause", f.cause, "stack", string(f.stack))
}

// isolate runs work on items. If that panics, it runs work on halves of them, down to each item
// that causes a panic, which goes to aside. Work that panics must have changed nothing.
func isolate[T any](x *Index, items []T, work func([]T) error, aside func(item T, cause string) error) error {
	f, err := contain(func() error { return work(items) })
	switch {
	case f == nil:
		return err
	case len(items) == 0:
		return f
	case len(items) == 1:
		x.logAside(f)
		return aside(items[0], f.brief())
	}
	if err := isolate(x, items[:len(items)/2], work, aside); err != nil {
		return err
	}
	return isolate(x, items[len(items)/2:], work, aside)
}
