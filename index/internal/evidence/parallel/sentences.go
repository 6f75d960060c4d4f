package parallel

import (
	"context"

	"bilex/index/internal/corpus"
	"bilex/index/internal/counts"
	"bilex/index/internal/text"
	"bilex/models"
	"bilex/models/align"
	"bilex/storage"
)

// The log odds, before looking, that two sides translate each other.
const (
	textPrior  = 1
	titlePrior = 3
)

// alignSentences returns each document's beads, given the counts from so many sentence pairs. A title can only pair with a title.
func alignSentences(ctx context.Context, b *corpus.Block, pair models.Pair, known corpus.KnownCounts, knownPairs int) models.Lists[models.Bead] {
	r := b.Sides(pair)
	clues := align.NewClues(known.Project([2]models.Strings{r[0].Words, r[1].Words}), knownPairs)
	return models.BuildLists(ctx, len(b.Documents), func() func(uint32) []models.Bead {
		aligner := align.NewSentenceAligner(clues)
		return func(n uint32) []models.Bead {
			var titles, texts [2][]align.Sentence
			for side, lang := range corpus.Sides(pair) {
				s := b.Documents[n].Side(lang)
				texts[side] = outline(r[side], s)
				if s.Titled {
					titles[side], texts[side] = texts[side][:1], texts[side][1:]
				}
			}
			beads := aligner.Align(titles, titlePrior)
			for _, bead := range aligner.Align(texts, textPrior) {
				bead.First[0] += uint32(len(titles[0]))
				bead.First[1] += uint32(len(titles[1]))
				beads = append(beads, bead)
			}
			return beads
		}
	})
}

// outline reduces a side's sentences to what sentence alignment needs.
func outline(r *corpus.Reading, side *storage.Side) []align.Sentence {
	sentences := make([]align.Sentence, side.Sentences.Len())
	words := make([]uint32, 0, len(side.Sentences.Items))
	for i := range sentences {
		start := len(words)
		for _, token := range side.Sentences.At(uint32(i)) {
			w := &r.Forms[token.Form()]
			sentences[i].Length += text.Letters(w.Form)
			if counts.Searchable(w.Tag) {
				words = append(words, r.UnitsOf(token.Form())...)
			}
		}
		sentences[i].Words = words[start:]
	}
	return sentences
}
