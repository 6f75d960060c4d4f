package morph_test

import (
	"slices"
	"strings"
	"testing"

	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/fixture"
)

func german(t *testing.T, texts ...string) morph.Language {
	t.Helper()
	return fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("de", texts...)}).Sources.Store.Language("de")
}

const liver = "Die Leber, die Funktion, die Biopsie und die Leberfunktion."

func TestATermHasAKeyWordsAndUnits(t *testing.T) {
	l := german(t, liver)
	for typed, want := range map[string][3]string{
		"Leber":                   {"leber", "leber", "leber"},
		"Leberfunktionen":         {"leberfunktion", "leberfunktion", "leber funktion"},
		"Leber-Funktion":          {"leberfunktion", "leberfunktion", "leber funktion"},
		"Funktionsleber":          {"funktionsleber", "funktionsleber", "funktion leber"}, // in no abstract
		"die Funktion der Leber.": {"funktion leber", "funktion leber", "funktion leber"},
		"Leber ohne Funktion":     {"leber ohne funktion", "leber funktion", "leber funktion"},
	} {
		term := l.Term(typed)
		if got := [3]string{term.Key, strings.Join(term.Words, " "), strings.Join(term.Units, " ")}; got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}

func TestSplittingLeavesFewerUnitsThanLemmas(t *testing.T) {
	if m := german(t, liver).Morphology; m.Lemmas != 4 || m.Units != 3 {
		t.Errorf("got %d lemmas and %d units, want 4 and 3", m.Lemmas, m.Units)
	}
}

func TestOnlyTheCompoundsOfAbstractsHoldAWord(t *testing.T) {
	s := fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("de", liver), Dictionary: "de\ten\nLeberbiopsie\tliver biopsy\n"})
	if got, want := s.Generation.Morphology["de"].HoldersOf("leber"), []string{"leber", "leberfunktion"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAListedWordStaysRarerThanOneThatOccurs(t *testing.T) {
	use := func(key string, count float32) morph.Use {
		return morph.Use{Word: &text.Word{Form: key, Lemma: key, Key: key, Tag: text.Noun}, Count: count}
	}
	uses := append(slices.Repeat([]morph.Use{use("kidney", 0)}, 10), use("spleen", 0), use("liver", 0), use("liver", 2), use("liver", 3))
	l := morph.NewLanguage(fixture.New(t, fixture.Input{}).Vocabularies.Of("de"), morph.New(t.Context(), text.For("en"), uses))
	for key, want := range map[string]float64{"spleen": 0.2, "kidney": 0.6, "liver": 5} {
		if got := l.Usage(key).Frequency; !fixture.Near(float64(got), want) {
			t.Errorf("%s: got %v, want %v", key, got, want)
		}
	}
}

func TestAWordIsSpelledAsItUsuallyIs(t *testing.T) {
	for _, spellings := range [][2]string{{"Läsion", "Laesion"}, {"Laesion", "Läsion"}} {
		usual, rare := "Die "+spellings[0]+" heilt.", "Die "+spellings[1]+" heilt."
		l := german(t, rare, usual, usual)
		if got := l.Spelling(l.Term(spellings[1]).Key); got != spellings[0] {
			t.Errorf("got %q, want %q", got, spellings[0])
		}
	}
}

func TestACitedAdjectiveAgreesWithTheGenderOfTheHead(t *testing.T) {
	l := german(t, "Das Herz schlägt.", "Ein Tumor wächst, und der Tumor blutet.", "Eine Leber wächst.", "Mit dem großen Lebertumor.")
	for typed, want := range map[string]string{"großen Lebertumoren": "großer Lebertumor", "großen Lebern": "große Leber", "großem Herz": "großes Herz"} {
		if got := l.Cite(l.Phrase(typed)); got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}

func TestACitedTermHasTheNumberAndGenderThatTheAbstractsShow(t *testing.T) {
	l := german(t, "Mit der Maus kam eine transgene Maus.", strings.Repeat("Die epidemiologischen Daten fehlen. ", 20), "Die Ulzerationen heilen.")
	for typed, want := range map[string]string{"transgenen Maus": "transgene Maus", "epidemiologischen Daten": "epidemiologische Daten", "tiefen Ulzerationen": "tiefe Ulzeration"} {
		if got := l.Cite(l.Phrase(typed)); got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}

func TestAPortugueseTermIsCitedInTheSingularAndKeepsItsGender(t *testing.T) {
	l := fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("pt", "As fibras elásticas e os macrófagos crescem nos tumores renais.")}).Sources.Store.Language("pt")
	for typed, want := range map[string]string{"fibras elásticas": "fibra elástica", "tumores renais": "tumor renal", "macrófagos": "macrófago"} {
		if got := l.Cite(l.Phrase(typed)); got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}

func TestAnAcronymIsShortAndHasAnInnerCapital(t *testing.T) {
	for s, want := range map[string]bool{"MRT": true, "mRNA": true, "HbA1c": true, "Leber": false, "": false, "MR T": false, "METASTASEN": false} {
		if got := morph.Acronym(s); got != want {
			t.Errorf("%q: got %t", s, got)
		}
	}
}
