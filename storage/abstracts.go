package storage

import (
	"encoding/json"

	"bilex/storage/record"
)

// Record is a stored abstract.
type Record struct {
	record.Abstract
	// Number names its tokens and postings. A revision gets a new, higher one.
	Number uint32 `json:"-"`
	// Origins is where it came from, in that order. Release 1.0.0 recorded none.
	Origins []record.Origin `json:"origins,omitempty"`
}

func decodeRecord(value []byte) (*Record, error) {
	d := decoder{rest: value}
	r := &Record{Number: uint32(d.uint())}
	if d.err != nil {
		return nil, d.err
	}
	plain, err := unpacker().DecodeAll(d.rest, nil)
	if err != nil {
		return nil, err
	}
	return r, json.Unmarshal(plain, r)
}

// Record returns the abstract of that id, or nil.
func (v View) Record(id string) (r *Record, err error) {
	_, err = v.get(keyOf(abstractKey).text(id), func(value []byte) (err error) {
		r, err = decodeRecord(value)
		return err
	})
	return r, err
}

// Records visits every abstract, ordered by id.
func (v View) Records(visit func(*Record) error) error {
	return v.scan(keyOf(abstractKey), keyOf(abstractKey), func(k, value []byte) error {
		r, err := decodeRecord(value)
		if err != nil {
			return damaged(k, err)
		}
		return visit(r)
	})
}

// PutRecord stores an abstract.
func (b *Batch) PutRecord(r *Record) {
	plain, err := json.Marshal(r)
	b.check(err)
	b.set(keyOf(abstractKey).text(r.ID), packer().EncodeAll(plain, appendUint(nil, r.Number)))
}

// Tombstone returns the revision of an abstract that was removed, or nil. It counts only while
// there is no Record of that id.
func (v View) Tombstone(id string) (revision *record.Revision, err error) {
	_, err = v.getJSON(keyOf(tombstoneKey).text(id), &revision)
	return revision, err
}

// Removed is a whole tombstone.
type Removed struct {
	record.Revision
	// Files are those that it holds against, if it was removed with them. Otherwise it holds against every dropped file.
	Files []string `json:"files,omitempty"`
}

// Removed is Tombstone with its files.
func (v View) Removed(id string) (removed *Removed, err error) {
	_, err = v.getJSON(keyOf(tombstoneKey).text(id), &removed)
	return removed, err
}

// Removals visits every tombstone.
func (v View) Removals(visit func(id string, removed Removed) error) error {
	return scanJSON(v, tombstoneKey, visit)
}

// RemoveRecord replaces an abstract with a tombstone.
func (b *Batch) RemoveRecord(id string, revision record.Revision) {
	b.PutRemoved(id, Removed{Revision: revision})
}

// PutRemoved is RemoveRecord for a whole tombstone.
func (b *Batch) PutRemoved(id string, removed Removed) {
	b.deleteAndMark(keyOf(abstractKey).text(id))
	b.setJSON(keyOf(tombstoneKey).text(id), removed)
}

// FileMark is what a dropped file looked like when it was read.
type FileMark struct {
	Stamp   string `json:"stamp"`
	Skipped int    `json:"skipped,omitempty"` // so that reading it again does not count them twice
}

// FileMark returns a file's mark, which is empty if the file was never read.
func (v View) FileMark(path string) (mark FileMark, err error) {
	_, err = v.getJSON(keyOf(fileKey).text(path), &mark)
	return mark, err
}

// FileMarks visits the mark of every file.
func (v View) FileMarks(visit func(path string, mark FileMark) error) error {
	return scanJSON(v, fileKey, visit)
}

// MarkFile records that a file has been read.
func (b *Batch) MarkFile(path string, mark FileMark) { b.setJSON(keyOf(fileKey).text(path), mark) }

// Rejections lists the files that had problems, by name.
func (v View) Rejections() ([]record.Rejection, error) {
	return listJSON[record.Rejection](v, rejectionKey)
}

// PutRejection records a file's problems, or that it no longer has any.
func (b *Batch) PutRejection(r record.Rejection) {
	if k := keyOf(rejectionKey).text(r.File); r.Count+r.Warned == 0 {
		b.delete(k)
	} else {
		b.setJSON(k, r)
	}
}

// Note reads a small piece of state, and leaves into alone if there is none.
func (v View) Note(name string, into any) error {
	_, err := v.getJSON(keyOf(noteKey).text(name), into)
	return err
}

// PutNote stores a small piece of state.
func (b *Batch) PutNote(name string, value any) { b.setJSON(keyOf(noteKey).text(name), value) }
