package enrich

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"bilex/models/answer"
	"bilex/models/fixture"
	"bilex/models/translate"
	"bilex/storage/record"
)

const diseases = "id\tparents\ten\tde\n" +
	"R\t\tdisease\tKrankheit\n" +
	"H\tR\thepatitis\t\n" +
	"H1\tH\tacute hepatitis\takute Hepatitis\n" +
	"H2\tH\ttoxic hepatitis\ttoxische Hepatitis\n" +
	"I\tR\tikterus|jaundice\tGelbsucht\n" +
	"N\tR\tnephritis\tNephritis\n"

var germanEnglish = record.Pair{From: "de", To: "en"}

func enricherOf(s *fixture.Store) *Enricher {
	return New(translate.New(s.Sources, &s.Generation.Ranker, nil), &s.Generation.Proposals)
}

func TestPruningKeepsThreeQuartersOfTheLimit(t *testing.T) {
	c := termPairCounts{}
	for i := range uint64(5) {
		c[i] = &countedTerm{pairs: []*countedPair{{termPair: termPair{count: float64(i)}}}}
	}
	if c.prune(5); len(c) != 5 {
		t.Errorf("at the limit: %d of 5 pairs are left", len(c))
	}
	c.prune(4)
	if got := slices.Sorted(maps.Keys(c)); !slices.Equal(got, []uint64{2, 3, 4}) {
		t.Errorf("got the pairs with the counts %v", got)
	}
}

func propose(t *testing.T, e *Enricher, pair record.Pair) (proposals []answer.Proposal, lines []string) {
	t.Helper()
	open, err := e.Open(t.Context(), pair)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range open {
		p, current, err := e.Complete(t.Context(), pair, entry)
		if err != nil || !current {
			t.Fatalf("%s: current is %t, %v", entry.Term, current, err)
		}
		proposals = append(proposals, p)
		lines = append(lines, fmt.Sprintf("%s %s=%s ×%d %v", p.Kind, p.Term, p.Translation, p.Frequency, p.Path))
	}
	slices.Sort(lines)
	return proposals, lines
}

func TestAbstractsGiveEachKindOfProposal(t *testing.T) {
	texts := []string{"Die Hepatitis.", "The hepatitis.", "Der Ikterus.", "The jaundice.", "Die Nephritis.", "The nephritis.", "Die virale Hepatitis.", "The viral hepatitis."}
	e := enricherOf(fixture.New(t, fixture.Input{Propose: Propose, Thesaurus: diseases, Abstracts: fixture.Parallel(slices.Repeat(texts, 3)...)}))
	proposals, got := propose(t, e, germanEnglish)
	want := []string{
		"concept virale Hepatitis=viral hepatitis ×3 [disease hepatitis]",
		"synonym Ikterus=jaundice ×3 [disease ikterus]",
		"translation Hepatitis=hepatitis ×6 [disease hepatitis]"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	for i, p := range proposals {
		if len(p.Examples) != 2 || i > 0 && p.Score > proposals[i-1].Score {
			t.Errorf("%s is number %d with %.2f, and has %d examples", p.Term, i, p.Score, len(p.Examples))
		}
	}
	proposals, got = propose(t, e, germanEnglish.Reverse())
	want[0] = "concept viral hepatitis=virale Hepatitis ×3 [disease hepatitis]"
	if !slices.Equal(got, want) {
		t.Fatalf("from English: got %q, want %q", got, want)
	}
	concept := proposals[slices.IndexFunc(proposals, func(p answer.Proposal) bool { return p.Kind == record.NewConcept })]
	if concept.ParentConfidence == 0 || concept.ParentConfidence != concept.Parents[0].Score {
		t.Errorf("the parent has the confidence %.2f, of %+v", concept.ParentConfidence, concept.Parents)
	}
	if example := concept.Examples[0].Source.Join("[", "]"); concept.Lang != "en" || example != "The [viral hepatitis]." {
		t.Errorf("from English, the concept is in %s with the example %q", concept.Lang, example)
	}
}

func TestACognateIsProposedWithoutParallelText(t *testing.T) {
	s := fixture.New(t, fixture.Input{Propose: Propose, Thesaurus: diseases, Abstracts: fixture.Monolingual("en", "The hepatitis.")})
	if _, got := propose(t, enricherOf(s), germanEnglish); len(got) > 0 {
		t.Errorf("with no German abstract: got %q", got)
	}
	s.Add(fixture.Monolingual("de", "Die Hepatitis.")...)
	s.Reestimate("")
	if proposals, got := propose(t, enricherOf(s), germanEnglish); len(proposals) != 1 || proposals[0].Concept != "H" || proposals[0].Confidence < leastLikely {
		t.Errorf("got %q: %+v", got, proposals)
	}
}

func TestOnlyANewConceptKeepsItsIDUnderAnotherConcept(t *testing.T) {
	for kind, want := range map[record.ProposalKind]bool{record.NewConcept: true, record.NewSynonym: false} {
		if same := proposalID(kind, "de", "leber", "A") == proposalID(kind, "de", "leber", "B"); same != want {
			t.Errorf("%s: the same id is %t", kind, same)
		}
	}
}

func TestATermIsPlacedByItsHeadOrItsTranslation(t *testing.T) {
	e := enricherOf(fixture.New(t, fixture.Input{Propose: Propose, Thesaurus: diseases, Dictionary: "de\ten\nZwuschel\tviral hepatitis\n"}))
	for query, lang := range map[string]record.Lang{"viral hepatitis": "en", "hepatitis, viral": "en", "Zwuschel": "de"} {
		placed, err := e.Place(t.Context(), answer.Options{Pair: record.Pair{From: lang}, Top: 1}, []string{query})
		if err != nil || len(placed[0].Parents) != 1 || placed[0].Parents[0].Concept != "H" {
			t.Errorf("%s: got %+v, %v", query, placed, err)
		}
	}
}

func TestNothingIsProposedOrPlacedWithoutAThesaurus(t *testing.T) {
	e := enricherOf(fixture.New(t, fixture.Input{Abstracts: fixture.Parallel("Die Leber.", "The liver.")}))
	_, proposing := e.Open(t.Context(), germanEnglish)
	_, placing := e.Place(t.Context(), answer.Options{}, []string{"liver"})
	if proposing == nil || placing == nil {
		t.Errorf("got the errors %v and %v", proposing, placing)
	}
}
