package ctl

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestStandardInputInAnyUsualEncoding(t *testing.T) {
	for _, content := range []string{"Größe\nÜbel\n", " Größe \nÜbel\t\n", "\ufeffGröße\r\n\r\nÜbel", "Gr\xf6\xdfe\r\xdcbel\r", "\xff\xfeG\x00r\x00\xf6\x00\xdf\x00e\x00\n\x00\xdc\x00b\x00e\x00l\x00"} {
		if got, err := readLines(strings.NewReader(content)); err != nil || !slices.Equal(got, []string{"Größe", "Übel"}) {
			t.Errorf("%q: got %q, %v", content, got, err)
		}
	}
	for _, other := range []string{"Gr\x9a\xa7e", "\x86bel", "Gr\x94\xe1e", "\xef\xe5\xf7\xe5\xed\xfc", "w\xb9troba", "\xbf\xf3\xb3\xe6", "\xb5\xa8\xd6\xad", "a\x00b\x00"} {
		if got, err := readLines(strings.NewReader("Leber\n" + other)); err == nil || !strings.Contains(err.Error(), "line 2") {
			t.Errorf("%q: got %q, %v", other, got, err)
		}
	}
	if got, err := readLines(strings.NewReader("fígado\ndoenÃ§a")); err != nil || len(got) != 2 {
		t.Errorf("a line that was garbled before it came stops the others: got %q, %v", got, err)
	}
}

func FuzzStandardInput(f *testing.F) {
	f.Add("Gr\xf6\xdfe\r\xff\xfeG\x00")
	f.Fuzz(func(t *testing.T, content string) {
		lines, _ := readLines(strings.NewReader(content))
		if slices.ContainsFunc(lines, func(line string) bool { return line == "" || !utf8.ValidString(line) }) {
			t.Errorf("the lines are %q", lines)
		}
	})
}
