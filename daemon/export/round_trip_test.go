package export

import (
	"bytes"
	"reflect"
	"slices"
	"strings"
	"testing"

	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/readtest"
	"bilex/watch/resources"
)

func TestAnExportedGlossaryIsReadAgain(t *testing.T) {
	want := []record.GlossaryEntry{
		{Pair: record.Pair{From: "de", To: "en"}, Source: "Diabetes, Typ 2; entgleist",
			Target: `"brittle" diabetes`, Action: record.GlossaryAdd},
		{Pair: record.Pair{From: "en", To: "pt"}, Source: "-itis", Target: "=ão;=2+3;-x", Action: record.GlossaryBlock},
	}
	for _, kind := range []string{"tsv", "csv", "xlsx", "json"} {
		var file bytes.Buffer
		must(0, WriteGlossary(&file, kind, want))
		got, err := resources.ReadGlossary(&file, "", record.Pair{})
		if err != nil || !slices.EqualFunc(got, want,
			func(r resources.GlossaryRow, e record.GlossaryEntry) bool { return r.GlossaryEntry == e }) {
			t.Errorf("%s: got %v, %v", kind, got, err)
		}
	}
}

func TestNoCellIsCutSilently(t *testing.T) {
	write := func(letters int) (*bytes.Buffer, error) {
		var book bytes.Buffer
		return &book, WriteTable(&book, "xlsx", []string{"id", "text_de"},
			func(put func(...any) error) error { return put("a", strings.Repeat("ä", letters)) })
	}
	if _, err := write(32768); err == nil || !strings.Contains(err.Error(), "row 2 has more in text_de") {
		t.Errorf("got %v", err)
	}
	readtest.Contains(t, readtest.Abstracts(input.Options{}, must(write(32767)).String()), "has probably lost its end")
}

func TestWhatIsExportedIsReadAgain(t *testing.T) {
	want := must(resources.Read(strings.NewReader(readtest.Sample("resources/thesaurus.csv")+"C/1 "+
		"ä,B,-itis,,,\n"), input.Options{}, record.Thesaurus))
	for _, kind := range []string{"skos", "tsv", "csv", "xlsx"} {
		var file bytes.Buffer
		must(0, WriteThesaurus(&file, kind, "name", want))
		got := must(resources.Read(&file, input.Options{}, record.Thesaurus))
		for i := range got.Concepts {
			got.Concepts[i].Address, got.Concepts[i].Schemes = "", nil // SKOS has given them some
		}
		if !reflect.DeepEqual(got.Concepts, want.Concepts) {
			t.Errorf("%s: got %v", kind, got)
		}
	}
}
