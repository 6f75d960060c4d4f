package storage

import (
	"bufio"
	"cmp"
	"reflect"

	"github.com/klauspost/compress/s2"

	"bilex/storage/record"
)

// Manifest reads what PutManifest stored, and leaves into alone if there is none.
func (v View) Manifest(into any) error {
	_, err := v.getJSON(keyOf(manifestKey), into)
	return err
}

// PutManifest names the parts of the current generation. Storing it is the switch.
func (b *Batch) PutManifest(manifest any) { b.setJSON(keyOf(manifestKey), manifest) }

// Part reads one part of a generation, through a pointer.
func (v View) Part(serial uint64, into any) error {
	k := keyOf(partKey).u64(serial)
	unpack := func(dst, chunk []byte) ([]byte, error) { return s2.Decode(dst[:cap(dst)], chunk) }
	d := partDecoder{r: bufio.NewReader(&chunkReader{view: v, prefix: k, unpack: unpack})}
	d.decode(reflect.ValueOf(into).Elem())
	return damaged(k, d.err)
}

// A part's chunks are compressed with S2, which saves a third. zstd would save more, and slow a daemon's start.
const (
	partChunkSize = 256 << 10
	partBatchSize = 4 << 20
)

// WritePart stores what part points to under a serial number that holds nothing. It commits as it goes, to bound
// memory.
func (s *Store) WritePart(serial uint64, part any) (err error) {
	batch, packed := s.NewBatch(), []byte(nil)
	chunks := &chunkWriter{size: partChunkSize, put: func(number uint32, chunk []byte) {
		packed = s2.Encode(packed[:cap(packed)], chunk)
		if batch.batch.Len()+len(packed) > partBatchSize {
			err = cmp.Or(err, batch.Commit())
			batch = &Batch{batch: s.db.NewBatchWithSize(partBatchSize + partChunkSize), progress: s.progress}
		}
		batch.set(keyOf(partKey).u64(serial).u32(number), packed)
	}}
	w := bufio.NewWriter(chunks)
	encodePart(w, reflect.ValueOf(part).Elem())
	batch.check(w.Flush())
	chunks.flush()
	return cmp.Or(err, batch.Commit())
}

// GenerationBytes estimates the space that the stored parts take, which a new generation needs again.
func (s *Store) GenerationBytes() int64 {
	// The error is ignored: without an estimate, a full disk only makes writes wait.
	bytes, _ := s.db.EstimateDiskUsage(keyOf(partKey), keyOf(partKey).end())
	rows, _ := s.db.EstimateDiskUsage(keyOf(rowKey), keyOf(rowKey).end())
	return int64(bytes + rows)
}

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
