package jobs

import (
	"errors"
	"log/slog"
	"strings"
	"testing"
	"time"

	"bilex/daemon/monitor"
	"bilex/watch/abstracts"
	"bilex/watch/input"
)

func TestReadingAheadReturnsTheFailureOfTheStore(t *testing.T) {
	const line = `{"id": "a", "text": {"de": "Die Leber war groß."}}` + "\n"
	full, added := errors.New("the disk is full"), 0
	add := func(abstracts.Record) error {
		added++
		time.Sleep(50 * time.Millisecond) // so that further records are waiting
		return full
	}
	m, file := monitor.New(slog.New(slog.DiscardHandler)), strings.NewReader(strings.Repeat(line, 10))
	_, err := ReadRecordsAhead(t.Context(), m, input.Options{Name: "a.jsonl"}, file, add)
	if !errors.Is(err, full) || added != 1 {
		t.Errorf("got %v after %d records", err, added)
	}
}
