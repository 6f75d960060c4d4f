package corpus

import "testing"

func TestAWordCoversACharacterOnlyWhereItAgreesWithTheText(t *testing.T) {
	const second = len("肌")
	for word, want := range map[string]bool{"酸": true, "酸激酶": true, "磷酸肌酸": true, "肌酸激": true, "磷酸": false, "肌": false} {
		if got := covers(word, "肌酸", second); got != want {
			t.Errorf("%s: got %v", word, got)
		}
	}
}
