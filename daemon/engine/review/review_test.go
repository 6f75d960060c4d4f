package review

import (
	"fmt"
	"log/slog"
	"strings"
	"testing"

	"bilex/models/answer"
	"bilex/models/enrich"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/watch/resources"
)

// desk is a store with a thesaurus named "body", of which reports have shown some proposals.
type desk struct {
	t        *testing.T
	store    *storage.Store
	thesauri Thesauri
	open     map[string]*enrich.Entry
}

func concept(id, parent, english, german string) record.Concept {
	c := record.Concept{ID: id, Parents: strings.Fields(parent)}
	for lang, terms := range map[record.Lang]string{"en": english, "de": german} {
		for term := range strings.SplitSeq(terms, "|") {
			c.AddTerm(lang, term)
		}
	}
	return c
}

func body() []record.Concept {
	kidney := concept("K", "A", "Kidney", "")
	kidney.Definitions = map[record.Lang]string{"en": "The organ that makes urine."}
	return []record.Concept{concept("A", "", "Anatomy", "Anatomie"), kidney, concept("L", "A", "Liver", "Leber"),
		concept("D", "", "Diseases", "Krankheiten"), concept("G", "D", "Gastritis, Chronic", "Magenentzündung"),
		concept("C1", "D", "Common cold|Cold", ""), concept("C2", "", "Low temperature|Cold", "Kälte"),
		concept("1.1", "D", "Gout", ""), concept("1.10", "D", "Mumps", ""), concept("007", "D", "Measles", "")}
}

func proposal(id string, kind record.ProposalKind, concept, term, translation string) storage.Shown {
	return storage.Shown{Path: map[string]string{"K": "Anatomy > Kidney"}[concept],
		Addition: record.Addition{ID: id, Kind: kind, Concept: concept, Thesaurus: "body", Lang: "de", Term: term, OtherLang: "en", Translation: translation}}
}

func newDesk(t *testing.T) *desk {
	store, err := storage.Open(t.Context(), t.TempDir(), slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	d := &desk{t: t, store: store, open: map[string]*enrich.Entry{}}
	t.Cleanup(func() { d.check(store.Close()) })
	d.load("body", body())
	for _, p := range []storage.Shown{
		proposal("aa", record.NewTranslation, "K", "Niere", "kidney"),
		proposal("bb", record.NewSynonym, "L", "Fettleber", "liver"),
		proposal("cc", record.NewConcept, "D", "Leberzyste", "liver cyst"),
		proposal("dd", record.NewConcept, "", "β-Zelle", ""),
		proposal("ee", record.NewTranslation, "1.10", "Ziegenpeter", "mumps"),
		proposal("ff", record.NewTranslation, "007", "Masern", "measles"),
		proposal("731902114455", record.NewConcept, "D", "Nierenstein", "kidney stone"),
		proposal("731902119999", record.NewConcept, "D", "Gallenstein", "gallstone"),
		proposal("004512345678", record.NewConcept, "A", "Milz", "spleen"),
		proposal("1234567890e2", record.NewConcept, "A", "Zehe", "toe"),
	} {
		d.show(p)
	}
	return d
}

func (d *desk) check(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d *desk) load(name string, concepts []record.Concept) {
	batch := d.store.NewBatch()
	batch.PutResource(record.ResourceInfo{Name: name, Kind: record.Thesaurus, Digest: fmt.Sprint(concepts)}, &record.Resource{Concepts: concepts})
	d.check(batch.Commit())
}

func (d *desk) show(p storage.Shown) {
	d.open[p.ID] = &enrich.Entry{Proposal: answer.Proposal{Addition: p.Addition}}
	before, err := d.store.Shown(p.ID)
	d.check(err)
	batch := d.store.NewBatch()
	batch.PutShown(p, before)
	d.check(batch.Commit())
}

func (d *desk) catalog() *Catalog {
	c, err := d.thesauri.Catalog(d.store.View)
	d.check(err)
	return c
}

func (d *desk) session() *Session {
	s, err := NewSession(Sources{
		View:     d.store.View,
		Thesauri: &d.thesauri,
		Pairs:    []record.Pair{{From: "de", To: "en"}},
		Open:     func(record.Pair) (map[string]*enrich.Entry, error) { return d.open, nil },
	})
	d.check(err)
	return s
}

// run stores what a session decides, and describes that or its error.
func (d *desk) run(decide func(*Session) ([]record.HistoryEntry, error)) (string, []record.HistoryEntry) {
	s := d.session()
	entries, err := decide(s)
	if err != nil {
		return "refused: " + err.Error(), nil
	}
	batch := d.store.NewBatch()
	s.Write(batch)
	d.check(batch.Commit())
	return describe(entries), entries
}

func describe(entries []record.HistoryEntry) string {
	var lines []string
	for _, e := range entries {
		lines = append(lines, tidy(fmt.Sprintln(e.Action, e.Kind, e.Concept, e.Term+"="+e.Translation, e.By, e.Note)))
	}
	return strings.Join(lines, "; ")
}

// expect compares whole decisions, but only a part of a refusal.
func (d *desk) expect(what any, got, want string) {
	d.t.Helper()
	cause, isRefusal := strings.CutPrefix(want, "refused: ")
	if got != want && (!isRefusal || !strings.HasPrefix(got, "refused: ") || !strings.Contains(got, cause)) {
		d.t.Errorf("%+v:\n got %s\nwant %s", what, got, want)
	}
}

func (d *desk) review(r answer.Review, want string) record.Decision {
	d.t.Helper()
	got, decisions := d.run(func(s *Session) ([]record.HistoryEntry, error) { return s.Decide([]answer.Review{r}) })
	d.expect(r, got, want)
	return append(decisions, record.HistoryEntry{})[0].Decision
}

func (d *desk) sheet(text, want string) []record.HistoryEntry {
	d.t.Helper()
	return d.sheetWith(answer.SheetOptions{}, text, want)
}

func (d *desk) sheetWith(options answer.SheetOptions, text, want string) []record.HistoryEntry {
	d.t.Helper()
	rows, err := resources.ReadReviewRows(strings.NewReader(text + "\n"))
	d.check(err)
	got, decisions := d.run(func(s *Session) ([]record.HistoryEntry, error) {
		entries, _, err := s.DecideSheet(rows, options)
		return entries, err
	})
	d.expect(text, got, want)
	return decisions
}

func TestAConceptIsNamedByItsIDOrATermInAnyLanguage(t *testing.T) {
	d := newDesk(t)
	for text, want := range map[string]string{
		"K": "K", "kidney": "K", " LEBER ": "L", "Magenentzundung": "G", "chronic gastritis": "G", "Gastritis, chronic": "G", "C2 Cold": "C2",
		"Cold":    "refused: names 2 concepts, so give the id or the thesaurus of one: C1 Common cold; C2 Low temperature",
		"Magen":   "refused: but these are close: G Gastritis, Chronic",
		"K Liver": "refused: no thesaurus has the concept",
	} {
		got, err := d.catalog().Resolve(text)
		if err != nil {
			got = "refused: " + err.Error()
		}
		d.expect(text, got, want)
	}
}

func TestAProposalsOwnThesaurusIsPreferred(t *testing.T) {
	d := newDesk(t)
	d.load("atlas", []record.Concept{concept("X", "", "Liver", ""), concept("Y", "", "Spleen", "")})
	d.review(answer.Review{ID: "cc", Action: record.Accept, Concept: "liver"}, "accept concept L Leberzyste=liver cyst")
	d.review(answer.Review{ID: "cc", Action: record.Accept, Concept: "liver", Thesaurus: "atlas"}, "accept concept X Leberzyste=liver cyst")
	d.review(answer.Review{ID: "aa", Action: record.Accept, Concept: "Spleen", Thesaurus: "body"}, "refused: body has no concept")
	d.review(answer.Review{Action: record.Add, Lang: "de", Term: "Hepar", Concept: "liver"}, "refused: X Liver (atlas); L Liver (body)")
}

func TestASearchPutsTheClosestFirstAndHasWhatWasAccepted(t *testing.T) {
	d := newDesk(t)
	d.review(answer.Review{ID: "cc", Action: record.Accept}, "accept concept D Leberzyste=liver cyst")
	d.review(answer.Review{ID: "aa", Action: record.Accept, Term: "Schrumpfleber"}, "accept translation K Schrumpfleber=kidney")
	found, err := d.catalog().Search(answer.ConceptQuery{Text: "leber", Top: 5})
	d.check(err)
	var got []string
	for _, f := range found {
		got = append(got, fmt.Sprint(f.ID, f.Path, f.Exact, f.Terms["de"], f.Definitions["en"]))
	}
	d.expect("leber", strings.Join(got, "; "), "L[Anatomy Liver] true [Leber]; bilex:cc[Diseases liver cyst] false [Leberzyste]; "+
		"K[Anatomy Kidney] false [Schrumpfleber]The organ that makes urine.")
	b, err := d.catalog().Branch("body", "D")
	if d.check(err); len(b.Path) != 1 || b.Children[0].ID != "G" || b.Children[len(b.Children)-1].ID != "bilex:cc" {
		t.Errorf("the branch is %v", b)
	}
}

func TestCorrectionsAddUpUntilTheDecisionChanges(t *testing.T) {
	d := newDesk(t)
	accept := func(r answer.Review, want string) record.Decision {
		t.Helper()
		r.ID, r.Action, r.By = "bb", record.Accept, "reviewer-a"
		return d.review(r, want)
	}
	accept(answer.Review{Concept: "Kidney"}, "accept translation K Fettleber=liver reviewer-a")
	accept(answer.Review{Kind: record.NewConcept}, `refused: the translation "liver" is a term of L Liver already`)
	accept(answer.Review{Kind: record.NewConcept, Translation: new("fatty  liver"), Note: "narrower"},
		"accept concept K Fettleber=fatty liver reviewer-a narrower")
	moved := accept(answer.Review{Concept: "Krankheiten"}, "accept concept D Fettleber=fatty liver reviewer-a narrower")
	if again := accept(answer.Review{}, "accept concept D Fettleber=fatty liver reviewer-a narrower"); !again.Made.Equal(moved.Made) {
		t.Errorf("a decision that did not change is dated %v, not %v", again.Made, moved.Made)
	}
	d.review(answer.Review{ID: "cc", Action: record.Accept, Concept: "Fettleber"}, "accept concept bilex:bb Leberzyste=liver cyst")
	accept(answer.Review{Concept: "liver cyst"}, "refused: cannot belong to itself")
	accept(answer.Review{Term: "a|b"}, "refused: holds a |")
	accept(answer.Review{Lang: "fr"}, "refused: cannot be changed")
	accept(answer.Review{Kind: "term"}, "refused: there is no kind")
	accept(answer.Review{Translation: new("")}, "accept concept D Fettleber= reviewer-a narrower")
	d.review(answer.Review{ID: "bb", Action: record.Reject, Confirm: true}, "reject synonym L Fettleber=liver")
}

func TestAConceptWithoutAParentNeedsOne(t *testing.T) {
	d := newDesk(t)
	d.review(answer.Review{ID: "dd", Action: record.Accept}, "refused: has no parent yet")
	d.review(answer.Review{ID: "dd", Action: record.Reject}, "reject concept β-Zelle=")
	d.review(answer.Review{ID: "dd", Action: record.Accept, Concept: "Anatomie"}, "accept concept A β-Zelle=")
}

func TestAddingWhatWasNeverProposed(t *testing.T) {
	d := newDesk(t)
	add := func(r answer.Review, want string) record.Decision {
		t.Helper()
		r.Action = record.Add
		return d.review(r, want)
	}
	first := add(answer.Review{Lang: "German", Term: "Hepar", Concept: "Liver"}, "accept synonym L Hepar=")
	add(answer.Review{Lang: "de", Term: "Ren", Translation: new("kidney"), Concept: "K"}, "accept translation K Ren=kidney")
	if added := add(answer.Review{Lang: "en", Term: "Ear", Translation: new("Ohr"), Kind: record.NewConcept, Concept: "A"}, "accept concept A Ear=Ohr"); added.OtherLang != "de" {
		t.Errorf("the other language is %q", added.OtherLang)
	}
	add(answer.Review{Lang: "de", Term: "hepar", Concept: "L"}, "refused: is a term of L Liver already")
	add(answer.Review{Lang: "de", Term: "Ohr", Kind: record.NewConcept, Concept: "D"}, "refused: Ear already")
	add(answer.Review{Lang: "en", Term: "chronic gastritis", Kind: record.NewConcept, Concept: "D"}, "refused: is a term of G")
	add(answer.Review{Term: "Auge", Concept: "A"}, "refused: needs its language")
	add(answer.Review{Lang: "de", Term: "Auge"}, "refused: has no concept yet")
	d.review(answer.Review{ID: first.ID, Action: record.Accept, Term: "Iecur"}, "accept synonym L Iecur=")
	if second := add(answer.Review{Lang: "de", Term: "Hepar", Concept: "L"}, "accept synonym L Hepar="); second.ID == first.ID {
		t.Error("an addition has replaced a corrected one")
	}
	d.review(answer.Review{ID: first.ID, Action: record.Undo}, "undo synonym L Iecur=")
	d.review(answer.Review{ID: first.ID, Action: record.Undo, Confirm: true}, "undo synonym L Hepar=")
	d.review(answer.Review{ID: first.ID, Action: record.Accept}, "refused: there is no open proposal")
}

func TestANewEditionCountsAtOnce(t *testing.T) {
	d := newDesk(t)
	d.review(answer.Review{ID: "aa", Action: record.Accept, Term: "Nieren", Note: "plural"}, "accept translation K Nieren=kidney plural")
	d.review(answer.Review{ID: "cc", Action: record.Accept}, "accept concept D Leberzyste=liver cyst")
	d.load("body", []record.Concept{concept("D", "", "Diseases", ""), concept("R", "", "Renal organ", ""), concept("Z", "D", "Liver Cyst", "")})
	d.review(answer.Review{ID: "aa", Action: record.Accept, Concept: "renal organ"}, "accept translation R Nieren=kidney plural")
	if id, err := d.catalog().Resolve("liver cyst"); id != "Z" {
		t.Errorf("a concept that was taken over is %q, %v", id, err)
	}
}

func TestADecisionKeepsThePathOfItsConcept(t *testing.T) {
	d := newDesk(t)
	for _, step := range []struct {
		review         answer.Review
		decision, path string
	}{
		{answer.Review{ID: "aa", Action: record.Reject}, "reject translation K Niere=kidney", "Anatomy > Kidney"},
		{answer.Review{ID: "aa", Action: record.Accept, Concept: "Leber"}, "accept synonym L Niere=kidney", "Anatomy > Liver"},
		{answer.Review{ID: "aa", Action: record.Reject}, "reject translation K Niere=kidney", "Anatomy > Kidney"},
		{answer.Review{Action: record.Add, Lang: "de", Term: "Gicht", Concept: "Gout"}, "accept translation 1.1 Gicht=", "Diseases > Gout"},
	} {
		if got := d.review(step.review, step.decision).Path; got != step.path {
			t.Errorf("%+v has the path %q, want %q", step.review, got, step.path)
		}
	}
}
