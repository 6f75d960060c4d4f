package resource_test

import (
	"slices"
	"testing"

	"bilex/models/fixture"
	"bilex/storage/record"
)

func TestAGenerationKeepsTheStemsOfEachDefinition(t *testing.T) {
	s := fixture.New(t, fixture.Input{Thesaurus: "id\tparents\ten\tde\tdefinition\n" +
		"A\t\tOrgans\tOrgane\t\n" +
		"B\tA\tLiver\tLeber\tThe bile-forming organ of the abdomen (in all Vertebrates).\n"})
	d := &s.Sources.Thesauri.In(record.English).Definitions
	var got []string
	for _, stem := range d.Of.At(1) {
		got = append(got, d.Stems.At(stem))
	}
	if want := []string{"bile", "form", "organ", "abdomen", "vertebr"}; !slices.Equal(got, want) || len(d.Of.At(0)) > 0 {
		t.Errorf("got %q, want %q", got, want)
	}
	if german := &s.Sources.Thesauri.In("de").Definitions; german.Of.Len() > 0 {
		t.Errorf("a language without definitions keeps %d", german.Of.Len())
	}
}
