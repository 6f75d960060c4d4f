package engine

import (
	"os"
	"slices"
	"testing"

	"bilex/contrib/corpora"
	"bilex/storage/record"
	"bilex/watch/abstracts"
	"bilex/watch/input"
)

func workOf(id string, lang record.Lang, text string) abstracts.Record {
	return abstracts.Record{Abstract: record.Abstract{ID: id, Text: map[record.Lang]string{lang: text}}}
}

func TestAWorkKeepsTheLanguagesThatOtherFilesBrought(t *testing.T) {
	texts := map[record.Lang]string{"en": "The liver is large.", "de": "Die Leber ist groß.", "nl": "De lever is groot.", "es": "O fígado é grande.", "pt": "O fígado é grande."}
	x := newIndex(t)
	for _, step := range []struct {
		id, file    string
		gives, want []record.Lang
	}{
		{"1", "a", []record.Lang{"de", "en"}, []record.Lang{"de", "en"}},
		{"1", "b", []record.Lang{"en", "nl"}, []record.Lang{"de", "en", "nl"}},
		{"1", "a", []record.Lang{"de", "en"}, []record.Lang{"de", "en", "nl"}},
		{"2", "a", []record.Lang{"de", "en", "es"}, []record.Lang{"de", "en", "es"}},
		{"2", "a", []record.Lang{"en", "es"}, []record.Lang{"en", "es"}},
		{"2", "a", []record.Lang{"en", "pt"}, []record.Lang{"en", "pt"}}, // the same text under its right label
	} {
		r := abstracts.Record{Abstract: record.Abstract{ID: step.id, Text: map[record.Lang]string{}}}
		for _, lang := range step.gives {
			r.Text[lang] = texts[lang]
		}
		x.put(Source{Rejection: record.Rejection{File: step.file}}, r)
		if got := must(x.store.Record(step.id)).Languages(); !slices.Equal(got, step.want) {
			t.Errorf("after %v it has %v", step, got)
		}
	}
}

// The texts are model-written.
func TestWorksThatShareAnIDAreKeptApart(t *testing.T) {
	const (
		thyroid  = "In 25 women the thyroid gland was examined with ultrasound after birth. Values were raised during the first week."
		revised  = "In 26 women the thyroid gland was examined with ultrasound after delivery. Values were raised during the second week."
		german   = "Bei 25 Frauen wurde die Schilddrüse nach der Geburt mit Ultraschall untersucht."
		fracture = "Hip fractures of 90 elderly patients healed slowly without surgery, although pain remained moderate throughout."
	)
	newer := workOf("1", "en", fracture)
	newer.Version = 2
	for name, c := range map[string]struct {
		id     string
		second abstracts.Record
		file   string
		want   []string
	}{
		"another work from another file": {"1", workOf("1", "en", fracture), "b", []string{"1", "1#2"}},
		"a revision from another file":   {"1", workOf("1", "en", revised), "b", []string{"1"}},
		"a higher version":               {"1", newer, "b", []string{"1"}},
		"the file, rewritten":            {"1", workOf("1", "en", fracture), "a", []string{"1"}},
		"a translation with its DOI":     {"doi:1", workOf("doi:1", "de", german), "b", []string{"doi:1"}},
		"a chapter with its DOI":         {"doi:1", workOf("doi:1", "de", "Brüche der Hüfte heilten bei 90 Kranken langsam."), "b", []string{"doi:1", "doi:1#2"}},
	} {
		x := openAt(t.TempDir())
		from := func(file string) Source { return Source{Collection: "c", Rejection: record.Rejection{File: file}} }
		x.put(from("a"), workOf(c.id, "en", thyroid))
		x.put(from(c.file), c.second)
		x.put(from(c.file), c.second)
		var ids []string
		for _, a := range must(x.List(Selection{}, 0, 10)).Abstracts {
			ids = append(ids, a.ID)
		}
		if slices.Sort(ids); !slices.Equal(ids, c.want) {
			t.Errorf("%s: the store has %q", name, ids)
		}
		check(x.Close())
	}
}

// TestFingerprintsOfRealAbstracts holds each abstract against the next, and each side against its translation and the next one's.
func TestFingerprintsOfRealAbstracts(t *testing.T) {
	file := must(os.Open(corpora.Path(t, "corpus/pt-en.jsonl.gz")))
	defer func() { check(file.Close()) }()
	var sides [][2]*fingerprint
	check(abstracts.Read(file, input.Options{}, func(r abstracts.Record) error {
		if r.Text["pt"] != "" && r.Text["en"] != "" && len(sides) < 2000 {
			pt, en := workOf("", "pt", r.Text["pt"]), workOf("", "en", r.Text["en"])
			sides = append(sides, [2]*fingerprint{(*fingerprint)(nil).note(&pt.Abstract), (*fingerprint)(nil).note(&en.Abstract)})
		}
		return nil
	}))
	var merged, mergedAcross, parted int
	for i, own := range sides[1:] {
		if !own[1].differs(sides[i][1], wordsToDiffer, false) {
			merged++
		}
		if !own[0].differs(sides[i][1], wordsToDiffer, true) {
			mergedAcross++
		}
		if own[0].differs(own[1], wordsToDiffer, true) {
			parted++
		}
	}
	t.Logf("of %d: %d works taken for another, %d for another's translation; %d translations parted", len(sides), merged, mergedAcross, parted)
	if merged > 10 || mergedAcross > 80 || parted > 20 {
		t.Error("that is too many")
	}
}
