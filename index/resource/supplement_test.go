package resource

import (
	"strings"
	"testing"

	"bilex/index/lexicon"
	"bilex/storage/record"
)

func TestASupplementaryConceptIsFoundOnlyByANameThatMeansIt(t *testing.T) {
	s := newSupplement([]record.SupplementaryConcept{
		{ID: "C1", Heading: "examplinib", Synonyms: []string{"Advantage", "EX 12", "EXB", "shared extract"}},
		{ID: "C2", Heading: "Sample-Model syndrome", Synonyms: []string{"shared extract", "examplinib"}},
	})
	for _, c := range []struct {
		text  string
		basis lexicon.Basis
		want  string
	}{
		{"examplinib", lexicon.Attested, "examplinib"},
		{"Examplinib", lexicon.AsTyped, "examplinib"},
		{"sample model syndrome", lexicon.Attested, "Sample-Model syndrome"},
		{"Advantage", lexicon.Attested, "examplinib"},
		{"advantage", lexicon.AsTyped, "examplinib"},
		{"advantage", lexicon.Attested, ""},
		{"EXB", lexicon.AsTyped, ""},
		{"EX 12", lexicon.AsTyped, ""},
		{"shared extract", lexicon.Attested, ""},
		{"", lexicon.AsTyped, ""},
	} {
		got := s.HeadingsOf([]lexicon.Candidate{{Text: c.text, Basis: c.basis}})
		if strings.Join(got, "|") != c.want {
			t.Errorf("%q (%s) finds %q, want %q", c.text, c.basis, got, c.want)
		}
	}
}
