package jobs

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"bilex/daemon/datadir"
	"bilex/daemon/engine"
	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/watch"
	"bilex/watch/abstracts"
)

// crashAt leaves in a data folder what a daemon does that dies some times while it stores a record, or else while it reads it.
func crashAt(t *testing.T, data string, now step, times int) {
	t.Helper()
	for range times {
		l, err := openReadingLog(data)
		check(t, err)
		l.note(now, crashesAllowed)
		check(t, l.file.Close())
	}
}

func TestARecordThatCrashedTheDaemonTwiceIsSetAside(t *testing.T) {
	for _, c := range []struct {
		storing         bool
		crashes, stored int
		cause           string
	}{{true, 1, 3, ""}, {true, 2, 2, `line 2: "r1" is set aside, because bilexd crashed 2 times`}, {false, 2, 1, "the file, from record 2 on, is set aside"}} {
		data, content := t.TempDir(), ""
		file := filepath.Join(data, "drop", "a.jsonl")
		for i := range 3 {
			content += fmt.Sprintf(`{"id": "r%d", "text": {"de": "Die Leber war groß."}}`+"\n", i)
		}
		check(t, datadir.WriteFile(file, []byte(content)))
		crashAt(t, data, step{file, stampOf(t, file), 1, c.storing}, c.crashes)
		env := newEnv(t, data)
		var s answer.Summary
		runUntil(t, env, "the file was read", func() bool {
			var err error
			s, err = env.Index.Summary()
			return err == nil && len(s.Lately) > 0
		})
		if s.Documents != c.stored || (c.cause == "") != (len(s.Rejected) == 0) || c.cause != "" && !strings.Contains(s.Rejected[0].Problems[0].Cause, c.cause) {
			t.Errorf("%+v: stored %d, and rejected %+v", c, s.Documents, s.Rejected)
		}
	}
}

// stampOf returns the stamp under which a daemon marks a file as read.
func stampOf(t *testing.T, file string) string {
	t.Helper()
	watcher := watch.New(watch.Settings{Folders: []string{filepath.Dir(file)}, Scan: time.Second, Patience: time.Second}, slog.New(slog.DiscardHandler))
	go watcher.Run(t.Context())
	return (<-watcher.Ready())[0].Stamp()
}

func TestAfterACrashInABatchItsRecordsGoOneAtATime(t *testing.T) {
	data, file := t.TempDir(), watch.File{Path: "a.jsonl"}
	d := newEnv(t, t.TempDir())
	// read adds some records and dies, and returns how many were waiting after each.
	read := func(records int) (waiting []int) {
		l, err := openReadingLog(data)
		check(t, err)
		feed, source := d.Index.NewFeed(context.Background()), &engine.Source{Collection: "drop"}
		for i := range records {
			check(t, l.beginRecord(file, i))
			check(t, l.add(feed, source, abstracts.Record{Abstract: record.Abstract{ID: fmt.Sprint(i), Text: map[record.Lang]string{"de": "Leber"}}}))
			waiting = append(waiting, feed.Waiting())
		}
		check(t, l.file.Close())
		return waiting
	}
	if first, second := fmt.Sprint(read(3)), fmt.Sprint(read(5)); first != "[1 2 3]" || second != "[0 0 0 1 2]" {
		t.Errorf("waiting were %s, and after the crash %s", first, second)
	}
}

func TestAfterTwoCrashesAReestimationWaits(t *testing.T) {
	d, now, ran := Reestimation{Env: newEnv(t, t.TempDir())}, time.Now(), errors.New("it ran")
	note, err := json.Marshal(unfinished{2, now})
	check(t, errors.Join(err, os.WriteFile(filepath.Join(d.Flags.Data, reestimatingFile), note, 0o600)))
	try := func(after time.Duration) error {
		return d.withCrashBackoff(now.Add(after), func() error { return ran })
	}
	if soon, later, again := try(time.Minute), try(time.Hour), try(time.Minute); errors.Is(soon, ran) || !errors.Is(later, ran) || !errors.Is(again, ran) {
		t.Errorf("soon: %v; later: %v; after one that ended: %v", soon, later, again)
	}
}
