package engine

import (
	"slices"
	"testing"

	"bilex/models/answer"
	"bilex/storage/record"
)

func germanEntry(action record.GlossaryAction, source, target string) record.GlossaryEntry {
	return record.GlossaryEntry{Pair: german.Pair, Source: source, Target: target, Action: action}
}

func TestEachChangeToTheGlossaryCountsAsAReview(t *testing.T) {
	x := newIndex(t)
	liver := germanEntry(record.GlossaryAdd, "Leber", "liver")
	for _, step := range []struct {
		change  record.GlossaryEntry
		reviews int
	}{{liver, 1}, {liver.Reverse(), 0}, {germanEntry(record.GlossaryBlock, "Leber", "liver"), 1}, {germanEntry(record.GlossaryRemove, "Leber", "livers"), 1}} {
		check(x.Reestimate(t.Context(), "", func(answer.Progress) {}))
		must(x.Glossary.Change([]record.GlossaryEntry{step.change}))
		if got := must(x.Backlog()); got.Reviews != step.reviews || got.Due != (step.reviews > 0) {
			t.Errorf("after %v the backlog is %+v, want %d reviews", step.change, got, step.reviews)
		}
	}
}

func TestChangesToTheGlossaryAreStoredTogetherOrNotAtAll(t *testing.T) {
	x := newIndex(t)
	_, err := x.Glossary.Change([]record.GlossaryEntry{germanEntry(record.GlossaryAdd, "Leber", "liver"), germanEntry(record.GlossaryRemove, "Milz", "spleen")})
	if stored := must(x.Glossary.List(record.Pair{}, "")); err == nil || len(stored) > 0 {
		t.Errorf("got %v, and the glossary has %v", err, stored)
	}
}

func TestTheGlossaryIsFoundByATermOnEitherSide(t *testing.T) {
	x := newIndex(t)
	kidney := germanEntry(record.GlossaryAdd, "Niere", "kidney")
	must(x.Glossary.Change([]record.GlossaryEntry{kidney, germanEntry(record.GlossaryAdd, "Leber", "liver")}))
	if got := must(x.Glossary.List(german.Reverse(), "kidneys")); !slices.Equal(got, []record.GlossaryEntry{kidney.Reverse()}) {
		t.Errorf("got %v", got)
	}
}

func TestAGlossaryThatWasStoredWithoutItsIndexIsFiledWhole(t *testing.T) {
	x := newIndex(t)
	kidney, batch := germanEntry(record.GlossaryAdd, "Niere", "kidney"), x.store.NewBatch()
	batch.PutGlossaryEntry(kidney)
	check(batch.Commit())
	must(x.Glossary.Change([]record.GlossaryEntry{germanEntry(record.GlossaryAdd, "Leber", "liver")}))
	if got := must(x.Glossary.List(german.Pair, "Nieren")); !slices.Equal(got, []record.GlossaryEntry{kidney}) {
		t.Errorf("got %v", got)
	}
	must(x.Glossary.Change([]record.GlossaryEntry{germanEntry(record.GlossaryRemove, "Nieren", "kidneys").Reverse()}))
	if got := must(x.Glossary.List(german.Pair, "Niere")); len(got) > 0 {
		t.Errorf("after its removal got %v", got)
	}
}
