package watch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"
)

// File is a file that is ready to be read.
type File struct {
	Path   string
	Folder string // the drop folder that it is in
	Quiet  bool   // it was given back with Retry, and has not changed for a long time
	stamp  stamp
}

// stamp is the metadata by which a change to a file is noticed. It includes the mode, so that a file is read again
// after its permissions are corrected.
type stamp struct {
	size, modified int64
	mode           fs.FileMode
}

func stampOf(info fs.FileInfo) stamp {
	return stamp{info.Size(), info.ModTime().UnixNano(), info.Mode()}
}

// Stamp says how the file looked when it became ready, in a text that changes when the file does.
func (f File) Stamp() string {
	return fmt.Sprintf("%d %d %o", f.stamp.size, f.stamp.modified, f.stamp.mode)
}

func parseStamp(written string) (s stamp, ok bool) {
	_, err := fmt.Sscanf(written, "%d %d %o", &s.size, &s.modified, &s.mode)
	return s, err == nil
}

// Modified returns when the file with a Stamp was last written.
func Modified(stamp string) time.Time {
	s, _ := parseStamp(stamp) // any other text is older than every file
	return time.Unix(0, s.modified)
}

// SameContent reports whether two stamps of a file differ at most in its permissions.
func SameContent(stamp, other string) bool {
	a, aOK := parseStamp(stamp)
	b, bOK := parseStamp(other)
	return aOK && bOK && a.size == b.size && a.modified == b.modified
}

// Open opens the file, unless it is a pipe, a device or a link that leads out of its drop folder.
func (f File) Open() (*os.File, error) {
	if !f.stamp.mode.IsRegular() {
		return nil, errors.New("it is a pipe or a device, not a file")
	}
	folder, err := filepath.EvalSymlinks(f.Folder)
	if err != nil {
		return nil, err
	}
	path, err := filepath.EvalSymlinks(f.Path)
	if err != nil {
		return nil, err
	}
	inside, err := filepath.Rel(folder, path)
	if err != nil || !filepath.IsLocal(inside) {
		return nil, errors.New("it is a link that leads out of the drop folder: copy the file in instead")
	}
	root, err := os.OpenRoot(folder) // holds even if the link is swapped meanwhile
	if err != nil {
		return nil, err
	}
	defer func() { _ = root.Close() }()
	file, err := root.OpenFile(inside, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	if info, err := file.Stat(); err != nil || !info.Mode().IsRegular() {
		return nil, errors.Join(errors.New("it is no longer a file"), file.Close())
	}
	return file, nil
}
