// Package harvest fetches abstracts from PubMed and from OAI-PMH repositories, as files for a drop folder.
//
// A reply is written under a name that its content decides, and only then is the progress saved. So
// a harvest that is killed at any moment fetches at most one reply again, and leaves no second file of it.
package harvest

import (
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"
)

// Harvest is what every source needs.
type Harvest struct {
	Into  string // the folder
	Agent string // the program's name and version
	// Since and Until bound the records' dates, unless they are zero.
	Since, Until time.Time
	// Wrote hears of each file. Progress hears how many records have been gone through, and of how many if that is known.
	Wrote    func(file string, records int)
	Progress func(done, total int)
	Remark   func(message string)

	second time.Duration // tests shorten it
}

// folder is the place of one harvest's files and progress. Hidden names are passed over by bilexd.
type folder struct {
	*Harvest
	stem string // of the hidden files
	lock *os.File
}

// open claims the folder for the harvest that some parameters name, and reads its progress if it has any.
func (h *Harvest) open(progress any, parameters ...any) (*folder, error) {
	if err := os.MkdirAll(h.Into, 0o755); err != nil {
		return nil, err
	}
	f := &folder{Harvest: h, stem: filepath.Join(h.Into, ".harvest-"+digest(fmt.Appendln(nil, parameters, h.Since.Format(time.DateOnly), h.Until.Format(time.DateOnly))))}
	var err error
	if f.lock, err = os.OpenFile(f.stem+".lock", os.O_CREATE|os.O_RDWR, 0o644); err != nil {
		return nil, err
	} else if err := syscall.Flock(int(f.lock.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); err != nil {
		f.close()
		return nil, fmt.Errorf("the same harvest is already running in %s: %w", h.Into, err)
	}
	saved, err := os.ReadFile(f.stem + ".json")
	if errors.Is(err, fs.ErrNotExist) {
		return f, nil
	} else if err == nil {
		err = json.Unmarshal(saved, progress)
	}
	if err != nil {
		f.close()
		return nil, fmt.Errorf("%s.json, which says how far the harvest has got, cannot be read (%w): delete it to start again", f.stem, err)
	}
	return f, nil
}

func (f *folder) close() {
	_ = os.Remove(f.stem + ".part") // there is none, unless a write has failed
	_ = f.lock.Close()
}

func digest(content []byte) string { return fmt.Sprintf("%.8x", sha256.Sum256(content)) }

func (f *folder) save(progress any) error {
	return f.replace(f.stem+".json", func(w io.Writer) error { return json.NewEncoder(w).Encode(progress) })
}

// write stores a reply, unless a file has those records already.
func (f *folder) write(source string, reply, records []byte, count int) error {
	path := filepath.Join(f.Into, source+"-"+digest(records)+".xml.gz")
	if _, err := os.Stat(path); err == nil || count == 0 {
		return nil
	}
	err := f.replace(path, func(w io.Writer) error {
		packer := gzip.NewWriter(w)
		_, err := packer.Write(reply)
		return errors.Join(err, packer.Close())
	})
	if err == nil {
		f.Wrote(path, count)
	}
	return err
}

// replace makes a file appear whole and lasting, or not at all.
func (f *folder) replace(path string, write func(io.Writer) error) error {
	file, err := os.Create(f.stem + ".part")
	if err != nil {
		return err
	}
	if err := errors.Join(write(file), file.Sync(), file.Close()); err != nil {
		return err
	} else if err := os.Rename(file.Name(), path); err != nil {
		return err
	}
	names, err := os.Open(f.Into)
	if err != nil {
		return err
	}
	_ = names.Sync() // some network file systems cannot
	return names.Close()
}
