package query

import (
	"slices"

	"bilex/index/internal/estimate"
	"bilex/index/internal/text"
	"bilex/storage"
)

const (
	// mostPassages bounds the sentence pairs that are linked for one question.
	mostPassages = 60
	// mostDocuments bounds the documents that are opened to find them.
	mostDocuments = 1000
)

// passages finds and links sentence pairs that hold some words in a row, in documents numbered first or
// higher. This is how new abstracts are answerable at once, and how terms that the generation
// lacks are scored. It returns nil if there are none, and else the share that it has read.
func (d *direction) passages(words []string, first uint32) (*estimate.Aligned, float64, error) {
	holders := make([]map[string]bool, len(words))
	var documents []storage.Count
	for i, word := range words {
		keys := d.holders(d.from, word)
		holders[i] = make(map[string]bool, len(keys))
		for _, key := range keys {
			holders[i][key] = true
		}
		postings, err := d.postings(d.from, keys, first)
		if err != nil {
			return nil, 0, err
		}
		if i > 0 {
			postings = slices.DeleteFunc(documents, func(c storage.Count) bool { return !hasColumn(postings, c.Column) })
		}
		documents = postings
	}
	numbers, all := d.inStableOrder(&d.ParallelOf(d.pair).Order, documents, mostDocuments)
	var found []estimate.Passage
	read, forms := 0, d.from.Vocabulary.Forms()
	for ; read < len(numbers) && len(found) < mostPassages; read++ {
		beads, err := d.Beads(d.view, d.pair, numbers[read])
		if err != nil {
			return nil, 0, err
		} else if len(beads) == 0 {
			continue
		}
		doc, err := d.view.Document(numbers[read])
		if err != nil {
			return nil, 0, err
		}
		for _, bead := range beads {
			if doc == nil { // removed just now
				break
			}
			if tokens := estimate.BeadTokens(doc, d.pair, bead); holdsInOrder(forms, tokens[d.side], holders) && len(found) < 2*mostPassages {
				found = append(found, estimate.Passage{Document: doc.ID, Tokens: tokens})
			}
		}
	}
	if len(found) == 0 {
		return nil, 0, nil
	}
	return d.link(found, false), float64(read) / float64(all), d.ctx.Err()
}

func (d *direction) link(passages []estimate.Passage, everyWord bool) *estimate.Aligned {
	langs := [2]estimate.Language{d.language(d.pair.From), d.language(d.pair.To)}
	return estimate.ReadPassages(langs, passages, everyWord).Link(d.ctx, &d.ParallelOf(d.pair).Units, estimate.FewRounds)
}

// holdsInOrder reports whether tokens have a run of content words with one of each set of keys.
// A compound may stand for several.
func holdsInOrder(forms []text.Word, tokens []storage.Token, keys []map[string]bool) bool {
	for from := range tokens {
		next := 0
		for _, token := range tokens[from:] {
			w, before := &forms[token.Form()], next
			for next < len(keys) && w.Tag.Content() && keys[next][w.Key] {
				next++
			}
			if next == len(keys) {
				return true
			} else if next == before && (w.Tag.Content() || next == 0) {
				break
			}
		}
	}
	return false
}

// occurrences translates a term wherever it stands in aligned sentences or, failing that, wherever
// its parts do. n estimates how often that is, and weight is what each occurrence read stands for.
func (d *direction) occurrences(term estimate.Term) (a *estimate.Aligned, translations []estimate.Translation, n, weight float64, err error) {
	for attempt, words := range [][]string{term.Words, term.Units} {
		if len(words) == 0 {
			break
		}
		a, share, err := d.passages(words, 0)
		if err != nil {
			return nil, nil, 0, 0, err
		} else if a == nil {
			continue
		}
		if translations, found := a.Translate(d.side, term, attempt > 0); found > 0 {
			return a, translations, float64(found) / share, 1 / share, nil
		}
	}
	return nil, nil, 0, 0, nil
}

// smallerBlocks leaves room for a re-estimation, and for the terms of a block, which cost more than fitting it.
const smallerBlocks = 4

// eachAligned visits, a block at a time, the sentence pairs of documents numbered first or higher.
func (d *direction) eachAligned(first uint32, visit func(*estimate.Aligned) error) error {
	shelf, err := d.Shelf(d.ctx, d.view, d.vocabularies, d.pair, first)
	if err != nil {
		return err
	}
	return shelf.Blocks(d.ctx, d.memory.BlockTokens()/smallerBlocks, func(c *estimate.Corpus) error {
		beads, err := d.StoredBeads(d.view, d.pair, c)
		if err != nil {
			return err
		}
		return visit(c.Passages(d.pair, &beads))
	})
}

// learn fits the documents numbered first or higher on top of the generation, and keeps every term that memory allows.
func (d *direction) learn(first uint32) (*estimate.Parallel, error) {
	p := new(estimate.Parallel)
	return p, d.eachAligned(first, func(a *estimate.Aligned) error {
		if a.Link(d.ctx, &d.ParallelOf(d.pair).Units, estimate.Rounds); d.ctx.Err() == nil {
			p.Add(d.ctx, a, 1, d.memory.Listed())
		}
		return d.ctx.Err()
	})
}
