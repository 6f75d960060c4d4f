package storage

import (
	"errors"

	"github.com/cockroachdb/pebble/v2"
)

// Backup writes the present state to dir, which must not exist, as a store of its own.
func (s *Store) Backup(dir string) error {
	if err := s.db.Checkpoint(dir, pebble.WithFlushedWAL()); err != nil {
		return err
	}
	copied, err := openReadOnly(s.disk, dir)
	if err != nil {
		return err
	}
	commits, err := View{copied}.commits()
	names, namesErr := list(s.disk, dir)
	if err := errors.Join(err, namesErr, copied.Close()); err != nil {
		return err
	}
	var w progressWriter
	for _, name := range names.logs {
		w.noteLog(fileNumber(name))
	}
	return errors.Join(w.start(s.disk, dir, commits), w.close())
}
