package harvest_test

import (
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"bilex/ctl"
	"bilex/daemon"
	"bilex/daemon/api"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"bilexd":   func() { os.Exit(daemon.Main(os.Args)) },
		"bilexctl": func() { os.Exit(ctl.Main(os.Args)) },
	})
}

// TestAKilledAndThrottledHarvestStoresEachRecordOnce has more records than one search gives, and more than that of one day.
func TestAKilledAndThrottledHarvestStoresEachRecordOnce(t *testing.T) {
	const total = 25_000
	data, drop := t.TempDir(), t.TempDir()
	check(t, os.WriteFile(filepath.Join(data, "bilex.toml"), []byte("reestimate_after_quiet = '1h'"), 0o600))
	bilexd := exec.Command("bilexd", "--data", data, "--watch", drop)
	check(t, bilexd.Start())
	defer func() { _ = bilexd.Process.Signal(syscall.SIGTERM); _ = bilexd.Wait() }()

	var running atomic.Pointer[os.Process]
	var times []time.Time
	fetches, tooFast := 0, 0
	m := newMock(t, serveEUtilities)
	m.change(func() {
		for n := range total {
			m.changed[1+n*30_011] = time.Now().UTC().AddDate(0, 0, -min(n, 14_000))
		}
		m.interfere = func(w http.ResponseWriter, r *http.Request, request int) bool {
			if times = append(times, time.Now()); len(times) > 10 && time.Since(times[len(times)-11]) < time.Second {
				tooFast++
			}
			if r.URL.Path == "/efetch.fcgi" {
				if fetches++; fetches%15 == 0 && fetches <= 45 {
					time.AfterFunc(time.Duration(fetches/3)*time.Millisecond, func() { _ = running.Load().Kill() })
				}
			}
			if request%40 == 0 {
				w.Header().Set("Retry-After", "1")
				w.WriteHeader(http.StatusTooManyRequests)
			}
			return request%40 == 0
		}
	})
	for run := range 4 {
		harvest := exec.Command("bilexctl", "harvest", "pubmed", "--lang", "de", "--url", m.URL, "--into", drop, "--format", "tsv")
		harvest.Env = append(os.Environ(), "NCBI_API_KEY=key-of-the-test")
		said := new(strings.Builder)
		harvest.Stdout, harvest.Stderr = said, said
		check(t, harvest.Start())
		running.Store(harvest.Process)
		if err := harvest.Wait(); (err == nil) != (run == 3) || run == 3 && !strings.Contains(said.String(), "file\trecords\n") {
			t.Fatalf("run %d ended with %v:\n%s", run, err, said)
		}
		m.change(func() { times = nil })
	}
	if found := records(t, drop); len(found) != total || tooFast > 0 {
		t.Errorf("the files have %d records, and %d requests came too fast", len(found), tooFast)
	}
	client := api.NewClient(data)
	for deadline := time.Now().Add(5 * time.Minute); ; time.Sleep(200 * time.Millisecond) {
		status, err := client.Status(t.Context())
		if err == nil && status.Documents == total && status.Queue == 0 && len(status.Rejected)+len(status.Warned) == 0 {
			break
		} else if time.Now().After(deadline) {
			t.Fatalf("%d abstracts are stored; %v, %v", status.Documents, status.Rejected, err)
		}
	}
	if verdict, err := client.Verify(t.Context(), false); err != nil || len(verdict.Faults) > 0 {
		t.Errorf("%v, %v", verdict, err)
	}
}
