package daemon

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestTCPServesOnlyTheHealthCheckWithoutTheToken(t *testing.T) {
	d := launch(t, t.TempDir(), "listen = '0'\nlog_level = 'debug'")
	requests := []string{"GET /", "GET /?token=", "GET /?token=wrong", "GET /page/app.js", "GET /readyz", "GET /debug/pprof/", "GET /nowhere",
		"GET /healthz/../v1/status", "GET /v1/status?token=" + d.token()}
	requests = append(requests, slices.DeleteFunc(d.server.Routes(), func(r string) bool { return r == "GET /healthz" })...)
	cookie, _, _ := strings.Cut(d.overTCP("GET /?token="+d.token(), "").header.Get("Set-Cookie"), "=")
	for _, request := range requests {
		for _, headers := range [][]string{nil, {"Authorization", "Bearer "}, {"Authorization", "Bearer " + d.token()[1:]}, {"Cookie", cookie + "=wrong"}} {
			if got := d.overTCP(request, "", headers...); got.code != http.StatusUnauthorized {
				t.Errorf("%s with %q: got %d", request, headers, got.code)
			}
		}
	}
	if got := d.overTCP("GET /healthz", ""); got.code != http.StatusOK || got.body != "ok\n" {
		t.Errorf("the health check gave %+v", got)
	}
	if strings.Contains(d.logged.String(), d.token()) {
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
	got := d.overTCP("GET "+strings.TrimPrefix(link.URL, "http://"+d.server.TCPHost()), "", "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document")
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
	if check(t, err); again.token() != link.Token || info.Mode().Perm() != 0o600 {
		t.Errorf("after a restart the token is %s in a file of mode %v, and was %s", again.token(), info.Mode(), link.Token)
	}
}

func TestOtherSitesAreRefusedEvenWithTheToken(t *testing.T) {
	d := launch(t, t.TempDir(), "listen = '0'\npublic_url = 'https://Library.example:443/bilex'")
	_, port, _ := net.SplitHostPort(d.server.TCPHost())
	for _, c := range []struct {
		headers []string
		want    int
	}{
		{[]string{"Origin", "http://" + d.server.TCPHost(), "Sec-Fetch-Site", "same-origin"}, 200},
		{[]string{"Host", "localhost:" + port}, 200},
		{[]string{"Host", "[::1]:" + port}, 200},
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
			if got := d.overTCP(request, "", append(c.headers, "Authorization", "Bearer "+d.token())...); got.code != c.want {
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
	token, folder := []string{"Authorization", "Bearer " + d.token()}, filepath.Join(t.TempDir(), "backup")
	body := fmt.Sprintf(`{"folder": %q}`, folder)
	for _, request := range []string{"POST /v1/backup", "POST /v1/backup/verify", "GET /v1/link", "GET /debug/pprof/", "GET /debug/pprof/heap"} {
		if remote, own := d.overTCP(request, body, token...), d.overSocket(request, body); remote.code != http.StatusForbidden || own.code != http.StatusOK {
			t.Errorf("%s: got %d over TCP and %d over the socket", request, remote.code, own.code)
		}
	}

	reports := d.settings.Load().ReportFolder
	const name = "report-2026-01-05-060000-de-en.html"
	check(t, errors.Join(os.Mkdir(reports, 0o700), os.Symlink(filepath.Join(d.Data, "token"), filepath.Join(reports, name))))
	for _, path := range []string{"reports/" + name, "reports/" + fmt.Sprintf("%.8x", sha256.Sum256([]byte(name))), "reports/..%2Ftoken", "..%2F..%2Ftoken"} {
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

	if got := d.overTCP("POST /v1/candidates", strings.Repeat(" ", 16<<20+1), token...); got.code != http.StatusRequestEntityTooLarge {
		t.Errorf("a large request gave %+v", got)
	}
}
