package search

import (
	"slices"
	"testing"

	"bilex/index/sparse"
	"bilex/models/answer"
	"bilex/models/fixture"
)

func TestAWordThatCannotReachTheTopIsOnlyLookedUp(t *testing.T) {
	const documents = 1000
	collection := &Collection{Documents: documents, MeanLength: 1, Lengths: slices.Repeat([]float32{1}, documents)}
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
	if got := collection.Saturate(1e9, 0); !fixture.Near(float64(got), saturationLimit) {
		t.Errorf("a count saturates at %v, but scores are bounded by %v", got, saturationLimit)
	}
}

func TestCachedPostingsFollowTheAbstracts(t *testing.T) {
	abstracts := fixture.Monolingual("en", "The liver.", "The kidney.", "The livers and the kidneys.")
	store := fixture.New(t, fixture.Input{Abstracts: abstracts[:2]})
	s := searcherOf(store)
	find(t, s, english, answer.Topic{Query: "liver"})
	store.Add(abstracts[2])
	key := collectionKey{indexKey: indexKey{lang: "en"}}
	term, _ := s.termIndex(key.indexKey).number("liver")
	if cached, current := must(s.collection(key)).cache.get(term); !current || cached.evicted || cached.Documents != 2 {
		t.Errorf("after an addition the cache has %+v, current: %v", cached, current)
	}
	store.Remove("en01")
	checkHits(t, find(t, s, english, answer.Topic{Query: "liver"}), map[string]float64{"en03": idf(1, 2) * saturated(1, 2/1.5)})
}
