package corpus

import (
	"testing"

	"bilex/index/text"
)

func TestAWordCoversACharacterOnlyWhereItAgreesWithTheText(t *testing.T) {
	const second = len("肌")
	for word, want := range map[string]bool{"酸": true, "酸激酶": true, "磷酸肌酸": true, "肌酸激": true, "磷酸": false, "肌": false} {
		if got := covers(word, "肌酸", second); got != want {
			t.Errorf("%s: got %v", word, got)
		}
	}
}

func TestCharactersBeginInTheFirstTokenAndMaySpanSeveral(t *testing.T) {
	var tokens text.Sentence
	for _, key := range []string{"磷酸", "肌", "酸激酶"} {
		tokens = append(tokens, text.Token{Word: &text.Word{Key: key}})
	}
	for wanted, want := range map[string]int{"酸": 1, "酸肌": 2, "磷酸肌酸": 3, "肌酸": 0, "磷肌": 0, "酸肌酸激酶类": 0} {
		if got := CharactersAt(tokens, wanted); got != want {
			t.Errorf("%s: got %d tokens, want %d", wanted, got, want)
		}
	}
}
