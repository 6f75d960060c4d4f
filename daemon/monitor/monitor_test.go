package monitor

import (
	"context"
	"errors"
	"log/slog"
	"strings"
	"testing"
)

func TestAFailureShowsUntilItsTaskSucceeds(t *testing.T) {
	m := New(slog.New(slog.DiscardHandler))
	m.RecordOutcome("backup", errors.New("the disk is full\nand more"))
	m.RecordOutcome("backup", context.Canceled)
	if got := m.Failures(); len(got) != 1 || !strings.HasSuffix(got[0], ": the disk is full") {
		t.Errorf("after a failure and a cancelled run, got %q", got)
	}
	m.RecordOutcome("backup", nil)
	if got := m.Failures(); len(got) != 0 {
		t.Errorf("after a success, got %q", got)
	}
}
