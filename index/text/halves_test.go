package text

import (
	"fmt"
	"slices"
	"testing"

	"bilex/storage/record"
)

func TestHalvesEndInAKnownHead(t *testing.T) {
	frequencies := map[string]float32{"tumor": 5, "last": 5, "wach": 1, "stube": 1, "wachs": 50, "tube": 50}
	usage := func(key string) Usage {
		if frequencies[key] == 0 {
			return Usage{}
		}
		return Usage{Frequency: frequencies[key], POS: 1 << Noun, Bare: true}
	}
	for _, c := range []struct {
		lang      record.Lang
		key, want string
	}{
		{"de", "tumorlast", "[[tumor last]]"},
		{"de", "xylotumor", "[[xylo tumor]]"},
		{"de", "tumorxylo", "[]"},
		{"de", "wachstube", "[[wachs tube] [wach stube]]"},
		{"en", "tumorlast", "[]"},
	} {
		if got := fmt.Sprint(Splitter{Profile: For(c.lang), Usage: usage}.Halves(c.key)); got != c.want {
			t.Errorf("%s in %s: got %s, want %s", c.key, c.lang, got, c.want)
		}
	}
}

func TestTwoWordsAreJoinedWithTheJointsOfTheirLanguage(t *testing.T) {
	words := []string{"infektion", "risiko"}
	if got := For("de").Joined(words); !slices.Contains(got, "infektionrisiko") || !slices.Contains(got, "infektionsrisiko") {
		t.Errorf("German: got %q", got)
	}
	if got := For("en").Joined([]string{"gall", "stone"}); !slices.Equal(got, []string{"gallstone"}) {
		t.Errorf("English: got %q", got)
	}
	if got := For("de").Joined(append(words, "faktor")); got != nil {
		t.Errorf("three words: got %q", got)
	}
}
