package review

import (
	"strings"
	"testing"

	"bilex/models/answer"
	"bilex/storage/record"
)

const header = "kind;concept;lang;term;id;decision;translation;frequency;thesaurus;path;confidence;by;note\n"

// kidneyRow is the row of the proposal aa, with some of its texts replaced.
func kidneyRow(replacements ...string) string {
	return strings.NewReplacer(replacements...).Replace("translation;K;de;Niere;aa;accept;kidney;4;body;Anatomy > Kidney;0,9;;\n")
}

func TestEachEditInARowIsAppliedOrRefused(t *testing.T) {
	d := newDesk(t)
	for _, c := range [][]string{
		{"accept translation K Niere=kidney reviewer-a seen", "0,9;;", "0,9;reviewer-a;seen"},
		{"accept translation K Niere=ren", "kidney;", "ren;"},
		{"accept translation K Niere=", "kidney;", ";"},
		{"accept synonym L Niere=kidney", "translation;K", "Synonym;Leber"},
		{"accept translation K Oct-4=kidney", "Niere", "'Oct-4"},
		{"refused: line 2: lang cannot be changed from de", ";de;", ";en;"},
		{"refused: there is no thesaurus", "body", "other"},
		{"refused: path cannot be edited", "> Kidney", "> Liver"},
		{"refused: there is no kind", "translation;", "word;"},
		{"refused: term has been emptied", "Niere", ""},
		{"refused: names 2 concepts", ";K;", ";cold;"},
		{"refused: the decision is \"perhaps\"", "accept", "perhaps"},
		{"refused: no proposal has the id", "aa", "ab"},
		{"refused: it has an edit in term and translation, but no decision", "accept;kidney", ";ren", "Niere", "Ren"},
		{"refused: it has an edit in note, but no decision", "accept", "", "0,9;;", "0,9;;ask"},
		{"refused: no row has a decision", "accept", "later", "Niere", "Ren"},
		{"refused: it is rejected, but has an edit in concept", "accept", "reject", ";K;", ";L;"},
		{"refused: note is #REF!", "0,9;;", "0,9;;#REF!"},
		{"refused: concept is #N/A, a spreadsheet's error value: type the text with an apostrophe before it; translation is #WERT!", ";K;", ";#N/A;", "kidney;", "#WERT!;"},
	} {
		if made := d.sheet(header+kidneyRow(c[1:]...), c[0]); made != nil {
			d.run(func(s *Session) ([]record.HistoryEntry, error) {
				return s.Decide([]answer.Review{{ID: "aa", Action: record.Undo}})
			})
		}
	}
}

func TestWhatASpreadsheetMadeOfATermIsRefused(t *testing.T) {
	d := newDesk(t)
	for cause, terms := range map[string][]string{
		"error value":         {"#NAME?", "#NV", "#DIV/0!", "#¡VALOR!", "#ЗНАЧ!", "Err:509", "#####"},
		"a number or a date":  {"45352", "01.03.2024", "1-Mar", "02. Sep", "Okt 04", "2,31E+19", "WAHR", "5%", "2024-03-01 00:00:00"},
		"the formula =A1&B1:": {"=A1&B1"},
	} {
		for _, term := range terms {
			d.sheet(header+kidneyRow("Niere", term), "refused: "+cause)
		}
	}
	d.sheet(header+"concept;A;de;?-Zelle;dd;accept;;2;body;;;;", "refused: letters lost in saving")
	for _, term := range []string{"5-HT", "Marker 12", "SEPT9", "#MeToo"} {
		d.sheetWith(answer.SheetOptions{Force: true}, header+kidneyRow("Niere", term), "accept translation K "+term+"=kidney")
	}
}

func TestAllFaultyRowsAreListed(t *testing.T) {
	d := newDesk(t)
	d.sheet(header+kidneyRow()+kidneyRow()+kidneyRow("accept", "reject")+"concept;;de;β-Zelle;dd;accept;;2;body;;;;\n"+strings.Repeat("x;", 20),
		"refused: nothing was stored, since 3 rows are faulty:\n"+
			"  line 4: it contradicts line 2, which decides on the same proposal otherwise: keep one of them\n"+
			"  line 5: \"β-Zelle\" has no parent yet: give the id or a name of one, with --parent or in a sheet's concept column\n"+
			"  line 6: the row has 20 cells")
	d.sheet(header+kidneyRow()+kidneyRow("Niere", "Ren"), "refused: line 3: it contradicts line 2")
	d.sheet(header+kidneyRow()+header+kidneyRow(), "accept translation K Niere=kidney")
	d.sheet("id,decision\naa,undo\naa,undo", "undo translation K Niere=kidney")
}

func TestASheetOutlastsLaterReports(t *testing.T) {
	d := newDesk(t)
	d.show(proposal("cc", record.NewConcept, "L", "Leberzysten", "hepatic cysts"))
	older := "concept;D;de;Leberzyste;cc;;liver cyst;2;body;;;;\n"
	d.sheet(header+older+kidneyRow(), "accept translation K Niere=kidney")
	made := d.sheet(header+strings.Replace(older, "cc;", "cc;accept", 1), "accept concept D Leberzyste=liver cyst")
	if made[0].Proposed != made[0].Addition {
		t.Errorf("it counts as a correction of %+v", made[0].Proposed)
	}

	// Release 1.0.0 kept no record of what it showed, so a row that differs need not have been edited.
	d.sheet("id;decision;term;frequency;thesaurus\nbb;;Fettlebern;2;old\nff;reject;Maser;2;old", "reject translation 007 Masern=measles")
}

func TestIDsThatASpreadsheetTookForNumbers(t *testing.T) {
	for row, want := range map[string]string{
		"concept;D;de;Nierenstein;7,31902E+11;accept;kidney stone;2;body":  "accept concept D Nierenstein=kidney stone",
		"concept;D;de;Gallensteine;7.31902E+11;accept;gallstone;2;body":    "accept concept D Gallensteine=gallstone",
		"concept;D;de;Stein;7,31902E+11;accept;stone;2;body":               "refused: could be 731902114455 or 731902119999",
		"concept;L;de;Lien;4512345678;accept;lien;2;body":                  "accept concept L Lien=lien",
		"concept;A;de;Zehe;123.456.789.000;reject;toe;2;body":              "reject concept A Zehe=toe",
		"concept;D;de;Leberzyste;#ZAHL!;accept;liver cyst;2;body":          "accept concept D Leberzyste=liver cyst",
		"concept;D;de;Unbekannt;9,9E+11;accept;unknown;2;body":             "refused: no proposal has the row's other cells",
		"translation;7;de;Masern;ff;accept;measles;2;body":                 "accept translation 007 Masern=measles",
		"translation;1.1;de;Ziegenpeter;ee;accept;mumps;2;body":            "refused: concept is 1.1, which a spreadsheet may have made of 1.10",
		"concept;D;de;Nierensteine;7,31902E+11;;kidney stone;2;body;;;;\n": "refused: an edit in term, but no decision",
	} {
		newDesk(t).sheet(header+row, want)
	}
}

func TestARowWithoutAnIDAddsATerm(t *testing.T) {
	d := newDesk(t)
	rows := header + "concept;Anatomy;de;Ohr;;accept;ear;;;;;reviewer-a;\n;ear;de;Auris;;;;;;;;;\nSum: 2"
	first := d.sheet(rows, "accept concept A Ohr=ear reviewer-a; accept synonym bilex:"+additionID(record.Addition{Lang: "de", Term: "Ohr", Concept: "A"}, 0)+" Auris=")
	again := d.sheet(header+";Ohr;de;Auris", describe(first[1:]))
	if len(again) != 1 || again[0].ID != first[1].ID {
		t.Errorf("applied again, the row gives %+v", again)
	}
	d.sheet(header+";L;de;Leber;;accept", "refused: is a term of L Liver already")
	d.sheet(header+";L;;Hepar;;accept", "refused: needs its language")
	d.sheet(header+";L;de;Hepar;;reject", "refused: there is no id to reject")
	d.sheet(header+kidneyRow("aa;accept", ";"), "refused: the row has lost its id")
}
