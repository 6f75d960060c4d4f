package engine

import (
	"context"
	"slices"
	"strings"
	"testing"

	"bilex/index/counts"
	"bilex/models/evidence"
	"bilex/models/generation"
	"bilex/storage"
	"bilex/storage/record"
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
	feed, source := x.NewFeed(context.Background()), &Source{Collection: "drop", Stamp: "stamp", Rejection: record.Rejection{File: "a.jsonl"}}
	for _, r := range records {
		check(feed.Add(source, r))
	}
	feed.Finish(source)
	check(feed.Flush())
	check(x.Close())
	x = openAt(dir)
	defer func() { check(x.Close()) }()
	s := must(x.Summary())
	if source.Added != 8 || s.Documents != 8 || len(s.Rejected) != 1 || must(x.DroppedSource("drop", "a.jsonl", "stamp")) != nil {
		t.Fatalf("added %d, and the store has %+v", source.Added, s)
	}
	if cause := s.Rejected[0].Problems[0].Cause; !strings.Contains(cause, bad) || !strings.Contains(cause, "a broken rule") {
		t.Errorf("the cause is %q", cause)
	}
	if faults := must(x.Verify(t.Context())).Faults; len(faults) > 0 {
		t.Error(faults)
	}
}

func TestAnAbstractThatPanicsOnlyInAReestimationIsSetAside(t *testing.T) {
	x, records := newIndex(t), sampleRecords()[:9]
	x.addSampleResources()
	x.put(Source{}, records...)
	x.estimate()
	bad, usual := records[5].ID, propose
	t.Cleanup(func() { propose = usual })
	propose = func(ctx context.Context, sources evidence.Sources, g *generation.Generation) error {
		check(sources.Store.View.Documents(0, func(doc *storage.Document) error {
			if doc.ID == bad && len(doc.Sides) > 0 {
				panic("a broken rule")
			}
			return nil
		}))
		return usual(ctx, sources, g)
	}
	x.estimate()
	faults := must(x.Faults())
	if len(faults) != 1 || !strings.Contains(faults[0], bad+" is set aside") || !strings.Contains(faults[0], "a broken rule") || must(x.Abstract(bad)) == nil {
		t.Errorf("the faults are %q", faults)
	}
	if verdict := must(x.Verify(t.Context())); verdict.Documents != 9 || len(verdict.Faults) != 1 {
		t.Errorf("got %+v", verdict)
	}
	propose = usual
	check(x.Repair(t.Context()))
	if faults := append(must(x.Faults()), must(x.Verify(t.Context())).Faults...); len(faults) > 0 {
		t.Errorf("with the rule mended, a repair leaves %q", faults)
	}
}

func TestAPanicThatIsNoAbstractsFaultSetsNoneAside(t *testing.T) {
	x, usual := newIndex(t), propose
	x.addSampleResources()
	x.put(Source{}, sampleRecords()[:4]...)
	t.Cleanup(func() { propose = usual })
	propose = func(context.Context, evidence.Sources, *generation.Generation) error { panic("a broken rule") }
	if err := x.Refresh(t.Context()); err == nil || !strings.Contains(err.Error(), "a broken rule") || len(must(x.Faults())) > 0 {
		t.Errorf("got %v, and the faults %q", err, must(x.Faults()))
	}
}

func TestAnOverlongTitleIsAnalysedWhole(t *testing.T) {
	x, r := newIndex(t), abstractRecord("long", "Die Milz war klein.", "")
	r.Title = map[record.Lang]string{"de": strings.Repeat("Die Leber war groß. ", 100)}
	x.put(Source{}, r)
	if tokens := len(must(x.store.Document(0)).Sides[0].Sentences.Items); tokens != 5*101 {
		t.Errorf("it has %d tokens", tokens)
	}
}

func TestALongTextIsAnalysedWhole(t *testing.T) {
	const times = 6000
	x := newIndex(t)
	x.put(Source{}, abstractRecord("long", strings.Repeat("Die Leber war groß. ", times), ""))
	if side := must(x.store.Document(0)).Sides[0]; side.Sentences.Len() != times || len(side.Sentences.Items) != 5*times {
		t.Errorf("%d sentences with %d tokens", side.Sentences.Len(), len(side.Sentences.Items))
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
