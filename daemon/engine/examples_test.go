package engine

import (
	"errors"
	"slices"
	"testing"

	"bilex/models/answer"
	"bilex/storage/refusal"
)

// toeIndex has the abstracts a to c in its generation, and d and e since. Each has "Zehe" in two sentences.
func toeIndex(t *testing.T) *Index {
	x := newIndex(t)
	for _, id := range []string{"b", "c", "a", "d", "e"} {
		x.put(Source{}, abstractRecord(id, "Die Zehe war kalt. Der Puls war schwach. Die Zehen waren blau.", "The toe was cold. The pulse was weak. The toes were blue."))
		if id == "a" {
			x.estimate()
		}
	}
	return x
}

// documentsOfPages follows a concordance to its end.
func documentsOfPages(t *testing.T, x *Index, q answer.ConcordanceQuery) (documents string) {
	for {
		page := must(x.Examples(t.Context(), q))
		if len(page.Examples) > q.Top || page.Next != "" && len(page.Examples) < q.Top {
			t.Fatalf("a page of %d has %d examples", q.Top, len(page.Examples))
		}
		for _, e := range page.Examples {
			documents += e.Document
		}
		if q.Start = page.Next; q.Start == "" {
			return documents
		}
	}
}

func TestPagesOfAnySizeHoldEachExampleOnce(t *testing.T) {
	x := toeIndex(t)
	for size := 1; size <= 11; size++ {
		for _, q := range []answer.ConcordanceQuery{{Source: "Zehe", Top: size}, {Source: "toe", Target: "Zehe", Top: size}} {
			if got := documentsOfPages(t, x, q); got != "eeddaabbcc" {
				t.Errorf("%+v: got %s", q, got)
			}
		}
	}
}

func TestPagingGoesOnAfterChangesUntilTheOrderIsAnother(t *testing.T) {
	x, q := toeIndex(t), answer.ConcordanceQuery{Source: "Zehe", Top: 5}
	q.Start = must(x.Examples(t.Context(), q)).Next // in the middle of a
	must(x.Remove([]string{"a"}))
	x.put(Source{}, abstractRecord("f", "Die Zehe war warm.", "The toe was warm."))
	if got := documentsOfPages(t, x, q); got != "bbcc" {
		t.Errorf("got %s", got)
	}
	x.estimate()
	_, err := x.Examples(t.Context(), q)
	if _, refused := errors.AsType[refusal.Lack](err); !refused {
		t.Errorf("after a re-estimation: got %v", err)
	}
}

func TestExamplesHaveATermInsideCompounds(t *testing.T) {
	x := newIndex(t)
	x.put(Source{}, sampleRecords()...)
	x.put(Source{}, abstractRecord("compound", "Die Lebertumoroperation half.", "The liver tumor surgery helped."))
	x.estimate()
	for _, source := range []string{"Leber", "Lebertumoren"} {
		page := must(x.Examples(t.Context(), answer.ConcordanceQuery{Source: source, Target: "liver tumors"}))
		if !slices.ContainsFunc(page.Examples, func(e answer.Example) bool {
			return e.Source.Join("[", "]") == "Die [Lebertumoroperation] half." && e.Target.Join("[", "]") == "The [liver tumor] surgery helped."
		}) {
			t.Errorf("%s: got %v", source, page.Examples)
		}
	}
}
