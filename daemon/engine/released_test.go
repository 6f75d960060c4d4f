package engine

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/watch/abstracts"
)

var keepStore = flag.String("keep-store", "", "write a store of today's format to testdata under this `name`, such as format-2")

// userData is all that a store holds for its user, as JSON.
func (x *Index) userData() []byte {
	summary, abstracts := must(x.Summary()), []*record.Shown(nil)
	for _, r := range sampleRecords()[:keptAbstracts] {
		abstracts = append(abstracts, must(x.Abstract(r.ID)))
	}
	thesaurus := must(x.Resources.Thesaurus("")).Content
	var note string
	check(x.store.Note("kept", &note))
	seen := must(x.store.FirstSeen())
	for id, at := range seen {
		seen[id] = at.UTC()
	}
	var tombstones []string
	check(x.store.Removals(func(name string, _ storage.Removed) error {
		tombstones = append(tombstones, name)
		return nil
	}))
	return must(json.MarshalIndent(map[string]any{"abstracts": abstracts, "collections": summary.Collections, "rejected": summary.Rejected,
		"skipped": summary.Skipped, "resources": must(x.Resources.List()), "thesaurus": thesaurus, "dictionary": must(x.store.Resource("d")),
		"decisions": must(x.Reviews.Decisions()), "first seen": seen, "note": note, "read": must(x.DroppedSource("drop", "a.jsonl", "stamp")) == nil,
		"tombstone": must(x.store.Removed(sampleRecords()[0].ID)), "tombstones": tombstones,
		"versions": must(x.History(sampleRecords()[1].ID)), "by its DOI": must(x.Abstract("doi:10.1/a"))}, "", " "))
}

const keptAbstracts = 12

// keep makes a store with every kind of key, and writes it beside what it holds.
func keep(t *testing.T, name string) {
	dir, records := t.TempDir(), sampleRecords()[:keptAbstracts]
	x := openAt(dir)
	feed, source := x.NewFeed(context.Background()), &Source{Collection: "drop", Stamp: "stamp", Rejection: record.Rejection{File: "a.jsonl"}}
	for _, r := range append(records[:10:10], abstracts.Record{Problem: &record.Problem{Cause: "a line is not JSON"}}) {
		check(feed.Add(source, r))
	}
	feed.Finish(source)
	check(feed.Flush())
	x.addSampleResources()
	french := "id\tfr\n"
	for _, c := range must(x.Resources.Thesaurus("")).Content.Concepts[:3] {
		french += c.ID + "\tterme " + c.ID + "\n"
	}
	x.importFile(record.Thesaurus, "french", strings.NewReader(french))
	x.estimate()
	open := must(x.Reviews.Proposals(t.Context(), allProposals)).Proposals
	must(x.Reviews.Decide(t.Context(), []answer.Review{{ID: open[0].ID, Action: record.Accept}, {ID: open[1].ID, Action: record.Reject}}))
	must(x.Remove([]string{records[0].ID}))
	x.put(Source{}, records[9:]...)
	corrected := sampleRecords()[1]
	corrected.Text["en"] += " It was corrected."
	corrected.OtherIDs, corrected.Omitted = []string{"doi:10.1/a"}, []string{"© 2020"}
	x.put(Source{}, corrected)
	batch := x.store.NewBatch()
	batch.PutNote("kept", "a note")
	check(batch.Commit())
	check(os.WriteFile(filepath.Join("testdata", name+".json"), x.userData(), 0o644))
	check(x.Close())
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	check(w.AddFS(os.DirFS(dir)))
	check(w.Close())
	check(os.WriteFile(filepath.Join("testdata", name+".zip"), archive.Bytes(), 0o644))
}

// holds reports whether decoded JSON has all that was kept. A later version may add fields.
func holds(got, kept any) bool {
	switch kept := kept.(type) {
	case map[string]any:
		fields, _ := got.(map[string]any)
		fields = maps.Clone(fields)
		maps.DeleteFunc(fields, func(name string, _ any) bool { _, had := kept[name]; return !had })
		return maps.EqualFunc(fields, kept, holds)
	case []any:
		items, _ := got.([]any)
		return slices.EqualFunc(items, kept, holds)
	}
	return got == kept
}

// The stores in testdata were written by releases, and are never written again.
func TestReleasedStoresOpen(t *testing.T) {
	if *keepStore != "" {
		keep(t, *keepStore)
	}
	stores := must(filepath.Glob("testdata/format-*.zip"))
	if len(stores) == 0 {
		t.Fatal("the stores are missing")
	}
	for _, store := range stores {
		dir, archive := t.TempDir(), must(zip.OpenReader(store))
		check(os.CopyFS(dir, archive))
		check(archive.Close())
		x := openAt(dir)
		for _, when := range []string{"as opened", "re-estimated"} {
			var got, kept any
			check(json.Unmarshal(x.userData(), &got))
			check(json.Unmarshal(must(os.ReadFile(strings.TrimSuffix(store, "zip")+"json")), &kept))
			if faults := must(x.Verify(t.Context())).Faults; !holds(got, kept) || len(faults) > 0 {
				t.Errorf("%s, %s: faults %q, and it holds\n%s", store, when, faults, x.userData())
			}
			if usable := x.engine.Load().generation.Manifest.Layout != 0; x.Rebuilding() == usable {
				t.Errorf("%s, %s: it must answer with its models, and only with them", store, when)
			}
			x.estimate()
		}
		if best := x.best(german, "Leber"); best != "liver" {
			t.Errorf("%s: Leber is %q", store, best)
		}
		check(x.Close())
	}
}
