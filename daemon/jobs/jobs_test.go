package jobs

import (
	"bytes"
	"context"
	"io"
	"log/slog"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"bilex/contrib/sample"
	"bilex/daemon/config"
	"bilex/daemon/datadir"
	"bilex/daemon/engine"
	"bilex/daemon/monitor"
	"bilex/watch/abstracts"
	"bilex/watch/input"
)

// newEnv opens a store in a data folder, with the default settings.
func newEnv(t *testing.T, data string) Env {
	t.Helper()
	env := Env{
		Flags:    config.Flags{Data: data, Vocabulary: new(false)},
		Settings: new(atomic.Pointer[config.Settings]),
		Monitor:  monitor.New(slog.New(slog.DiscardHandler)),
	}
	settings, err := config.Load(env.Flags)
	check(t, err)
	env.Settings.Store(&settings)
	env.Index, err = engine.Open(t.Context(), datadir.Store(data), settings.ForEngine(), env.Monitor.Log)
	check(t, err)
	t.Cleanup(func() { check(t, env.Index.Close()) })
	return env
}

// runUntil runs all jobs until a condition holds.
func runUntil(t *testing.T, env Env, what string, holds func() bool) {
	t.Helper()
	jobs := New(env)
	defer jobs.Close()
	var loops sync.WaitGroup
	defer loops.Wait()
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	for _, loop := range jobs.Loops() {
		loops.Go(func() { loop(ctx) })
	}
	for ; !holds(); time.Sleep(20 * time.Millisecond) {
		if ctx.Err() != nil {
			t.Fatalf("it never happened that %s", what)
		}
	}
}

func TestAPanicInAJobShowsInTheStatusAndStopsNoOtherJob(t *testing.T) {
	env := newEnv(t, t.TempDir())
	env.Index = nil // all that reaches for the store panics
	runUntil(t, env, "the jobs failed", func() bool {
		failures := strings.Join(env.Monitor.Failures(), "\n")
		return strings.Contains(failures, "reestimate failed") && strings.Contains(failures, "report failed")
	})
}

type panickingReader struct{}

func (panickingReader) Read([]byte) (int, error) { panic("a broken reader") }

func TestAPanicInAReaderEndsOnlyItsFile(t *testing.T) {
	log, read := new(strings.Builder), 0
	m := monitor.New(slog.New(slog.NewTextHandler(log, nil)))
	file := io.MultiReader(bytes.NewReader(bytes.Repeat(sample.Abstracts, 4)), panickingReader{})
	unreadable, err := ReadRecords(t.Context(), m, input.Options{Name: "a.jsonl"}, file, func(abstracts.Record) error { read++; return nil })
	if read == 0 || unreadable == nil || err != nil || !strings.Contains(log.String(), `in="reading a.jsonl" panic="a broken reader"`) {
		t.Errorf("after %d records, got %v and %v", read, unreadable, err)
	}
}

func TestOldReadingsAreThinned(t *testing.T) {
	now := time.Date(2026, 3, 1, 12, 0, 0, 0, time.UTC)
	var readings []SizeReading
	for minutes := 30 * 24 * 60; minutes >= 0; minutes -= 10 {
		at := now.Add(-time.Duration(minutes) * time.Minute)
		readings = thin(append(readings, SizeReading{Time: at}), at)
	}
	// The first; one for each of 28 days, and of 47 hours; and all seven of the last hour.
	if want := 1 + 28 + 47 + 7; len(readings) != want || !readings[0].Time.Equal(now.AddDate(0, 0, -30)) || !readings[want-1].Time.Equal(now) {
		t.Errorf("got %d readings, want %d: %v", len(readings), want, readings)
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
