package storage

import (
	"errors"

	"github.com/cockroachdb/pebble/v2"
	"github.com/cockroachdb/pebble/v2/vfs"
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
	tables, tablesErr := tablesOf(copied)
	if err := errors.Join(err, namesErr, tablesErr, copied.Close()); err != nil {
		return err
	} else if err := copyUserTables(s.disk, dir, tables); err != nil {
		return err
	}
	var w progressWriter
	for _, name := range names.logs {
		w.noteLog(fileNumber(name))
	}
	return errors.Join(w.start(s.disk, dir, commits), w.close())
}

// copyUserTables puts copies in the place of a checkpoint's hard links, which would share any damage with the store.
func copyUserTables(disk vfs.FS, dir string, tables []table) error {
	done := map[string]bool{} // several tables may lie in one file
	for _, t := range tables {
		if t.isDerived() || done[t.name] {
			continue
		}
		done[t.name] = true
		path := disk.PathJoin(dir, t.name)
		if err := vfs.Copy(disk, path, path+".copy"); err != nil {
			return err
		} else if err := disk.Rename(path+".copy", path); err != nil {
			return err
		}
	}
	return syncDir(disk, dir)
}
