package review

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"bilex/models/answer"
	"bilex/storage/record"
)

// state returns the state of a proposal as a report or the list of decisions would give it now.
func (d *desk) state(id string) string {
	decided, err := decisionsByID(d.store.View)
	d.check(err)
	if decision, isDecided := decided[id]; isDecided {
		return decision.Fingerprint()
	}
	return record.Decision{Addition: d.open[id].Addition}.Fingerprint()
}

// conflict sends a review that must be refused for a reason.
func (d *desk) conflict(r answer.Review, want answer.ConflictReason) answer.Conflict {
	d.t.Helper()
	_, err := d.session().Decide([]answer.Review{r})
	conflicts, _ := errors.AsType[answer.Conflicts](err)
	if len(conflicts) != 1 || conflicts[0].Reason != want {
		d.t.Fatalf("%+v gave %v, want the conflict %s", r, err, want)
	}
	return conflicts[0]
}

func TestASecondReviewerIsShownTheFirstOnesDecision(t *testing.T) {
	d := newDesk(t)
	open := d.state("aa")
	first := answer.Review{ID: "aa", Action: record.Accept, State: open, Term: "Ren", By: "reviewer-a", Note: "Latin"}
	d.review(first, "accept translation K Ren=kidney reviewer-a Latin")
	d.review(first, "accept translation K Ren=kidney reviewer-a Latin") // sent again after a lost answer

	second := answer.Review{ID: "aa", Action: record.Accept, State: open, By: "reviewer-b"}
	c := d.conflict(second, answer.DecidedSince)
	if c.Seen.Action != "" || c.Now.Term != "Ren" || c.Now.By != "reviewer-a" || c.Yours.Term != "Niere" {
		t.Errorf("the conflict is %+v", c)
	}
	d.conflict(answer.Review{ID: "aa", Action: record.Undo, State: open}, answer.DecidedSince)
	d.conflict(answer.Review{ID: "aa", Action: record.Reject, By: "reviewer-b"}, answer.DecidedSince)
	d.conflict(answer.Review{ID: "aa", Action: record.Reject, State: "s0000000000"}, answer.UnknownState)

	// Overruling holds only against the decision that the conflict showed.
	second.Overrule = c.Now.State
	d.review(answer.Review{ID: "aa", Action: record.Accept, Term: "Renes", By: "reviewer-a"},
		"accept translation K Renes=kidney reviewer-a Latin")
	second.Overrule = d.conflict(second, answer.DecidedSince).Now.State
	d.review(second, "accept translation K Niere=kidney reviewer-b")
}

func TestNobodysWordsAreFiledUnderAnotherName(t *testing.T) {
	d := newDesk(t)
	accept := func(r answer.Review, want string) {
		t.Helper()
		r.ID = "aa"
		r.Action = record.Accept
		r.State = d.state("aa")
		d.review(r, "accept translation K "+want)
	}
	accept(answer.Review{Term: "Ren", By: "reviewer-a", Note: "Latin"}, "Ren=kidney reviewer-a Latin")
	accept(answer.Review{By: "reviewer-b"}, "Ren=kidney reviewer-a Latin")
	accept(answer.Review{Term: "Renes", By: "reviewer-b"}, "Renes=kidney reviewer-b")
	accept(answer.Review{Term: "Nieren"}, "Nieren=kidney")
}

func TestAnAcceptanceAppliesToTheFormThatWasSeen(t *testing.T) {
	d := newDesk(t)
	seen := answer.Review{ID: "cc", Action: record.Accept, State: d.state("cc")}
	moved := proposal("cc", record.NewConcept, "L", "Leberzyste", "liver cyst")
	d.open["cc"].Addition = moved.Addition // re-estimated, and in no report yet
	c := d.conflict(seen, answer.ChangedSince)
	if c.Seen.Concept != "D" || c.Now.Concept != "L" {
		t.Errorf("the conflict is %+v", c)
	}
	undo := answer.Review{ID: "cc", Action: record.Undo}
	d.review(answer.Review{ID: "cc", Action: record.Accept, State: c.Now.State}, "accept concept L Leberzyste=liver cyst")
	d.review(undo, "undo concept L Leberzyste=liver cyst")

	// Without a state, nobody can tell which of two shown parents is meant.
	d.show(moved)
	d.conflict(answer.Review{ID: "cc", Action: record.Accept}, answer.Ambiguous)
	d.review(answer.Review{ID: "cc", Action: record.Accept, Concept: "A"}, "accept concept A Leberzyste=liver cyst")
	d.review(undo, "undo concept A Leberzyste=liver cyst")

	seen.Overrule = c.Now.State
	if made := d.review(seen, "accept concept D Leberzyste=liver cyst"); made.Proposed != made.Addition {
		t.Errorf("it counts as a correction of %+v", made.Proposed)
	}
}

func TestAConceptIsNotAcceptedAgainFromTheOppositeDirection(t *testing.T) {
	d := newDesk(t)
	twin := proposal("gg", record.NewConcept, "D", "liver cyst", "Leberzyste")
	twin.Lang, twin.OtherLang = "en", "de"
	d.show(twin)
	d.review(answer.Review{ID: "cc", Action: record.Accept}, "accept concept D Leberzyste=liver cyst")
	d.review(answer.Review{ID: "gg", Action: record.Accept}, `refused: "liver cyst" is a concept already: cc was accepted`)
	d.review(answer.Review{ID: "gg", Action: record.Reject}, "reject concept D liver cyst=Leberzyste")
}

func TestAStaleRowStoresNothingUntilTheReviewerChooses(t *testing.T) {
	for _, hasState := range []bool{true, false} { // the sheets of release 1.1.0 have none
		d := newDesk(t)
		text := header + kidneyRow() + "synonym;L;de;Fettleber;bb;reject;liver;2;body;;;;\n"
		if hasState {
			text = fmt.Sprintf(strings.ReplaceAll(text, "\n", ";%s\n"), "state", d.state("aa"), d.state("bb"))
		}
		const theirs = "accept translation K Ren=kidney reviewer-a Latin"
		d.review(answer.Review{ID: "aa", Action: record.Accept, Term: "Ren", By: "reviewer-a", Note: "Latin"}, theirs)
		d.sheet(text, "refused: line 2: aa has been decided since you saw it. It was accepted by reviewer-a")
		d.sheet(strings.Replace(text, "accept", "undo", 1), "refused: line 2: aa has been decided since")
		d.expect("the other row", d.history("bb"), "")

		const mine, other = "accept translation K Niere=kidney", "reject synonym L Fettleber=liver"
		d.sheetWith(answer.SheetOptions{SkipConflicts: true}, text, other)
		d.sheetWith(answer.SheetOptions{Force: true}, text, mine+"; "+other)
		d.sheet(text, mine+"; "+other) // applying it again changes nothing
		d.expect("the history", d.history("aa"), theirs+"; "+mine)
		d.sheet(strings.Replace(text, "accept", "undo", 1), "undo translation K Niere=kidney; "+other)
	}
}

func TestARowWithAStateIsStaleOnceItsProposalChanges(t *testing.T) {
	d := newDesk(t)
	text := "id,decision,state\ncc,accept," + d.state("cc")
	d.show(proposal("cc", record.NewConcept, "L", "Leberzyste", "liver cyst"))
	d.sheet(text, `refused: You saw "Leberzyste" = "liver cyst" under D. It is now "Leberzyste" = "liver cyst" under L`)
	d.sheetWith(answer.SheetOptions{Force: true}, text, "accept concept D Leberzyste=liver cyst")
}

// Three reviewers decide and undo at random, each on the state that she last fetched. The model is a stack.
func TestRandomReviewsNeverReplaceWhatTheirMakerHasNotSeen(t *testing.T) {
	d := newDesk(t)
	random := rand.New(rand.NewPCG(12, 12))
	var stack []string
	steps := 0
	seen := []string{d.state("aa"), d.state("aa"), d.state("aa")}
	open := seen[0]
	for i := range 200 {
		who := random.IntN(len(seen))
		if random.IntN(3) == 0 {
			seen[who] = d.state("aa")
		}
		r := answer.Review{ID: "aa", State: seen[who], By: fmt.Sprint("reviewer-", who), Note: fmt.Sprint("note ", i)}
		r.Action = []record.Action{record.Accept, record.Reject, record.Undo, record.Undo}[random.IntN(4)]
		before := d.state("aa")
		got, _ := d.run(func(s *Session) ([]record.HistoryEntry, error) { return s.Decide([]answer.Review{r}) })
		mustFail := r.State != before || r.Action == record.Undo && len(stack) == 0
		if strings.HasPrefix(got, "refused") != mustFail {
			t.Fatalf("step %d, %+v on %s: %s", i, r, before, got)
		} else if mustFail {
			continue
		}
		steps++
		if r.Action != record.Undo {
			stack = append(stack, before)
		} else if want := stack[len(stack)-1]; d.state("aa") != want {
			t.Fatalf("step %d: the undo has left %s, want %s", i, d.state("aa"), want)
		} else {
			stack = stack[:len(stack)-1]
		}
		seen[who] = d.state("aa")
	}
	if history := strings.Split(d.history("aa"), "; "); len(history) != steps || steps < 50 {
		t.Errorf("the history has %d of %d steps", len(history), steps)
	}
	if (d.state("aa") == open) != (len(stack) == 0) {
		t.Errorf("the state is %s with %d decisions left to undo", d.state("aa"), len(stack))
	}
}
