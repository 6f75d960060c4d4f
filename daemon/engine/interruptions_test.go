package engine

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"regexp"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"bilex/storage/record"
)

// repairUntil runs a repair, and calls interrupt while it counts the abstracts.
func repairUntil(ctx context.Context, x *Index, interrupt func()) (*fault, error) {
	usual := x.log
	defer func() { x.log = usual }()
	x.log = slog.New(slog.NewTextHandler(onWrite(interrupt), nil)) // the recount logs its progress
	return contain(func() error { return x.Repair(ctx) })
}

type onWrite func()

func (call onWrite) Write(p []byte) (int, error) {
	call()
	return len(p), nil
}

func TestAnInterruptedRepairRefusesQueriesUntilTheModelsAreWhole(t *testing.T) {
	dir := t.TempDir()
	x := openAt(dir)
	defer func() { check(x.Close()) }()
	x.addSampleResources()
	x.put(Source{}, sampleRecords()[:9]...)
	x.estimate()
	want := x.best(german, "Leber")
	refuses := func(when string) {
		t.Helper()
		_, err := x.Candidates(t.Context(), german, []string{"Leber"})
		if !errors.Is(err, ErrRebuilding) || len(must(x.Faults())) != 1 {
			t.Errorf("%s: got %v, and the faults %q", when, err, must(x.Faults()))
		}
	}

	ctx, cancel := context.WithCancel(t.Context())
	_, err := repairUntil(ctx, x, func() { refuses("during the recount"); cancel() })
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("a cancelled repair gave %v", err)
	}
	refuses("after a cancelled repair")

	if f, _ := repairUntil(t.Context(), x, func() { panic("a broken rule") }); f == nil || !x.NeedsRepair() {
		t.Fatalf("the panic is %v, and a repair is needed: %v", f, x.NeedsRepair())
	}
	refuses("after a panic")
	x.put(Source{}, sampleRecords()[9]) // no lock is left held

	check(x.Close())
	x = openAt(dir)
	refuses("after a restart")
	x.estimate()
	faults := append(must(x.Faults()), must(x.Verify(t.Context())).Faults...)
	if got := x.best(german, "Leber"); got != want || len(faults) > 0 {
		t.Errorf("in the end got %q, want %q; the faults are %q", got, want, faults)
	}
}

func TestSettingsThatChangeDuringAReestimationMakeAnotherDue(t *testing.T) {
	x := newIndex(t)
	x.put(Source{}, sampleRecords()[:4]...)
	x.addSampleResources()
	// While the lock is held, the re-estimation has read the settings and cannot take its snapshot.
	x.writing.Lock()
	var running sync.WaitGroup
	running.Go(x.estimate)
	isWaiting := regexp.MustCompile(`Mutex\)\.Lock.*\n(.+\n)+.*renewGeneration`)
	for stacks := make([]byte, 1<<20); ; time.Sleep(time.Millisecond) {
		if isWaiting.Match(stacks[:runtime.Stack(stacks, true)]) {
			break
		}
	}
	x.settings.Store(&Settings{Memory: 4 << 30, Pairs: []record.Pair{{From: "de", To: "fr"}}})
	x.writing.Unlock()
	running.Wait()
	if backlog := must(x.Backlog()); !backlog.Due {
		t.Errorf("the new pair is taken as learned: %+v", backlog)
	}
}

func TestAFeedWhoseContextHasEndedLeavesLinkingToCatchUp(t *testing.T) {
	x, records := newIndex(t), sampleRecords()
	x.put(Source{}, records[:9]...)
	x.estimate()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	feed := x.NewFeed(ctx)
	check(errors.Join(feed.Add(&Source{Collection: "default"}, records[9]), feed.Flush()))
	overlay := x.engine.Load().overlay
	before := overlay.Uncounted()
	check(x.CatchUp(t.Context()))
	if before != 9 || overlay.Uncounted() != 10 {
		t.Errorf("%d abstracts were linked, and then %d", before, overlay.Uncounted())
	}
}

func TestLongTextsAreLinkedInSmallerBatchesAndSampledByTheirStart(t *testing.T) {
	x := newIndex(t)
	for i, word := range []string{"Leber", "Niere", "Milz"} {
		x.put(Source{}, abstractRecord(fmt.Sprint(i), strings.Repeat("Die "+word+" war groß. ", overlayTokens/8), ""))
	}
	if end := must(x.overlayBatchEnd(0, 3)); end != 2 {
		t.Errorf("the batch has %d texts", end)
	}
	excerpt := must(x.engine.Load().Sources.Store.Excerpt(0)).Sides[0].Sentences
	if excerpt.Len() != 400 || len(excerpt.Items) != 2000 {
		t.Errorf("the excerpt has %d sentences and %d tokens", excerpt.Len(), len(excerpt.Items))
	}
}
