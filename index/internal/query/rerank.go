package query

import (
	"bilex/index/internal/counts"
	"bilex/models"
	"bilex/models/rank"
	"bilex/storage"
)

const (
	// reranked is how many of the best documents are opened to see where their matches stand.
	reranked = 100
	// nearWeight is what two query words close together count for, beside one alone.
	nearWeight = 0.3
	// Feedback takes so many words from so many of the first documents, which together weigh
	// feedbackWeight times as much as the query.
	feedbackDocuments = 10
	feedbackWords     = 30
	feedbackWeight    = 1
)

// content visits the classes of each searchable word of a document, with its position among them.
func (s *search) content(doc *storage.Document, visit func(position uint32, classes []string)) {
	forms, position := s.to.Vocabulary.Forms(), uint32(0)
	for _, token := range doc.Side(s.To).Sentences.Items {
		if w := &forms[token.Form()]; counts.Searchable(w.Tag) {
			visit(position, s.index.of(w.Key))
			position++
		}
	}
}

// proximity rewards the documents in which neighbouring slots stand close together, and doubly
// so for slots of one word or term. That keeps "appendectomy … thyroiditis" apart from
// "appendicitis … thyroidectomy".
func (s *search) proximity(slots []slot, scores *models.Accumulator) error {
	if len(slots) < 2 {
		return nil
	}
	best, err := s.best(scores, reranked)
	if err != nil {
		return err
	}
	told, inSlots := make([]float32, len(slots)), map[string][]models.Cell{}
	for i, sl := range slots {
		weighed, _, err := s.weigh(sl)
		if err != nil {
			return err
		}
		told[i] = weighed.Weight * s.collection.IDF(weighed)
		for class, p := range sl.classes {
			inSlots[class] = append(inSlots[class], models.Cell{ID: uint32(i), Value: float32(p)})
		}
	}
	for _, c := range best {
		places := make([][]models.Cell, len(slots))
		s.content(s.documents[c.ID], func(position uint32, classes []string) {
			for _, class := range classes {
				for _, in := range inSlots[class] {
					places[in.ID] = append(places[in.ID], models.Cell{ID: position, Value: in.Value})
				}
			}
		})
		for i := 1; i < len(slots); i++ {
			weight, together := nearWeight*min(told[i-1], told[i]), slots[i-1].group == slots[i].group
			if together {
				weight *= 2
			}
			scores.Add(c.ID, weight*s.collection.Saturate(rank.Nearness(places[i-1], places[i], together), c.ID))
		}
	}
	return nil
}

// feedback adds the words that mark out the first documents (a relevance model), and scores again.
func (s *search) feedback(slots []slot, scores *models.Accumulator) error {
	// In a small collection the first ten are most of it, and their words would say nothing.
	n := min(feedbackDocuments, s.collection.Documents/20)
	if n < 2 {
		return nil
	}
	best, err := s.best(scores, n)
	if err != nil || len(best) < 2 {
		return err
	}
	shares, having := map[string]float64{}, map[string]int{}
	for _, c := range best {
		own := map[string]float32{}
		s.content(s.documents[c.ID], func(_ uint32, classes []string) {
			for _, class := range classes {
				own[class]++
			}
		})
		for class, n := range own {
			shares[class] += float64(s.collection.Saturate(n, c.ID)) * float64(c.Value*c.Value/best[0].Value/best[0].Value)
			having[class]++
		}
	}
	var words []models.Candidate
	for class, share := range shares {
		if having[class] > 1 && len(class) > 2 {
			words = append(words, models.Candidate{Key: class, Score: share})
		}
	}
	words = models.Rank(words, 5*feedbackWords)
	for i := range words {
		n, err := s.having(words[i].Key)
		if err != nil {
			return err
		}
		words[i].Score *= float64(s.collection.IDF(&rank.Slot{Documents: float32(n)}))
	}
	var more []slot
	for _, c := range models.Normalize(models.Rank(words, feedbackWords)) {
		more = append(more, slot{classes: map[string]float64{c.Key: 1}, weight: feedbackWeight * c.Score * float64(len(slots))})
	}
	return s.bm25(more, scores)
}
