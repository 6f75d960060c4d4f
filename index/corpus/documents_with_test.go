package corpus_test

import (
	"slices"
	"testing"

	"bilex/models/fixture"
	"bilex/storage"
)

func TestDocumentsWithFollowsAdditionsAndRemovals(t *testing.T) {
	abstracts := fixture.Monolingual("de", "Die Leber wächst.", "Die Transplantation gelingt.", "Die Transplantation der Leber gelingt.", "Die Lebertransplantation gelingt.")
	s := fixture.New(t, fixture.Input{Abstracts: abstracts[:3]})
	check := func(when string, want ...storage.Count) {
		t.Helper()
		store := s.Sources.Store
		extent, err := store.Extent()
		if err != nil {
			t.Fatal(err)
		}
		got, err := store.DocumentsWith(store.Language("de"), []string{"leber", "transplantation"}, 0, extent)
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v, want %v", when, got, err, want)
		}
	}
	check("at first", storage.Count{Column: 2})
	s.Add(abstracts[3])
	check("with a new compound", storage.Count{Column: 2}, storage.Count{Column: 3})
	s.Remove("de03")
	check("after a removal", storage.Count{Column: 3})
}
