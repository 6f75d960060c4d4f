package engine

import (
	"slices"
	"strings"
	"testing"

	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/models/fixture"
	"bilex/storage/record"
	"bilex/watch/abstracts"
)

// The abstracts and resources in this file are model-written.

// trustingIndex has the sample, enough cognates to learn rewriting from, and some more abstracts.
func trustingIndex(t *testing.T, more ...abstracts.Record) *Index {
	x := newIndex(t)
	x.addSampleResources()
	x.importFile(record.Dictionary, "cognates", strings.NewReader(fixture.Cognates))
	x.put(Source{}, append(sampleRecords(), more...)...)
	x.estimate()
	return x
}

// firstAnswer is what a look-up or a query says of a term.
type firstAnswer struct {
	lexicon.Candidate
	repaired, longForm string
}

// bothWays asks for a German term in a look-up and as a query, and visits each answer.
func (x *Index) bothWays(t *testing.T, term string, right func(firstAnswer) bool) {
	t.Helper()
	answer, groups := must(x.Candidates(t.Context(), german, []string{term}))[0], must(x.Translate(t.Context(), german, term)).Groups
	if len(answer.Candidates) == 0 || !right(firstAnswer{answer.Candidates[0].Candidate, answer.Repaired, answer.LongForm}) {
		t.Errorf("looking up %s gave %v (repaired %q, long form %q)", term, answer.Candidates, answer.Repaired, answer.LongForm)
	}
	if len(groups) != 1 || !right(firstAnswer{groups[0].Translations[0], groups[0].Repaired, groups[0].LongForm}) {
		t.Errorf("translating %s gave %+v", term, groups)
	}
}

// firstOfEach returns the best translation of each word or term of a German query.
func (x *Index) firstOfEach(t *testing.T, query string) string {
	var texts []string
	for _, g := range must(x.Translate(t.Context(), german, query)).Groups {
		texts = append(texts, g.Translations[0].Text)
	}
	return strings.Join(texts, "|")
}

// No abstract has both languages, so only the long forms lead from one abbreviation to the other.
func TestAnAbbreviationIsTranslatedThroughItsLongForm(t *testing.T) {
	x := newIndex(t)
	x.importFile(record.Thesaurus, "t", strings.NewReader("id\tparents\ten\tde\nA\t\tCoronary Artery Disease\tkoronare Herzkrankheit\n"))
	x.put(Source{}, abstractRecord("a", "Viele leiden an einer koronaren Herzkrankheit (KHK).", ""), abstractRecord("b", "", "Smoking causes coronary artery disease (CAD)."))
	x.estimate()
	x.bothWays(t, "KHK", func(a firstAnswer) bool {
		return a.Text == "coronary artery disease" && a.longForm == "koronare Herzkrankheit" && a.Confidence > 0.9
	})
	back := must(x.Candidates(t.Context(), answer.Options{Pair: german.Reverse()}, []string{"CAD"}))[0]
	if back.LongForm != "coronary artery disease" || len(back.Candidates) < 2 || back.Candidates[1].Text != "KHK" {
		t.Errorf("got %v through %q, want KHK after its long form", back.Candidates, back.LongForm)
	}
}

func TestSlipsAreToldFromMissingUmlautsAndNewNames(t *testing.T) {
	x := trustingIndex(t)
	for _, c := range []struct {
		why, typed, want, repaired string
		guess                      bool
	}{
		{"missing umlaut", "Ubelkeit", "nausea", "", false},
		{"missing umlaut in lower case", "lungenentzundung", "pneumonia", "", false},
		{"transcribed umlaut", "Lungenentzuendung", "pneumonia", "", false},
		{"missing umlaut in a new compound", "ruckenschmerzen", "back pain", "", true},
		{"swapped letters", "Chemotherapei", "chemotherapy", "Chemotherapie", false},
		{"omitted letter", "Lungenentzündng", "pneumonia", "Lungenentzündung", false},
		{"name like lansoprazole", "Pantoprazol", "pantoprazole", "", true},
		{"name like piracetam", "Levetiracetam", "levetiracetam", "", true},
		{"name like dextran", "Dabigatran", "dabigatran", "", true},
		{"name that ends like piracetam", "Oxiracetam", "oxiracetam", "", true},
	} {
		t.Run(c.why, func(t *testing.T) {
			x.bothWays(t, c.typed, func(a firstAnswer) bool {
				return strings.EqualFold(a.Text, c.want) && a.repaired == c.repaired && a.Basis.Guess() == c.guess
			})
		})
	}
	for name, alike := range map[string]string{"Pantoprazol": "lansoprazole", "Levetiracetam": "piracetam", "Dabigatran": "dextran"} {
		if got := must(x.Candidates(t.Context(), german, []string{name}))[0].Candidates; slices.ContainsFunc(got, func(c answer.Explained) bool { return c.Text == alike }) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestTheGlossaryHoldsInAnyInflectionAndInsideQueries(t *testing.T) {
	x := trustingIndex(t)
	must(x.Glossary.Change([]record.GlossaryEntry{germanEntry(record.GlossaryAdd, "Lungenentzündung", "lung fever"),
		germanEntry(record.GlossaryAdd, "offener Rücken", "spina bifida"), germanEntry(record.GlossaryBlock, "Niere", "kidney")}))
	for _, when := range []string{"at once", "after a re-estimation"} {
		for typed, want := range map[string]string{"Lungenentzündungen": "lung fever", "offenen Rückens": "spina bifida"} {
			x.bothWays(t, typed, func(a firstAnswer) bool {
				return a.Text == want && a.Basis == lexicon.FromGlossary && a.Confidence == 1
			})
		}
		if got := x.firstOfEach(t, "Lungenentzündungen bei Kindern mit offenem Rücken"); got != "lung fever|child|spina bifida" {
			t.Errorf("%s, a query gave %s", when, got)
		}
		if got := x.best(answer.Options{Pair: german.Reverse()}, "lung fevers"); got != "Lungenentzündung" {
			t.Errorf("%s, the other direction gave %s", when, got)
		}
		if got := x.best(german, "Nieren"); got == "kidney" {
			t.Errorf("%s, a blocked translation is offered", when)
		}
		x.estimate()
	}
}

// The dictionary model does not obey the glossary, so it knows only what a re-estimation has taken from it.
func TestTheGlossaryFeedsTheNextReestimation(t *testing.T) {
	x, dictionary := trustingIndex(t), answer.Options{Pair: german.Pair, Model: answer.Lookup}
	must(x.Glossary.Change([]record.GlossaryEntry{germanEntry(record.GlossaryAdd, "Zwerchfell", "diaphragm")}))
	if got := x.best(dictionary, "Zwerchfell"); got != "" {
		t.Fatalf("before it, got %s", got)
	}
	x.estimate()
	if got := x.best(dictionary, "Zwerchfell"); got != "diaphragm" {
		t.Errorf("after it, got %q", got)
	}
	x.bothWays(t, "Zwerchfellblutung", func(a firstAnswer) bool { return a.Text == "diaphragm bleeding" })
}

func TestAnAnswerIsAFormThatPeopleWrite(t *testing.T) {
	x := newIndex(t)
	x.importFile(record.Dictionary, "d", strings.NewReader("de\ten\nHerpes\therpes\nHerpes\therpe\n"))
	x.put(Source{},
		abstractRecord("m1", "Masern sind ansteckend.", "Measles is contagious."),
		abstractRecord("m2", "Die Impfung verhindert Masern.", "The vaccination prevents measles."),
		abstractRecord("m3", "Drei Schüler bekamen Masern.", "Three pupils caught measles."),
		abstractRecord("s1", "Die Syphilis kehrt zurück.", "Syphilis is returning."),
		abstractRecord("s2", "Penicillin heilt Syphilis.", "Penicillin cures syphilis."),
		abstractRecord("h1", "Stress weckt Herpes.", "Stress awakens herpes."),
		abstractRecord("h2", "Herpes schmerzt.", "Herpes hurts."),
		abstractRecord("p1", "Der Prozess ist langsam.", "The process is slow."),
		abstractRecord("p2", "Die Prozesse enden früh.", "The processes end early."))
	x.estimate()
	lexicon := map[string]string{}
	check(x.Lexicon(t.Context(), german, func(a answer.Answer) error {
		lexicon[a.Query] = a.Candidates[0].Text
		return nil
	}))
	for de, en := range map[string]string{"Masern": "measles", "Syphilis": "syphilis", "Herpes": "herpes", "Prozess": "process"} {
		x.bothWays(t, de, func(a firstAnswer) bool { return a.Text == en })
		if got := x.best(answer.Options{Pair: german.Reverse()}, en); got != de || lexicon[de] != en {
			t.Errorf("%s gave %q, and the lexicon has %q for %s", en, got, lexicon[de], de)
		}
	}
}

// The daemon cuts an export by these confidences: at --min-confidence, and for TBX at one half.
func TestAnExportsConfidencesTellTranslationsFromNeighbours(t *testing.T) {
	x := trustingIndex(t)
	must(x.Glossary.Change([]record.GlossaryEntry{germanEntry(record.GlossaryAdd, "Lebertransplantation", "liver grafting")}))
	for name, export := range map[string]func(func(answer.Answer) error) error{
		"lexicon": func(visit func(answer.Answer) error) error { return x.Lexicon(t.Context(), german, visit) },
		"terms":   func(visit func(answer.Answer) error) error { return x.Terms(t.Context(), german, visit) },
	} {
		likely, doubtful := map[string][]string{}, 0
		check(export(func(a answer.Answer) error {
			for _, c := range a.Candidates {
				if c.Basis == "" || !(c.Confidence > 0 && c.Confidence <= 1) {
					t.Errorf("%s: %s has %+v", name, a.Query, c.Candidate)
				} else if c.Confidence >= 0.5 {
					likely[a.Query] = append(likely[a.Query], c.Text)
				} else {
					doubtful++
				}
			}
			return nil
		}))
		for source, want := range map[string][]string{"Leber": {"liver"}, "Magen": {"stomach"}, "Lebertransplantation": {"liver grafting", "liver transplantation"}} {
			if !slices.Equal(likely[source], want) {
				t.Errorf("%s: %s has %q, want %q", name, source, likely[source], want)
			}
		}
		if doubtful == 0 {
			t.Errorf("%s: a cut would leave nothing out", name)
		}
	}
}
