package text

import "testing"

func TestTheInflectionsOfAWordShareItsRoot(t *testing.T) {
	for _, c := range []struct {
		p                 *Profile
		word, form, other string
	}{
		{For("de"), "Zahn", "Zähnen", "Zunge"},
		{For("de"), "Adenovirus", "Adenoviren", "Adenom"},
		{For("en"), "artery", "arteries", "arthritis"},
		{For("pt"), "lesão", "lesões", "leito"},
		{For("ru"), "аденома", "аденомой", "аденоид"},
	} {
		root := func(word string) string { return c.p.Root(c.p.Key(word)) }
		if root(c.word) != root(c.form) || root(c.word) == root(c.other) {
			t.Errorf("%s, %s and %s have the roots %q, %q and %q",
				c.word, c.form, c.other, root(c.word), root(c.form), root(c.other))
		}
	}
}
