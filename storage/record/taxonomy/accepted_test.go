package taxonomy

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"bilex/storage/record"
)

// accepted makes decisions for the thesaurus "old" of rows "id kind concept German English", made in that order.
func accepted(rows ...string) (decisions []record.Decision) {
	for i, row := range rows {
		cells := append(strings.Fields(row), "")
		a := record.Addition{ID: cells[0], Kind: record.ProposalKind(cells[1]), Concept: cells[2], Thesaurus: "old",
			Lang: "de", Term: cells[3], OtherLang: "en", Translation: strings.ReplaceAll(cells[4], "_", " ")}
		decisions = append(decisions, record.Decision{Addition: a, Proposed: a, Action: record.Accept, Made: time.Unix(int64(i), 0)})
	}
	return decisions
}

func TestWhatAnEditionDoesWithTheDecisions(t *testing.T) {
	decisions := accepted("c concept bilex:b Gichtzehe", "a translation 2 Husten cough", "b concept 1 Gicht acute_gout")
	inverted := table("1 - en:disease", "2 1 en:cough", "3 1")
	inverted.Concepts[2].AddTerm("en", "Gout, Acute")
	for name, c := range map[string]struct {
		edition  *record.Resource
		statuses string
		added    string // the concepts from the third on
	}{
		"the same": {table("1 - en:disease", "2 1 en:cough"), "a pending 2, b pending bilex:b, c pending bilex:c",
			"bilex:b [1] map[de:[Gicht] en:[acute gout]], bilex:c [bilex:b] map[de:[Gichtzehe]]"},
		"has the term, and the concept under an id of its own": {table("1 - en:disease", "2 1 de:HUSTEN", "3 1 de:Gicht"),
			"a taken-over 2, b partly-taken-over 3, c pending bilex:c", "3 [1] map[de:[Gicht] en:[acute gout]], bilex:c [3] map[de:[Gichtzehe]]"},
		"has the concept in English, inverted": {inverted, "a pending 2, b partly-taken-over 3, c pending bilex:c",
			"3 [1] map[de:[Gicht] en:[Gout, Acute]], bilex:c [3] map[de:[Gichtzehe]]"},
		"has merged an export": {table("1 - en:disease", "2 1 de:Husten", "bilex:c 1 de:Gichtzehe"),
			"c taken-over bilex:c, a taken-over 2, b pending bilex:b", "bilex:c [1] map[de:[Gichtzehe]], bilex:b [1] map[de:[Gicht] en:[acute gout]]"},
		"has dropped the parent":     {table("9 - en:illness", "2 9 en:cough"), "a pending 2, c lost , b lost ", ""},
		"has merged two concepts":    {table("1 - en:disease", "7 1 de:Husten"), "b pending bilex:b, c pending bilex:c, a taken-over 7", "bilex:b [1] map[de:[Gicht] en:[acute gout]], bilex:c [bilex:b] map[de:[Gichtzehe]]"},
		"is an unrelated vocabulary": {table("x - de:Gicht", "y x de:Husten"), "c lost , a lost , b lost ", ""},
	} {
		before := fmt.Sprint(c.edition.Concepts)
		concepts, changes := Apply("new", c.edition.Concepts, decisions, func(string) bool { return false })
		var statuses, added []string
		for _, change := range changes {
			statuses = append(statuses, fmt.Sprint(change.ID, " ", change.Status, " ", change.Target))
		}
		for _, concept := range concepts[2:] {
			added = append(added, fmt.Sprint(concept.ID, " ", concept.Parents, concept.Terms))
		}
		if strings.Join(statuses, ", ") != c.statuses || strings.Join(added, ", ") != c.added || Check(concepts) != nil {
			t.Errorf("%s: got %q and %q", name, statuses, added)
		}
		if fmt.Sprint(c.edition.Concepts) != before {
			t.Errorf("%s: the edition itself was changed", name)
		}
	}
}

func TestANarrowerTermIsNotTakenForItsParent(t *testing.T) {
	_, changes := Apply("old", table("1 - en:kidney").Concepts, accepted("a concept 1 Wanderniere kidney"), nil)
	if !changes[0].Creates {
		t.Errorf("got %+v", changes)
	}
}

func TestTheOldestAcceptanceIsPreferredAndTakesTheThesaurussTag(t *testing.T) {
	r := table("1 - de:Spital", "2 - en:cough")
	r.Concepts[0].Literals = []record.Literal{{Property: record.PrefLabel, Lang: "de", Tag: "de-CH", Text: "Spital"}}
	r.Concepts[1].Definitions = map[record.Lang]string{"en": "A reflex."}
	decisions := accepted("b translation 2 Husten", "a translation 2 Tussis")
	concepts := Enrich("old", r.Concepts, []record.Decision{decisions[1], decisions[0]}, nil)
	if got := fmt.Sprint(Labels(concepts[1], "de"), Notes(concepts[1], "en")); got != "[{prefLabel de de-CH Husten} {altLabel de de-CH Tussis}] [{definition en  A reflex.}]" {
		t.Errorf("got %s", got)
	}
}

func TestExtendKeepsDefinitionsAndOnePreferredLabel(t *testing.T) {
	base, part := table("1 - en:cough"), table("1 - en:tussis pt:tosse")
	base.Concepts[0].Definitions = map[record.Lang]string{"en": "first"}
	part.Concepts[0].Definitions = map[record.Lang]string{"en": "second", "pt": "segunda"}
	part.Concepts[0].Literals = []record.Literal{{Property: record.PrefLabel, Lang: "en", Text: "tussis"},
		{Property: record.ScopeNote, Lang: "en", Text: "second"}, {Property: record.ScopeNote, Lang: "pt", Tag: "pt-BR", Text: "segunda"}}
	whole, _ := Extend(base, part)
	c := whole.Concepts[0]
	if got := fmt.Sprint(Labels(c, "en"), Notes(c, "en"), Notes(c, "pt")); got != "[{prefLabel en  cough} {altLabel en  tussis}] [{definition en  first}] [{scopeNote pt pt-BR segunda}]" {
		t.Errorf("got %s", got)
	}
	if !reflect.DeepEqual(c.Definitions, map[record.Lang]string{"en": "first", "pt": "segunda"}) || len(base.Concepts[0].Definitions) != 1 {
		t.Errorf("got %v from %v", c.Definitions, base.Concepts[0].Definitions)
	}
}
