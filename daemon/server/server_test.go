package server

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"bilex/daemon/monitor"
)

func TestAPanicInARequestIsLoggedAndStopsNothing(t *testing.T) {
	var log strings.Builder
	s := New(Options{Monitor: monitor.New(slog.New(slog.NewTextHandler(&log, nil)))})
	get := func(path string) *httptest.ResponseRecorder {
		w := httptest.NewRecorder()
		s.routes(true).ServeHTTP(w, httptest.NewRequest(http.MethodGet, path, nil))
		return w
	}
	health, ready := get("/healthz"), get("/readyz")
	if health.Code != http.StatusOK || ready.Code != http.StatusServiceUnavailable {
		t.Errorf("while the store is being opened, got %d and %d", health.Code, ready.Code)
	}
	s.Ready(nil, nil) // without an index, all that reaches for the store panics
	got := get("/v1/status")
	if got.Code != http.StatusInternalServerError || !strings.Contains(got.Body.String(), "its log has the details") {
		t.Errorf("got %+v", got)
	}
	if !strings.Contains(log.String(), `in="GET /v1/status" panic=`) || get("/readyz").Code != http.StatusOK {
		t.Errorf("afterwards the server is not ready, or the log lacks the panic: %s", &log)
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
