package storage

import (
	"context"
	"errors"
	"log/slog"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/cockroachdb/pebble/v2/vfs"
)

// files is where stores are. Tests put a disk that fails in its place.
var files = vfs.Default

// patientDisk makes a write to a full disk wait until there is room. Pebble would end the process,
// and with it the answers, which need no room. A failed sync is not tried again, since the system
// may have dropped the data.
type patientDisk struct {
	vfs.FS
	ctx     context.Context // its end is the end of patience
	dir     string          // a backup, which lies elsewhere, fails instead
	log     *slog.Logger
	waiting atomic.Int64
}

func (d *patientDisk) retry(name string, write func() error) error {
	const pause = 200 * time.Millisecond
	err := write()
	full := func() bool { return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) }
	if !full() || filepath.Dir(name) != filepath.Clean(d.dir) {
		return err
	}
	if d.waiting.Add(1) == 1 {
		d.log.Warn("the disk is full; writing waits until there is room", "folder", d.dir)
	}
	defer d.waiting.Add(-1)
	for full() && d.ctx.Err() == nil {
		time.Sleep(pause)
		err = write()
	}
	return err
}

func (d *patientDisk) open(name string, open func() (vfs.File, error)) (file vfs.File, err error) {
	err = d.retry(name, func() (err error) {
		file, err = open()
		return err
	})
	if err != nil {
		return nil, err
	}
	return &patientFile{file, d, name}, nil
}

func (d *patientDisk) Create(name string, category vfs.DiskWriteCategory) (vfs.File, error) {
	// Pebble makes a manifest and then a marker that names it, and syncs their folder only after
	// both. A power cut could keep the marker alone, and the store would never open again.
	if strings.HasPrefix(filepath.Base(name), "marker.") {
		if err := syncDir(d, filepath.Dir(name)); err != nil {
			return nil, err
		}
	}
	return d.open(name, func() (vfs.File, error) { return d.FS.Create(name, category) })
}

func (d *patientDisk) ReuseForWrite(old, name string, category vfs.DiskWriteCategory) (vfs.File, error) {
	return d.open(name, func() (vfs.File, error) { return d.FS.ReuseForWrite(old, name, category) })
}

func (d *patientDisk) Rename(old, name string) error {
	return d.retry(name, func() error { return d.FS.Rename(old, name) })
}

func (d *patientDisk) Unwrap() vfs.FS { return d.FS }

type patientFile struct {
	vfs.File
	disk *patientDisk
	name string
}

func (f *patientFile) Write(p []byte) (written int, err error) {
	err = f.disk.retry(f.name, func() error {
		n, err := f.File.Write(p[written:])
		written += max(n, 0)
		return err
	})
	return written, err
}

// Free returns how many bytes the store's disk has left: none while a write is waiting for room.
// known is false if the system does not say.
func (s *Store) Free() (bytes uint64, known bool) {
	if s.disk.waiting.Load() > 0 {
		return 0, true
	}
	usage, err := s.disk.GetDiskUsage(s.disk.dir)
	return usage.AvailBytes, err == nil && usage.TotalBytes > 0
}
