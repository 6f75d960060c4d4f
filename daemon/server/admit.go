package server

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"
)

// patience is how long a request waits for the store to open or be rebuilt. A small store needs less.
const patience = 10 * time.Second

// monitoringRoutes wait in no queue, so that a busy daemon can be told from a dead one.
var monitoringRoutes = []string{"GET /v1/status", "GET /metrics"}

// admit runs a request's work once the store is open and its turn has come. If too many are waiting, it refuses.
func (s *Server) admit(r *http.Request, work func() error) error {
	if err := retryWhile(r.Context(), errOpening, s.checkOpen); err != nil {
		return err
	} else if slices.Contains(monitoringRoutes, r.Pattern) {
		return work()
	}
	if !s.admitted.TryAcquire(1) {
		return errBusy
	}
	defer s.admitted.Release(1)
	if err := s.working.Acquire(r.Context(), 1); err != nil {
		return err
	}
	defer s.working.Release(1)
	return work()
}

var (
	errOpening = errors.New("bilexd is still opening its store: try again soon")
	errBusy    = fmt.Errorf("bilexd is busy with %d requests: try again soon", maxWorking+maxWaiting)
)

func (s *Server) checkOpen() error {
	select {
	case <-s.opened:
		return nil
	default:
		return errOpening
	}
}

// retryWhile repeats work for as long as it fails with a temporary error, within the limit of patience.
func retryWhile(ctx context.Context, temporary error, work func() error) error {
	for deadline := time.Now().Add(patience); ; {
		if err := work(); !errors.Is(err, temporary) || time.Now().After(deadline) {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(10 * time.Millisecond):
		}
	}
}
