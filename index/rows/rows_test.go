package rows

import (
	"bytes"
	"errors"
	"fmt"
	"log/slog"
	"testing"

	"bilex/storage"
)

func open(t *testing.T) *storage.Store {
	t.Helper()
	store, err := storage.Open(t.Context(), t.TempDir(), slog.New(slog.DiscardHandler))
	check(t, err)
	t.Cleanup(func() { check(t, store.Close()) })
	return store
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestRowsComeBackThroughABoundedCache(t *testing.T) {
	const n, size = 50, 1 << 20
	store := open(t)
	w := NewWriter(store, 7)
	for i := range n {
		w.Put(fmt.Sprint("row", i), bytes.Repeat([]byte{byte(i)}, size))
	}
	check(t, w.Flush())
	r := NewReader(store.View)
	for i := range n {
		if row := r.Get(7, fmt.Sprint("row", i)); len(row) != size || row[0] != byte(i) {
			t.Fatalf("row %d is wrong", i)
		}
	}
	if held := r.cache.newer.bytes + r.cache.older.bytes; held > cacheBytes || held == 0 {
		t.Errorf("the cache holds %d bytes", held)
	}
	if r.Get(8, "row1") != nil || r.Get(7, "row") != nil {
		t.Error("found a row that was never written")
	}
	check(t, store.DeletePartsExcept(func(serial uint64) bool { return serial != 7 }))
	if NewReader(store.View).Get(7, "row1") != nil {
		t.Error("a row outlived its part")
	}
}

func TestAFailureIsSeenByTheWorkUnderWay(t *testing.T) {
	r, broken := NewReader(open(t).View), errors.New("broken")
	during := r.Watch()
	r.Fail(broken)
	if after := r.Watch(); !errors.Is(during(), broken) || after() != nil {
		t.Errorf("during: %v; after: %v", during(), after())
	}
}
