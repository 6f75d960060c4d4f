package server

import (
	"bufio"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestAnAddressThatOthersCanReachIsWarnedOf(t *testing.T) {
	for ip, want := range map[string]bool{"127.0.0.1": false, "::1": false, "0.0.0.0": true, "192.0.2.1": true} {
		var log strings.Builder
		logAddress(slog.New(slog.NewTextHandler(&log, nil)), &net.TCPAddr{IP: net.ParseIP(ip)})
		if strings.Contains(log.String(), "TLS") != want {
			t.Errorf("%s: %s", ip, &log)
		}
	}
}

func TestATokenThatCanBeGuessedIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "token")
	check(t, os.WriteFile(path, []byte("secret"), 0o600))
	if _, err := loadToken(path); err == nil {
		t.Error("it was taken")
	}
}

// pipeListener accepts the connections that are sent to it.
type pipeListener chan net.Conn

func (l pipeListener) Accept() (net.Conn, error) {
	if conn, ok := <-l; ok {
		return conn, nil
	}
	return nil, net.ErrClosed
}

func (l pipeListener) Close() error {
	close(l)
	return nil
}

func (l pipeListener) Addr() net.Addr { return new(net.UnixAddr) }

// The clock is simulated, so that a slow machine does not look like a stalled client.
func TestAStalledClientIsDroppedButSlowWorkIsNot(t *testing.T) { synctest.Test(t, stallClients) }

func stallClients(t *testing.T) {
	const limit = 500 * time.Millisecond
	outcomes := make(chan error, 1)
	server := &http.Server{Handler: limitStalls(limit, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, err := io.Copy(io.Discard, r.Body)
		for err == nil && r.URL.Path == "/endless" {
			_, err = w.Write(make([]byte, 1<<20))
		}
		if r.URL.Path == "/slow" {
			_, _ = io.Copy(io.Discard, r.Body)
			time.Sleep(2 * limit)
			err = r.Context().Err()
		}
		outcomes <- err
	}))}
	listener := make(pipeListener)
	go func() { _ = server.Serve(listener) }()
	defer func() { check(t, server.Shutdown(t.Context())) }()
	for request, want := range map[string]error{
		"POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nhalf":    os.ErrDeadlineExceeded,
		"GET /endless HTTP/1.1\r\nHost: a\r\n\r\n":                       os.ErrDeadlineExceeded,
		"POST /slow HTTP/1.1\r\nHost: a\r\nContent-Length: 3\r\n\r\nall": nil,
	} {
		conn, accepted := net.Pipe()
		listener <- accepted
		_, err := io.WriteString(conn, request)
		check(t, err)
		if got := <-outcomes; !errors.Is(got, want) {
			t.Errorf("%q: got %v, want %v", request, got, want)
		} else if want == nil {
			_, err = bufio.NewReader(conn).ReadString('\n')
		}
		check(t, errors.Join(err, conn.Close()))
	}
}
