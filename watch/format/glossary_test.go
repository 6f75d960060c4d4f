package format

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"bilex/storage/record"
)

func TestAnExportedGlossaryIsReadAgain(t *testing.T) {
	want := []record.GlossaryEntry{
		{Pair: record.Pair{From: "de", To: "en"}, Source: "Diabetes, Typ 2; entgleist", Target: `"brittle" diabetes`, Action: record.GlossaryAdd},
		{Pair: record.Pair{From: "en", To: "pt"}, Source: "-itis", Target: "=ão", Action: record.GlossaryBlock},
	}
	for _, kind := range []string{"tsv", "csv", "xlsx", "json"} {
		var file bytes.Buffer
		must(0, WriteGlossary(&file, kind, want))
		got, err := ReadGlossary(&file)
		if err != nil || !slices.EqualFunc(got, want, func(r GlossaryRow, e record.GlossaryEntry) bool { return r.GlossaryEntry == e }) {
			t.Errorf("%s: got %v, %v", kind, got, err)
		}
	}
}

func TestReadGlossary(t *testing.T) {
	for file, want := range map[string]string{
		"Leber\tliver\n\nMilz\tspleen":           "line 1: - Leber=liver add|line 3: - Milz=spleen add|",
		"German;English\r\nLeber;liver\r\n":      "line 2: de-en Leber=liver add|",
		"HI\tMI\n":                               "line 1: - HI=MI add|",
		"note,Target,Source,action\n,a,b,Block":  "line 2: - b=a block|",
		"source      target\nrote Ruhr   flux\n": "line 2: - rote Ruhr=flux add|",
		"Leber,liver\nMilz,spleen,lien\n":        "line 2: the row has 3 cells, not 2",
		"Leber liver\n":                          "line 1: the row lacks a term",
		`[{"source": "a", "target": 1}]`:         "entry 1: ",
		"<martif></martif>":                      "it is XML",
		strings.Repeat("a1\tb\n", 100_001):       "it has more than 100000 entries",
	} {
		rows, err := ReadGlossary(strings.NewReader(file))
		got := ""
		for _, r := range rows {
			got += fmt.Sprintf("%s: %s-%s %s=%s %s|", r.Place, r.From, r.To, r.Source, r.Target, r.Action)
		}
		if err != nil {
			got = err.Error()
		}
		if got != want && (err == nil || !strings.HasPrefix(got, want)) {
			t.Errorf("%.40q: got %q, want %q", file, got, want)
		}
	}
}
