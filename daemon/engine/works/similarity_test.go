package works

import (
	"slices"
	"testing"

	"bilex/contrib/corpora"
	"bilex/storage/record"
	"bilex/watch/abstracts"
	"bilex/watch/input"
)

func side(lang record.Lang, text string) *record.Abstract {
	return &record.Abstract{Text: map[record.Lang]string{lang: text}}
}

func overlapOf(a, b *record.Abstract) float64 {
	overlap, _ := sketchOf(a, comparedBytes).overlap(sketchOf(b, comparedBytes))
	return overlap
}

func TestOverlapCountsPairsOfWordsOfTheShorterText(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want float64
	}{
		{"The liver was large.", "the LIVER, was large", 1},
		{"The liver was large.", "The liver was small.", 0.6},
		{"The liver was large.", "The liver was large, and so was the spleen.", 0.8},
		{"The liver was large.", "Large was liver the.", 0},
		{"肝脏很大", "肝脏很小", 0.6},
	} {
		if got := overlapOf(side("en", c.a), side("en", c.b)); got != c.want {
			t.Errorf("%s and %s: got %v", c.a, c.b, got)
		}
	}
}

// Tombstones hold sketches, so a change to them needs a new format of the store.
func TestSketchesArePinned(t *testing.T) {
	got := sketchOf(side("en", "The liver"), sketchedBytes)["en text"]
	if !slices.Equal(got, []uint16{274, 17395, 53459}) {
		t.Errorf("got %v", got)
	}
}

// TestRealAbstractsAreToldApart holds each abstract against the next, and each side against its translation and the
// next one's. It takes the last abstracts of each corpus: translationOdds was fitted on the first 700.
func TestRealAbstractsAreToldApart(t *testing.T) {
	for lang, most := range map[record.Lang][3]int{"de": {1, 15, 7}, "pt": {2, 18, 4}, "zh": {2, 160, 52}} {
		var own, english []string
		corpus := corpora.Open(t, "corpus/"+string(lang)+"-en.jsonl.gz")
		err := abstracts.Read(corpus, input.Options{}, func(r abstracts.Record) error {
			if r.Text[lang] != "" && r.Text["en"] != "" {
				own, english = append(own, r.Text[lang]), append(english, r.Text["en"])
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
		var merged, joined, parted int
		first := max(700, len(own)-1000)
		for i := first; i < len(own); i++ {
			if overlapOf(side(lang, own[i]), side(lang, own[i-1])) >= mostlySame {
				merged++
			}
			if translationOdds(own[i], english[i-1]) > 0 {
				joined++
			}
			if translationOdds(own[i], english[i]) <= 0 {
				parted++
			}
		}
		t.Logf("%s, of %d: %d taken for another work, %d for another's translation; %d translations parted",
			lang, len(own)-first, merged, joined, parted)
		if merged > most[0] || joined > most[1] || parted > most[2] {
			t.Errorf("%s: at most %v may be", lang, most)
		}
	}
}
