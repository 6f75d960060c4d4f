package input_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"

	"bilex/watch/abstracts"
	"bilex/watch/input"
	"bilex/watch/readtest"
)

func TestArchives(t *testing.T) {
	files := []string{"../../7.de.txt", readtest.German, "__MACOSX/._7.de.txt", "\x00\x05", "a/scan.pdf",
		"%PDF-1.7", "cut.xml", "<tmx><body>",
		"inner.zip", readtest.Zipped("b.jsonl.gz",
			string(readtest.Gzipped([]byte("{\"id\": \"b\", \"text\": {\"de\": \"Herz\"}}\n{}\n")))), `en\7.txt`,
		readtest.English}
	for _, archive := range []string{readtest.Zipped(files...), readtest.Tarred(files...),
		string(readtest.Gzipped([]byte(readtest.Tarred(files...))))} {
		got := readtest.Abstracts(input.Options{}, archive)
		readtest.Contains(t, got, `7 {0 } map[] map["de":`, "a/scan.pdf: it is not in a format",
			"cut.xml: the file ends too early", "b {0 }",
			"inner.zip, b.jsonl.gz, line 2: it has neither", `7 {0 } map[] map["en":`)
		if strings.Count(got, "\n") != 5 {
			t.Errorf("got\n%s", got)
		}
	}
	stop, calls := errors.New("the store has failed"), 0
	if err := abstracts.Read(strings.NewReader(readtest.Zipped(files...)), input.Options{},
		func(abstracts.Record) error { calls++; return stop }); !errors.Is(err, stop) || calls != 1 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}

func TestFilesThatEndEarly(t *testing.T) {
	xml, lines := readtest.Sample("abstracts/pubmed.xml"), `{"id": "a", "text": {"de": "Leber"}}`
	for _, whole := range []string{strings.TrimSpace(xml), lines, string(readtest.Gzipped([]byte(xml))),
		string(must(zstd.NewWriter(nil)).EncodeAll([]byte(xml), nil)),
		readtest.Zipped("a", lines), "[" + lines + "]", strings.TrimSpace(readtest.Sample("abstracts/version2.xlf"))} {
		for n := range len(whole) {
			if _, err := readtest.Describe(input.Options{}, []byte(whole[:n])); !errors.Is(err, input.ErrTruncated) {
				t.Fatalf("%d bytes of %.20q: got %v", n, whole, err)
			}
		}
	}
	for _, cut := range []string{"TY  - JOUR\nAB  - Die Le", "PMID- 1\nSTAT- MEDLINE\nAB  - The li",
		"id,de,en\na,\"Die Le", "id\tde\ten\na\tDie Le", readtest.Tarred("a", lines)[:530]} {
		if got, err := readtest.Describe(input.Options{}, []byte(cut)); !errors.Is(err, input.ErrTruncated) ||
			strings.Contains(got, "map[") {
			t.Errorf("%.30q: got %s, %v", cut, got, err)
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
