package index

import (
	"slices"
	"strings"
	"testing"

	"bilex/index/internal/counts"
	"bilex/models"
	"bilex/storage"
)

// failOn makes the analysis of an abstract panic, after it has numbered the words of its batch.
func failOn(t *testing.T, id string) {
	usual := analyse
	t.Cleanup(func() { analyse = usual })
	analyse = func(all *counts.Vocabularies, records []*storage.Record) []*storage.Document {
		docs := usual(all, records)
		if slices.ContainsFunc(records, func(r *storage.Record) bool { return r.ID == id }) {
			panic("a broken rule")
		}
		return docs
	}
}

func TestARecordThatPanicsIsSetAside(t *testing.T) {
	dir, records := t.TempDir(), sampleRecords()[:9]
	x, bad := openAt(dir), records[5].ID
	failOn(t, bad)
	feed, source := x.NewFeed(), &Source{Collection: "drop", Stamp: "stamp", Rejection: models.Rejection{File: "a.jsonl"}}
	for _, r := range records {
		check(feed.Add(source, r))
	}
	feed.Finish(source)
	check(feed.Flush())
	check(x.Close())
	x = openAt(dir)
	defer func() { check(x.Close()) }()
	s := must(x.Summary())
	if source.Added != 8 || s.Documents != 8 || len(s.Rejected) != 1 || !must(x.WasRead("a.jsonl", "stamp")) {
		t.Fatalf("added %d, and the store has %+v", source.Added, s)
	}
	if cause := s.Rejected[0].Problems[0].Cause; !strings.Contains(cause, bad) || !strings.Contains(cause, "a broken rule") {
		t.Errorf("the cause is %q", cause)
	}
	if faults := must(x.Verify(t.Context())).Faults; len(faults) > 0 {
		t.Error(faults)
	}
}

func TestAStoredAbstractThatPanicsIsKept(t *testing.T) {
	x, records := newIndex(t), sampleRecords()[:9]
	x.put(Source{}, records...)
	bad := records[5].ID
	failOn(t, bad)
	check(x.Repair(t.Context()))
	verdict := must(x.Verify(t.Context()))
	if verdict.Documents != 9 || len(verdict.Faults) != 1 || !strings.Contains(verdict.Faults[0], bad+" could not be analysed") || must(x.Abstract(bad)) == nil {
		t.Errorf("got %+v", verdict)
	}
	must(x.Remove([]string{bad}))
	if faults := must(x.Verify(t.Context())).Faults; len(faults) > 0 {
		t.Error(faults)
	}
}
