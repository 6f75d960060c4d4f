package vocabulary

import (
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bilex/index/text"
	"bilex/storage/record"
)

func TestEveryRowIsWellFormed(t *testing.T) {
	descriptor := regexp.MustCompile(`^(D\d{6,9} \S.*)?$`)
	name := regexp.MustCompile(`^((lay|brand|abbr):)?[^\s:~^*{|]([^~^*{|]*[^\s~^*{|])?$`)
	paths, err := fs.Glob(topics, "topics/*.tsv")
	if err != nil || len(paths) == 0 {
		t.Fatal(paths, err)
	}
	for _, path := range paths {
		content, _ := topics.ReadFile(path)
		for n, row := range strings.Split(strings.TrimSuffix(string(content), "\n"), "\n")[1:] {
			cells := strings.Split(row, "\t")
			names := len(cells) - firstNameColumn
			_, hasPOS := partsOfSpeech[cells[posColumn]]
			if names != languagesOfEveryRow && names != len(Languages) || !hasPOS || cells[firstNameColumn] == "" {
				t.Fatalf("%s, line %d: a row needs a part of speech, an English name, and 5 or 14 languages", path, n+2)
			}
			if !descriptor.MatchString(cells[meshColumn]) {
				t.Errorf("%s, line %d: %q is no MeSH id with its heading", path, n+2, cells[meshColumn])
			}
			for _, cell := range cells[firstNameColumn:] {
				if cell != "" && slices.ContainsFunc(strings.Split(cell, ";"), func(s string) bool { return !name.MatchString(s) }) {
					t.Errorf("%s, line %d: %q is no list of names", path, n+2, cell)
				}
			}
		}
	}
}

func TestABrandNamesOneSubstanceInALanguage(t *testing.T) {
	for _, lang := range Languages {
		substances := map[string]*Meaning{}
		for _, m := range Meanings() {
			for _, name := range m.Names(lang) {
				if other := substances[name.Text]; name.Register == Brand && other != nil && other != m {
					t.Errorf("%s: %s is in %s and in %s", lang, name.Text, other.Names("en")[0].Text, m.Names("en")[0].Text)
				} else if name.Register == Brand {
					substances[name.Text] = m
				}
			}
		}
	}
}

// distanceTo returns how far some typed words are from the meaning with an English name, or false.
func distanceTo(lang record.Lang, typed, english string) (Distance, bool) {
	for _, m := range In(lang).Find(text.For(lang).Phrase(typed)) {
		if slices.ContainsFunc(m.Names(record.English), func(name Name) bool { return name.Text == english }) {
			return m.Distance, true
		}
	}
	return 0, false
}

func TestANameIsFoundHoweverItIsTyped(t *testing.T) {
	for _, c := range []struct {
		lang           record.Lang
		typed, english string
		want           Distance
	}{
		{"de", "Fieber", "fever", Same},
		{"de", "FIEBER", "fever", Same},
		{"de", "Uebelkeit", "nausea", Respelled},
		{"de", "Rücken Schmerzen", "back pain", Respelled},
		{"de", "geschwollene", "swollen", Inflected},
		{"de", "tiefer Venenthrombose", "deep vein thrombosis", Inflected},
		{"de", "KHK", "coronary artery disease", Same},
		{"de", "khk", "coronary artery disease", Inflected},
		{"pt", "dor de cabeca", "headache", Respelled},
		{"pt", "dores na cabeça", "headache", Inflected},
	} {
		if got, found := distanceTo(c.lang, c.typed, c.english); !found || got != c.want {
			t.Errorf("%s as %s: found %v at distance %d, want %d", c.typed, c.english, found, got, c.want)
		}
	}
}

func TestAWordThatOnlyLooksLikeANameIsNotCloseToIt(t *testing.T) {
	for _, c := range []struct {
		lang           record.Lang
		typed, english string
	}{
		{"pt", "hepatite", "hepatitis A"},
		{"pt", "dor sem cabeça", "headache"},
	} {
		if got, found := distanceTo(c.lang, c.typed, c.english); found && got < SameStem {
			t.Errorf("%s is taken for %s", c.typed, c.english)
		}
	}
}

func TestAnAddedAccentMakesAnotherWord(t *testing.T) {
	if got, found := distanceTo("pl", "rąk", "cancer"); found {
		t.Errorf("rąk is taken for rak, at distance %d", got)
	}
}

func TestWordsTellALanguage(t *testing.T) {
	if de, pt := WordsIn("de", "Husten, Fieber?"), WordsIn("pt", "Husten, Fieber?"); de != 2 || pt != 0 {
		t.Errorf("German has %v of the words, and Portuguese %v", de, pt)
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, lang := range Languages {
		b.Run(string(lang), func(b *testing.B) {
			for b.Loop() {
				load(lang)
			}
		})
	}
}
