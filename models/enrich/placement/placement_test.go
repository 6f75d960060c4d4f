package placement

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/models/fixture"
	"bilex/models/learn"
	"bilex/storage/record"
)

const clinic = "id\tparents\ten\tdefinition\n" +
	"D\t\tDiseases\t\n" +
	"H\tD\tHepatitis\tAn inflammation of the liver.\n" +
	"H1\tH\tAcute hepatitis\t\n" +
	"H2\tH\tToxic hepatitis\t\n" +
	"S\t\tOperations\t\n" +
	"S1\tS\tGastrectomy\t\n" +
	"S2\tS\tColectomy\t\n" +
	"M\t\tDrugs\t\n" +
	"A\tM\tAntidotes\tDrugs against poisons. Zorvin and queltane are among them.\n" +
	"A1\tA\tCharcoal\tCharcoal is a powdered binder.\n" +
	"L\tM\tLaxatives\t\n" +
	"L1\tL\tSenna\t\n"

func fitted(t *testing.T, in fixture.Input) (*fixture.Store, *Placer) {
	t.Helper()
	s := fixture.New(t, in)
	_, stored, err := Fit(t.Context(), s.Sources, NewName, neverUsed)
	if err != nil {
		t.Fatal(err)
	}
	return s, New(s.Sources, stored)
}

func english(s *fixture.Store, term string) []Name {
	return []Name{NewName(s.Sources.Store.Language(record.English), term)}
}

func number(s *fixture.Store, id string) uint32 {
	return uint32(slices.Index(s.Sources.Thesauri.IDs.All(), id))
}

func ids(s *fixture.Store, concepts []sparse.Cell) (ids []string) {
	for _, c := range concepts {
		ids = append(ids, s.Sources.Thesauri.IDs.At(c.ID))
	}
	return ids
}

func TestASmallThesaurusPlacesByEachKindOfEvidence(t *testing.T) {
	s, p := fitted(t, fixture.Input{Thesaurus: clinic})
	for term, want := range map[string]string{
		"viral hepatitis": "H", // its head is a term
		"splenectomy":     "S", // its siblings end so
		"zorvin":          "A", // its parent's definition names it
		"acute hepatitis": "H", // the thesaurus has it
	} {
		if got := p.Parents(english(s, term), 1); !slices.Equal(ids(s, got), []string{want}) || got[0].Value > 1 {
			t.Errorf("%s: got %v %v, want %s", term, ids(s, got), got, want)
		}
	}
	for _, term := range []string{"wug", "of the", "", strings.Repeat("wug dax ", 100)} {
		if got := p.Parents(english(s, term), 1); len(got) > 0 || Useful(s.Sources.Thesauri, got) {
			t.Errorf("%q: got %v", term, ids(s, got))
		}
	}
}

func TestATermStandsUnderWhatTheAbstractsCallIt(t *testing.T) {
	s, p := fitted(t, fixture.Input{Thesaurus: clinic})
	names := english(s, "wug")
	names[0].Classes = []lexicon.Candidate{{Key: "mild laxative", Score: 2}}
	if got := ids(s, p.Parents(names, 1)); !slices.Equal(got, []string{"L"}) {
		t.Errorf("got %v", got)
	}
}

func TestAHiddenConceptTakesItsDefinitionAlongAndLeavesItsChildren(t *testing.T) {
	s, p := fitted(t, fixture.Input{Thesaurus: clinic})
	rest := p.tree.without([]uint32{number(s, "A")})
	if concepts, _ := p.candidates(english(s, "zorvin"), rest); len(concepts) > 0 {
		t.Errorf("the hidden definition gave %v", concepts)
	}
	drugs, charcoal := number(s, "M"), number(s, "A1")
	if got := rest.parentsOf(charcoal); !slices.Equal(got, []uint32{drugs}) || rest.depth(charcoal) != 1 {
		t.Errorf("its child has the parents %v and the depth %d", got, rest.depth(charcoal))
	}
	if got := rest.childrenOf(drugs); !slices.Equal(got, []uint32{charcoal, number(s, "L")}) || rest.size(drugs) != 3 {
		t.Errorf("its parent has the children %v and the size %d", got, rest.size(drugs))
	}
}

func TestADefinitionsOpeningNameIsNoPartOfIt(t *testing.T) {
	s, p := fitted(t, fixture.Input{Thesaurus: clinic})
	q := newQuery(english(s, "powdered binder")[0], p.indexes[record.English](), p.tree)
	defer q.release()
	if got, want := q.similar[byMention], []sparse.Cell{{ID: number(s, "A1"), Value: 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// byModifier is a thesaurus of made-up words, where a term's first word tells its parent and its head says nothing.
func byModifier(random *rand.Rand) (table string, modifiers, heads []string) {
	word := func() (s string) {
		for range 4 {
			s += string("bdfgkmnpvz"[random.IntN(10)]) + string("aiou"[random.IntN(4)])
		}
		return s + "n"
	}
	table = "id\tparents\ten\nheads\t\tthings\n"
	for i := range 30 {
		modifiers, heads = append(modifiers, word()), append(heads, word())
		table += fmt.Sprintf("P%d\t\t%s\nH%d\theads\t%s\n", i, word(), i, heads[i])
	}
	for i, modifier := range modifiers {
		for n := 1; n <= 10; n++ {
			table += fmt.Sprintf("C%d.%d\tP%d\t%s %s\n", i, n, i, modifier, heads[(i+n)%len(heads)])
		}
	}
	return table, modifiers, heads
}

func TestTheFitLearnsTheThesaurussOwnHabitOnAnyNumberOfCores(t *testing.T) {
	table, modifiers, heads := byModifier(rand.New(rand.NewPCG(1, 1)))
	s, p := fitted(t, fixture.Input{Thesaurus: table})
	names := english(s, modifiers[0]+" "+heads[0])
	if got := p.Parents(names, 1); ids(s, got)[0] != "P0" || !Useful(s.Sources.Thesauri, got) {
		t.Errorf("fitted: got %v %v", ids(s, got), got)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if _, alone, err := Fit(t.Context(), s.Sources, NewName, neverUsed); err != nil || !slices.Equal(alone.Network, p.network) {
		t.Errorf("one core fits other weights, or fails: %v", err)
	}
	p.network = learn.NewNetwork(prior())
	if got := ids(s, p.Parents(names, 1)); got[0] != "H0" {
		t.Errorf("the prior does not follow the head: %v", got)
	}
}

func neverUsed(record.Lang, string) bool { return false }
