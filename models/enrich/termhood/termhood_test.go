package termhood_test

import (
	"slices"
	"testing"

	"bilex/index/corpus"
	"bilex/index/rows"
	"bilex/models/enrich/termhood"
	"bilex/models/fixture"
)

const thesaurus = "id\tparents\ten\nK\t\tkidney injury\nH\t\thealthcare\nN\t\tneurotrophin 3\nS\t\tsyndrome\n"

// counted returns a store of English abstracts, and the usage of each phrase that recurs in them.
func counted(t *testing.T, texts ...string) (*fixture.Store, map[string]*termhood.Usage) {
	t.Helper()
	s := fixture.New(t, fixture.Input{Thesaurus: thesaurus, Abstracts: fixture.Monolingual("en", texts...)})
	store, usages := s.Sources.Store, map[string]*termhood.Usage{}
	list, err := store.Documents(t.Context(), 0, store.Language("en"))
	if err != nil {
		t.Fatal(err)
	}
	err = list.Blocks(t.Context(), store.Budget().BlockTokens(), func(b *corpus.Block) error {
		for _, p := range termhood.Count(t.Context(), b, "en", 2) {
			usages[p.Key] = termhood.Read(p.Key, store.Rows.Decode(rows.Encode(nil, p.Tallies)))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return s, usages
}

func TestAPhraseIsCountedInEveryForm(t *testing.T) {
	_, usages := counted(t, "We saw stress fractures in runners.", "A stress fracture is a bone injury. The stress fracture healed.", "A fever came.")
	u := usages["stress fracture"]
	if u == nil || u.Occurrences != 3 || u.Text != "stress fracture" || len(u.Examples) != 2 || len(u.Classes) != 1 || u.Classes[0].Key != "bone injury" {
		t.Errorf("got %+v", u)
	}
	if usages["fever"] != nil {
		t.Error("a phrase that does not recur was kept")
	}
}

func TestAFragmentNeverStandsAlone(t *testing.T) {
	_, usages := counted(t, "She had a sleep apnea syndrome.", "He had no sleep apnea syndrome.")
	for key, want := range map[string]bool{"sleep apnea syndrome": false, "apnea syndrome": true} {
		if got := usages[key].IsFragment(); got != want {
			t.Errorf("%s: got %t", key, got)
		}
	}
}

func TestAConceptIsFoundUnderOtherWaysOfWritingIt(t *testing.T) {
	s, _ := counted(t, "The kidney, the injury, the health and the care.")
	l := s.Sources.Store.Language("en")
	judge := termhood.NewJudge(l, s.Sources.Thesauri.In("en"))
	for phrase, want := range map[string]bool{"injury of the kidney": true, "health care": true, "kidney": false, "neurotrophin": false} {
		if got := judge.Named(l.Term(phrase).Key); (got != nil) != want {
			t.Errorf("%s: got %v", phrase, got)
		}
	}
}

// Otherwise a classifier would learn that a term is what the thesaurus has.
func TestAHiddenConceptLeavesNoTraceInItsTermsFeatures(t *testing.T) {
	texts := []string{"The kidney injury healed.", "No kidney injury was seen."}
	s, usages := counted(t, texts...)
	l, u := s.Sources.Store.Language("en"), usages["kidney injury"]
	judge := termhood.NewJudge(l, s.Sources.Thesauri.In("en"))
	without := fixture.New(t, fixture.Input{Thesaurus: "id\tparents\ten\nS\t\tsyndrome\n", Abstracts: fixture.Monolingual("en", texts...)})
	want := termhood.NewJudge(without.Sources.Store.Language("en"), without.Sources.Thesauri.In("en")).Features(u, nil)
	if got := judge.Features(u, judge.Named(u.Key)); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if slices.Equal(judge.Features(u, nil), want) {
		t.Error("a concept that is not hidden changes nothing")
	}
}
