package translate

import (
	"cmp"
	"context"
	"strings"

	"bilex/models/answer"
	"bilex/models/parallel"
	"bilex/storage/refusal"
)

const (
	defaultExamples = 20
	// mostExamples bounds a page, which is built in memory.
	mostExamples = 1000
)

// Examples returns a page of the aligned sentences that hold a term, or a pair of terms.
func (t *Translator) Examples(ctx context.Context, q answer.ConcordanceQuery) (answer.Concordance, error) {
	pair, err := t.Pair(q.Pair, q.Source)
	if err != nil {
		return answer.Concordance{}, err
	}
	d := t.Sources.Direction(ctx, answer.Options{Pair: pair})
	source, target := d.From.Term(q.Source), d.To.Term(q.Target)
	if len(source.Words) == 0 || len(target.Words) == 0 && strings.TrimSpace(q.Target) != "" {
		return answer.Concordance{}, refusal.Mistake(
			"sentences are found by their nouns, verbs, adjectives and adverbs: give one in each term")
	}
	pageSize := min(cmp.Or(q.Top, defaultExamples), mostExamples)
	examples, next, err := parallel.Concordance(d, source, target, q.Start, pageSize)
	return answer.Concordance{Pair: pair, Examples: append([]answer.Example{}, examples...), Next: next}, err
}
