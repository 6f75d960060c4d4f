package search

import (
	"math"

	"bilex/index/lexicon"
	"bilex/index/sparse"
)

const (
	// Feedback takes feedbackTerms from the first feedbackDocuments, which together weigh
	// feedbackWeight times as much as the query.
	feedbackDocuments = 10
	feedbackTerms     = 30
	feedbackWeight    = 1
	// The terms are chosen by IDF, which takes their postings, among the feedbackPool that are best by rarity.
	feedbackPool = 45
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
	terms, weights := s.sharedTerms(best)
	terms = lexicon.Rank(terms, feedbackPool)
	for i, c := range terms {
		list, err := s.postings(c.Key)
		if err != nil {
			return err
		}
		term, _ := s.index.number(c.Key)
		terms[i].Score = weights[term].sum * float64(s.collection.idf(float32(list.Documents)))
	}
	for _, c := range lexicon.Normalize(lexicon.Rank(terms, feedbackTerms)) {
		if err := s.bm25(Slot{c.Key: 1}, feedbackWeight*c.Score*float64(slots), r); err != nil {
			return err
		}
	}
	return nil
}

// termWeight is an index term's weight in the top documents, and how many of them have it.
type termWeight struct {
	sum       float64
	documents int
}

// sharedTerms returns the index terms that several documents have, each scored by its weight times its rarity.
// A document counts by the square of its score.
func (s *search) sharedTerms(best []sparse.Cell) (terms []lexicon.Candidate, weights map[uint32]termWeight) {
	const termsPerDocument = 100
	table := &s.collection.table
	weights = make(map[uint32]termWeight, termsPerDocument*len(best))
	for _, c := range best {
		documentWeight := float64(c.Value * c.Value / best[0].Value / best[0].Value)
		for term, n := range table.count(s.side(c.ID)) {
			weight, before := float64(s.collection.saturate(float32(n), c.ID))*documentWeight, weights[term]
			weights[term] = termWeight{before.sum + weight, before.documents + 1}
		}
	}
	for term, w := range weights {
		if w.documents > 1 && len(table.names[term]) >= shortestFeedbackTerm {
			terms = append(terms, lexicon.Candidate{Key: table.names[term], Score: w.sum * s.collection.rarity(term)})
		}
	}
	return terms, weights
}

// rarity is ln(1 + N/F) for an index term that occurs F times in the store's N documents, as in the Bo1 model of
// divergence from randomness. Unlike an IDF, it needs no postings.
func (c *Collection) rarity(term uint32) float64 {
	occurrences := c.occurrences[term].Load()
	if occurrences == 0 {
		occurrences = uint32(max(1, c.index.language.Vocabulary.OccurrencesOf(c.index.wordsWith(term)...)))
		c.occurrences[term].Store(occurrences)
	}
	return math.Log1p(float64(c.stored) / float64(occurrences))
}
