package retrieval

import (
	"cmp"
	"context"
	"maps"

	"bilex/index/search"
	"bilex/index/syntax/boolean"
	"bilex/models/answer"
	"bilex/storage/refusal"
)

// defaultNewHits is how many of a saved search's new hits are listed.
const defaultNewHits = 20

// NewHits runs a saved search on the abstracts in a range.
//
// A ranking has no end: almost every new abstract has some word of a question. So a query without operators finds
// only the abstracts that have all its required concepts. Their words may stand apart.
func (s *Searcher) NewHits(ctx context.Context, saved answer.SavedSearch, among *search.Range) (answer.NewHits, error) {
	found := answer.NewHits{SavedSearch: saved, Hits: []answer.Hit{}}
	if saved.IsStrategy {
		return found, nil
	} else if saved.Model == answer.SubwordModel {
		return found, refusal.Mistake("a saved search cannot use the subword model: leave out --model")
	}
	topic := answer.Topic{Query: saved.Query, Changes: saved.Changes}
	b, err := s.newBuilder(ctx, saved.SearchOptions, topic)
	if err != nil {
		return found, err
	}
	s.readBlocks(ctx, b)
	found.Pair = b.direction.Pair
	collection, err := b.index.Collection(saved.Collection)
	if err != nil {
		return found, err
	}
	translated, query, err := b.build(topic)
	if err == nil && len(saved.Edits) > 0 {
		found.UnusedEdits = answer.Unused(saved.Edits, translated.Translation(found.Pair).Groups)
		topic.Edits = maps.Clone(saved.Edits)
		for _, source := range found.UnusedEdits {
			delete(topic.Edits, source)
		}
		translated, query, err = b.build(topic)
	}
	if err != nil {
		return found, err
	}
	translation := translated.Translation(found.Pair)
	found.UnusedEdits = append(found.UnusedEdits, answer.Unused(saved.Changes, translation.Groups)...)
	if query.Filter == nil {
		required, ok := requiredConcepts(translation)
		if !ok {
			return found, refusal.Mistake("the query requires no word: name what the papers should be about")
		}
		query.Filter, query.WordsApart = &required, true
	}
	if found.Total, err = collection.Count(query, among); err != nil || found.Total == 0 {
		return found, err
	}
	ranking := rankingOptions(saved.SearchOptions)
	ranking.Top, ranking.Snippets, ranking.Among = cmp.Or(saved.Top, defaultNewHits), true, among
	hits, err := collection.Search(ctx, query, ranking)
	found.Hits = answerHits(hits)
	return found, err
}

// requiredConcepts turns a ranked query into a Boolean one, without the groups that are left out. It reports whether
// any is left.
func requiredConcepts(t answer.Translation) (boolean.Node, bool) {
	var required func(n boolean.Node) (boolean.Node, bool)
	required = func(n boolean.Node) (boolean.Node, bool) {
		if n.Operator == "" {
			return n, t.Groups[n.Group].LeftOut == "" && len(t.Groups[n.Group].Translations) > 0
		}
		strict := boolean.Node{Operator: n.Operator}
		if n.Operator == boolean.Ranked {
			strict.Operator = boolean.And
		}
		for _, operand := range n.Operands {
			if own, ok := required(operand); ok {
				strict.Operands = append(strict.Operands, own)
			}
		}
		return strict, len(strict.Operands) > 0
	}
	return required(t.Syntax())
}
