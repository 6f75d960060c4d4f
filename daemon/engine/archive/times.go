package archive

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"time"

	"bilex/storage"
)

// arrival says that the abstracts from some line of abstracts.jsonl on were stored at a time or later.
type arrival struct {
	Time      time.Time `json:"time"`
	FirstLine uint32    `json:"first_line"`
}

func writeArrivals(view storage.View, line func(any) error) error {
	numbers, _, err := inOrderOfArrival(view)
	if err != nil {
		return err
	}
	return view.Arrivals(func(a storage.Arrival) error {
		before, _ := slices.BinarySearch(numbers, a.First)
		return line(arrival{a.Time.UTC(), uint32(before) + 1})
	})
}

func putArrival(b *storage.Batch, _ int, a arrival) error {
	if a.FirstLine == 0 {
		return errors.New("an arrival needs a first_line")
	}
	b.PutArrival(storage.Arrival{Time: a.Time, First: a.FirstLine - 1})
	return nil
}

// DaemonNotes begins the names of the notes that say when the daemon did what, such as its last report. The other
// notes belong to one store.
const DaemonNotes = "daemon:"

type note struct {
	Name  string          `json:"name"`
	Value json.RawMessage `json:"value"`
}

func writeNotes(view storage.View, line func(any) error) error {
	return view.Notes(func(name string, value json.RawMessage) error {
		if name, isDaemons := strings.CutPrefix(name, DaemonNotes); isDaemons {
			return line(note{name, value})
		}
		return nil
	})
}

func putNote(b *storage.Batch, _ int, n note) error {
	if n.Name == "" || n.Value == nil {
		return errors.New("a note needs a name and a value")
	}
	b.PutNote(DaemonNotes+n.Name, n.Value)
	return nil
}
