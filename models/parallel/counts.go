package parallel

import (
	"context"
	"strings"

	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/models/evidence"
)

// leastPhraseShare prunes translations. A phrase that is not among the commonest is dropped from a row if its count
// is below this share of the row's largest. Such phrases would make up most of a large lexicon.
const leastPhraseShare = 0.03

// addCounts adds a bitext's word links to sum, and the terms that occur atLeast times. Each side keeps all its words,
// and its mostPhrases commonest phrases.
func addCounts(ctx context.Context, sum *lexicon.PairCounts, text *Bitext, atLeast, mostPhrases int) {
	sum.Units = *sum.Units.Plus(ctx, text.CountLinks(ctx), RowWidth)
	addTerms(ctx, &sum.Terms, countTermPairs(ctx, text, atLeast, bothSides), mostPhrases)
}

// addTerms is the part of addCounts that adds the terms.
func addTerms(ctx context.Context, sum, terms *lexicon.Counts, mostPhrases int) {
	*sum = *sum.Plus(ctx, terms, RowWidth)
	var wanted [2][]bool
	var phrases [2][]sparse.Cell
	for side, words := range sum.Words {
		wanted[side] = make([]bool, words.Len())
		for id, total := range sum.Totals[side] {
			if !strings.Contains(words.At(uint32(id)), " ") {
				wanted[side][id] = true
			} else if total > 0 {
				phrases[side] = append(phrases[side], sparse.Cell{ID: uint32(id), Value: total})
			}
		}
	}
	if max(len(phrases[0]), len(phrases[1])) <= mostPhrases {
		return
	}
	for side := range 2 {
		for _, c := range sparse.Top(phrases[side], mostPhrases) {
			wanted[side][c.ID] = true
		}
	}
	*sum = *sum.Keep(wanted, leastPhraseShare)
}

// requestBlocks is how many times smaller a request's blocks are than a fit's. That leaves memory for a concurrent
// re-estimation, and for counting a block's terms, which takes more than aligning it.
const requestBlocks = 4

// EachBitext visits, a block at a time, the sentence pairs of documents numbered first or higher.
func EachBitext(d *evidence.Direction, first uint32, visit func(*Bitext) error) error {
	documents, err := d.Store.BilingualDocuments(d.Context, first, d.Oriented)
	if err != nil {
		return err
	}
	return documents.Blocks(d.Context, d.Store.Budget().BlockTokens()/requestBlocks, func(b *corpus.Block) error {
		beads, err := In(d.Models).storedBeads(d.Store, d.Oriented, b)
		if err != nil {
			return err
		}
		return visit(BitextOf(b, d.Oriented, &beads))
	})
}

// EachLinked is EachBitext with the words linked, on top of the generation's counts.
func EachLinked(d *evidence.Direction, first uint32, rounds int, visit func(*Bitext)) error {
	return EachBitext(d, first, func(text *Bitext) error {
		text.Link(d.Context, Of(d).Units.generation(), rounds)
		if d.Context.Err() == nil {
			visit(text)
		}
		return d.Context.Err()
	})
}

// Recount counts the documents numbered first or higher afresh, and keeps every term that memory allows.
func Recount(d *evidence.Direction, first uint32) (*lexicon.PairCounts, error) {
	sum := new(lexicon.PairCounts)
	return sum, EachLinked(d, first, Rounds, func(text *Bitext) {
		addCounts(d.Context, sum, text, 1, d.Store.Budget().ListedPhrases())
	})
}

// RecountTerms is Recount for the source language's terms in all documents. The targets have no rows, and their totals
// are the generation's.
func RecountTerms(d *evidence.Direction) (*lexicon.Counts, error) {
	sum, isSource := new(lexicon.Counts), [2]bool{d.Side == 0, d.Side == 1}
	err := EachLinked(d, 0, Rounds, func(text *Bitext) {
		addTerms(d.Context, sum, countTermPairs(d.Context, text, 1, isSource), d.Store.Budget().ListedPhrases())
	})
	if err != nil {
		return nil, err
	}
	target := 1 - d.Side
	prefix := rowKey(d.Oriented, termRows, target, "")
	return sum, d.Store.Rows.Scan(In(d.Models).Part, prefix, func(key string, row []byte) error {
		if id, ok := sum.Words[target].Find(key); ok {
			sum.Totals[target][id] = float32(d.Store.Rows.Total(row))
		}
		return nil
	})
}
