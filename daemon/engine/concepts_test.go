package engine

import (
	"fmt"
	"strings"
	"testing"

	"bilex/storage/record"
)

// mentionsIn lists a text's concepts, and checks that each span stands where it is said to.
func mentionsIn(t *testing.T, x *Index, lang record.Lang, text string) string {
	t.Helper()
	a := must(x.Concepts(t.Context(), lang, []string{text}))[0]
	var found []string
	for _, m := range a.Mentions {
		if at := string([]rune(a.Text)[m.Start:m.End]); at != m.Span {
			t.Errorf("%q has %q where %q is said to be", a.Text, at, m.Span)
		}
		found = append(found, fmt.Sprintf("%s=%s:%s %.2f", m.Span, m.Thesaurus, m.Concept, m.Confidence))
	}
	return strings.Join(found, "; ")
}

func TestConceptsAreTheLongestListedTerms(t *testing.T) {
	x := newIndex(t)
	x.importFile(record.Thesaurus, "t", strings.NewReader("id\tparents\ten\tde\n"+
		"P\t\tPancreatitis\tPankreatitis\nC\tP\tChronic pancreatitis\tchronische Pankreatitis\nL\t\tLiver\tLeber\n"+
		"V\t\tVitamin A\t\nI\t\tAIDS\t\nT\t\tCold\t\nR\t\tCommon cold|Cold\t\n"))
	x.importFile(record.Thesaurus, "u", strings.NewReader("id\tparents\ten\nK85\t\tPancreatitis\n"))
	x.estimate()
	for text, want := range map[string]string{
		"Patients with chronic pancreatitis":            "chronic pancreatitis=t:C 1.00; pancreatitis=u:K85 1.00",
		"It was chronic, pancreatitis.":                 "pancreatitis=t:P 1.00; pancreatitis=u:K85 1.00",
		"<b>Größe</b>  fell. The livers had vitamin A.": "livers=t:L 1.00; vitamin A=t:V 1.00",
		"The cold":        "cold=t:T 0.50; cold=t:R 0.50",
		"They had AIDS.":  "AIDS=t:I 1.00",
		"They wore aids.": "",
		"":                "",
	} {
		if got := mentionsIn(t, x, record.English, text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
	if got := mentionsIn(t, x, "", "Folgen der chronischen Pankreatitis"); !strings.HasPrefix(got, "chronischen Pankreatitis=t:C 1.00") {
		t.Errorf("in German: got %q", got)
	}
}

func TestConceptsAreFoundThroughConfidentTranslations(t *testing.T) {
	x := newIndex(t)
	x.put(Source{}, sampleRecords()...)
	x.importFile(record.Thesaurus, "t", strings.NewReader("id\tparents\ten\nL\t\tLiver\nG\t\tGout\n"))
	x.estimate()
	liver := must(x.Candidates(t.Context(), german, []string{"Leber"}))[0].Candidates[0]
	if got, want := mentionsIn(t, x, "de", "Die Leber bei Zipperlein"), fmt.Sprintf("Leber=t:L %.2f", liver.Confidence); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	must(x.Glossary.Change([]record.GlossaryEntry{germanEntry(record.GlossaryAdd, "Zipperlein", "gout"), germanEntry(record.GlossaryBlock, "Leber", "liver")}))
	if got, want := mentionsIn(t, x, "de", "Die Leber bei Zipperlein"), "Zipperlein=t:G 1.00"; got != want {
		t.Errorf("with a glossary: got %q, want %q", got, want)
	}
}
