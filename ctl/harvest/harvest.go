// Package harvest downloads abstracts from PubMed and OAI-PMH repositories, MeSH from NLM, and
// names for MeSH's concepts from Wikidata. It writes files, and knows nothing of the daemon.
//
// A harvest can be killed at any moment. Each reply is written to a file that is named after its content,
// and only then is the progress saved. So the next run fetches at most one reply again, and writes no duplicate.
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

// Harvest holds the settings that all sources share.
type Harvest struct {
	Into  string // the folder for the files
	Agent string // the User-Agent header
	// Since and Until bound the records' dates, unless they are zero.
	Since, Until time.Time
	// FailFast gives up within seconds on a server that fails from the first request on.
	FailFast bool

	// Wrote is called after each file of abstracts.
	Wrote func(file string, records int)
	// Progress is called with the amount done so far, and the total if that is known.
	Progress func(done, total int)
	// Remark is called with a message for the user, such as that a request is being retried.
	Remark func(message string)

	second time.Duration // tests shorten it
}

// folder holds one harvest's files, and its progress in hidden files, which bilexd ignores.
type folder struct {
	*Harvest
	prefix string // of the hidden files' paths
	lock   *os.File
}

const hiddenPrefix = ".harvest-"

// ForgetProgress makes every harvest into a folder start afresh.
func ForgetProgress(into string) error {
	names, err := fs.Glob(os.DirFS(into), hiddenPrefix+"*.json")
	for _, name := range names {
		err = errors.Join(err, os.Remove(filepath.Join(into, name)))
	}
	return err
}

// open locks the folder for the harvest with these parameters, and reads its saved progress, if any.
func (h *Harvest) open(progress any, parameters ...any) (*folder, error) {
	if err := os.MkdirAll(h.Into, 0o755); err != nil {
		return nil, err
	}
	identity := fmt.Appendln(nil, parameters, h.Since.Format(time.DateOnly), h.Until.Format(time.DateOnly))
	f := &folder{Harvest: h, prefix: filepath.Join(h.Into, hiddenPrefix+digest(identity))}
	var err error
	if f.lock, err = os.OpenFile(f.prefix+".lock", os.O_CREATE|os.O_RDWR, 0o644); err != nil {
		return nil, err
	}
	if err := syscall.Flock(int(f.lock.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); err != nil {
		_ = f.lock.Close()
		return nil, fmt.Errorf("the same harvest is already running in %s: %w", h.Into, err)
	}
	saved, err := os.ReadFile(f.prefix + ".json")
	if errors.Is(err, fs.ErrNotExist) {
		return f, nil
	}
	if err == nil {
		err = json.Unmarshal(saved, progress)
	}
	if err != nil {
		f.close()
		return nil, fmt.Errorf("%s.json, which says how far the harvest has got, cannot be read (%w): "+
			"delete it to start again", f.prefix, err)
	}
	return f, nil
}

func (f *folder) close() {
	_ = os.Remove(f.prefix + ".part") // it exists only after a failed write
	_ = f.lock.Close()
}

func digest(content []byte) string { return fmt.Sprintf("%.8x", sha256.Sum256(content)) }

func (f *folder) saveProgress(progress any) error {
	return f.writeAtomically(f.prefix+".json", func(w io.Writer) error { return json.NewEncoder(w).Encode(progress) })
}

// writeReply stores a reply under a name made from its records, unless it has none or that file exists.
func (f *folder) writeReply(source string, reply, records []byte, count int) error {
	path := filepath.Join(f.Into, source+"-"+digest(records)+".xml.gz")
	if count == 0 || exists(path) {
		return nil
	}
	err := f.writeAtomically(path, func(w io.Writer) error {
		compressor := gzip.NewWriter(w)
		_, err := compressor.Write(reply)
		return errors.Join(err, compressor.Close())
	})
	if err == nil {
		f.Wrote(path, count)
	}
	return err
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// writeAtomically writes a hidden file, syncs it and renames it, so that nobody sees half a file.
func (f *folder) writeAtomically(path string, write func(io.Writer) error) error {
	file, err := os.Create(f.prefix + ".part")
	if err != nil {
		return err
	}
	if err := errors.Join(write(file), file.Sync(), file.Close()); err != nil {
		return err
	}
	if err := os.Rename(file.Name(), path); err != nil {
		return err
	}
	directory, err := os.Open(f.Into)
	if err != nil {
		return err
	}
	_ = directory.Sync() // some network file systems cannot sync a directory
	return directory.Close()
}
