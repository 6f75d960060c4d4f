package search

import (
	"maps"
	"math"
	"slices"

	"bilex/index/corpus"
	"bilex/index/sparse"
)

// word is a slot as BM25 scores it: one word, whose frequencies are summed over its translations.
type word struct {
	collection *Collection
	weight     float32 // with its IDF
	scale      float32 // of its frequencies
	terms      []scaledPostings
}

// scaledPostings is those of an index term, and what to scale its counts by.
type scaledPostings struct {
	corpus.PostingList
	scale float32
}

// weigh returns what a slot counts for. Translations that no document has leave their share to the others,
// and counts are scaled halfway towards counting the likeliest translation as one.
func (s *search) weigh(sl slot) (*word, error) {
	w := &word{collection: &s.collection.Collection}
	var probabilities []float64
	present, most := 0.0, 0.0
	for _, term := range slices.Sorted(maps.Keys(sl.terms)) {
		list, err := s.postings(term)
		if err != nil {
			return nil, err
		}
		if list.Documents > 0 {
			w.terms = append(w.terms, scaledPostings{PostingList: list})
			probabilities = append(probabilities, sl.terms[term])
			present += sl.terms[term]
			most = max(most, sl.terms[term])
		}
	}
	var weighed Slot
	scale := 1 / math.Sqrt(present*most)
	for i, p := range probabilities {
		weighed.Documents += float32(p/present) * float32(w.terms[i].Documents)
		w.terms[i].scale = float32(p * scale)
	}
	w.scale = float32(scale)
	w.weight = float32(sl.weight*math.Sqrt(min(1, present))) * s.collection.IDF(&weighed)
	return w, nil
}

// bm25 scores each slot as one word.
func (s *search) bm25(slots []slot, r *ranking) error {
	for _, sl := range slots {
		w, err := s.weigh(sl)
		if err != nil {
			return err
		}
		if w.weight > 0 {
			r.addWord(w)
		}
	}
	return nil
}

// saturationLimit is what rank.Collection.Saturate approaches as a count grows.
const saturationLimit = 2.2

// most returns a bound on the word's score in any document.
func (w *word) most() float32 { return w.weight * saturationLimit }

// postings returns how many there are to read.
func (w *word) postings() (n int) {
	for _, t := range w.terms {
		n += t.Documents
	}
	return n
}

func (w *word) addToAll(sums []float32) {
	if only := &w.terms[0]; len(w.terms) == 1 { // as in all of feedback's
		for document, count := range only.All {
			sums[document] += w.weight * w.collection.Saturate(only.scale*count, document)
		}
		return
	}
	counts := sparse.BorrowAccumulator(len(sums))
	defer counts.Return()
	for _, t := range w.terms {
		for document, count := range t.All {
			counts.Add(document, t.scale*count)
		}
	}
	for _, c := range counts.Drain() {
		sums[c.ID] += w.weight * w.collection.Saturate(c.Value, c.ID)
	}
}

func (w *word) addTo(documents []sparse.Cell) {
	for i, count := range w.counts(documents) {
		if count > 0 {
			documents[i].Value += w.weight * w.collection.Saturate(count, documents[i].ID)
		}
	}
}

// counts returns the word's frequency in each of some documents, which are in order.
func (w *word) counts(documents []sparse.Cell) []float32 {
	counts := make([]float32, len(documents))
	for _, t := range w.terms {
		t.AddCounts(documents, t.scale, counts)
	}
	return counts
}
