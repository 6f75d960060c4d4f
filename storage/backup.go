package storage

import "github.com/cockroachdb/pebble/v2"

// Backup writes the present state to dir, which must not exist, as a store of its own.
func (s *Store) Backup(dir string) error { return s.db.Checkpoint(dir, pebble.WithFlushedWAL()) }
