package evaluate

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"bilex/index/corpus"
	"bilex/models/answer"
	"bilex/models/retrieval"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// runLength is how many documents of each topic are judged, as at TREC.
const runLength = 1000

// Search scores a search of each judged topic. One that is judged but not asked scores zero, as with trec_eval -c.
func Search(
	ctx context.Context, s *retrieval.Searcher, store *corpus.Store,
	o answer.SearchOptions, topics []answer.Topic, judged record.Judgements,
) (answer.SearchScore, error) {
	if !slices.ContainsFunc(topics, func(t answer.Topic) bool { return judged[t.ID] != nil }) {
		return answer.SearchScore{}, refusal.Mistakef("no topic's id is in the judgements")
	}
	o.Top = cmp.Or(o.Top, runLength)
	results, err := s.Search(ctx, o, topics)
	if err != nil {
		return answer.SearchScore{}, err
	}
	runs := map[string][]string{}
	words, missed := 0, 0
	for _, r := range results {
		for _, hit := range r.Hits {
			runs[r.Topic] = append(runs[r.Topic], hit.ID)
		}
		for _, g := range r.Groups {
			words += max(1, len(store.Language(r.From).Term(g.Source).Words))
		}
		missed += len(r.Untranslated())
	}
	var scores []answer.SearchScore
	for _, topic := range slices.Sorted(maps.Keys(judged)) {
		scores = append(scores, scoreSearch(runs[topic], judged[topic]))
	}
	mean := meanScore(scores)
	mean.Coverage = 1 - float64(missed)/float64(max(words, 1))
	return mean, nil
}
