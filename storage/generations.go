package storage

import (
	"bufio"
	"io"
	"reflect"
	"sync"

	"bilex/storage/record"
)

// Manifest reads what PutManifest stored, and leaves into alone if there is none.
func (v View) Manifest(into any) error {
	_, err := v.getJSON(keyOf(manifestKey), into)
	return err
}

// PutManifest names the parts of the current generation. Storing it is the switch.
func (b *Batch) PutManifest(manifest any) { b.setJSON(keyOf(manifestKey), manifest) }

// Part reads one part of a generation, through a pointer. Parts are not in zstd, which would
// save a third of their space and double the time that a daemon takes to start.
func (v View) Part(serial uint64, into any) error {
	k := keyOf(partKey).u64(serial)
	r, w := io.Pipe()
	var scanning sync.WaitGroup
	scanning.Go(func() {
		w.CloseWithError(v.scan(k, k, func(_, chunk []byte) error {
			_, err := w.Write(chunk)
			return err
		}))
	})
	d := partDecoder{r: bufio.NewReaderSize(r, 64<<10)}
	d.decode(reflect.ValueOf(into).Elem())
	_ = r.Close() // never fails
	scanning.Wait()
	return damaged(k, d.err)
}

// WritePart stores what part points to under a serial number that no manifest names yet. It
// commits as it goes, to bound memory, and replaces whatever a crash left under that number.
func (s *Store) WritePart(serial uint64, part any) error {
	chunks := &chunkWriter{batch: s.NewBatch(), prefix: keyOf(partKey).u64(serial), store: s}
	chunks.batch.DeletePart(serial)
	w := bufio.NewWriter(chunks)
	encodePart(w, reflect.ValueOf(part).Elem())
	chunks.batch.check(w.Flush())
	chunks.flush()
	return chunks.batch.Commit()
}

// GenerationBytes estimates the space that the stored parts take, which a new generation needs again.
func (s *Store) GenerationBytes() int64 {
	// The error is ignored: without an estimate, a full disk only makes writes wait.
	bytes, _ := s.db.EstimateDiskUsage(keyOf(partKey), keyOf(partKey).end())
	rows, _ := s.db.EstimateDiskUsage(keyOf(rowKey), keyOf(rowKey).end())
	return int64(bytes + rows)
}

// DeletePart removes one part of a generation.
func (b *Batch) DeletePart(serial uint64) { b.deleteAll(keyOf(partKey).u64(serial)) }

// Overlay is what the online step learned from a document: its sentence pairs.
//
// Stored as, for each pair: the two languages, the number of beads, and the fields of each.
type Overlay map[record.Pair][]record.Bead

// PutOverlay stores a document's overlay.
func (b *Batch) PutOverlay(document uint32, overlay Overlay) {
	var value []byte
	for pair, beads := range overlay {
		value = appendUint(appendString(appendString(value, string(pair.From)), string(pair.To)), len(beads))
		for _, bead := range beads {
			value = append(appendUint(appendUint(value, bead.First[0]), bead.First[1]), bead.Count[0], bead.Count[1])
		}
	}
	b.set(keyOf(overlayKey).u32(document), value)
}

// DeleteOverlaysBefore removes the overlays of the documents that a new generation covers.
func (b *Batch) DeleteOverlaysBefore(document uint32) {
	b.check(b.batch.DeleteRange(keyOf(overlayKey), keyOf(overlayKey).u32(document), nil))
}

// Overlay returns a document's overlay, which may be empty.
func (v View) Overlay(document uint32) (Overlay, error) {
	overlay := Overlay{}
	_, err := v.get(keyOf(overlayKey).u32(document), func(value []byte) error {
		d := decoder{rest: value}
		for len(d.rest) > 0 {
			pair := record.Pair{From: record.Lang(d.string()), To: record.Lang(d.string())}
			for range d.count() {
				overlay[pair] = append(overlay[pair], record.Bead{
					First: [2]uint32{uint32(d.uint()), uint32(d.uint())},
					Count: [2]uint8{uint8(d.uint()), uint8(d.uint())},
				})
			}
		}
		return d.err
	})
	return overlay, err
}
