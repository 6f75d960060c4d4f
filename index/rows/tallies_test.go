package rows

import (
	"slices"
	"testing"
)

func TestARowsBytes(t *testing.T) {
	got := Encode(nil, []Tally{{"liver", 3}, {"", 1}, {"lives", -1}, {"liver", 1}, {"none", 0}})
	if want := "\x00\x00\x02" + "\x00\x05liver\x08" + "\x04\x01s\x01"; string(got) != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAShortRowIsAFailure(t *testing.T) {
	r := NewReader(open(t).View)
	failure := r.Watch()
	if got := r.Decode([]byte("\x00\x05liv")); got != nil || failure() == nil {
		t.Errorf("got %v, %v", got, failure())
	}
}

func TestTheOverlayAddsToTheGenerationAndCancelsExactly(t *testing.T) {
	store, table := open(t), Table{Part: 1, Next: 5}
	w := NewWriter(store, table.Part)
	w.Put("leber", Encode(nil, []Tally{NewTally("", 2), NewTally("liver", 1.5)}))
	check(t, w.Flush())
	r, document := NewReader(store.View), Delta{}
	document.Add("leber", "", 1)
	document.Add("leber", "hepatic", 0.3)
	for sign, want := range [][]Tally{{NewTally("", 3), NewTally("hepatic", 0.3), NewTally("liver", 1.5)}, {NewTally("", 2), NewTally("liver", 1.5)}} {
		batch, changes := store.NewBatch(), Delta{}
		changes.Include(document, int64(1-2*sign))
		_, err := r.Merge(batch, table, changes)
		check(t, err)
		table.SetUncounted(batch, 6)
		check(t, batch.Commit())
		r.Changed()
		both := r.Both(table, "leber")
		if got := r.Decode(both...); !slices.Equal(got, want) || r.Total(both...) != want[0].Count() || r.Uncounted(table) != 6 {
			t.Errorf("got %v up to document %d, want %v", got, r.Uncounted(table), want)
		}
	}
	check(t, r.ScanOverlay(table, func(key string, _ []byte) error {
		t.Errorf("the overlay still has %s", key)
		return nil
	}))
}
