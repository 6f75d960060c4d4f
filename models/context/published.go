package context

import (
	"context"
	"slices"

	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/models/answer"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/storage/packed"
	"bilex/storage/record"
)

const (
	// publishedWindow is the papers' "several sentences": this many content words to each side.
	publishedWindow = 30
	// publishedWidth bounds a vector. The papers keep every neighbour, but the rest weigh next to nothing.
	publishedWidth = 1000
	// publishedDocuments bounds the abstracts that the vectors are counted on.
	publishedDocuments = 20_000
)

// Published is the four steps of section 5.1. It is computed on request, and kept until the store changes.
type Published struct {
	vectors    corpus.Cache[record.Lang, int, *Vectors]
	translated corpus.Cache[record.Pair, int, *translatedVectors]
}

// Vectors is one language's context vectors as published.
type Vectors struct {
	Words packed.Strings
	Rows  sparse.Matrix
}

// Vectors is step 1: log-likelihood ratios over a window of several sentences.
func (p *Published) Vectors(ctx context.Context, store *corpus.Store, l morph.Language) (*Vectors, error) {
	return corpus.UntilChanged(store, &p.vectors, l.Profile.Lang, func() (*Vectors, error) {
		sample, err := store.Sample(ctx, l, publishedDocuments)
		if err != nil {
			return nil, err
		}
		return countVectors(ctx, sample, l.Profile.Lang), ctx.Err()
	})
}

func countVectors(ctx context.Context, sample *corpus.Block, lang record.Lang) *Vectors {
	r := sample.Readings[lang]
	var text []corpus.Unit
	var windows [][2]int // by position in text
	for _, doc := range sample.Documents {
		first, side := len(text), doc.Side(lang)
		for i := range uint32(side.Sentences.Len()) {
			text = r.Units(side.Sentences.At(i), text)
		}
		for at := first; at < len(text); at++ {
			windows = append(windows, [2]int{max(first, at-publishedWindow), min(len(text), at+publishedWindow+1)})
		}
	}
	margins, total := make([]float64, r.Words.Len()), 0.0
	for at, unit := range text {
		n := float64(windows[at][1] - windows[at][0] - 1)
		margins[unit.Word] += n
		total += n
	}
	positions := packed.GroupLists(r.Words.Len(), func(yield func(uint32, int)) {
		for at, unit := range text {
			yield(unit.Word, at)
		}
	})
	return &Vectors{r.Words, sparse.BuildLists(ctx, r.Words.Len(), func() func(uint32) []sparse.Cell {
		sums := sparse.NewAccumulator(r.Words.Len())
		return func(word uint32) []sparse.Cell {
			for _, at := range positions.At(word) {
				for _, unit := range text[windows[at][0]:windows[at][1]] {
					if unit.Word != word {
						sums.Add(unit.Word, 1)
					}
				}
			}
			return sparse.Top(logLikelihood(sums.Drain(), margins[word], margins, total), publishedWidth)
		}
	})}
}

// Neighbours returns the n heaviest dimensions of a word's vector.
func (p *Published) Neighbours(ctx context.Context, store *corpus.Store, l morph.Language,
	word string, n int) ([]answer.Neighbour, error) {
	all, err := p.Vectors(ctx, store, l)
	if err != nil {
		return nil, err
	}
	var v []sparse.Cell
	if id, ok := all.Words.Find(word); ok {
		v = slices.Clone(all.Rows.At(id))
	}
	return heaviest(l, &all.Words, v, n), nil
}

// Both returns the vectors of a direction's source and target.
func (p *Published) Both(d *evidence.Direction) (from, to *Vectors, err error) {
	if from, err = p.Vectors(d.Context, d.Store, d.From); err == nil {
		to, err = p.Vectors(d.Context, d.Store, d.To)
	}
	return from, to, err
}

// translatedVectors is the target language's vectors in the source language's words.
type translatedVectors struct {
	from, to *Vectors
	index    sparse.Matrix // by source word: its weight in each target's unit vector
}

// translate is step 2: each translation that the dictionary lists gets its word's weight, unchanged.
func (p *Published) translate(d *evidence.Direction) (*translatedVectors, error) {
	from, to, err := p.Both(d)
	if err != nil {
		return nil, err
	}
	listed := dictionary.Of(d).Listed.Project(evidence.BySide(d, from.Words, to.Words)).Rows[1-d.Side]
	for i := range listed.Items {
		listed.Items[i].Value = 1
	}
	translated := sparse.BuildLists(d.Context, to.Words.Len(), func() func(uint32) []sparse.Cell {
		sums := sparse.NewAccumulator(from.Words.Len())
		return func(word uint32) []sparse.Cell {
			Multiply(to.Rows.At(word), &listed, sums)
			return Unit(sparse.Top(sums.Drain(), publishedWidth))
		}
	})
	return &translatedVectors{from, to, sparse.Transpose(&translated, from.Words.Len())}, d.Context.Err()
}

// Candidates implements evidence.Method with steps 3 and 4: cosines, normalised to sum to one.
// The source vector's length is the same for every target, so it drops out.
func (p *Published) Candidates(d *evidence.Direction, term morph.Term) ([]lexicon.Candidate, error) {
	t, err := corpus.UntilChanged(d.Store, &p.translated, d.Pair, func() (*translatedVectors, error) {
		return p.translate(d)
	})
	if err != nil {
		return nil, err
	}
	return evidence.MeanOverUnits(term, func(unit string) []lexicon.Candidate {
		id, ok := t.from.Words.Find(unit)
		if !ok {
			return nil
		}
		scores := evidence.NewWordScores(&t.to.Words)
		defer scores.Release()
		Multiply(t.from.Rows.At(id), &t.index, scores.Sums)
		return scores.Best(d, evidence.MostCandidates)
	}), nil
}
