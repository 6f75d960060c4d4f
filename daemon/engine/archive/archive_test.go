package archive

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"log/slog"
	"strings"
	"testing"
	"testing/fstest"

	"bilex/storage"
)

var written = map[string]string{
	"abstracts.jsonl": `{"id":"z","text":{"de":"Leber <5"},"version":2,"collections":["c"],"origins":[{"collection":"c","file":"/f","added":"2026-01-02T03:04:05Z"}]}` + "\n" +
		`{"id":"a","title":{"en":"Liver"}}` + "\n",
	"removals.jsonl": `{"id":"b","revised":"2026-01-02","files":["/f"]}` + "\n",
	"files.jsonl":    `{"path":"/f","stamp":"s"}` + "\n",
}

// loaded reads files into a new store, and returns its archive.
func loaded(t *testing.T, contents map[string]string) (fs.FS, error) {
	files := fstest.MapFS{}
	for _, m := range members {
		files[m.name] = &fstest.MapFile{Data: []byte(contents[m.name])}
	}
	store, err := storage.Open(t.Context(), t.TempDir(), slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	readErr := Read(t.Context(), files, store)
	if err := errors.Join(Write(t.Context(), store.View, &out), store.Close()); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	return archive, errors.Join(readErr, err)
}

func TestWhatIsReadIsWrittenAgain(t *testing.T) {
	archive, err := loaded(t, written)
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range written {
		if got, err := fs.ReadFile(archive, name); err != nil || string(got) != want {
			t.Errorf("%s is %s, %v", name, got, err)
		}
	}
}

func TestABadLineIsNamed(t *testing.T) {
	for name, line := range map[string]string{"abstracts.jsonl": `{"id":"x"}`, "files.jsonl": `{"path":`, "resources.jsonl": `{"info":{"name":"d"}}`} {
		if _, err := loaded(t, map[string]string{name: written[name] + line}); err == nil || !strings.HasPrefix(err.Error(), name+": line ") {
			t.Errorf("%s with %s: %v", name, line, err)
		}
	}
}

// FuzzRead checks that whatever has been loaded can be written out.
func FuzzRead(f *testing.F) {
	for i, m := range members {
		f.Add(uint8(i), written[m.name]+`{"id":"p","shown":[{"id":"p"}],"info":{"name":"t"},"content":{"concepts":[{"id":"1","parents":["2"]}]}}`)
	}
	f.Fuzz(func(t *testing.T, member uint8, content string) {
		name := members[int(member)%len(members)].name
		if _, err := loaded(t, map[string]string{name: content}); err != nil && !strings.HasPrefix(err.Error(), name+": line ") {
			t.Errorf("the error does not name the place: %v", err)
		}
	})
}
