package text

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"bilex/contrib/seeded"
	"bilex/storage/record"
)

func sentences(lang record.Lang, s string) []Sentence {
	a := For(lang).Analyzer()
	defer a.Release()
	return a.Sentences(s)
}

func TestSentencesAndTokens(t *testing.T) {
	for _, c := range []struct {
		lang       record.Lang
		text, want string // tokens are separated by spaces, and sentences by "|"
	}{
		{"de", "Gabe z. B. i.v. am 3. Tag. IL-2 stieg (p < 0.05).", "Gabe z. B. i.v. am 3 . Tag . | IL-2 stieg ( p < 0.05 ) ."},
		{"de", "Wir gaben Heparin usw. Die Blutung stand.", "Wir gaben Heparin usw. | Die Blutung stand ."},
		{"de", "im Magen- und Darm\u00adtrakt", "im Magen- und Darmtrakt"},
		{"en", "<i>E. coli</i> grew (n<5, p>0.1) &amp;lt; 3. Vitamin D. The end.", "E. coli grew ( n < 5 , p > 0.1 ) < 3 . | Vitamin D . | The end ."},
		{"en", "It was safe.RESULTSThe dose fell in patientsCONCLUSIONS: Crohn's disease", "It was safe . | RESULTS The dose fell in patients | CONCLUSIONS : Crohn 's disease"},
		{"en", "Smith et al. found 2.5 mg.<p>Next part", "Smith et al. found 2.5 mg . | Next part"},
		{"fr", "L'étude d'une cohorte.", "L' étude d' une cohorte ."},
		{"it", "Il fegato cresce. La milza no.", "Il fegato cresce . | La milza no ."},
		{"th", "ตับอักเสบ", ""},
	} {
		var got []string
		for _, sentence := range sentences(c.lang, c.text) {
			for _, token := range sentence {
				got = append(got, token.Form)
			}
			got = append(got, "|")
		}
		if joined := strings.TrimSuffix(strings.Join(got, " "), " |"); joined != c.want {
			t.Errorf("%q\n got %s\nwant %s", c.text, joined, c.want)
		}
	}
}

func TestTagsAndLemmas(t *testing.T) {
	for _, c := range []struct {
		lang             record.Lang
		text, form, want string
	}{
		{"de", "Die Metastasen wurden entfernt.", "Metastasen", "Metastase NOUN"},
		{"de", "Das ist das Band des menschlichen Kniegelenks.", "Kniegelenks", "Kniegelenk NOUN genitive"},
		{"de", "Das ist das Band des menschlichen Kniegelenks.", "menschlichen", "menschlich ADJ"},
		{"de", "Das Foramen ovale war offen.", "ovale", "ovale X"},
		{"de", "Die Blutung ist spät aufgetreten.", "aufgetreten", "auftreten VERB"},
		{"en", "The metastases were removed.", "metastases", "metastasis NOUN"},
		{"en", "The respiratory rate fell.", "rate", "rate NOUN"},
		{"pt", "As infecções crônicas aumentaram.", "infecções", "infecção NOUN"},
		{"es", "Las lesiones hepáticas aumentaron.", "hepáticas", "hepático ADJ"},
		{"fr", "Les lésions rénales sont rares.", "rénales", "rénal ADJ"},
		{"sv", "Vi fann flera infektioner.", "infektioner", "infektion NOUN"},
	} {
		s := sentences(c.lang, c.text)[0]
		w := s[slices.IndexFunc(s, func(t Token) bool { return t.Form == c.form })]
		got := w.Lemma + " " + w.Tag.String()
		if w.Tag&Genitive != 0 {
			got += " genitive"
		}
		if got != c.want {
			t.Errorf("%s in %q: got %s, want %s", c.form, c.text, got, c.want)
		}
	}
}

func TestVariantsMeet(t *testing.T) {
	for _, c := range []struct {
		lang record.Lang
		a, b string
		same bool
	}{
		{"de", "Läsion", "Laesion", true}, {"de", "Läsion", "La\u0308sion", true}, {"de", "Gefäß", "Gefäss", true}, {"de", "Leber", "Leben", false},
		{"en", "tumour", "tumor", true}, {"en", "haemorrhage", "hemorrhage", true}, {"en", "oedema", "edema", true}, {"en", "four", "for", false},
		{"it", "tumore", "tumori", true},
	} {
		if a, b := For(c.lang).Phrase(c.a)[0].Key, For(c.lang).Phrase(c.b)[0].Key; (a == b) != c.same {
			t.Errorf("%s gives %s, and %s gives %s", c.a, a, c.b, b)
		}
	}
}

func TestCompounds(t *testing.T) {
	for _, c := range []struct {
		lang              record.Lang
		known, word, want string
	}{
		{"de", "ileus behandlung", "Adhaesionsileusbehandlung", "Adhaesions+ileus+behandlung"},
		{"de", "funktion", "Nierenfunktion", "Nieren+funktion"},
		{"de", "patient", "Alzheimer-Patienten", "Alzheimer+Patienten"},
		{"de", "handlung", "Behandlung", "Behandlung"},
		{"de", "", "Gefäßverletzung", "Gefäß+verletzung"},
		{"sv", "blod tryck", "blodtryck", "blod+tryck"},
		{"en", "", "follow-up", "follow-up"},
	} {
		p, known := For(c.lang), words(c.known+" verletzung")
		splitter := Splitter{Profile: p, Usage: func(key string) Usage {
			if known[key] {
				return Usage{Frequency: 5, POS: 1 << Noun, Bare: true}
			}
			return Usage{}
		}}
		if got := strings.Join(p.Spell(c.word, splitter.Split(p.Phrase(c.word)[0].Key)), "+"); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestChunksOfThePaper(t *testing.T) {
	for lang, c := range map[record.Lang][2]string{
		"de": {"Das hintere Kreuzband ist das kraeftigste Band des menschlichen Kniegelenks.", "hintere Kreuzband|kraeftigste Band des menschlichen Kniegelenks"},
		"en": {"The posterior cruciate ligament is the strongest ligament of the human knee joint.", "posterior cruciate ligament|strongest ligament|human knee joint"},
		"pt": {"A insuficiência renal aguda é comum.", "insuficiência renal aguda"},
	} {
		var got []string
		s := sentences(lang, c[0])[0]
		for _, span := range For(lang).Chunks(s) {
			got = append(got, s[span.From:span.To].String())
		}
		if strings.Join(got, "|") != c[1] {
			t.Errorf("got %q, want %s", got, c[1])
		}
	}
}

func TestUninvert(t *testing.T) {
	for heading, want := range map[string]string{"Abdomen, akutes": "akutes Abdomen", "Transplantation, Leber-": "Lebertransplantation",
		"Lippe, Mund und Rachen": "Lippe, Mund und Rachen"} {
		if got := For("de").Uninvert(heading); got != want {
			t.Errorf("%s: got %s, want %s", heading, got, want)
		}
	}
}

func checkAnyText(t interface{ Fatalf(string, ...any) }, lang record.Lang, s string) {
	p := For(lang)
	for _, sentence := range sentences(lang, s) {
		if len(sentence) == 0 || len(sentence) > MaxSentence || !utf8.ValidString(sentence.String()) {
			t.Fatalf("a sentence of %d tokens: %q", len(sentence), sentence)
		}
		p.Terms(sentence, nil)
		for _, token := range sentence {
			if token.Key == "" {
				t.Fatalf("%q has no key", token.Form)
			}
			p.Spell(token.Form, Splitter{Profile: p, Usage: func(string) Usage { return Usage{} }}.Split(token.Key))
		}
	}
}

func TestAnyBytes(t *testing.T) {
	for _, s := range []string{"\xff\xfe a\x80b", strings.Repeat("a", 10_000), strings.Repeat("wort ", 20_000), strings.Repeat("<a ", 5000),
		strings.Repeat("a.", 5000), strings.Repeat("ab-", 3000), strings.Repeat("ungs", 29), strings.Repeat("&amp;", 5000)} {
		checkAnyText(t, "de", s)
	}
	pieces := rapid.SampledFrom([]string{"-", "'", "’", ".", " ", "s", "n't", "A", "ä", "\u0301", "İ", "1", "<i>", "\xff", "\n", "leber", "ungs", "RESULTS", "l", "se"})
	seeded.Check(t, 1000, func(t *rapid.T) {
		checkAnyText(t, rapid.SampledFrom(append(Tagged(), "it")).Draw(t, "lang"), strings.Join(rapid.SliceOfN(pieces, 0, 30).Draw(t, "text"), ""))
	})
}

func FuzzSentences(f *testing.F) {
	f.Add("Magen- und Darmtrakt, z. B. <i>IL-2</i>.")
	f.Fuzz(func(t *testing.T, s string) {
		for _, lang := range []record.Lang{"de", "en", "fr", "pt"} {
			checkAnyText(t, lang, s)
		}
	})
}

// BenchmarkHostileText shows that the time for each byte does not grow with the length.
func BenchmarkHostileText(b *testing.B) {
	for name, piece := range map[string]string{"word": "a", "page": "wort ", "invalid": "\xff\x80", "tags": "<a ", "dots": "a.", "hyphens": "ab-"} {
		for _, n := range []int{10_000, 1_000_000} {
			b.Run(name+"/"+strconv.Itoa(n), func(b *testing.B) {
				s := strings.Repeat(piece, n/len(piece))
				b.SetBytes(int64(len(s)))
				for b.Loop() {
					sentences("de", s)
				}
			})
		}
	}
}

func TestNamesDoNotEndSentences(t *testing.T) {
	for _, c := range []struct {
		lang      record.Lang
		text      string
		sentences int
	}{
		{"de", "Die Diagnose M. Parkinson war sicher.", 1},
		{"de", "Eine Läsion des rechten N. Ulnaris lag vor.", 1},
		{"de", "Sie erhielten Vitamin D. Patienten mit Gicht nicht.", 2},
		{"de", "Es gab die Gruppen A und B. Kinder fehlten.", 2},
		{"de", "Der XII. Brustwirbel und die Wunde III. Grades heilten.", 1},
		{"de", "Sie waren im Stadium IV. Kinder fehlten.", 2},
		{"de", "Es war der III. Die anderen heilten.", 2},
		{"tr", "Olguların yarısı II. Derece yanıktı.", 1},
		{"cs", "Měli diabetes 2. typu a popáleniny III. stupně.", 1},
		{"en", "They were in stage IV. Children were few.", 2},
		{"en", "It was described by J. Smith in the past.", 1},
		{"en", "We found Strep. pneumoniae and Bacillus cereus subsp. mycoides there.", 1},
		{"en", "They had hepatitis C. Children did not.", 2},
		{"en", "It was done in Canada. patients were few.", 2},
	} {
		analyzer := For(c.lang).Analyzer()
		if got := len(analyzer.Sentences(c.text)); got != c.sentences || c.sentences == 1 && !MayBeCutOtherwise(c.text) {
			t.Errorf("%q has %d sentences", c.text, got)
		}
		analyzer.Release()
	}
}
