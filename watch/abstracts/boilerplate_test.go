package abstracts_test

import (
	"slices"
	"strings"
	"testing"

	"bilex/storage/record"
	"bilex/watch/abstracts"
	"bilex/watch/input"
)

func onlyAbstract(t *testing.T, content string) (found record.Abstract) {
	t.Helper()
	must(0, abstracts.Read(strings.NewReader(content), input.Options{}, func(r abstracts.Record) error {
		if found = r.Abstract; r.Problem != nil {
			t.Fatal(r.Problem)
		}
		return nil
	}))
	return found
}

// The texts are model-written.
func TestANoticeIsKeptApartAndTakesNoSentenceWithIt(t *testing.T) {
	for _, c := range []struct{ text, omitted string }{
		{"Pain was rated with the Knee Scale (KneeS)© after surgery. It fell in most patients.", ""},
		{"Pain was rated with the Knee Scale (KneeS)© 2019. It fell.", ""},
		{"There were three periods: (A) 1990-1999. (B) 2000-2009. (C) 2010-2019. Mortality fell.", ""},
		{"We used a scale. © 2011 Example Press. It was given to all of the children.", ""},
		{"Pain fell in most patients.", "© 2020 The Authors. Published by Example Press on behalf of the society."},
		{"Pain fell in most patients (p < 0.05).", "(C) 2010 Example Press. All rights reserved."},
	} {
		a := onlyAbstract(t, `{"text": {"en": "`+c.text+" "+c.omitted+`"}}`)
		if a.Text["en"] != c.text || strings.Join(a.Omitted, "|") != c.omitted {
			t.Errorf("%s: the text is %q, and %q is omitted", c.text, a.Text["en"], a.Omitted)
		}
	}
}

func TestARecordKeepsAllItsIDs(t *testing.T) {
	const medline = "PMID- 5\nTI  - The liver\nAID - S1 [pii]\nAID - 10.1/A [doi]\nSO  - J\n"
	for content, want := range map[string][]string{
		"id,pmid,doi,title_en\n7,5,10.1/A,The liver\n":                     {"pmid:5", "doi:10.1/a", "7"},
		`{"id": "7", "doi": "10.1/a", "title": {"en": "The liver"}}`:       {"7", "doi:10.1/a"},
		"TY  - JOUR\nTI  - The size of the liver\nDO  - 10.1/a.\nER  - \n": {"doi:10.1/a"},
		medline: {"pmid:5", "doi:10.1/a"},
	} {
		a := onlyAbstract(t, content)
		if got := append([]string{a.ID}, a.OtherIDs...); !slices.Equal(got, want) {
			t.Errorf("%q: got %q", content, got)
		}
	}
}
