package export

import (
	"cmp"
	"slices"

	"bilex/index/syntax/boolean"
	"bilex/models/answer"
	"bilex/storage/refusal"
)

// maxClauses is Lucene's default limit. Since version 9 it holds for the leaves of the whole query.
const maxClauses = 1024

// subquery is a query for an engine that is built on Lucene: an operator with its operands, or else
// the phrases of one group.
type subquery struct {
	operator boolean.Operator
	operands []*subquery
	phrases  []*phrase
}

// phrase is one translation.
type phrase struct {
	text      string
	boost     float64 // its score, as a share of the first translation's
	truncated bool
}

// rootQuery returns a translation as a query within the limit. A ranked query has all the
// translations of each group, and a Boolean one the likely ones.
func rootQuery(t answer.Translation) (*subquery, error) {
	tree, left := prune(t.Syntax(), func(group int) bool { return len(t.Groups[group].Translations) > 0 })
	if left != present {
		return nil, errNothingLeft
	}
	var leaves []*subquery
	var build func(boolean.Node) *subquery
	build = func(n boolean.Node) *subquery {
		c := &subquery{operator: n.Operator}
		for _, operand := range n.Operands {
			c.operands = append(c.operands, build(operand))
		}
		if n.Operator == "" {
			c.phrases = phrasesOf(t.Groups[n.Group], tree.Operator == boolean.Ranked)
			leaves = append(leaves, c)
		}
		return c
	}
	root := build(tree)
	return root, limitClauses(leaves)
}

func phrasesOf(g answer.Group, ranked bool) (phrases []*phrase) {
	translations := g.Translations
	if !ranked {
		translations = g.Likely()
	}
	for _, c := range translations {
		phrases = append(phrases, &phrase{
			text:      c.Text,
			boost:     c.Score / translations[0].Score,
			truncated: g.Truncated && len(tokenSpans(c.Text)) > 0,
		})
	}
	return phrases
}

// limitClauses drops the least likely phrases until the rest fit. Each leaf keeps its first.
func limitClauses(leaves []*subquery) error {
	var spare []*phrase
	total := 0
	for _, leaf := range leaves {
		spare = append(spare, leaf.phrases[1:]...)
		for _, p := range leaf.phrases {
			total += p.clauses()
		}
	}
	slices.SortStableFunc(spare, func(a, b *phrase) int { return cmp.Compare(b.boost, a.boost) })
	dropped := map[*phrase]bool{}
	for _, p := range slices.Backward(spare) {
		if total > maxClauses {
			dropped[p] = true
			total -= p.clauses()
		}
	}
	if total > maxClauses {
		return refusal.Mistakef("the query needs %d clauses even with one translation of each word, "+
			"and the engine takes %d: split it into shorter queries", total, maxClauses)
	}
	for _, leaf := range leaves {
		leaf.phrases = slices.DeleteFunc(leaf.phrases, func(p *phrase) bool { return dropped[p] })
	}
	return nil
}

// clauses is the most that Lucene counts for a phrase. A truncated one is written twice: whole, which
// gives it a score and finds it in a stemmed field, and as a prefix, where each word may count.
func (p *phrase) clauses() int {
	if p.truncated {
		return 1 + len(tokenSpans(p.text))
	}
	return 1
}
