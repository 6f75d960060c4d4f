package subword_test

import (
	"testing"

	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/fixture"
	"bilex/models/subword"
	"bilex/storage/record"
)

func TestPublishedTranslationsHaveTheSameIdentifiers(t *testing.T) {
	s := fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("en", "They had myalgia, neuralgia and polymyalgia."), Dictionary: "de\ten\nArzt\tphysician\n"})
	s.Import("own", record.Subwords, "lang\tsubword\ttype\tmeaning\n"+
		"de\tmuskel\tstem\t#muscle\nde\tweh\tstem\t#pain\nde\tstrang\tstem\t#muscle|#nerve\n")
	s.Reestimate(answer.SubwordModel)
	d := s.Direction("de", "en")
	for query, want := range map[string]map[string]float64{
		"Muskelweh":     {"myalgia": 1},                     // polymyalgia has one identifier more
		"Strangweh":     {"myalgia": 0.5, "neuralgia": 0.5}, // either reading
		"Muskelzorkweh": {},                                 // a remainder matches only itself
	} {
		got, err := evidence.Find[*subword.Published](d.Models).Candidates(d, d.From.Term(query))
		if err != nil {
			t.Fatal(err)
		}
		fixture.CheckScores(t, query, got, want)
	}
}

func TestPublishedLexiconsOweNothingToAlignedWords(t *testing.T) {
	s := fixture.New(t, fixture.Input{
		Thesaurus:  "id\tparents\tsv\ten\n1\t\tblod\tblood\n2\t\ttryck\tpressure\n",
		Dictionary: "sv\ten\nfönster\twindow\n",
		Abstracts:  append(fixture.Monolingual("sv", "Ett fönster."), fixture.Monolingual("en", "A window.")...),
	})
	m := subword.In(s.Sources.Models)
	window := s.Direction("sv", "en").From.Term("fönster").Key
	if !m.Steps(s.Sources.Store, "sv", window).Valid || m.AsPublished().Steps(s.Sources.Store, "sv", window).Valid {
		t.Errorf("only the tuned lexicon should have %s", window)
	}
	if got := m.AsPublished().IndexTerms("sv", "blodtryck"); len(got) != 2 || got[0] != "#blood" || got[1][0] != '#' {
		t.Errorf("Algorithm 1 should have found both subwords: got %v", got)
	}
}
