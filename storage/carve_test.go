package storage

import (
	"bytes"
	"slices"
	"testing"

	"github.com/cockroachdb/pebble/v2/record"
)

// writtenLog returns the log numbered 7, with or without the mark that ends a closed one.
func writtenLog(t testing.TB, closed bool, records ...[]byte) []byte {
	var file bytes.Buffer
	w := record.NewLogWriter(&file, 7, record.LogWriterConfig{WriteWALSyncOffsets: func() bool { return true }})
	for _, r := range records {
		if _, err := w.WriteRecord(r); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	} else if !closed {
		file.Truncate(file.Len() - chunkHeaders[1])
	}
	return file.Bytes()
}

func TestWhatAnOlderLogHasLeftIsNoDamage(t *testing.T) {
	for _, closed := range []bool{true, false} {
		file, records := slices.Concat(writtenLog(t, closed, []byte("one"), []byte("two")), bytes.Repeat([]byte("older\x01\x00\x09"), 20_000)), 0
		gaps := carveRecords(file, 7, func(_ []byte, isWhole bool) {
			if isWhole {
				records++
			}
		})
		if records != 2 || slices.ContainsFunc(gaps, func(g recordGap) bool { return !g.isTornEnd }) {
			t.Errorf("closed %t: %d records, and the gaps %+v", closed, records, gaps)
		}
	}
}

func TestEveryWrongBitOfALogIsMended(t *testing.T) {
	whole := writtenLog(t, false, []byte("the first record"), []byte("the second record"))
	for bit := range 8 * len(whole) {
		file := slices.Clone(whole)
		if file[bit/8] ^= 1 << (bit % 8); !mendLog(file, 7) || !bytes.Equal(file, whole) {
			t.Errorf("bit %d is not mended", bit)
		}
	}
}

func FuzzCarving(f *testing.F) {
	f.Add(writtenLog(f, true, []byte("one"), []byte("two")))
	f.Add([]byte("\x05\x00" + blockMark + "\x00\x01\x02\x03\x04\x05"))
	f.Fuzz(func(t *testing.T, file []byte) {
		mendTable(file)
		mendLog(file, 7)
		oldestNeededLog(file)
		carveTable(file, func(entry) {})
		carveRecords(file, 7, func(record []byte, _ bool) {
			if len(record) > len(file) {
				t.Errorf("a record of %d bytes, in a file of %d", len(record), len(file))
			}
		})
	})
}
