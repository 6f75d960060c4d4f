package engine

import (
	"bytes"
	"context"
	"fmt"
	"log/slog"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"bilex/contrib/seeded"
	"bilex/index/counts"
	"bilex/index/rows"
	"bilex/models/answer"
	"bilex/models/enrich/termhood"
	"bilex/models/parallel"
	"bilex/storage/record"
	"bilex/watch/abstracts"
)

// overlayRows returns every count of the overlay, but for the examples, which hold the numbers that documents got on arrival.
func (x *Index) overlayRows() map[string]int64 {
	e, all := x.engine.Load(), map[string]int64{}
	reader := e.Sources.Store.Rows
	for _, table := range []rows.Table{parallel.In(e.Sources.Models).Table, e.generation.Proposals.Table} {
		check(reader.ScanOverlay(table, func(key string, row []byte) error {
			for _, t := range reader.Decode(row) {
				if isExample := key[0] == 'e' && strings.Contains(t.Name, "\x00x") || key[0] == 'u' && termhood.IsExample(t); !isExample {
					all[key+" "+t.Name] = t.N
				}
			}
			return nil
		}))
	}
	return all
}

func TestTheOverlayIsThatOfTheSurvivingAbstracts(t *testing.T) {
	const estimated, ids = 30, 8
	base, texts := filepath.Join(t.TempDir(), "base"), sampleRecords()
	x := newIndex(t)
	x.addSampleResources()
	x.put(Source{}, texts[:estimated]...)
	x.estimate()
	check(x.Backup(base))
	fromBase := func() *Index {
		dir := t.TempDir()
		check(os.CopyFS(dir, os.DirFS(base)))
		return openAt(dir)
	}
	seeded.Check(t, 12, func(t *rapid.T) {
		changed, clean := fromBase(), fromBase()
		defer func() { check(changed.Close()); check(clean.Close()) }()
		surviving := map[string]abstracts.Record{}
		for _, r := range texts[:ids/2] { // half of the ids are the generation's
			surviving[r.ID] = r
		}
		anyID := rapid.SampledFrom(append(slices.Sorted(maps.Keys(surviving)), "n1", "n2", "n3", "n4"))
		touched, version := map[string]bool{}, 1
		for range rapid.IntRange(1, 5).Draw(t, "batches") {
			var batch []abstracts.Record
			for _, id := range rapid.SliceOfNDistinct(anyID, 1, 3, rapid.ID).Draw(t, "ids") {
				touched[id] = true
				if rapid.IntRange(0, 2).Draw(t, "action") == 0 {
					must(changed.Remove([]string{id}))
					delete(surviving, id)
					continue
				}
				r := texts[rapid.IntRange(estimated, len(texts)-1).Draw(t, "text")]
				version++ // which makes another text a revision, and not another work
				r.ID, r.Version = id, version
				batch = append(batch, r)
				surviving[id] = r
			}
			changed.put(Source{}, batch...)
		}
		must(clean.Remove(slices.Collect(maps.Keys(touched))))
		maps.DeleteFunc(surviving, func(id string, _ abstracts.Record) bool { return !touched[id] })
		clean.put(Source{}, slices.Collect(maps.Values(surviving))...)
		got, want := changed.overlayRows(), clean.overlayRows()
		if len(surviving) > 0 && len(want) == 0 {
			t.Fatal("the overlay is empty")
		}
		for _, name := range slices.AppendSeq(slices.Collect(maps.Keys(got)), maps.Keys(want)) {
			if got[name] != want[name] {
				t.Fatalf("%q: got %d, want %d", name, got[name], want[name])
			}
		}
	})
}

// estimatedSample returns an index that has learned the sample.
func estimatedSample(t *testing.T, dir string) *Index {
	t.Helper()
	x := openAt(dir)
	x.addSampleResources()
	x.put(Source{}, sampleRecords()...)
	x.estimate()
	return x
}

// zorvitis is abstracts that make a new concept.
func zorvitis() []abstracts.Record {
	return []abstracts.Record{abstractRecord("z1", "Die chronische Zorvitis ist selten.", "Chronic zorvitis is rare."),
		abstractRecord("z3", "Kinder mit chronischer Zorvitis.", "Children with chronic zorvitis."),
		abstractRecord("z2", "Wir behandeln die chronische Zorvitis.", "We treat chronic zorvitis.")}
}

func (x *Index) proposalFor(term string) (found answer.Proposal) {
	page := must(x.Reviews.Proposals(context.Background(), answer.ProposalQuery{Pair: german.Pair, ProposalFilter: answer.ProposalFilter{Text: term, All: true}, Top: 1}))
	return append(page.Proposals, found)[0]
}

func TestAProposalFollowsItsAbstractsAndCanBeDecidedOnceShown(t *testing.T) {
	dir := t.TempDir()
	x := estimatedSample(t, dir)
	if p := x.proposalFor("Zorvitis"); p.ID != "" {
		t.Fatalf("before its abstracts: %+v", p)
	}
	x.put(Source{}, zorvitis()...)
	shown := x.proposalFor("chronische Zorvitis")
	if shown.Translation != "chronic zorvitis" || shown.Frequency != 3 || len(shown.Examples) < 2 || len(shown.Parents) == 0 {
		t.Fatalf("with its abstracts: %+v", shown)
	}
	must(x.Remove([]string{"z1", "z2", "z3"}))
	if p := x.proposalFor("Zorvitis"); p.ID != "" {
		t.Errorf("after their removal: %+v", p)
	}
	x.estimate()
	check(x.Close())
	x = openAt(dir)
	defer func() { check(x.Close()) }()
	decisions, err := x.Reviews.Decide(t.Context(), []answer.Review{{ID: shown.ID, Action: record.Reject}})
	if err != nil || decisions[0].Addition != shown.Addition {
		t.Errorf("got %+v, %v", decisions, err)
	}
}

func TestWhatGoesDuringAReestimationLeavesItsCountsAndWhatComesEntersThem(t *testing.T) {
	x := estimatedSample(t, t.TempDir())
	defer func() { check(x.Close()) }()
	x.put(Source{}, zorvitis()...)
	check(x.Reestimate(t.Context(), "", func(p answer.Progress) {
		if p.Done == 1 {
			must(x.Remove([]string{"z1", "z2", "z3"}))
			x.put(Source{}, abstractRecord("new", "Das Quorbin senkte den Blutdruck.", "Quorbin reduced blood pressure."))
		}
	}))
	terms := parallel.Of(x.engine.Load().Sources.Direction(t.Context(), german)).Terms
	if gone, come := terms.Total(1, "zorvitis"), terms.Total(1, "quorbin"); gone != 0 || come != 1 || x.proposalFor("Zorvitis").ID != "" {
		t.Errorf("the counts have %v of what went and %v of what came; proposed: %+v", gone, come, x.proposalFor("Zorvitis"))
	}
}

// onLog is a log's destination that calls a function with each line.
type onLog func(line string)

func (f onLog) Write(line []byte) (int, error) {
	f(string(line))
	return len(line), nil
}

func TestACrashJustAfterTheSwitchLosesNoRemovalAndDelaysWhatCame(t *testing.T) {
	x, crashed := estimatedSample(t, t.TempDir()), filepath.Join(t.TempDir(), "crashed")
	x.put(Source{}, zorvitis()...)
	x.log = slog.New(slog.NewTextHandler(onLog(func(line string) {
		if strings.Contains(line, "re-estimated") {
			check(x.Backup(crashed))
		}
	}), nil))
	check(x.Reestimate(t.Context(), "", func(p answer.Progress) {
		if p.Done == 1 {
			must(x.Remove([]string{"z1", "z2", "z3"}))
			x.put(Source{}, abstractRecord("new", "Das Quorbin senkte den Blutdruck.", "Quorbin reduced blood pressure."))
		}
	}))
	want := x.overlayRows()
	check(x.Close())
	x = openAt(crashed)
	defer func() { check(x.Close()) }()
	if gone := parallel.Of(x.engine.Load().Sources.Direction(t.Context(), german)).Terms.Total(1, "zorvitis"); gone != 0 {
		t.Errorf("the counts have %v of what went", gone)
	}
	check(x.CatchUp(t.Context()))
	if got := x.overlayRows(); !maps.Equal(got, want) {
		t.Errorf("the overlay has %d counts, and without a crash %d", len(got), len(want))
	}
}

func TestABulkLoadIsLeftToTheReestimationAndAnswersMeanwhile(t *testing.T) {
	x := estimatedSample(t, t.TempDir())
	defer func() { check(x.Close()) }()
	bulk := []abstracts.Record{abstractRecord("new", "Das Zorvin senkte den Blutdruck.", "Queltamide reduced blood pressure.")}
	for n := range counts.BatchSize {
		bulk = append(bulk, abstractRecord(fmt.Sprint(n), fmt.Sprint("Die Leber wiegt ", n, " Gramm."), fmt.Sprint("The liver weighs ", n, " grams.")))
	}
	x.put(Source{}, bulk...)
	if got, due := x.best(german, "Zorvin"), must(x.Backlog()).Due; !strings.EqualFold(got, "queltamide") || len(x.overlayRows()) > 0 || !due {
		t.Errorf("got %q, with %d counts in the overlay; a re-estimation is due: %t", got, len(x.overlayRows()), due)
	}
}

func TestAStalledExportHoldsUpNothingAndEndsWhole(t *testing.T) {
	x := estimatedSample(t, t.TempDir())
	defer func() { check(x.Close()) }()
	export := func(meanwhile func()) (lines []string) {
		check(x.current().Translator.Sentences(t.Context(), german.Pair, func(e answer.Example) error {
			if lines = append(lines, fmt.Sprint(e)); len(lines) == 1 {
				meanwhile()
			}
			return nil
		}))
		return lines
	}
	want := export(func() {})
	got := export(func() {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		check(x.Repair(ctx))
		x.put(Source{}, zorvitis()...)
		if best := x.best(german, "Leber"); best != "liver" {
			t.Errorf("meanwhile, Leber is %q", best)
		}
	})
	if !slices.Equal(got, want) {
		t.Errorf("got %d lines, want the %d from before the repair", len(got), len(want))
	}
}

func TestARemovedTextLeavesTheDiskWithTheNextReestimation(t *testing.T) {
	const secret = "Xq7Zk9 Wv3Jy5 Qp2Hb8" // the word list has its words apart, and a short record is hardly compressed
	dir := t.TempDir()
	x := estimatedSample(t, dir)
	onDisk := func() (files []string) {
		for _, entry := range must(os.ReadDir(dir)) {
			if content, _ := os.ReadFile(filepath.Join(dir, entry.Name())); bytes.Contains(content, []byte(secret)) { // it may be gone by now
				files = append(files, entry.Name())
			}
		}
		return files
	}
	x.put(Source{}, abstractRecord("stray", "Die Leber wächst.", secret))
	x.estimate()
	check(x.Close())
	x = openAt(dir) // which moves it from the log to a table
	if !slices.ContainsFunc(onDisk(), func(file string) bool { return filepath.Ext(file) == ".sst" }) {
		t.Fatal("the text cannot be found in a table in the first place")
	}
	must(x.Remove([]string{"stray"}))
	x.estimate()
	check(x.Close())
	if files := onDisk(); len(files) > 0 {
		t.Errorf("the text is still in %v", files)
	}
}

func TestAGuessFollowsWhatNewAbstractsTeachOfItsWords(t *testing.T) {
	x := estimatedSample(t, t.TempDir())
	defer func() { check(x.Close()) }()
	const phrase, want = "Zorvin der Leber", "queltamide"
	offered := func() bool {
		return strings.Contains(fmt.Sprint(must(x.Candidates(t.Context(), german, []string{phrase}))[0].Candidates), want)
	}
	if offered() {
		t.Fatal("it is known before its abstracts")
	}
	x.put(Source{}, abstractRecord("z1", "Das Zorvin senkte den Blutdruck.", "The queltamide reduced blood pressure."),
		abstractRecord("z2", "Die Therapie mit Zorvin war sicher.", "Therapy with queltamide was safe."))
	if !offered() {
		t.Error("the guess does not use the new word")
	}
	must(x.Remove([]string{"z1", "z2", "z3"}))
	if offered() {
		t.Error("the guess still has the removed word")
	}
}
