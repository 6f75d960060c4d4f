package storage_test

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/cockroachdb/pebble/v2/vfs"
	"github.com/cockroachdb/pebble/v2/vfs/errorfs"

	"bilex/contrib/sample"
	"bilex/contrib/seeded"
	"bilex/daemon/engine"
	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/watch/abstracts"
	"bilex/watch/input"
	"bilex/watch/resources"
)

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

var (
	ctx          = context.Background()
	german       = answer.Options{Pair: record.Pair{From: "de", To: "en"}}
	allProposals = answer.ProposalQuery{Pair: german.Pair, Top: math.MaxInt}
)

func openOn(disk vfs.FS) (*engine.Index, error) {
	storage.OnDisk(disk)
	return engine.Open(ctx, "store", engine.Settings{Memory: 1 << 30}, slog.New(slog.DiscardHandler))
}

func sampleRecords() (list []abstracts.Record) {
	check(abstracts.Read(bytes.NewReader(sample.Abstracts), input.Options{}, func(r abstracts.Record) error {
		list = append(list, r)
		return nil
	}))
	return list
}

func drop(x *engine.Index, file string, records []abstracts.Record) error {
	feed, source := x.NewFeed(context.Background()), &engine.Source{Collection: "drop", Stamp: "stamp", Rejection: record.Rejection{File: file}}
	for _, r := range records {
		check(feed.Add(source, r))
	}
	feed.Finish(source)
	return feed.Flush()
}

func reestimate(x *engine.Index) error { return x.Reestimate(ctx, "", func(answer.Progress) {}) }

func translationsOfLeber(x *engine.Index) []answer.Explained {
	return must(engine.Ask(x, func(e *engine.Engine) ([]answer.Answer, error) {
		return e.Translator.Candidates(ctx, german, []string{"Leber"})
	}))[0].Candidates
}

// facts describes all that a store must not lose, and whether it answers.
func facts(x *engine.Index) string {
	s := must(x.Summary())
	wasRead := func(file string) bool { return must(x.DroppedSource("drop", file, "stamp")) == nil }
	text := fmt.Sprint(s.Documents, " abstracts, read ", wasRead("a"), wasRead("b"), ", ", len(must(x.Reviews.Decisions())), " decisions")
	for _, r := range s.Resources {
		text += fmt.Sprint(", ", r.Name, " ", r.Digest)
		if r.Kind == record.Thesaurus {
			text += fmt.Sprint(" ", len(must(x.Resources.Thesaurus(r.Name)).Content.Concepts))
		}
	}
	if s.Estimated != nil {
		text += fmt.Sprint(", estimated ", s.Estimated.Changes, " changes ago")
	}
	for _, c := range translationsOfLeber(x) {
		return text + ", " + c.Text
	}
	return text
}

var filesRead = regexp.MustCompile(`read \w+ \w+`)

// allowedAfter returns the facts after some steps, and after the next. A file is marked as read only
// after its abstracts, so the next step's facts may still have the earlier marks.
func allowedAfter(states []string, done int) []string {
	now, next := states[done], states[min(done+1, len(states)-1)]
	return []string{now, next, filesRead.ReplaceAllString(next, filesRead.FindString(now))}
}

// beforeEachWrite copies the store's folder before every write and sync, once with nothing that was not synced and
// once with a random half of it. Unless the run is exhaustive, it keeps a sample of the copies.
func beforeEachWrite(t *testing.T, memory *vfs.MemFS, keep func(copied folder, at errorfs.Op)) vfs.FS {
	var mu sync.Mutex
	random, pick := rand.New(rand.NewPCG(1, 2)), seeded.OneIn(t, 10)
	contents := map[string][]byte{} // the copies share equal files, or they would take gigabytes
	copyFolder := func(percent int) folder {
		disk := memory.CrashClone(vfs.CrashCloneCfg{UnsyncedDataPercent: percent, RNG: random})
		if _, err := disk.Stat("store"); err != nil {
			return nil
		}
		files := readFolder(disk, "store")
		for name, content := range files {
			if contents[string(content)] == nil {
				contents[string(content)] = content
			}
			files[name] = contents[string(content)]
		}
		return files
	}
	return errorfs.Wrap(memory, errorfs.InjectorFunc(func(op errorfs.Op) error {
		if op.Kind.ReadOrWrite() == errorfs.OpIsWrite && op.Kind != errorfs.OpFileClose {
			mu.Lock()
			defer mu.Unlock()
			for _, percent := range []int{0, 50} {
				if pick() {
					keep(copyFolder(percent), op)
				}
			}
		}
		return nil
	}))
}

// Each copy must hold all steps that had returned, and the one under way either whole or not at all.
// The disk is simulated, and is trusted to keep what it has synced.
func TestAPowerCutAtEachWrite(t *testing.T) {
	type cut struct {
		files folder
		at    errorfs.Op
		done  int
	}
	var cuts []cut
	var done atomic.Int64
	disk := beforeEachWrite(t, vfs.NewCrashableMem(), func(copied folder, at errorfs.Op) {
		cuts = append(cuts, cut{copied, at, int(done.Load())})
	})
	x, records := must(openOn(disk)), sampleRecords()[:16]
	importing := func(kind record.ResourceKind, content []byte) func() {
		return func() {
			must(x.Resources.Import(string(kind), kind, must(resources.Read(bytes.NewReader(content), input.Options{}, kind))))
		}
	}
	states := []string{facts(x)}
	for _, step := range []func(){
		func() { check(drop(x, "a", records[:12])) },
		importing(record.Thesaurus, sample.Thesaurus),
		func() { check(reestimate(x)) },
		func() {
			proposal := must(x.Reviews.Proposals(ctx, allProposals)).Proposals[0]
			must(x.Reviews.Decide(ctx, []answer.Review{{ID: proposal.ID, Action: record.Accept}}))
		},
		func() { check(x.Close()); x = must(openOn(disk)) }, // turns the log into tables
		func() { check(drop(x, "b", records[12:])) },
		func() { must(x.Remove([]string{records[15].ID})) },
		importing(record.Dictionary, sample.Dictionary),
		func() { check(reestimate(x)) },
		func() { check(x.Resources.Remove("dictionary")) },
	} {
		step()
		states = append(states, facts(x))
		done.Add(1)
	}
	check(x.Close())
	if len(slices.Compact(slices.Clone(states))) != len(states)-1 || len(cuts) < 4*len(states) {
		t.Fatalf("%d cuts, and only the restart may leave the facts as they were: %q", len(cuts), states)
	}
	for n, c := range cuts {
		x, err := openOn(c.files.onDisk())
		if err != nil {
			t.Fatalf("cut %d, at %+v: %v", n, c.at, err)
		}
		got, allowed := facts(x), allowedAfter(states, c.done)
		if faults := must(x.Verify(ctx)).Faults; len(faults) > 0 || !slices.Contains(allowed, got) {
			t.Fatalf("cut %d, at %+v: faults %q, and\n%q is none of\n%q", n, c.at, faults, got, allowed)
		}
		check(x.Close())
	}
	t.Log(len(cuts), "cuts")
}

// A disk can fill between the look at its free space and the write.
func TestAFullDiskMakesWritesWaitAndKeepsAnswering(t *testing.T) {
	var full atomic.Bool
	refused := make(chan bool, 1)
	x := must(openOn(errorfs.Wrap(vfs.NewMem(), errorfs.InjectorFunc(func(op errorfs.Op) error {
		if !full.Load() || op.Kind != errorfs.OpFileWrite && op.Kind != errorfs.OpCreate {
			return nil
		}
		select {
		case refused <- true:
		default:
		}
		return syscall.ENOSPC
	}))))
	defer func() { check(x.Close()) }()
	records := sampleRecords()
	check(drop(x, "a", records[:12]))
	full.Store(true)
	stored := make(chan error)
	go func() { stored <- drop(x, "b", records[12:]) }()
	<-refused
	<-refused // it tries again
	if len(translationsOfLeber(x)) == 0 {
		t.Error("no answer")
	}
	if err := reestimate(x); !errors.Is(err, engine.ErrLowDisk) || must(x.Summary()).Paused == "" {
		t.Errorf("a re-estimation gave %v, and the status %q", err, must(x.Summary()).Paused)
	}
	full.Store(false)
	check(<-stored)
	if verdict := must(x.Verify(ctx)); verdict.Documents != len(records) || len(verdict.Faults) > 0 {
		t.Errorf("got %+v", verdict)
	}
}

// The first start on a store of release 1.0.0 upgrades it.
func TestAPowerCutAtEachWriteOfAnUpgrade(t *testing.T) {
	archive, released := must(zip.OpenReader("../daemon/engine/testdata/format-1.zip")), folder{}
	for _, file := range archive.File {
		released[file.Name] = must(fs.ReadFile(archive, file.Name))
	}
	check(archive.Close())
	storage.OnDisk(released.onDisk())
	want, memory := holdings("store"), released.onDisk()
	var cuts []folder
	disk := beforeEachWrite(t, memory, func(cut folder, _ errorfs.Op) { cuts = append(cuts, cut) })
	check(must(openOn(disk)).Close())
	for n, cut := range cuts {
		x, err := openOn(cut.onDisk())
		if err != nil {
			t.Fatalf("cut %d: %v", n, err)
		}
		faults, listed := must(x.Verify(ctx)).Faults, must(x.List(engine.Selection{}, 0, 0)).Total
		documents := must(x.Summary()).Documents
		check(x.Close())
		if got := holdings("store"); len(faults) > 0 || listed != documents || documents == 0 || !slices.Equal(got, want) {
			t.Fatalf("cut %d: faults %q, %d of %d listed, and %d of %d items", n, faults, listed, documents, len(got), len(want))
		}
	}
	t.Log(len(cuts), "cuts")
}
