// Package pubmed holds a script that feeds PubMed's update files to a drop folder.
package pubmed

import (
	"crypto/md5"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestEachUpdateArrivesOnceAndWhole(t *testing.T) {
	if _, err := exec.LookPath("curl"); err != nil {
		t.Skip("curl is not installed")
	}
	served, drop := t.TempDir(), filepath.Join(t.TempDir(), "pubmed")
	server := httptest.NewServer(http.FileServer(http.Dir(served)))
	defer server.Close()
	publish := func(name, content, summed string) {
		if !strings.Contains(name, "/") {
			name = "updatefiles/" + name
		}
		sum := fmt.Sprintf("MD5(%s)= %x\n", name, md5.Sum([]byte(summed)))
		if err := errors.Join(os.MkdirAll(filepath.Join(served, filepath.Dir(name)), 0o700), os.WriteFile(filepath.Join(served, name), []byte(content), 0o600),
			os.WriteFile(filepath.Join(served, name+".md5"), []byte(sum), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	fetch := func(succeeds bool, want string) {
		t.Helper()
		script := exec.Command("./fetch-updates.sh", drop, server.URL+"/updatefiles")
		script.Env = []string{"PATH=" + os.Getenv("PATH")}
		output, err := script.CombinedOutput()
		var got []string
		files, _ := filepath.Glob(filepath.Join(drop, "*"))
		for _, file := range files {
			content, _ := os.ReadFile(file)
			got = append(got, strings.TrimSpace(string(content)))
		}
		if (err == nil) != succeeds || strings.Join(got, " ") != want {
			t.Fatalf("the folder holds %q, not %q; %v: %s", got, want, err, output)
		}
	}

	fetch(false, "")
	publish("pubmed26n1401.xml.gz", "one", "one")
	publish("pubmed26n1402.xml.gz", "tw", "two")
	publish("pubmed27n0002.xml.gz", "three", "three")
	fetch(false, "pubmed26n1401.xml.gz one")

	publish("pubmed26n1402.xml.gz", "two", "two")
	if err := os.Remove(filepath.Join(drop, "pubmed26n1401.xml.gz")); err != nil {
		t.Fatal(err)
	}
	fetch(false, "pubmed26n1402.xml.gz two") // the new year's baseline is not there

	publish("baseline/pubmed27n0001.xml.gz", "base", "base")
	fetch(true, "pubmed27n0001.xml.gz pubmed27n0002.xml.gz two base three")
	fetch(true, "pubmed27n0001.xml.gz pubmed27n0002.xml.gz two base three")
}
