package rewrite

import "testing"

func TestOnlyLettersLikeThoseLearnedAreWordlike(t *testing.T) {
	m := Learn(t.Context(), inventedPairs(), nil, nil)
	for word, want := range map[string]bool{"kalomitud": true, "rensakd": true, "qqfjhqv": false, "dkmtlrn": false} {
		if got := m.Wordlike(word); got != want {
			t.Errorf("%s: got %t", word, got)
		}
	}
	if new(Model).Wordlike("kalomitud") {
		t.Error("a model that has learned nothing vouches for a word")
	}
}
