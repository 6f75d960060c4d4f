package storage_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cockroachdb/pebble/v2/vfs"

	"bilex/contrib/sample"
	"bilex/contrib/seeded"
	"bilex/daemon/engine"
	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/resources"
)

// folder is the files of a store, by name. It is nil if the store's folder does not exist.
type folder map[string][]byte

func readFolder(disk vfs.FS, dir string) folder {
	files := folder{}
	for _, name := range must(disk.List(dir)) {
		if name != "LOCK" {
			file := must(disk.Open(disk.PathJoin(dir, name)))
			files[name] = must(io.ReadAll(file))
			check(file.Close())
		}
	}
	return files
}

func (f folder) onDisk() *vfs.MemFS {
	disk := vfs.NewCrashableMem()
	if f == nil {
		return disk
	}
	check(disk.MkdirAll("store", 0o700))
	for name, content := range f {
		file := must(disk.Create("store/"+name, vfs.WriteCategoryUnspecified))
		must(file.Write(slices.Clone(content)))
		check(errors.Join(file.Sync(), file.Close()))
	}
	for _, dir := range []string{"store", "/"} {
		opened := must(disk.OpenDir(dir))
		check(errors.Join(opened.Sync(), opened.Close()))
	}
	return disk
}

// holdings lists the user's data in a store that is not running, an item for each thing that may be lost alone.
func holdings(dir string) (items []string) {
	store := must(storage.Open(ctx, dir, slog.New(slog.DiscardHandler)))
	defer func() { check(store.Close()) }()
	check(store.Records(func(r *storage.Record) error {
		items = append(items, fmt.Sprint("abstract ", r.Abstract))
		return nil
	}))
	for _, d := range must(store.Decisions()) {
		items = append(items, fmt.Sprint("decision ", d.ID, d.Action))
	}
	for _, info := range must(store.Imports()) {
		items = append(items, fmt.Sprint("resource ", info.Name, must(store.Imported(info.Name)).Entries()))
	}
	check(store.Removals(func(id string, _ storage.Removed) error {
		items = append(items, "removal "+id)
		return nil
	}))
	return items
}

// usedStores returns one store after a kill and after a clean stop, and a backup of it. Part of the killed one is only in its log.
func usedStores() map[string]folder {
	disk, records := vfs.NewMem(), sampleRecords()[:24]
	x := must(openOn(disk))
	check(drop(x, "a", records[:16]))
	must(x.Resources.Import("t", record.Thesaurus, must(resources.Read(bytes.NewReader(sample.Thesaurus), input.Options{}, record.Thesaurus))))
	check(reestimate(x))
	proposals := must(x.Reviews.Proposals(ctx, allProposals)).Proposals
	must(x.Reviews.Decide(ctx, []answer.Review{{ID: proposals[0].ID, Action: record.Accept}}))
	check(x.Close())
	x = must(openOn(disk))
	check(drop(x, "b", records[16:]))
	must(x.Remove([]string{records[3].ID}))
	must(x.Reviews.Decide(ctx, []answer.Review{{ID: proposals[1].ID, Action: record.Reject}}))
	check(x.Backup("backup"))
	stores := map[string]folder{"a backup": readFolder(disk, "backup"), "a killed store": readFolder(disk, "store")}
	check(x.Close())
	stores["a stopped store"] = readFolder(disk, "store")
	return stores
}

// TestDamageToEachFile deletes, cuts and flips each file. The store must open whole, or name the damage and stay as it is.
// Then a rescue must copy all that was not hit, and report what was.
func TestDamageToEachFile(t *testing.T) {
	const cutsAndFlips = 2
	random, outcomes := rand.New(rand.NewPCG(8, 8)), map[string]int{}
	stores, pick := usedStores(), seeded.OneIn(t, 4)
	for _, kind := range slices.Sorted(maps.Keys(stores)) {
		whole := stores[kind]
		storage.OnDisk(whole.onDisk())
		want := holdings("store")
		for _, name := range slices.Sorted(maps.Keys(whole)) {
			try := func(how string, content []byte) {
				damaged := maps.Clone(whole)
				if damaged[name] = content; content == nil {
					delete(damaged, name)
				}
				t.Run(fmt.Sprintf("%s with %s %s", kind, name, how), func(t *testing.T) { outcomes[openDamaged(t, damaged, name, how, want)]++ })
			}
			try("deleted", nil)
			for range min(cutsAndFlips, len(whole[name])) {
				at, flipped := random.IntN(len(whole[name])), slices.Clone(whole[name])
				flipped[at] ^= 1 << random.IntN(8)
				if pick() {
					try(fmt.Sprint("cut at ", at), whole[name][:at])
					try(fmt.Sprint("flipped at ", at), flipped)
				}
			}
		}
	}
	if t.Log(outcomes); len(outcomes) < 3 {
		t.Error("not every outcome was met")
	}
}

func openDamaged(t *testing.T, damaged folder, name, how string, want []string) (outcome string) {
	disk := damaged.onDisk()
	storage.OnDisk(disk)
	_, _, checkErr := storage.Check(ctx, "store")
	x, err := openOn(disk)
	if (err == nil) != (checkErr == nil) {
		t.Errorf("a check gives %v, but opening %v", checkErr, err)
	}
	if err == nil {
		faults := must(x.Verify(ctx)).Faults
		check(x.Close())
		if got := holdings("store"); len(faults) > 0 || !slices.Equal(got, want) {
			t.Errorf("it opened with %d of %d items, and the faults %q", len(got), len(want), faults)
		}
		return "whole"
	}
	if _, isDamage := errors.AsType[*storage.Damage](err); !isDamage || !strings.Contains(err.Error(), name[:min(len(name), len("marker.manifest"))]) {
		t.Errorf("the error does not name the file: %v", err)
	}
	rescued := must(storage.Rescue(ctx, "store", "rescued"))
	if !maps.EqualFunc(readFolder(disk, "store"), damaged, bytes.Equal) {
		t.Error("the damaged store was changed")
	}
	got := holdings("rescued")
	lost := slices.DeleteFunc(slices.Clone(want), func(item string) bool { return slices.Contains(got, item) })
	holdsData := strings.HasSuffix(name, ".sst") || strings.HasSuffix(name, ".log")
	switch {
	case len(lost) == 0 && len(got) == len(want):
		return "refused, and all rescued"
	case !holdsData || len(rescued.Losses) == 0:
		t.Errorf("the rescue has %d of %d items, lacks %.40q, and reports %q", len(got), len(want), lost, rescued.Losses)
	case strings.HasPrefix(how, "flipped"):
		t.Errorf("one bit cost %d of %d items", len(lost), len(want))
	}
	x = must(engine.Open(ctx, "rescued", engine.Settings{Memory: 1 << 30}, slog.New(slog.DiscardHandler)))
	check(drop(x, "c", sampleRecords()[:26]))
	if verdict := must(x.Verify(ctx)); len(verdict.Faults) > 0 || verdict.Documents < 25 {
		t.Errorf("with its files read again, the rescued store gives %+v", verdict)
	}
	check(x.Close())
	return "refused, and the loss reported"
}

func TestAMissingLogIsNoticedInAStoreThatDoesNotCountItsCommits(t *testing.T) {
	damaged := usedStores()["a killed store"]
	delete(damaged, "PROGRESS")
	storage.OnDisk(damaged.onDisk())
	if _, _, err := storage.Check(ctx, "store"); err != nil {
		t.Fatal(err)
	}
	maps.DeleteFunc(damaged, func(name string, _ []byte) bool { return strings.HasSuffix(name, ".log") })
	damaged["000001.log"] = []byte{} // release 1.0.0 kept old logs, to write over them
	if _, err := openOn(damaged.onDisk()); err == nil || !strings.Contains(err.Error(), ".log is missing") {
		t.Errorf("opening gives %v", err)
	}
	if rescued := must(storage.Rescue(ctx, "store", "rescued")); rescued.Abstracts != 16 || len(rescued.Losses) != 1 {
		t.Errorf("the rescue gives %+v", rescued)
	}
}

func TestDamageWhileRunningIsMendedOrStopsIngestion(t *testing.T) {
	whole, outcomes := usedStores()["a stopped store"], map[bool]int{}
	for name := range whole {
		if !strings.HasSuffix(name, ".sst") {
			continue
		}
		disk := whole.onDisk()
		x := must(openOn(disk))
		if _, err := disk.Stat("store/" + name); err == nil { // else a compaction has replaced it
			file := must(disk.OpenReadWrite("store/"+name, vfs.WriteCategoryUnspecified))
			must(file.WriteAt([]byte{whole[name][5] ^ 1}, 5))
			check(file.Close())
		}
		verdict := must(x.Verify(ctx))
		if len(verdict.Faults) > 0 {
			outcomes[verdict.Damaged]++
			repairErr, dropErr := x.Repair(ctx), drop(x, "c", sampleRecords()[30:32])
			if mended := len(must(x.Verify(ctx)).Faults) == 0; !strings.Contains(verdict.Faults[0], name) || mended == verdict.Damaged || (repairErr == nil) != mended || (dropErr == nil) != mended {
				t.Errorf("%s: %+v; a repair gives %v, and ingestion %v", name, verdict, repairErr, dropErr)
			}
		}
		check(x.Close())
	}
	if len(outcomes) < 2 {
		t.Errorf("not both kinds of table were damaged: %v", outcomes)
	}
}
