package estimate

import (
	"cmp"
	"context"
	"slices"

	"bilex/index/internal/counts"
	"bilex/models"
	"bilex/storage"
)

// Shelf lists the documents that have both languages of a pair, in the order of their ids, and
// loads them a block at a time.
type Shelf struct {
	view    storage.View
	langs   []Language
	entries []shelved
}

type shelved struct {
	id     string
	number uint32
	tokens int
}

// Shelf finds the documents numbered first and higher that have both languages of an oriented
// pair, which may name one language twice.
func (g *Generation) Shelf(ctx context.Context, view storage.View, all *counts.Vocabularies, pair models.Pair, first uint32) (*Shelf, error) {
	s := &Shelf{view: view, langs: slices.Compact([]Language{g.Language(all, pair.From), g.Language(all, pair.To)})}
	err := view.Documents(first, func(doc *storage.Document) error {
		if a, b := doc.Side(pair.From), doc.Side(pair.To); a != nil && b != nil {
			s.entries = append(s.entries, shelved{doc.ID, doc.Number, cost(a) + cost(b)})
		}
		return ctx.Err()
	})
	slices.SortFunc(s.entries, func(a, b shelved) int { return cmp.Compare(a.id, b.id) })
	return s, err
}

// cost counts a side's tokens. Those of a long sentence count more, since its table is quadratic.
func cost(side *storage.Side) (tokens int) {
	const usual = 80
	for i := range uint32(side.Sentences.Len()) {
		n := len(side.Sentences.At(i))
		tokens += max(n, n*n/usual)
	}
	return tokens
}

// Blocks visits the documents as corpora of at most that many tokens.
func (s *Shelf) Blocks(ctx context.Context, tokens int, visit func(*Corpus) error) error {
	for rest := s.entries; len(rest) > 0 && ctx.Err() == nil; {
		n := 1
		for size := rest[0].tokens; n < len(rest) && size+rest[n].tokens <= tokens; n++ {
			size += rest[n].tokens
		}
		corpus, err := s.load(ctx, rest[:n])
		if err != nil {
			return err
		}
		if err := visit(corpus); err != nil {
			return err
		}
		rest = rest[n:]
	}
	return ctx.Err()
}

func (s *Shelf) load(ctx context.Context, entries []shelved) (*Corpus, error) {
	docs, err := models.Map(ctx, len(entries), func(i int) (*storage.Document, error) { return s.view.Document(entries[i].number) })
	if err != nil {
		return nil, err
	}
	return NewCorpus(slices.DeleteFunc(docs, func(d *storage.Document) bool { return d == nil }), s.langs...), nil
}

// sample loads at most n documents, evenly spread.
func (s *Shelf) sample(ctx context.Context, n int) (*Corpus, error) {
	n = min(n, len(s.entries))
	entries := make([]shelved, n)
	for i := range entries {
		entries[i] = s.entries[i*len(s.entries)/n]
	}
	return s.load(ctx, entries)
}

// Sample loads at most n documents that have a language, evenly spread over their ids.
func (g *Generation) Sample(ctx context.Context, view storage.View, all *counts.Vocabularies, lang models.Lang, n int) (*Corpus, error) {
	shelf, err := g.Shelf(ctx, view, all, models.Pair{From: lang, To: lang}, 0)
	if err != nil {
		return nil, err
	}
	return shelf.sample(ctx, n)
}

// Order ranks some documents by their ids, which unlike their numbers do not depend on arrival.
type Order struct {
	Numbers []uint32 // by rank
	Ranks   []uint32 // by number, plus one
}

func newOrder(numbers []uint32) Order {
	o := Order{Numbers: numbers}
	if len(numbers) > 0 {
		o.Ranks = make([]uint32, slices.Max(numbers)+1)
	}
	for rank, number := range numbers {
		o.Ranks[number] = uint32(rank) + 1
	}
	return o
}

// Rank returns a document's rank, if it is among them.
func (o *Order) Rank(document uint32) (uint32, bool) {
	if int(document) >= len(o.Ranks) || o.Ranks[document] == 0 {
		return 0, false
	}
	return o.Ranks[document] - 1, true
}
