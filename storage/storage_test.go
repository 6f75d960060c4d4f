package storage

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/cockroachdb/pebble/v2/vfs"
	"pgregory.net/rapid"

	"bilex/contrib/seeded"
	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/storage/packed"
	"bilex/storage/record"
)

type fataler interface{ Fatal(...any) }

func must(t fataler, err error) {
	if err != nil {
		t.Fatal(err)
	}
}

func openIn(t fataler, fs vfs.FS) *Store {
	OnDisk(fs)
	s, err := Open(context.Background(), "store", slog.New(slog.DiscardHandler))
	must(t, err)
	return s
}

func TestFormatIsPinned(t *testing.T) {
	s := openIn(t, vfs.NewMem())
	defer func() { must(t, s.Close()) }()
	side := Side{Lang: "de", Titled: true}
	side.Sentences.Add(NewToken(0, false), NewToken(200, true))
	b := s.NewBatch()
	b.EraseRecord("x")
	b.PutRemoved("x", Removed{Revision: record.Revision{Version: 2, Revised: "2020-01-02"}})
	b.PutLookupKey("z", &Record{Abstract: record.Abstract{ID: "y"}, Number: 7})
	b.MarkFile("/f", FileMark{Stamp: "s"})
	b.PutDocument(&Document{Number: 7, ID: "y", Sides: []Side{side}})
	b.PutForms("de", 0, []Form{{"Lebern", "Leber", "leber", 1}})
	b.AddCounts(Row{Postings, "de", 3}, []Count{{7, 2}, {9, -1}, {1 << 16, 1}})
	must(t, b.Commit())
	var got []string
	must(t, s.scan(key{0xfe}, key{0}, func(k, value []byte) error {
		got = append(got, fmt.Sprintf("%q %q", k, value))
		return nil
	}))
	want := []string{`"EAx" ""`, `"F/f" "{\"stamp\":\"s\"}"`, `"Tx" "{\"version\":2,\"revised\":\"2020-01-02\"}"`, `"V" "\x02"`, `"W" "\x00\x02"`,
		`"cpde\x00\x00\x00\x00\x03\x00\x00" "\a\x04\x02\x01"`, `"cpde\x00\x00\x00\x00\x03\x00\x01" "\x00\x02"`,
		`"d\x00\x00\x00\a" "\x01y\x01\x02de\x01\x01\x02\x02\x00\x91\x03"`, `"fde\x00\x00\x00\x00\x00" "\x01\x06Lebern\x05\x00\x00\x05leber"`,
		`"nz\x00\xff\xff\xff\xf8" "y"`}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestNewerStoreIsRefused(t *testing.T) {
	fs := vfs.NewMem()
	s := openIn(t, fs)
	must(t, s.db.Set(keyOf(versionKey), []byte{Format + 1}, nil))
	must(t, s.Close())
	if _, err := Open(context.Background(), "store", slog.New(slog.DiscardHandler)); err == nil || !strings.Contains(err.Error(), "install a newer bilex") {
		t.Errorf("got %v", err)
	}
}

func TestCountsAddUpThroughFlushes(t *testing.T) {
	seeded.Check(t, 40, func(t *rapid.T) {
		s, row, want := openIn(t, vfs.NewMem()), Row{Cooccurrences, "de", 1}, map[uint32]int64{}
		defer func() { must(t, s.Close()) }()
		for range rapid.IntRange(1, 12).Draw(t, "batches") {
			var counts []Count
			changes := rapid.MapOf(rapid.SampledFrom([]uint32{0, 1, 300, 65535, 65536, 1 << 20}), rapid.Int64Range(-2, 2)).Draw(t, "changes")
			for _, column := range slices.Sorted(maps.Keys(changes)) {
				counts, want[column] = append(counts, Count{column, changes[column]}), want[column]+changes[column]
			}
			b := s.NewBatch()
			b.AddCounts(row, counts)
			if must(t, b.Commit()); rapid.Bool().Draw(t, "compact") {
				must(t, s.db.Compact(context.Background(), []byte{0}, []byte{0xff}, false))
			}
		}
		counts, err := s.Counts(row)
		must(t, err)
		got := map[uint32]int64{}
		for _, c := range counts {
			got[c.Column] = c.N
		}
		if maps.DeleteFunc(want, func(_ uint32, n int64) bool { return n == 0 }); !maps.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestPartsComeBackWhole(t *testing.T) {
	type part struct {
		Lexicon map[record.Pair]*lexicon.Counts
		Nothing *packed.Strings
		Large   []sparse.Cell
		Names   [2][]string
	}
	s := openIn(t, vfs.NewMem())
	defer func() { must(t, s.Close()) }()
	lex := lexicon.Tabulate(t.Context(), 1, func(_, side int) lexicon.Candidate { return lexicon.Candidate{Key: "ab"[side:], Text: "ä", Score: 1} }, 1)
	want := part{Lexicon: map[record.Pair]*lexicon.Counts{{From: "de", To: "en"}: lex}, Names: [2][]string{{"x", ""}},
		Large: slices.Repeat([]sparse.Cell{{ID: 1, Value: 0.5}}, chunkSize)}
	var got part
	must(t, errors.Join(s.WritePart(1, &want), s.Part(1, &got)))
	if !reflect.DeepEqual(got, want) {
		t.Error("the part differs")
	}
	if s.Part(2, &got) == nil {
		t.Error("a missing part gives no error")
	}
}
