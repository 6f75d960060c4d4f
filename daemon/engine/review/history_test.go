package review

import (
	"testing"
	"time"

	"bilex/models/answer"
	"bilex/storage/record"
)

func (d *desk) history(id string) string {
	history, err := d.session().History(id)
	d.check(err)
	return describe(history)
}

func TestUndoBringsBackADecisionOfAnEarlierRelease(t *testing.T) {
	d := newDesk(t)
	proposed := d.open["aa"].Addition
	old := record.Decision{Addition: proposed, Proposed: proposed, Action: record.Accept, By: "reviewer-a", Note: "old"}
	old.Term = "Ren"
	old.Made = time.Now().Add(-time.Hour)
	batch := d.store.NewBatch()
	batch.PutDecision(old)
	d.check(batch.Commit())
	const first = "accept translation K Ren=kidney reviewer-a old"
	d.expect("without a stored history", d.history("aa"), first)

	d.review(answer.Review{ID: "aa", Action: record.Reject}, "reject translation K Niere=kidney")
	undo := answer.Review{ID: "aa", Action: record.Undo, By: "reviewer-a"}
	d.review(undo, "undo translation K Niere=kidney reviewer-a")
	d.expect("the state", d.state("aa"), old.Fingerprint())
	d.review(undo, "undo translation K Ren=kidney reviewer-a")
	d.review(undo, "refused: no decision on aa to undo")
	d.expect("the history", d.history("aa"), first+"; reject translation K Niere=kidney; "+
		"undo translation K Niere=kidney reviewer-a; undo translation K Ren=kidney reviewer-a")
	if _, err := d.session().History("zz"); !isLack(err) {
		t.Errorf("the history of an unknown id gave %v", err)
	}
}

func TestNothingIsDeletedOrOrphanedWithoutConfirmation(t *testing.T) {
	d := newDesk(t)
	d.review(answer.Review{ID: "cc", Action: record.Accept}, "accept concept D Leberzyste=liver cyst")
	child := d.review(answer.Review{Action: record.Add, Lang: "de", Term: "Zystenleber", Concept: "liver cyst"},
		"accept synonym bilex:cc Zystenleber=")
	for _, r := range []answer.Review{
		{ID: "cc", Action: record.Undo},
		{ID: "cc", Action: record.Reject},
		{ID: "cc", Action: record.Accept, Kind: record.NewSynonym},
	} {
		if c := d.conflict(r, answer.OrphansTerms); len(c.Orphans) != 1 || c.Orphans[0].ID != child.ID {
			t.Errorf("%+v would orphan %+v", r, c.Orphans)
		}
	}
	d.conflict(answer.Review{ID: child.ID, Action: record.Undo, Overrule: answer.AnyState}, answer.DeletesTerm)

	// Once the child has moved, its concept may go. Undoing the move would then orphan the child.
	d.review(answer.Review{ID: child.ID, Action: record.Accept, Concept: "L"}, "accept synonym L Zystenleber=")
	d.review(answer.Review{ID: "cc", Action: record.Undo}, "undo concept D Leberzyste=liver cyst")
	d.conflict(answer.Review{ID: child.ID, Action: record.Undo}, answer.OrphansTerms)
	d.review(answer.Review{ID: child.ID, Action: record.Undo, Confirm: true}, "undo synonym L Zystenleber=")
}

func TestAConceptIsUndoneTogetherWithItsChildren(t *testing.T) {
	d := newDesk(t)
	d.sheet("id,decision,concept\ncc,accept,D\ndd,accept,liver cyst",
		"accept concept D Leberzyste=liver cyst; accept concept bilex:cc β-Zelle=")
	d.sheet("id,decision\ncc,undo", "refused: line 2: cc (\"Leberzyste\") would leave \"β-Zelle\" (dd) without a concept")
	d.sheet("id,decision\ncc,undo\ndd,undo", "undo concept D Leberzyste=liver cyst; undo concept bilex:cc β-Zelle=")
}

func TestACorrectionIsCheckedForDuplicatesAsAnAdditionIs(t *testing.T) {
	d := newDesk(t)
	d.review(answer.Review{ID: "aa", Action: record.Accept, Term: "leber"}, "refused: is a term of L Liver already")
	d.review(answer.Review{ID: "aa", Action: record.Accept, Translation: new("Gout")}, "refused: is a term of 1.1 Gout")
	d.review(answer.Review{ID: "aa", Action: record.Accept}, "accept translation K Niere=kidney")
	d.review(answer.Review{ID: "bb", Action: record.Accept, Term: "Niere"}, "refused: is a term of K Kidney already")
}
