package storage

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"sync"

	"github.com/cockroachdb/pebble/v2/vfs"
)

// Pebble takes a log or a manifest that ends early for one that a power cut has torn, and opens a shorter store. To
// tell the two apart, each commit adds one to a key, and afterwards writes the sum to a file beside Pebble's own. That
// file is not synced, so it may lag, but it is never ahead of a store that is whole.
const progressFile = "PROGRESS"

// progress is what that file says. It is one line of fixed length, which lies within one sector.
type progress struct {
	commits uint64
	log     uint64 // the number of the log that had the last of them
}

const progressFormat = "commits %020d log %020d"

func (p progress) encode() []byte {
	line := fmt.Appendf(nil, progressFormat, p.commits, p.log)
	return fmt.Appendf(line, " crc %08x\n", crc32.ChecksumIEEE(line))
}

func readFile(disk vfs.FS, path string) ([]byte, error) {
	file, err := disk.Open(path)
	if err != nil {
		return nil, err
	}
	content, err := io.ReadAll(file)
	return content, errors.Join(err, file.Close())
}

// readProgress returns nil if there is no such file, as in a store of release 1.0.0.
func readProgress(disk vfs.FS, dir string) (*progress, error) {
	content, err := readFile(disk, disk.PathJoin(dir, progressFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var p progress
	if _, err := fmt.Sscanf(string(content), "commits %d log %d", &p.commits, &p.log); err != nil ||
		string(p.encode()) != string(content) {
		return nil, &Damage{
			Dir:   dir,
			File:  progressFile,
			Cause: "does not match its checksum, so whether the store is whole cannot be told",
		}
	}
	return &p, nil
}

// progressWriter keeps the file current.
type progressWriter struct {
	mu   sync.Mutex
	file vfs.File
	progress
}

// start replaces the file at once, and keeps it open.
func (w *progressWriter) start(disk vfs.FS, dir string, commits uint64) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.commits = commits
	path := disk.PathJoin(dir, progressFile)
	fresh, err := disk.Create(path+".new", vfs.WriteCategoryUnspecified)
	if err != nil {
		return err
	}
	_, err = fresh.Write(w.encode())
	if err := errors.Join(err, fresh.Sync(), fresh.Close()); err != nil {
		return err
	} else if err := errors.Join(disk.Rename(path+".new", path), syncDir(disk, dir)); err != nil {
		return err
	}
	w.file, err = disk.OpenReadWrite(path, vfs.WriteCategoryUnspecified)
	return err
}

func syncDir(disk vfs.FS, dir string) error {
	folder, err := disk.OpenDir(dir)
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}

func (w *progressWriter) noteLog(number uint64) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.log = number
}

// noteCommit counts one that is on disk.
func (w *progressWriter) noteCommit() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.commits++
	_, _ = w.file.WriteAt(w.encode(), 0) // if this fails the file lags, which it may
}

func (w *progressWriter) close() error {
	if w.file == nil {
		return nil
	}
	return errors.Join(w.file.Sync(), w.file.Close())
}

// oneCommit is a block of counts with a 1 in its first column.
var oneCommit = []byte{0, 2}

func sumOfCommits(block []byte) (uint64, error) {
	d := decoder{rest: block}
	d.uint()
	return uint64(d.int()), d.err
}

// commits returns how many the store has had since it first counted them.
func (v View) commits() (n uint64, err error) {
	_, err = v.get(keyOf(commitsKey), func(block []byte) (err error) {
		n, err = sumOfCommits(block)
		return err
	})
	return n, err
}
