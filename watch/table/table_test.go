package table_test

import (
	"strings"
	"testing"

	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/readtest"
)

func TestTablesAsSpreadsheetsSaveThem(t *testing.T) {
	for plain, read := range map[string]func(string) string{
		readtest.Sample("abstracts/table.csv"):          func(content string) string { return readtest.Abstracts(input.Options{}, content) },
		readtest.Sample("resources/thesaurus.csv"):      func(content string) string { return readtest.Resource(input.Options{}, record.Thesaurus, content) },
		"de,en\nGröße,size\n\"\"\"akut\"\"; ja\",acute": func(content string) string { return readtest.Resource(input.Options{}, record.Dictionary, content) },
	} {
		want := read(plain)
		for name, content := range readtest.SavedAsSheets(plain) {
			if got := read(content); got != want || strings.Contains(got, "error") {
				t.Errorf("%q: got\n%s\nwant\n%s", name, got, want)
			}
		}
	}
}
