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
	// Feedback reads at most one in documentsPerFeedback documents. In a small collection the first ten
	// are much of the whole, and their words say nothing about the query.
	documentsPerFeedback = 20
	shortestFeedbackTerm = 3
)

// feedback expands a query, given its number of slots, with the words that are typical of the top documents (a
// relevance model).
func (s *search) feedback(slots int, r *ranking) error {
	n := min(feedbackDocuments, s.collection.documents/documentsPerFeedback)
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
		terms[i].Score *= float64(s.collection.idf(float32(n)))
	}
	for _, c := range lexicon.Normalize(lexicon.Rank(terms, feedbackTerms)) {
		if err := s.bm25(Slot{c.Key: 1}, feedbackWeight*c.Score*float64(slots), r); err != nil {
			return err
		}
	}
	return nil
}

// sharedTerms returns the index terms that several documents have. A document counts by the square of its score.
func (s *search) sharedTerms(best []sparse.Cell) (terms []lexicon.Candidate) {
	type shared struct {
		weight    float64
		documents int
	}
	table, all := &s.collection.table, map[uint32]shared{}
	for _, c := range best {
		documentWeight := float64(c.Value * c.Value / best[0].Value / best[0].Value)
		for term, n := range table.count(s.side(c.ID)) {
			weight := float64(s.collection.saturate(float32(n), c.ID)) * documentWeight
			sum := all[term]
			all[term] = shared{sum.weight + weight, sum.documents + 1}
		}
	}
	for term, sum := range all {
		if sum.documents > 1 && len(table.names[term]) >= shortestFeedbackTerm {
			terms = append(terms, lexicon.Candidate{Key: table.names[term], Score: sum.weight})
		}
	}
	return terms
}
