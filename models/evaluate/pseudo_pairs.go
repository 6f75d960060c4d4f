package evaluate

import (
	"cmp"
	"maps"
	"slices"

	"bilex/index/counts"
	"bilex/index/morph"
	"bilex/models/answer"
	"bilex/models/translate"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// PseudoPairs derives a reference lexicon from judged topics (Déjean et al. 2002, "Combining
// different models"): a query's words go with the words that occur in all its relevant documents.
// Real judgements rarely share a word throughout, so half of them is enough here, and a
// word that a tenth of all abstracts have is left out.
func PseudoPairs(t *translate.Translator, pair record.Pair, topics []answer.Topic,
	judged record.Judgements) (*record.Resource, error) {
	queries := ""
	for _, topic := range topics {
		queries += topic.Query + " "
	}
	store := t.Sources.Store
	pair, err := t.Pair(pair, queries)
	totals, totalsErr := counts.Totals(store.View)
	if err := cmp.Or(err, totalsErr); err != nil {
		return nil, err
	}
	from, to := store.Language(pair.From), store.Language(pair.To)
	reference := &record.Resource{Languages: []record.Lang{pair.From, pair.To}}
	for _, topic := range topics {
		having, relevant, err := wordsOfRelevant(store.View, to, judged[topic.ID])
		if err != nil {
			return nil, err
		}
		for _, target := range slices.Sorted(maps.Keys(having)) {
			if 2*having[target] < relevant {
				continue
			}
			documents, err := store.Postings(to, []string{target}, 0)
			if err != nil {
				return nil, err
			}
			for _, token := range from.Phrase(topic.Query) {
				if token.Tag.Content() && len(documents) <= relevant+totals[counts.TotalLanguage+string(pair.To)]/10 {
					pair := [2]string{token.Form, cmp.Or(to.Spelling(target), target)}
					reference.Pairs = append(reference.Pairs, pair)
				}
			}
		}
	}
	if len(reference.Pairs) == 0 {
		return nil, refusal.Lackf("no pairs can be derived: ingest the judged %s abstracts first, "+
			"and check that the topics' ids are in the judgements", pair.To)
	}
	return reference, nil
}

// wordsOfRelevant counts, for each word, the relevant documents that contain it. It also returns how many relevant
// documents are stored.
func wordsOfRelevant(view storage.View, l morph.Language,
	grades map[string]int) (having map[string]int, relevant int, err error) {
	having = map[string]int{}
	for id, grade := range grades {
		r, err := view.Record(id)
		if err != nil {
			return nil, 0, err
		} else if r == nil || grade <= 0 {
			continue
		}
		doc, err := view.Document(r.Number)
		if err != nil {
			return nil, 0, err
		} else if doc == nil || doc.Side(l.Profile.Lang) == nil {
			continue
		}
		seen := map[string]bool{}
		for _, token := range counts.Sentence(l.Vocabulary.Forms(), doc.Side(l.Profile.Lang).Sentences.Items) {
			if token.Tag.Content() && !seen[token.Key] {
				seen[token.Key] = true
				having[token.Key]++
			}
		}
		relevant++
	}
	return having, relevant, nil
}
