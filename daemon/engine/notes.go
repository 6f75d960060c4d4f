package engine

import "bilex/daemon/engine/archive"

// Note reads a small piece of the daemon's own state.
func (x *Index) Note(name string, into any) error {
	return x.store.Note(archive.DaemonNotes+name, into)
}

// PutNote stores one.
func (x *Index) PutNote(name string, value any) error {
	batch := x.store.NewBatch()
	batch.PutNote(archive.DaemonNotes+name, value)
	return batch.Commit()
}
