package corpus

import (
	"cmp"
	"context"
	"slices"

	"bilex/index/cores"
	"bilex/index/morph"
	"bilex/storage"
)

// DocumentList lists the documents that have some languages, in the order of their ids, and loads
// them a block at a time.
type DocumentList struct {
	read    func(number uint32) (*storage.Document, error)
	langs   []morph.Language
	entries []listEntry
}

type listEntry struct {
	id     string
	number uint32
	tokens int
}

// Documents finds the documents numbered first and higher that have all the languages.
func (s *Store) Documents(ctx context.Context, first uint32, langs ...morph.Language) (*DocumentList, error) {
	return s.DocumentsWhere(ctx, first, func(*storage.Document) bool { return true }, langs...)
}

// DocumentsWhere is Documents with a filter.
func (s *Store) DocumentsWhere(ctx context.Context, first uint32, wanted func(*storage.Document) bool,
	langs ...morph.Language) (*DocumentList, error) {
	list := s.newList(langs...)
	return list, list.fill(ctx, s.View, first, func(doc *storage.Document) (*storage.Document, error) {
		if !wanted(doc) {
			return nil, nil
		}
		return doc, nil
	})
}

func (s *Store) newList(langs ...morph.Language) *DocumentList {
	return &DocumentList{read: s.View.Document, langs: langs}
}

// fill lists what choose returns for each stored document, unless that is nil or lacks a language.
func (l *DocumentList) fill(ctx context.Context, view storage.View, first uint32,
	choose func(*storage.Document) (*storage.Document, error)) error {
	if slices.ContainsFunc(l.langs, func(lang morph.Language) bool { return len(lang.Vocabulary.Forms()) == 0 }) {
		return ctx.Err() // only a resource has that language
	}
	err := view.Documents(first, func(stored *storage.Document) error {
		doc, err := choose(stored)
		if doc == nil {
			return cmp.Or(err, ctx.Err())
		}
		entry := listEntry{id: doc.ID, number: doc.Number}
		for _, language := range l.langs {
			side := doc.Side(language.Profile.Lang)
			if side == nil {
				return ctx.Err()
			}
			entry.tokens += cost(side)
		}
		l.entries = append(l.entries, entry)
		return ctx.Err()
	})
	slices.SortFunc(l.entries, func(a, b listEntry) int { return cmp.Compare(a.id, b.id) })
	return err
}

// Len returns the number of documents.
func (l *DocumentList) Len() int { return len(l.entries) }

// cost counts a side's tokens. Those of a long sentence count more, since its word alignment table is quadratic.
func cost(side *storage.Side) (tokens int) {
	const longSentence = 80
	for i := range uint32(side.Sentences.Len()) {
		n := len(side.Sentences.At(i))
		tokens += max(n, n*n/longSentence)
	}
	return tokens
}

// Order returns the documents' ranks.
func (l *DocumentList) Order() Order {
	numbers := make([]uint32, len(l.entries))
	for rank, entry := range l.entries {
		numbers[rank] = entry.number
	}
	return NewOrder(numbers)
}

// Blocks visits the documents in blocks of at most that many tokens.
func (l *DocumentList) Blocks(ctx context.Context, tokens int, visit func(*Block) error) error {
	for rest := l.entries; len(rest) > 0 && ctx.Err() == nil; {
		n := 1
		for size := rest[0].tokens; n < len(rest) && size+rest[n].tokens <= tokens; n++ {
			size += rest[n].tokens
		}
		block, err := l.load(ctx, rest[:n])
		if err != nil {
			return err
		}
		if err := visit(block); err != nil {
			return err
		}
		rest = rest[n:]
	}
	return ctx.Err()
}

func (l *DocumentList) load(ctx context.Context, entries []listEntry) (*Block, error) {
	docs, err := cores.Map(ctx, len(entries), func(i int) (*storage.Document, error) {
		return l.read(entries[i].number)
	})
	if err != nil {
		return nil, err
	}
	return NewBlock(slices.DeleteFunc(docs, func(d *storage.Document) bool { return d == nil }), l.langs...), nil
}

// Sample loads at most n of the documents, evenly spread over their ids.
func (l *DocumentList) Sample(ctx context.Context, n int) (*Block, error) {
	return l.load(ctx, Thin(l.entries, n))
}

// Sample loads at most n documents that have a language, evenly spread over their ids.
func (s *Store) Sample(ctx context.Context, l morph.Language, n int) (*Block, error) {
	list, err := s.Documents(ctx, 0, l)
	if err != nil {
		return nil, err
	}
	return list.Sample(ctx, n)
}

// Thin returns at most n items, evenly spread.
func Thin[T any](items []T, n int) []T {
	kept := make([]T, min(n, len(items)))
	for i := range kept {
		kept[i] = items[i*len(items)/len(kept)]
	}
	return kept
}
