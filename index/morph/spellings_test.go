package morph_test

import (
	"strings"
	"testing"

	"bilex/models/fixture"
	"bilex/storage/record"
)

func TestASpellingIsOneThatPeopleWrite(t *testing.T) {
	for _, c := range []struct {
		why                           string
		lang                          record.Lang
		text, dictionary, typed, want string
	}{
		{"the lemma is in an old orthography", "de", "Der Prozess dauert. Die Prozesse enden.", "", "Prozesse", "Prozess"},
		{"the lemma is a guess", "en", "Two atlases were printed.", "", "atlases", "atlases"},
		{"the word only looks like a plural", "en", "The children had measles.", "", "measles", "measles"},
		{"a resource has an odd form", "en", "The children had rabies. Rabies is fatal.", "de\ten\nTollwut\trabie\nTollwut\trabies\n", "rabies", "rabies"},
		{"a slip is written as the guessed lemma", "en", strings.Repeat("They had diabetes. ", 30) + "One had diabet.", "", "diabetes", "diabetes"},
		{"the lemma is written too", "en", "The stents broke. Two stents held. One stent moved.", "", "stents", "stent"},
		{"the abstracts have only an oblique case", "ru", "Исследование провели в Германии.", "ru\ten\nГермания\tGermany\n", "Германии", "Германия"},
		{"the analyser knows the lemma", "en", "The children slept.", "", "children", "child"},
	} {
		l := fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual(c.lang, c.text), Dictionary: c.dictionary}).Sources.Store.Language(c.lang)
		if got := l.Spelling(l.Term(c.typed).Key); got != c.want {
			t.Errorf("where %s, got %q, want %q", c.why, got, c.want)
		}
	}
}

func TestAHeadingKeepsOnlyTheCapitalsOfRunningText(t *testing.T) {
	store := fixture.New(t, fixture.Input{Abstracts: fixture.Parallel("Die akute Krankheit.", "The acute disease of the cell was named after Crohn.")}).Sources.Store
	for heading, want := range map[string]string{"Acute Diseases": "acute diseases", "Crohn Disease": "Crohn disease", "B-Cell Disease": "B-cell disease", "HIV Disease": "HIV disease"} {
		if got := store.Language("en").Plain(heading); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if got := store.Language("de").Plain("akute Krankheit"); got != "akute Krankheit" {
		t.Errorf("a German noun lost its capital: %q", got)
	}
}
