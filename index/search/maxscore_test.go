package search

import (
	"math"
	"slices"
	"testing"

	"bilex/index/sparse"
	"bilex/models/fixture"
)

func TestAWordThatCannotReachTheTopIsOnlyLookedUp(t *testing.T) {
	const documents = 1000
	collection := &statistics{documents: documents, perMeanLength: 1, lengths: slices.Repeat([]float32{1}, documents)}
	everySo := func(step uint32, weight float32) *word {
		w := &word{collection: collection, weight: weight, terms: []scaledPostings{{scale: 1}}}
		for document := uint32(0); document < documents; document += step {
			w.terms[0].Add(document, 1)
		}
		return w
	}
	r, frequent := borrowRanking(documents), everySo(2, 1)
	defer r.release()
	r.addWord(frequent)
	r.addWord(everySo(333, 8))
	if got, want := r.top(2, 0), []sparse.Cell{{ID: 0, Value: 9}, {ID: 666, Value: 9}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if !slices.Equal(r.unread, []*word{frequent}) {
		t.Errorf("%d words are unread, want the frequent one", len(r.unread))
	}
	if got := collection.saturate(1e9, 0); !fixture.Near(float64(got), saturationLimit) {
		t.Errorf("a count saturates at %v, but scores are bounded by %v", got, saturationLimit)
	}
}

func TestCachedPostingsFollowTheAbstracts(t *testing.T) {
	abstracts := fixture.Monolingual("en", "The liver.", "The kidney.", "The livers and the kidneys.")
	store := fixture.New(t, fixture.Input{Abstracts: abstracts[:2]})
	x := englishIndex(store)
	find := func() []Hit {
		query := &Query{Groups: []Group{{Slots: []Slot{{"liver": 1}}}}}
		return must(must(x.Collection("")).Search(t.Context(), query, Options{Top: 10, Scheme: BM25}))
	}
	find()
	store.Add(abstracts[2])
	term, _ := x.number("liver")
	if cached, _, current := must(x.Collection("")).cache.get(term); !current || cached.Documents != 2 {
		t.Errorf("after an addition the cache has %+v, current: %v", cached, current)
	}
	store.Remove("en01")
	want := math.Ln2 * 2.2 / (1 + 1.2*(0.25+0.75*2/1.5)) // one of two documents, with 2 words where the mean is 1.5
	if hits := find(); len(hits) != 1 || hits[0].ID != "en03" || !fixture.Near(hits[0].Score, want) {
		t.Errorf("after a removal: got %v, want en03 with %v", hits, want)
	}
}
