package engine

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"bilex/contrib/corpora"
	"bilex/contrib/seeded"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/watch/abstracts"
)

// row is one edition of one work.
type row struct{ work, edition int }

type droppedFile struct {
	rows     []row
	modified time.Time
}

// library is a user who handles files, and what she expects of the store.
type library struct {
	x        *Index
	works    []abstracts.Record
	files    map[string]droppedFile
	editions map[int]int             // how many of each work have been written
	kept     map[row]map[string]bool // the files of each edition that the store should have
	barred   map[row]bool
	removed  map[int]bool
	clock    int
}

// record gives the works only three ids.
func (l *library) record(r row) abstracts.Record {
	a := record.Abstract{ID: fmt.Sprint(r.work % 3), Text: map[record.Lang]string{}}
	for lang, text := range l.works[r.work].Text {
		a.Text[lang] = fmt.Sprintf("%s (%d mg)", text, r.edition)
	}
	return abstracts.Record{Abstract: a}
}

func (l *library) latest(work int) (r row, isStored bool) {
	for edition := l.editions[work] - 1; edition >= 0; edition-- {
		if len(l.kept[row{work, edition}]) > 0 {
			return row{work, edition}, true
		}
	}
	return r, false
}

// drawRows returns new editions of some works, and perhaps copies of old ones.
func (l *library) drawRows(t *rapid.T, withCopies bool) (rows []row) {
	for _, work := range rapid.SliceOfNDistinct(rapid.IntRange(0, len(l.works)-1), 1, 5, rapid.ID).Draw(t, "works") {
		if written := l.editions[work]; withCopies && written > 0 && rapid.Bool().Draw(t, "copy") {
			rows = append(rows, row{work, rapid.IntRange(0, written-1).Draw(t, "edition")})
		} else {
			rows = append(rows, row{work, written})
			l.editions[work]++
		}
	}
	return rows
}

// read has the daemon find a file, with other permissions than ever before.
func (l *library) read(path string) {
	var list []abstracts.Record
	for _, r := range l.files[path].rows {
		if list = append(list, l.record(r)); l.removed[r.work] || l.barred[r] {
			continue
		} else if l.kept[r] == nil {
			l.kept[r] = map[string]bool{}
		}
		l.kept[r][path] = true
	}
	l.clock++
	l.x.read(must(l.x.DroppedSource("drop", path, stampAt(l.files[path].modified, l.clock))), list...)
}

func (l *library) write(path string, rows []row) {
	l.files[path] = droppedFile{rows, time.Now().Add(-time.Second)}
	l.read(path)
}

func (l *library) drawFile(t *rapid.T) string {
	if len(l.files) == 0 {
		t.Skip("there is no file yet")
	}
	return rapid.SampledFrom(slices.Sorted(maps.Keys(l.files))).Draw(t, "file")
}

// forget notes that the editions which some files alone gave are removed.
func (l *library) forget(isRemoved func(r row, path string) bool) {
	for r, paths := range l.kept {
		if maps.DeleteFunc(paths, func(path string, _ bool) bool { return isRemoved(r, path) }); len(paths) == 0 {
			l.barred[r] = true
		}
	}
	for r := range l.barred {
		_, isStored := l.latest(r.work)
		l.removed[r.work] = !isStored
	}
}

func (l *library) actions() map[string]func(*rapid.T) {
	return map[string]func(*rapid.T){
		"drop":    func(t *rapid.T) { l.write(fmt.Sprint("/drop/", l.clock), l.drawRows(t, true)) },
		"rewrite": func(t *rapid.T) { l.write(l.drawFile(t), l.drawRows(t, false)) },
		"read":    func(t *rapid.T) { l.read(l.drawFile(t)) },
		"move": func(t *rapid.T) {
			from, to := l.drawFile(t), fmt.Sprint("/drop/moved/", rapid.IntRange(0, 2).Draw(t, "to"))
			moved := l.files[from]
			delete(l.files, from)
			l.files[to] = moved
			l.read(to)
		},
		"remove": func(t *rapid.T) {
			stored := l.stored()
			if len(stored) == 0 {
				t.Skip("there is no work")
			}
			text := rapid.SampledFrom(slices.Sorted(maps.Keys(stored))).Draw(t, "text")
			must(l.x.Remove(stored[text]))
			work := slices.IndexFunc(l.works, func(w abstracts.Record) bool {
				return strings.HasPrefix(text, w.Text["en"])
			})
			l.forget(func(r row, _ string) bool { return r.work == work })
		},
		"remove a file": func(t *rapid.T) {
			file := l.drawFile(t)
			must(l.x.RemoveSelected(context.Background(), Selection{File: file}, false))
			l.forget(func(_ row, path string) bool { return path == file })
		},
		"rescue": func(*rapid.T) {
			l.x = l.x.rescued()
			for _, path := range slices.Sorted(maps.Keys(l.files)) {
				l.read(path)
			}
		},
		"": l.check,
	}
}

// stored returns the ids under which each English text is in force.
func (l *library) stored() map[string][]string {
	ids := map[string][]string{}
	check(l.x.store.Records(func(r *storage.Record) error {
		ids[r.Text["en"]] = append(ids[r.Text["en"]], r.ID)
		return nil
	}))
	return ids
}

func (l *library) check(t *rapid.T) {
	stored := l.stored()
	for work := range l.works {
		if r, isStored := l.latest(work); isStored {
			text := l.record(r).Text["en"]
			if len(stored[text]) != 1 {
				t.Fatalf("%+v is in force as %q", r, stored[text])
			}
			delete(stored, text)
		}
	}
	if len(stored) > 0 {
		t.Fatalf("these should not be in force: %q", stored)
	}
}

func playWithFiles(t *testing.T, cases int, all []abstracts.Record) {
	const works = 12
	folder := t.TempDir()
	seeded.Check(t, cases, func(t *rapid.T) {
		first := rapid.IntRange(0, len(all)-works).Draw(t, "first")
		l := &library{
			x:        openAt(filepath.Join(must(os.MkdirTemp(folder, "")), "store")),
			works:    all[first : first+works],
			files:    map[string]droppedFile{},
			editions: map[int]int{},
			kept:     map[row]map[string]bool{},
			barred:   map[row]bool{},
			removed:  map[int]bool{},
		}
		defer func() { check(l.x.Close()) }()
		t.Repeat(l.actions())
		if faults := must(l.x.Verify(context.Background())).Faults; faults != nil {
			t.Fatal(faults)
		}
	})
}

func TestEveryWorkIsInForceOnceInItsLatestVersion(t *testing.T) {
	t.Run("the sample", func(t *testing.T) { playWithFiles(t, 8, sampleRecords()) })
	t.Run("real abstracts", func(t *testing.T) {
		playWithFiles(t, 20, records(corpora.Open(t, "corpus/de-en.jsonl.gz")))
	})
}
