package server

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"time"

	"bilex/daemon/api"
	"bilex/daemon/engine"
	"bilex/storage/refusal"
)

// maxRequest bounds a JSON request: room for a quarter of a million terms.
const maxRequest = 16 << 20

// maxSheet bounds an edited report: room for a few hundred thousand proposals.
const maxSheet = 256 << 20

// maxUpload bounds a file in a request. UMLS, zipped, has 5 GB.
const maxUpload = 16 << 30

// handler answers a request. Once it has written, its error can only go in the trailer.
type handler func(w *response, r *http.Request) error

// response buffers the start of an answer, so that an early error still gets its status.
type response struct {
	*bufio.Writer
	http    http.ResponseWriter
	started bool
}

type startNoter struct{ of *response }

func (n startNoter) Write(p []byte) (int, error) {
	n.of.started = true
	return n.of.http.Write(p)
}

func (w *response) contentType(name string) { w.http.Header().Set("Content-Type", name) }

func (w *response) json(value any) error { return json.NewEncoder(w).Encode(value) }

// push sends what has been written at once.
func (w *response) push() error {
	return errors.Join(w.Flush(), http.NewResponseController(w.http).Flush())
}

// handle runs a handler once the store is open, and turns its error or panic into the answer.
func (s *Server) handle(h handler) http.HandlerFunc {
	return func(hw http.ResponseWriter, r *http.Request) {
		s.requests.RLock()
		defer s.requests.RUnlock()
		w := &response{http: hw}
		w.Writer = bufio.NewWriterSize(startNoter{w}, 32<<10)
		w.contentType("application/json")
		hw.Header().Set("Trailer", api.ErrorTrailer)
		err := s.awaitStore(r.Context())
		if err == nil {
			err = s.monitor.Recover(r.Pattern, func() error { return h(w, r) })
		}
		if r.Context().Err() == nil { // a client that is still sending would miss an early answer
			_, _ = io.CopyN(io.Discard, r.Body, maxUpload)
		}
		if err == nil {
			_ = w.Flush() // fails only if the client has gone
			return
		}
		failure := describe(err)
		if failure.Status == http.StatusInternalServerError && r.Context().Err() == nil {
			s.log.Warn("a request failed", "route", r.Pattern, "cause", err)
		}
		if w.started {
			hw.Header().Set(api.ErrorTrailer, strings.Join(strings.Fields(failure.Message), " "))
		} else {
			refuse(hw, failure.Status, failure.Message)
		}
	}
}

const stillOpening = "bilexd is still opening its store: try again soon"

// awaitStore bridges an ordinary start. One that analyses every abstract again takes too long to wait for.
func (s *Server) awaitStore(ctx context.Context) error {
	select {
	case <-s.opened:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(10 * time.Second):
		return &api.Error{Message: stillOpening, Status: http.StatusServiceUnavailable}
	}
}

func refuse(w http.ResponseWriter, status int, message string) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(api.Error{Message: message}) // fails only if the client has gone
}

func describe(err error) *api.Error {
	if failure, ok := errors.AsType[*api.Error](err); ok {
		return failure
	} else if large, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return &api.Error{Message: fmt.Sprintf("the request is larger than %d MB: send it in parts", large.Limit>>20), Status: http.StatusRequestEntityTooLarge}
	} else if _, ok := errors.AsType[refusal.Mistake](err); ok {
		return &api.Error{Message: err.Error(), Status: http.StatusBadRequest}
	} else if _, ok := errors.AsType[refusal.Lack](err); ok {
		return &api.Error{Message: err.Error(), Status: http.StatusNotFound}
	} else if errors.Is(err, engine.ErrLowDisk) {
		return &api.Error{Message: err.Error(), Status: http.StatusInsufficientStorage}
	} else if errors.Is(err, os.ErrDeadlineExceeded) {
		return &api.Error{Message: fmt.Sprintf("nothing was sent for %.0f seconds", stallLimit.Seconds()), Status: http.StatusRequestTimeout}
	} else if errors.Is(err, context.Canceled) {
		return &api.Error{Message: "bilexd is stopping", Status: http.StatusServiceUnavailable}
	}
	return &api.Error{Message: err.Error(), Status: http.StatusInternalServerError}
}

// taking decodes a JSON request for a handler, and checks it if it can be checked.
func taking[Request any](h func(ctx context.Context, w *response, request Request) error) handler {
	return func(w *response, r *http.Request) error {
		body, err := io.ReadAll(http.MaxBytesReader(w.http, r.Body, maxRequest))
		if err != nil {
			return err
		}
		var request Request
		if err := json.Unmarshal(body, &request); err != nil && len(body) > 0 {
			return refusal.Mistakef("the request is not the JSON that %s takes: %v", r.URL.Path, err)
		}
		if options, ok := any(&request).(interface{ Check() error }); ok {
			if err := options.Check(); err != nil {
				return err
			}
		}
		return h(r.Context(), w, request)
	}
}

// answering is taking for a handler whose whole answer is one JSON value.
func answering[Request, Answer any](h func(context.Context, Request) (Answer, error)) handler {
	return taking(func(ctx context.Context, w *response, request Request) error {
		answer, err := h(ctx, request)
		if err != nil {
			return err
		}
		return w.json(answer)
	})
}
