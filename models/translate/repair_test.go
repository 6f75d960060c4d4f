package translate

import "testing"

func TestOnlyAnotherLetterMakesARelative(t *testing.T) {
	for typed, want := range map[string]bool{"androstendion": true, "androstendilo": false, "androstendil": false} {
		if got := changesLetter(typed, "androstendiol"); got != want {
			t.Errorf("%s: got %v", typed, got)
		}
	}
}
