package search

import (
	"bilex/index/lexicon"
	"bilex/index/sparse"
)

const (
	// Feedback takes feedbackTerms from the first feedbackDocuments, which together weigh
	// feedbackWeight times as much as the query. They are chosen by IDF among feedbackPool.
	feedbackDocuments = 10
	feedbackTerms     = 30
	feedbackPool      = 5 * feedbackTerms
	feedbackWeight    = 1
	// documentsPerFeedback keeps a small collection from it, where the first ten are most of all and their words say nothing.
	documentsPerFeedback = 20
	shortestFeedbackTerm = 3
)

// feedback adds the words that mark out the first documents (a relevance model), and scores again.
func (s *search) feedback(slots []slot, r *ranking) error {
	n := min(feedbackDocuments, s.collection.Documents/documentsPerFeedback)
	if n < 2 {
		return nil
	}
	best := s.best(r, n)
	if len(best) < 2 {
		return nil
	}
	terms := lexicon.Rank(s.sharedTerms(best), feedbackPool)
	for i := range terms {
		n, err := s.documentFrequency(terms[i].Key)
		if err != nil {
			return err
		}
		terms[i].Score *= float64(s.collection.IDF(&Slot{Documents: float32(n)}))
	}
	var more []slot
	for _, c := range lexicon.Normalize(lexicon.Rank(terms, feedbackTerms)) {
		more = append(more, slot{terms: map[string]float64{c.Key: 1}, weight: feedbackWeight * c.Score * float64(len(slots))})
	}
	return s.bm25(more, r)
}

// sharedTerms returns the index terms that several documents have. A document counts by the square of its score.
func (s *search) sharedTerms(best []sparse.Cell) (terms []lexicon.Candidate) {
	type shared struct {
		weight    float64
		documents int
	}
	index, all := &s.collection.index, map[uint32]shared{}
	for _, c := range best {
		for term, n := range index.count(s.side(c.ID)) {
			weight := float64(s.collection.Saturate(float32(n), c.ID)) * float64(c.Value*c.Value/best[0].Value/best[0].Value)
			sum := all[term]
			all[term] = shared{sum.weight + weight, sum.documents + 1}
		}
	}
	for term, sum := range all {
		if sum.documents > 1 && len(index.names[term]) >= shortestFeedbackTerm {
			terms = append(terms, lexicon.Candidate{Key: index.names[term], Score: sum.weight})
		}
	}
	return terms
}
