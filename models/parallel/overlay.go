package parallel

import (
	"context"
	"slices"

	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/rows"
	"bilex/models/evidence"
	"bilex/storage"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// leastOverlayCount is the count in one abstract below which a pair stays out of the overlay. Such
// pairs would make up most of the rows of common words.
const leastOverlayCount = 0.03

// LinkAlone links a document's sentence pairs. It reads only the generation, so the same document
// gives the same links until the next re-estimation, whatever else has come or gone.
func LinkAlone(d *evidence.Direction, doc *storage.Document, beads []record.Bead) *Bitext {
	pairs := make([]corpus.SentencePair, len(beads))
	for i, bead := range beads {
		pairs[i] = corpus.PairAt(doc, d.Oriented, bead)
		for side, tokens := range pairs[i].Tokens {
			pairs[i].Tokens[side] = slices.Clone(tokens)
		}
	}
	langs := evidence.BySide(d, d.From.AsEstimated(), d.To.AsEstimated())
	return readBitext(langs, pairs, false).Link(d.Context, Of(d).Units.generation(), FewRounds)
}

// CountAlone adds the word and term pairs of one linked document to the changes of the model's overlay.
func CountAlone(d *evidence.Direction, text *Bitext, changes rows.Delta) {
	terms := countTermPairs(d.Context, text, 1, bothSides)
	counts := &lexicon.PairCounts{Units: *text.CountLinks(d.Context), Terms: *terms}
	eachRow(d.Oriented, counts, leastOverlayCount, func(key string, tallies []rows.Tally) {
		changes[key] = slices.Clone(tallies)
	})
}

// Overlays aligns the sentences of new documents with the generation's lexicons, and leaves the documents as they are.
func (m *Model) Overlays(store *corpus.Store, docs []*storage.Document,
	extra []record.Pair) map[uint32]storage.Overlay {
	byPair := map[record.Pair][]*storage.Document{}
	copies := make([]*storage.Document, len(docs))
	var langs []record.Lang
	for i, doc := range docs {
		copies[i] = &storage.Document{Number: doc.Number, Sides: slices.Clone(doc.Sides)}
		var own []record.Lang
		for n, side := range doc.Sides {
			own = append(own, side.Lang)
			copies[i].Sides[n].Sentences.Items = slices.Clone(side.Sentences.Items)
		}
		for _, pair := range corpus.PairsAmong(own, extra) {
			byPair[pair] = append(byPair[pair], copies[i])
			langs = append(langs, pair.From, pair.To)
		}
	}
	slices.Sort(langs)
	var read []morph.Language
	for _, lang := range slices.Compact(langs) {
		read = append(read, store.Language(lang).AsEstimated())
	}
	readings := corpus.NewBlock(copies, read...).Readings
	overlays := map[uint32]storage.Overlay{}
	for pair, docs := range byPair {
		known := m.counts(store.Rows, pair)
		block := &corpus.Block{Documents: docs, Readings: readings}
		beads := alignSentences(context.Background(), block, pair, known.Units.generation(), known.SentencePairs())
		beads = withoutBoilerplate(store, block, pair, beads)
		for n, doc := range docs {
			if overlays[doc.Number] == nil {
				overlays[doc.Number] = storage.Overlay{}
			}
			overlays[doc.Number][pair] = beads.At(uint32(n))
		}
	}
	return overlays
}

// Beads returns a document's sentence pairs in every pair of languages.
func (m *Model) Beads(view storage.View, document uint32) (storage.Overlay, error) {
	if document >= m.Next {
		return view.Overlay(document)
	}
	all := storage.Overlay{}
	for pair, a := range m.Pairs {
		if rank, ok := a.Order.Rank(document); ok {
			all[pair] = a.Beads.At(rank)
		}
	}
	return all, nil
}

// beads returns a document's sentence alignment for one pair of languages. If the generation that held the alignments
// was discarded because another version wrote it, they are computed on request until the next re-estimation.
func (m *Model) beads(store *corpus.Store, pair record.Pair, document uint32) ([]record.Bead, error) {
	all, err := m.Beads(store.View, document)
	if err != nil || len(all) > 0 || m.Pairs != nil {
		return all[pair], err
	}
	doc, err := store.View.Document(document)
	if doc == nil {
		return nil, err
	}
	return m.Overlays(store, []*storage.Document{doc}, []record.Pair{pair})[document][pair], nil
}

// storedBeads returns the sentence pairs that each document of a block already has.
func (m *Model) storedBeads(store *corpus.Store, pair record.Pair,
	b *corpus.Block) (beads packed.Lists[record.Bead], err error) {
	for _, doc := range b.Documents {
		own, err := m.beads(store, pair, doc.Number)
		if err != nil {
			return beads, err
		}
		beads.Add(own...)
	}
	return beads, nil
}
