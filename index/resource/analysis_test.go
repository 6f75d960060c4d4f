package resource_test

import (
	"maps"
	"testing"

	"bilex/index/resource"
	"bilex/index/text"
	"bilex/models/fixture"
	"bilex/storage/record"
)

// storeAnalyses stores, for each imported file, the analysis of what edit makes of it.
func storeAnalyses(t *testing.T, s *fixture.Store, edit func(*record.Resource)) {
	t.Helper()
	infos, err := s.Storage.Imports()
	if err != nil {
		t.Fatal(err)
	}
	batch := s.Storage.NewBatch()
	for _, info := range infos {
		content, err := s.Storage.Imported(info.Name)
		if err != nil {
			t.Fatal(err)
		}
		edit(content)
		analysis, err := resource.Analyse(t.Context(), content)
		if err != nil {
			t.Fatal(err)
		}
		analysis.Store(batch, info)
	}
	if err := batch.Commit(); err != nil {
		t.Fatal(err)
	}
}

func TestStoredAnalysesGiveTheSameEntriesAsTagging(t *testing.T) {
	s := fixture.New(t, fixture.Input{
		Dictionary: "de\ten\nLeber\tliver\nLeberkrankheiten\tliver diseases\nbluten\tto bleed\n",
		Thesaurus:  "id\tparents\ten\tde\nA\t\tliver|Hepatitis, Chronic\tLeber\n"})
	uses := func() map[text.Word]float32 {
		lib, err := resource.Load(t.Context(), s.Sources.Store, []record.Lang{"en"})
		if err != nil {
			t.Fatal(err)
		}
		entries, all := lib.Entries["en"], map[text.Word]float32{}
		for _, use := range entries.Uses() {
			all[*use.Word] = use.Listed
		}
		if tokens := entries.Tokens(entries.Term("liver diseases")); len(tokens) != 2 || entries.Forms[tokens[1].Form()].Lemma != "disease" {
			t.Errorf("got the tokens %v of the forms %v", tokens, entries.Forms)
		}
		return all
	}
	want := uses()
	if liver := want[text.Word{Form: "liver", Lemma: "liver", Key: "liver", Tag: text.Noun}]; liver != 2 {
		t.Errorf("two different entries have liver: got %v in %v", liver, want)
	}
	for name, edit := range map[string]func(*record.Resource){
		"whole":             func(*record.Resource) {},
		"without the terms": func(r *record.Resource) { r.Concepts = nil },
		"without the pairs": func(r *record.Resource) { r.Pairs = nil },
		"with an unused term": func(r *record.Resource) {
			if r.Concepts != nil {
				r.Concepts = append(r.Concepts, record.Concept{Terms: map[record.Lang][]string{"en": {"spleen"}}})
			}
		},
	} {
		storeAnalyses(t, s, edit)
		if got := uses(); !maps.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestLoadingReadsTheStoredAnalyses(t *testing.T) {
	s := fixture.New(t, fixture.Input{Dictionary: "de\ten\nLeber\tliver\n"})
	storeAnalyses(t, s, func(r *record.Resource) { r.Pairs = append(r.Pairs, [2]string{"Milz", "spleen"}) })
	lib, err := resource.Load(t.Context(), s.Sources.Store, []record.Lang{"en"})
	if err != nil {
		t.Fatal(err)
	}
	pairs := lib.Pairs(record.Dictionary, record.Pair{From: "en", To: "de"})
	if len(pairs) != 2 || lib.Entries["en"].Text(pairs[1][0]) != "spleen" {
		t.Errorf("a pair that only the analysis has is not found: %v", pairs)
	}
}
