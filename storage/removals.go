package storage

import (
	"encoding/json"

	"bilex/storage/record"
)

// Removed is a tombstone: it keeps what was removed from coming back. daemon/engine/works/removal.go names them.
type Removed struct {
	record.Revision
	// Files are the only ones that it holds against. Only release 1.1.0 wrote any.
	Files []string `json:"files,omitempty"`
	// Sketch has hashes by which a like text is known. Without it, the tombstone holds against any text.
	Sketch map[string][]uint16 `json:"sketch,omitempty"`
}

// Removed returns the tombstone of that name, or nil.
func (v View) Removed(name string) (removed *Removed, err error) {
	_, err = v.getJSON(keyOf(tombstoneKey).text(name), &removed)
	return removed, err
}

// RemovalsUnder returns, by name, an id's tombstone and up to so many whose names go on from it with a "#".
func (v View) RemovalsUnder(id string, most int) (map[string]*Removed, error) {
	found := map[string]*Removed{}
	prefix := keyOf(tombstoneKey).text(id + "#")
	err := v.scanUntil(prefix, prefix, func(k, value []byte) (bool, error) {
		removed := new(Removed)
		found[string(k[1:])] = removed
		return len(found) >= most, damaged(k, json.Unmarshal(value, removed))
	})
	if err != nil {
		return nil, err
	}
	own, err := v.Removed(id)
	if own != nil {
		found[id] = own
	}
	return found, err
}

// Removals visits every tombstone.
func (v View) Removals(visit func(name string, removed Removed) error) error {
	return scanJSON(v, tombstoneKey, visit)
}

// PutRemoved stores a tombstone.
func (b *Batch) PutRemoved(name string, removed Removed) {
	b.setJSON(keyOf(tombstoneKey).text(name), removed)
}

// DeleteRemoved deletes one.
func (b *Batch) DeleteRemoved(name string) { b.delete(keyOf(tombstoneKey).text(name)) }
