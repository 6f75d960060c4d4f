package generation_test

import (
	"context"
	"errors"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"bilex/index/lexicon"
	"bilex/index/resource"
	"bilex/models/answer"
	"bilex/models/fixture"
	"bilex/models/generation"
	"bilex/storage/record"
)

func organs() fixture.Input {
	return fixture.Input{
		Abstracts: fixture.Parallel(
			"Die Leber wächst.", "The liver grows.",
			"Die Leber blutet.", "The liver bleeds.",
			"Die Niere wächst.", "The kidney grows.",
			"Die Niere blutet.", "The kidney bleeds."),
		Dictionary: "de\ten\nHerz\theart\n",
		Thesaurus:  "id\tparents\ten\tes\nA\t\tLiver\tHígado\n",
	}
}

// answers returns every model's candidates for a German word.
func answers(t *testing.T, s *fixture.Store, word string) map[answer.Model][]lexicon.Candidate {
	t.Helper()
	d, all := s.Direction("de", "en"), map[answer.Model][]lexicon.Candidate{}
	for _, m := range s.Generation.Models {
		candidates, err := m.Model.Candidates(d, d.From.Term(word))
		if err != nil {
			t.Fatal(err)
		}
		all[m.Kind.Name] = candidates
	}
	return all
}

func TestLanguagesComeFromAbstractsAndResources(t *testing.T) {
	g := fixture.New(t, organs()).Generation
	if want := []record.Pair{{From: "de", To: "en"}, {From: "es", To: "en"}}; !slices.Equal(g.Manifest.Pairs, want) {
		t.Errorf("pairs: got %v, want %v", g.Manifest.Pairs, want)
	}
	if g.Manifest.Abstracts != 4 || g.FirstNew() != 4 {
		t.Errorf("got %d abstracts and first new document %d, want 4 and 4", g.Manifest.Abstracts, g.FirstNew())
	}
}

func TestAnEmptyStoreGivesModelsThatAnswerNothing(t *testing.T) {
	all := answers(t, fixture.New(t, fixture.Input{}), "Leber")
	for _, kind := range generation.Kinds {
		if candidates, ok := all[kind.Name]; !ok || len(candidates) > 0 {
			t.Errorf("%s: present %t, with %v", kind.Name, ok, candidates)
		}
	}
}

func TestTheOrderOfArrivalChangesNoAnswer(t *testing.T) {
	in := fixture.Sample(t)
	forward := fixture.New(t, in)
	slices.Reverse(in.Abstracts)
	backward := fixture.New(t, in)
	for _, word := range []string{"Leber", "Nierenfunktion", "vorderes Kreuzband"} {
		a, b := answers(t, forward, word), answers(t, backward, word)
		if len(a["parallel"]) == 0 || !reflect.DeepEqual(a, b) {
			t.Errorf("%s: got %v one way, and %v the other", word, a, b)
		}
	}
}

func TestRefittingOneModelRewritesOnlyItsPart(t *testing.T) {
	s := fixture.New(t, organs())
	before := maps.Clone(s.Generation.Manifest.Serials)
	s.Import("more", record.Dictionary, "de\ten\nNiere\tkidney\n")
	if got := answers(t, s, "Niere")["dictionary"]; len(got) > 0 {
		t.Errorf("before the refit: got %v", got)
	}
	s.Reestimate("dictionary")
	for part, serial := range s.Generation.Manifest.Serials {
		if rewritten := serial != before[part]; rewritten != (part == "dictionary") {
			t.Errorf("%s: rewritten is %t", part, rewritten)
		}
	}
	all := answers(t, s, "Niere")
	if dictionary, parallel := fixture.Best(all["dictionary"]), fixture.Best(all["parallel"]); dictionary != "kidney" || parallel != "kidney" {
		t.Errorf("got %q from the dictionary and %q from parallel text, want kidney from both", dictionary, parallel)
	}
}

func TestAGenerationOfAnotherLayoutOrOtherModelsIsNotLoaded(t *testing.T) {
	for name, change := range map[string]func(*generation.Manifest){
		"layout": func(m *generation.Manifest) { m.Layout-- },
		"models": func(m *generation.Manifest) { delete(m.Serials, string(generation.Kinds[0].Name)) },
	} {
		s := fixture.New(t, organs())
		if s.Generation.FirstNew() == 0 {
			t.Fatal("a new generation is not loaded")
		}
		change(&s.Generation.Manifest)
		batch := s.Storage.NewBatch()
		batch.PutManifest(s.Generation.Manifest)
		if err := batch.Commit(); err != nil {
			t.Fatal(err)
		}
		if g, err := generation.Load(s.Storage.View); err != nil || g.FirstNew() != 0 {
			t.Errorf("other %s: got %+v, %v", name, g.Manifest, err)
		}
	}
}

func TestCancellingStopsAtTheStageUnderWay(t *testing.T) {
	s := fixture.New(t, organs())
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var stages []string
	_, err := generation.Run(ctx, generation.Input{View: s.Storage.View, Vocabularies: s.Vocabularies, Previous: s.Generation, Memory: 1 << 30,
		Progress: func(p answer.Progress) {
			stages = append(stages, p.Doing)
			if p.Done == 2 {
				cancel()
			}
		}})
	if !errors.Is(err, context.Canceled) || len(stages) != 3 || !strings.HasPrefix(err.Error(), stages[2]) {
		t.Errorf("got %v after %q", err, stages)
	}
}

func TestARefitIsAFullRunOnceALanguageHasArrived(t *testing.T) {
	s := fixture.New(t, organs())
	s.Add(fixture.Monolingual("sv", "Levern växer.")...)
	s.Reestimate("dictionary")
	if g := s.Generation; g.Manifest.Abstracts != 5 || g.Morphology["sv"] == nil {
		t.Errorf("got %d abstracts and the pairs %v", g.Manifest.Abstracts, g.Manifest.Pairs)
	}
}

func TestASwitchDropsTheOldPartsAndTheOverlays(t *testing.T) {
	s := fixture.New(t, organs())
	s.Add(record.Abstract{ID: "new", Text: map[record.Lang]string{"de": "Die Milz blutet.", "en": "The spleen bleeds."}})
	serial := s.Generation.Manifest.Serials["thesauri"]
	stored := func() (part, overlay bool) {
		beads, err := s.Storage.Overlay(4)
		if err != nil {
			t.Fatal(err)
		}
		return s.Storage.Part(serial, new(resource.Thesauri)) == nil, len(beads) > 0
	}
	if part, overlay := stored(); !part || !overlay {
		t.Fatalf("before: the part is stored %t, and the overlay %t", part, overlay)
	}
	s.Reestimate("")
	if part, overlay := stored(); part || overlay {
		t.Errorf("after: the part is stored %t, and the overlay %t", part, overlay)
	}
}
