package daemon

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"maps"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestTCPServesOnlyTheHealthCheckWithoutTheToken(t *testing.T) {
	d := launch(t, t.TempDir(), "listen = '0'\nlog_level = 'debug'")
	requests := []string{"GET /", "GET /?token=", "GET /?token=wrong", "GET /page/app.js", "GET /readyz", "GET /debug/pprof/", "GET /nowhere",
		"GET /healthz/../v1/status", "GET /v1/status?token=" + d.gate.token}
	for _, endpoints := range []map[string]handler{d.endpoints(), d.ownerEndpoints(), d.pageEndpoints()} {
		requests = slices.AppendSeq(requests, maps.Keys(endpoints))
	}
	for _, request := range requests {
		for _, headers := range [][]string{nil, {"Authorization", "Bearer "}, {"Authorization", "Bearer " + d.gate.token[1:]}, {"Cookie", d.gate.cookieName() + "=wrong"}} {
			if got := d.overTCP(request, "", headers...); got.code != http.StatusUnauthorized {
				t.Errorf("%s with %q: got %d", request, headers, got.code)
			}
		}
	}
	if got := d.overTCP("GET /healthz", ""); got.code != http.StatusOK || got.body != "ok\n" {
		t.Errorf("the health check gave %+v", got)
	}
	if strings.Contains(d.logged.String(), d.gate.token) {
		t.Error("the token is in the log")
	}
}

func TestTheLinkSignsIn(t *testing.T) {
	d := launch(t, t.TempDir(), "listen = '0'")
	link, err := d.client.Link(t.Context())
	check(t, err)
	if !strings.HasPrefix(link.URL, "http://127.0.0.1:") {
		t.Errorf("a bare port gave the link %s", link.URL)
	}
	got := d.overTCP("GET "+strings.TrimPrefix(link.URL, "http://"+d.gate.own.Host), "", "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document")
	cookie, err := http.ParseSetCookie(got.header.Get("Set-Cookie"))
	check(t, err)
	if got.code != http.StatusSeeOther || !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode || cookie.Secure {
		t.Errorf("got %d with the cookie %s", got.code, cookie)
	}
	got = d.overTCP("GET /", "", "Cookie", cookie.Name+"="+cookie.Value)
	if policy := got.header.Get("Content-Security-Policy"); !strings.Contains(got.body, "page/app.js") ||
		!strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
		t.Errorf("got %d with the policy %q", got.code, policy)
	}

	d.stop()
	path := filepath.Join(d.Data, "token")
	check(t, os.Chmod(path, 0o644))
	again := launch(t, d.Data, "listen = '0'")
	info, err := os.Stat(path)
	if check(t, err); again.gate.token != link.Token || info.Mode().Perm() != 0o600 {
		t.Errorf("after a restart the token is %s in a file of mode %v, and was %s", again.gate.token, info.Mode(), link.Token)
	}
	check(t, os.WriteFile(path, []byte("secret"), 0o600))
	if _, err := loadToken(path); err == nil {
		t.Error("a token that can be guessed was taken")
	}
}

func TestOtherSitesAreRefusedEvenWithTheToken(t *testing.T) {
	d := launch(t, t.TempDir(), "listen = '0'\npublic_url = 'https://Library.example:443/bilex'")
	for _, c := range []struct {
		headers []string
		want    int
	}{
		{[]string{"Origin", "http://" + d.gate.own.Host, "Sec-Fetch-Site", "same-origin"}, 200},
		{[]string{"Host", "localhost:" + d.gate.own.Port()}, 200},
		{[]string{"Host", "[::1]:" + d.gate.own.Port()}, 200},
		{[]string{"Host", "library.example", "Origin", "https://library.example"}, 200},
		{[]string{"Origin", "https://library.example"}, 200}, // a proxy that rewrites the host
		{[]string{"Host", "other.example", "Origin", "http://other.example"}, 403},
		{[]string{"Host", "localhost.other.example"}, 403},
		{[]string{"Origin", "https://other.example"}, 403},
		{[]string{"Origin", "http://127.0.0.1:1"}, 403},
		{[]string{"Origin", "null"}, 403},
		{[]string{"Sec-Fetch-Site", "same-site"}, 403},
		{[]string{"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document"}, 403},
	} {
		for _, request := range []string{"GET /v1/status", "POST /v1/verify"} {
			if got := d.overTCP(request, "", append(c.headers, "Authorization", "Bearer "+d.gate.token)...); got.code != c.want {
				t.Errorf("%s with %q: got %d, want %d", request, c.headers, got.code, c.want)
			}
		}
	}
	link, err := d.client.Link(t.Context())
	if check(t, err); link.URL != "https://library.example/bilex/?token="+link.Token {
		t.Errorf("the link is %s", link.URL)
	}
	if cookie := d.overTCP("GET /?token="+link.Token, "", "Host", "library.example").header.Get("Set-Cookie"); !strings.Contains(cookie, "; Secure") {
		t.Errorf("behind TLS the cookie is %s", cookie)
	}
}

func TestOnlyTheSocketReachesTheServersFiles(t *testing.T) {
	d := launch(t, t.TempDir(), "listen = '0'")
	token, folder := []string{"Authorization", "Bearer " + d.gate.token}, filepath.Join(t.TempDir(), "backup")
	body := fmt.Sprintf(`{"folder": %q}`, folder)
	for _, request := range []string{"POST /v1/backup", "POST /v1/backup/verify", "GET /v1/link", "GET /debug/pprof/", "GET /debug/pprof/heap"} {
		if remote, own := d.overTCP(request, body, token...), d.overSocket(request, body); remote.code != http.StatusForbidden || own.code != http.StatusOK {
			t.Errorf("%s: got %d over TCP and %d over the socket", request, remote.code, own.code)
		}
	}

	reports := d.settings.Load().ReportFolder
	const name = "report-2026-01-05-060000-de-en.html"
	check(t, errors.Join(os.Mkdir(reports, 0o700), os.Symlink(filepath.Join(d.Data, "token"), filepath.Join(reports, name))))
	for _, path := range []string{"reports/" + name, "reports/" + digest(name), "reports/..%2Ftoken", "..%2F..%2Ftoken"} {
		if got := d.overTCP("GET /page/"+path, "", token...); got.code == http.StatusOK {
			t.Errorf("%s gave %q", path, got.body)
		}
	}

	// A rejected upload is listed whether or not the server has a file of its name.
	for _, name := range []string{folder, folder + "-missing"} {
		d.overTCP("POST /v1/abstracts?name="+name, "\x00\x01", token...)
	}
	status, err := d.client.Status(t.Context())
	if check(t, err); len(status.Rejected) != 2 {
		t.Errorf("the rejected files are %+v", status.Rejected)
	}

	if got := d.overTCP("POST /v1/candidates", strings.Repeat(" ", maxRequest+1), token...); got.code != http.StatusRequestEntityTooLarge {
		t.Errorf("a large request gave %+v", got)
	}
}

func TestAddresses(t *testing.T) {
	for text, want := range map[string]address{"8080": "127.0.0.1:8080", ":8080": "127.0.0.1:8080", "[::1]:1": "[::1]:1", "0.0.0.0:80": "0.0.0.0:80",
		"localhost": "", "70000": "", "http://localhost:80": ""} {
		var got address
		if err := got.UnmarshalText([]byte(text)); got != want || (err != nil) != (want == "") {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
	for ip, want := range map[string]bool{"127.0.0.1": false, "::1": false, "0.0.0.0": true, "192.0.2.1": true} {
		var log strings.Builder
		if logAddress(slog.New(slog.NewTextHandler(&log, nil)), &net.TCPAddr{IP: net.ParseIP(ip)}); strings.Contains(log.String(), "TLS") != want {
			t.Errorf("%s: %s", ip, &log)
		}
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
