package likeness

import (
	"testing"

	"bilex/index/sparse"
	"bilex/storage/packed"
)

func TestIndexFindsTheCognate(t *testing.T) {
	words, _ := packed.Number([]string{"action", "actinomycosis", "liver", "mycosis"})
	index := NewIndex(&words)
	if got := index.Near("aktinomykose", 1, sparse.NewAccumulator(words.Len())); len(got) != 1 || words.At(got[0].ID) != "actinomycosis" {
		t.Errorf("got %v", got)
	}
}

func TestSlips(t *testing.T) {
	for other, want := range map[string]int{"leber": 0, "lbeer": 1, "lebr": 1, "läber": 1, "liver": 2} {
		if got := Slips("leber", other); got != want {
			t.Errorf("%s: got %d, want %d", other, got, want)
		}
	}
}

func TestCognatesAreAlikeAcrossScripts(t *testing.T) {
	for word, english := range map[string]string{"гепатит": "hepatitis", "токсин": "toxin", "インスリン": "insulin", "カテーテル": "catheter", "メトホルミン": "metformin"} {
		var p Pattern
		p.Set(NewOutline(word))
		if own, other := p.Likeness(NewOutline(english)), p.Likeness(NewOutline("pneumonia")); own < 0.6 || other >= 0.6 {
			t.Errorf("%s is %.2f like %s, and %.2f like pneumonia", word, own, english, other)
		}
	}
}
