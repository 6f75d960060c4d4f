package taxonomy

import (
	"reflect"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"bilex/contrib/seeded"
	"bilex/storage/record"
)

func TestCheckNamesTheIDs(t *testing.T) {
	for want, concepts := range map[string][]record.Concept{
		"B, C form a cycle":    {{ID: "A"}, {ID: "B", Parents: []string{"A", "C"}}, {ID: "C", Parents: []string{"B"}}},
		"A has the parent Z":   {{ID: "A", Parents: []string{"Z"}}},
		"A is its own parent":  {{ID: "A", Parents: []string{"A"}}},
		"A stands for two con": {{ID: "A"}, {ID: "A"}},
	} {
		if err := Check(concepts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestMendLeavesWhatCheckAccepts(t *testing.T) {
	seeded.Check(t, 200, func(t *rapid.T) {
		concepts, links := make([]record.Concept, rapid.IntRange(1, 8).Draw(t, "size")), 0
		for i := range concepts {
			concepts[i] = record.Concept{ID: string(rune('a' + i)), Parents: rapid.SliceOfNDistinct(rapid.StringMatching("[a-i]"), 0, 3, rapid.ID).Draw(t, "parents")}
			links += len(concepts[i].Parents)
		}
		sound := Check(concepts) == nil
		missing, cyclic := Mend(concepts)
		for _, c := range concepts {
			links -= len(c.Parents)
		}
		if err := Check(concepts); err != nil || links != len(missing)+len(cyclic) || sound != (links == 0) {
			t.Fatalf("%v after removing %d links: %v and %v", err, links, missing, cyclic)
		}
	})
}

func TestCheckRefusesALongChain(t *testing.T) {
	concepts := []record.Concept{{ID: "0"}}
	for i := range maxLevels {
		concepts = append(concepts, record.Concept{ID: strconv.Itoa(i + 1), Parents: []string{strconv.Itoa(i)}})
	}
	if err := Check(concepts); err == nil || Check(concepts[:maxLevels]) != nil {
		t.Errorf("got %v", err)
	}
}

// table makes a thesaurus of rows "id parent lang:term...", with - for no parent.
func table(rows ...string) *record.Resource {
	r := new(record.Resource)
	for _, row := range rows {
		cells := strings.Fields(row)
		c := record.Concept{ID: cells[0], Parents: strings.Fields(strings.Trim(cells[1], "-"))}
		for _, term := range cells[2:] {
			c.AddTerm(record.Lang(term[:2]), term[3:])
		}
		r.Concepts = append(r.Concepts, c)
	}
	r.ListLanguages()
	return r
}

func TestWhichThesaurusExtendsWhich(t *testing.T) {
	base := table("1 - en:disease", "2 1 en:nausea", "3 1 en:cough")
	for name, c := range map[string]struct {
		other   *record.Resource
		extends bool
	}{
		"a list of translations":  {table("2 - de:Übelkeit", "9 - de:Neu"), true},
		"a bilingual edition":     {table("1 - en:Disease de:Krankheit", "2 1 en:Nausea de:Übelkeit", "3 1 en:Cough", "4 1 en:Fever"), true},
		"a translated edition":    {table("1 - de:Krankheit", "2 1 de:Übelkeit"), true},
		"a new edition":           {table("1 - en:disease", "2 1 en:nausea"), false},
		"other ids":               {table("3 - de:Stern", "7 - de:Mond", "8 - de:Sonne"), false},
		"the same ids by chance":  {table("1 - en:star de:Stern", "2 - en:moon de:Mond"), false},
		"another shape by chance": {table("1 - de:Stern", "2 3 de:Mond", "3 - de:Sonne"), false},
	} {
		first, second := Bases([]*record.Resource{base, c.other}), Bases([]*record.Resource{c.other, base})
		if first[0] != nil || second[1] != nil || (first[1] != nil) != c.extends || (second[0] != nil) != c.extends {
			t.Errorf("%s: got %v and %v", name, first, second)
		}
	}
}

func TestExtendKeepsTheHierarchyWhole(t *testing.T) {
	base := table("1 - en:disease", "2 1 en:nausea")
	for part, want := range map[*record.Resource]*record.Resource{
		table("2 - de:Übelkeit en:nausea", "9 - de:Neu"): table("1 - en:disease", "2 1 en:nausea de:Übelkeit"),
		table("2 - de:Übelkeit", "9 2 de:Neu"):           table("1 - en:disease", "2 1 en:nausea de:Übelkeit", "9 2 de:Neu"),
	} {
		if got, matched := Extend(base, part); matched != 1 || !reflect.DeepEqual(got, want) || len(base.Concepts[1].Terms) != 1 {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
