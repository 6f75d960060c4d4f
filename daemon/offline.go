package daemon

import (
	"archive/zip"
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"bilex/index"
	"bilex/models"
	"bilex/storage"
)

// storeIn returns where a data folder keeps its store.
func storeIn(data string) string { return filepath.Join(data, "store") }

// storeMark is a file in a data folder that has had a store.
const storeMark = "has-store"

// openIndex opens the store, or makes the first one. Its error names the way out.
func (d *daemon) openIndex(ctx context.Context) (*index.Index, error) {
	mark := filepath.Join(d.Data, storeMark)
	_, markErr := os.Stat(mark)
	if markErr == nil && isEmptyFolder(storeIn(d.Data)) {
		return nil, fmt.Errorf("the store %s is missing or empty, although this data folder had one: mount it, restore a backup, or delete %s to begin a new one", storeIn(d.Data), mark)
	}
	x, err := index.Open(ctx, storeIn(d.Data), d.settings.Load().forIndex(), d.log)
	if _, isDamaged := errors.AsType[*storage.Damage](err); isDamaged {
		return nil, withWayOut(err, d.Data)
	} else if err != nil || markErr == nil {
		return x, err
	}
	if err := writeFile(mark, []byte("bilexd does not start here without its store.\n")); err != nil {
		d.log.Warn("the data folder could not be marked as having a store", "cause", err)
	}
	return x, nil
}

func withWayOut(damage error, data string) error {
	return fmt.Errorf("%w\nNothing was changed. Restore a backup, or copy what can still be read to a new data folder:\n  bilexd --data %s --rescue NEWDIR", damage, data)
}

func isEmptyFolder(path string) bool {
	entries, err := os.ReadDir(path)
	return errors.Is(err, fs.ErrNotExist) || err == nil && len(entries) == 0
}

// lockStopped keeps a daemon from starting on a data folder that is being read. One that has never had a daemon, such as a backup, is left alone.
func lockStopped(data string) (unlock func(), err error) {
	file, err := os.Open(filepath.Join(data, lockFile))
	if errors.Is(err, fs.ErrNotExist) {
		return func() {}, nil
	} else if err != nil {
		return nil, err
	}
	if err := syscall.Flock(int(file.Fd()), syscall.LOCK_SH|syscall.LOCK_NB); err != nil {
		return nil, errors.Join(fmt.Errorf("a bilexd is running on %s: stop it first", data), file.Close())
	}
	return func() { _ = file.Close() }, nil
}

// checkStopped reads every checksum of a data folder that no daemon is running on.
func checkStopped(ctx context.Context, data string) (models.Verdict, error) {
	unlock, err := lockStopped(data)
	if err != nil {
		return models.Verdict{}, err
	}
	defer unlock()
	abstracts, derived, err := storage.Check(ctx, storeIn(data))
	verdict := models.Verdict{Documents: abstracts, Faults: []string{}}
	if damage, isDamaged := errors.AsType[*storage.Damage](err); isDamaged {
		return models.Verdict{Damaged: true, Faults: []string{damage.Error()}}, nil
	}
	for _, damage := range derived {
		verdict.Faults = append(verdict.Faults, damage.Error()+"; it holds only derived data, which bilexd rebuilds")
	}
	return verdict, err
}

// verifyFolder is bilexd --verify.
func (o options) verifyFolder(ctx context.Context) error {
	verdict, err := checkStopped(ctx, o.Data)
	switch faults := errors.New(strings.Join(verdict.Faults, "\n")); {
	case err != nil:
		return err
	case verdict.Damaged:
		return withWayOut(faults, o.Data)
	case len(verdict.Faults) > 0:
		return faults
	}
	_, err = fmt.Fprintf(o.Out, "every checksum holds; abstracts: %d\n", verdict.Documents)
	return err
}

// rescue is bilexd --rescue.
func (o options) rescue(ctx context.Context, to string) error {
	if _, err := os.Lstat(to); err == nil {
		return fmt.Errorf("%s exists, and a rescue overwrites nothing: name a new folder", to)
	}
	unlock, err := lockStopped(o.Data)
	if err != nil {
		return err
	}
	defer unlock()
	var rescued storage.Rescued
	err = makeFolder(to, func(partial string) (err error) {
		if rescued, err = storage.Rescue(ctx, storeIn(o.Data), storeIn(partial)); err != nil {
			return err
		}
		return cmp.Or(o.copySettings(partial), listLost(filepath.Join(partial, lostFile), rescued))
	})
	if err != nil {
		return fmt.Errorf("nothing was rescued: %w", err)
	}
	_, err = fmt.Fprint(o.Out, o.describeRescue(rescued, to))
	return err
}

// lostFile lists, in a rescued data folder, each lost abstract with where it came from.
const lostFile = "lost.tsv"

func listLost(path string, r storage.Rescued) error {
	if len(r.LostAbstracts) == 0 {
		return nil
	}
	return writeAtomically(path, func(w *bufio.Writer) error {
		_, err := w.WriteString("id\tcollection\tfile\n")
		for _, id := range slices.Sorted(maps.Keys(r.LostAbstracts)) {
			for _, o := range r.LostAbstracts[id] {
				_, err = fmt.Fprintf(w, "%s\t%s\t%s\n", id, o.Collection, o.File) // a writer keeps its first error
			}
		}
		return err
	})
}

func (o options) describeRescue(r storage.Rescued, to string) string {
	lines := []string{fmt.Sprintf("rescued to %s: abstracts %d, resources %d, decisions %d, glossary entries %d", to, r.Abstracts, r.Resources, r.Decisions, r.Glossary)}
	for _, loss := range r.Losses {
		lines = append(lines, "lost: "+loss)
	}
	byFile := map[string]int{}
	for _, origins := range r.LostAbstracts {
		for _, origin := range origins {
			byFile[cmp.Or(origin.File, "a file of the collection "+origin.Collection)]++
		}
	}
	for _, file := range slices.Sorted(maps.Keys(byFile)) {
		lines = append(lines, fmt.Sprintf("lost: abstracts from %s: %d, which reading it again brings back; %s has their ids", file, byFile[file], lostFile))
	}
	if len(lines) == 1 {
		lines = append(lines, "nothing is known to be lost")
	}
	for _, file := range r.Mended {
		lines = append(lines, "a wrong bit of "+file+" was put right in the copy")
	}
	start := "bilexd --data " + to
	if drop := filepath.Join(o.Data, "drop"); !isEmptyFolder(drop) {
		start += " --watch " + drop
	}
	return strings.Join(append(lines, "Start `"+start+"`. It analyses the abstracts, and reads all files in its drop folders again.\n"), "\n")
}

// load is bilexd --load.
func (o options) load(ctx context.Context, file string) error {
	archive, err := zip.OpenReader(file)
	if err != nil {
		return fmt.Errorf("%s is not what `bilexctl export all` writes: %w", file, err)
	}
	defer func() { _ = archive.Close() }() // it was only read
	unlock, err := lock(o.Data)
	if err != nil {
		return err
	}
	defer unlock()
	if !isEmptyFolder(storeIn(o.Data)) {
		return fmt.Errorf("%s has a store already, and loading overwrites nothing: name a new --data", o.Data)
	}
	_ = os.Remove(storeIn(o.Data)) // an empty folder; if it stays, the renaming fails
	if err := makeFolder(storeIn(o.Data), func(partial string) error { return index.Load(ctx, archive, partial) }); err != nil {
		return fmt.Errorf("%s: %w; nothing was loaded", file, err)
	}
	_, err = fmt.Fprintf(o.Out, "loaded. Start `bilexd --data %s`, which analyses the abstracts and re-estimates.\n", o.Data)
	return err
}
