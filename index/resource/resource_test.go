package resource_test

import (
	"slices"
	"testing"

	"bilex/index/resource"
	"bilex/index/text"
	"bilex/models/fixture"
	"bilex/storage/record"
)

// thesauri returns the concepts R, A, B and C of "thesaurus", numbered 0 to 3, and A and X of "wards", 4 and 5.
func thesauri(t *testing.T) *resource.Thesauri {
	s := fixture.New(t, fixture.Input{Thesaurus: "id\tparents\ten\tde\n" +
		"R\t\tDiseases\t\n" +
		"A\tR\tLiver Diseases|Liver Disease|Disorder of Liver\tLeberkrankheit\n" +
		"B\tA\tHepatitis, Chronic\t\n" +
		"C\tA\t\tLeberzyste\n"})
	s.Import("wards", record.Thesaurus, "id\tparents\ten\nA\t\tLiver Disease\nX\t\tSurgery\n")
	s.Reestimate("")
	return s.Sources.Thesauri
}

func TestAHeadingIsWrittenAsPeopleSayIt(t *testing.T) {
	for heading, want := range map[string]string{
		"hepatitis, chronic":               "chronic hepatitis",
		"Essential (primary) hypertension": "Essential hypertension",
		"Zoster [herpes zoster]":           "Zoster",
		"Lipoprotein(a)":                   "Lipoprotein(a)",
		"Head, face and neck":              "Head, face and neck",
	} {
		if got := resource.Heading(text.For("en"), heading); got != want {
			t.Errorf("%s: got %q, want %q", heading, got, want)
		}
	}
}

func TestConceptsAreNumberedThroughAllThesauri(t *testing.T) {
	all := thesauri(t)
	if last, first := all.Name(3), all.Name(4); last != "thesaurus" || first != "wards" {
		t.Errorf("concepts 3 and 4 are from %q and %q", last, first)
	}
	if len(all.Artificial) != 1 || !all.Artificial[0] {
		t.Errorf("only a lone root is artificial: got %v", all.Artificial)
	}
}

func TestAKeyFindsEachOfItsConceptsOnce(t *testing.T) {
	h := thesauri(t).In("en")
	key := h.Terms(1)[0].Key
	if got := h.Find(key); !slices.Equal(got, []uint32{1, 4}) || h.Text(key) != "Liver Diseases" {
		t.Errorf("%s: got %v, written %q", key, got, h.Text(key))
	}
	if terms, keys := len(h.Terms(1)), len(h.DistinctKeys(1)); terms != 3 || keys != 2 {
		t.Errorf("got %d terms with %d keys, want 3 with 2", terms, keys)
	}
	if h.Find("liver") != nil || h.Text("liver") != "" {
		t.Error("a word of a heading is found as one")
	}
}

func TestTheHeadStandsBeforeAPreposition(t *testing.T) {
	h := thesauri(t).In("en")
	for term, want := range map[int]uint8{0: 1, 2: 0} {
		heading := h.Terms(1)[term]
		id, _ := h.Keys.Find(heading.Key)
		if units := h.Units.At(id); len(units) != 2 || h.Heads[id] != want {
			t.Errorf("%s: got unit %d of %d, want %d of 2", heading.Text, h.Heads[id], len(units), want)
		}
	}
}

func TestALabelFallsBackOnEnglishAndThenOnTheID(t *testing.T) {
	all := thesauri(t)
	got := []string{all.Label(1, "de"), all.Label(2, "de"), all.Label(3, "sv")}
	if want := []string{"Leberkrankheit", "Chronic Hepatitis", "C"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestPairsAreOfOneKindWithTheSourceFirstAndNoInfinitiveMarker(t *testing.T) {
	s := fixture.New(t, fixture.Input{Dictionary: "de\ten\nheilen\tto heal\n", Reference: "de\ten\nLeber\tliver\n"})
	s.Import("spanish", record.Dictionary, "es\ten\nhígado\tliver\n")
	lib, err := resource.Load(t.Context(), s.Sources.Store, []record.Lang{"de", "en"})
	if err != nil {
		t.Fatal(err)
	}
	var got [][2]string
	for _, p := range lib.Pairs(record.Dictionary, record.Pair{From: "en", To: "de"}) {
		got = append(got, [2]string{lib.Entries["en"].Text(p[0]), lib.Entries["de"].Text(p[1])})
	}
	if want := [][2]string{{"heal", "heilen"}}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
