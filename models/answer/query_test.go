package answer

import (
	"strings"
	"testing"

	"bilex/index/lexicon"
)

func TestLikelyTranslations(t *testing.T) {
	for _, c := range []struct {
		best   string
		second lexicon.Candidate
		want   string
	}{
		{"liver", lexicon.Candidate{Text: "hepatic", Score: 0.1}, "liver|hepatic"},
		{"liver", lexicon.Candidate{Text: "hepatic", Score: 0.09}, "liver"},
		{"liver", lexicon.Candidate{Text: "hepatic", Score: 0.4, Basis: lexicon.Inferred, Confidence: 0.2}, "liver"},
		{"back pain", lexicon.Candidate{Text: "Pains", Score: 0.4}, "back pain"},
		{"gastric bleeding", lexicon.Candidate{Text: "bleed", Score: 0.4}, "gastric bleeding"},
		{"T-cell", lexicon.Candidate{Text: "cell", Score: 0.4}, "T-cell"},
		{"back pain", lexicon.Candidate{Text: "pain", Score: 0.4, Basis: lexicon.FromGlossary, Confidence: 1}, "back pain|pain"},
		{"pain", lexicon.Candidate{Text: "back pain", Score: 0.4}, "pain|back pain"},
		{"back pain", lexicon.Candidate{Text: "backache", Score: 0.4}, "back pain|backache"},
		{"knee cap", lexicon.Candidate{Text: "kneecap", Score: 0.4}, "knee cap|kneecap"},
		{"mitral insufficiency", lexicon.Candidate{Text: "MI", Score: 0.4}, "mitral insufficiency|MI"},
	} {
		g := Group{Translations: []lexicon.Candidate{{Text: c.best, Score: 0.5, Confidence: 0.9}, c.second}}
		var texts []string
		for _, likely := range g.Likely() {
			texts = append(texts, likely.Text)
		}
		if got := strings.Join(texts, "|"); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
	if got := new(Group).Likely(); got != nil {
		t.Errorf("an empty group has %v", got)
	}
}
