package charset

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestLineEndsAreUnifiedWhereverAReadEnds(t *testing.T) {
	source := iotest.OneByteReader(strings.NewReader("\ufeffä\r\nb\rc\u00a0°\n\ufeff\xff\r\x1a"))
	got, err := io.ReadAll(UTF8.NewReader(source))
	if want := "ä\nb\nc °\n\xff\n"; err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestEvidentEncodings(t *testing.T) {
	for head, want := range map[string]string{
		"Größe":              "utf-8",
		"Grö\xc3":            "utf-8", // the head ends inside a character
		"\xff\xfeG\x00":      "utf-16le",
		"\xff\xfe\x00\x00":   "utf-32le",
		"Leber":              "",
		"Caf\xe9":            "",
		"Größe, Gr\xf6\xdfe": "",
	} {
		if got, ok := Evident([]byte(head)); ok != (want != "") || ok && got.Name != want {
			t.Errorf("%q: got %s, %t", head, got.Name, ok)
		}
	}
}
