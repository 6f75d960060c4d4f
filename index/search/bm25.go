package search

import (
	"maps"
	"math"
	"slices"

	"bilex/index/corpus"
	"bilex/index/sparse"
)

// BM25's usual parameters.
const (
	k1 = 1.2  // a count's weight approaches k1+1
	b  = 0.75 // the share of k1 that grows with a document's length
)

// statistics is what the scores need to know of the documents searched.
type statistics struct {
	documents     int
	perMeanLength float32   // one over the mean length
	lengths       []float32 // by document number; zero for one that is not searched
}

// idf is BM25's inverse document frequency: ln(1 + (N-n+0.5)/(n+0.5)) for a word in n of N documents.
func (c *statistics) idf(documentFrequency float32) float32 {
	const smoothing = 0.5 // keeps the numbers of documents with the word and without it above zero
	n := float64(min(documentFrequency, float32(c.documents)))
	return float32(math.Log(1 + (float64(c.documents)-n+smoothing)/(n+smoothing)))
}

// saturate is BM25's weight for a count in a document.
func (c *statistics) saturate(count float32, document uint32) float32 {
	return count * (k1 + 1) / (count + k1*(1-b+b*c.lengths[document]*c.perMeanLength))
}

// word is a slot as BM25 scores it. Its frequencies are the sums over its index terms, weighted by their
// probabilities (Darwish and Oard 2003), so that a rare wrong translation cannot dominate.
type word struct {
	collection *statistics
	weight     float32 // with its IDF
	terms      []scaledPostings
}

// scaledPostings holds an index term's postings, and the factor for their counts.
type scaledPostings struct {
	corpus.PostingList
	scale float32
}

// bm25 adds a slot's score, times a weight, to a ranking. Index terms that no document has leave their share to the
// others, and counts are scaled halfway towards counting the likeliest term as one.
func (s *search) bm25(slot Slot, weight float64, r *ranking) error {
	w := &word{collection: &s.collection.statistics}
	var probabilities []float64
	present, most := 0.0, 0.0
	for _, term := range slices.Sorted(maps.Keys(slot)) {
		list, err := s.postings(term)
		if err != nil {
			return err
		}
		if list.Documents > 0 {
			w.terms = append(w.terms, scaledPostings{PostingList: list})
			probabilities = append(probabilities, slot[term])
			present += slot[term]
			most = max(most, slot[term])
		}
	}
	var documentFrequency float32
	scale := 1 / math.Sqrt(present*most)
	for i, p := range probabilities {
		documentFrequency += float32(p/present) * float32(w.terms[i].Documents)
		w.terms[i].scale = float32(p * scale)
	}
	w.weight = float32(weight*math.Sqrt(min(1, present))) * s.collection.idf(documentFrequency)
	if w.weight > 0 {
		r.addWord(w)
	}
	return nil
}

// saturationLimit is what saturate approaches as a count grows.
const saturationLimit = k1 + 1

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
		for document, count := range only.All() {
			sums[document] += w.weight * w.collection.saturate(only.scale*count, document)
		}
		return
	}
	counts := sparse.BorrowAccumulator(len(sums))
	defer counts.Return()
	for _, t := range w.terms {
		for document, count := range t.All() {
			counts.Add(document, t.scale*count)
		}
	}
	for _, c := range counts.Drain() {
		sums[c.ID] += w.weight * w.collection.saturate(c.Value, c.ID)
	}
}

func (w *word) addTo(documents []sparse.Cell) {
	counts := make([]float32, len(documents))
	for _, t := range w.terms {
		t.AddCounts(documents, t.scale, counts)
	}
	for i, count := range counts {
		if count > 0 {
			documents[i].Value += w.weight * w.collection.saturate(count, documents[i].ID)
		}
	}
}
