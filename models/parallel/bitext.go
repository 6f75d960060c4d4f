package parallel

import (
	"context"
	"strings"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/index/text"
	"bilex/storage"
	"bilex/storage/packed"
	"bilex/storage/record"
)

const (
	// RowWidth is how many translations a word keeps. The papers found 5 to 10 enough.
	RowWidth = 30
	// Rounds is the number of iterations of word alignment.
	Rounds = 5
	// FewRounds is enough for a rough lexicon, for short entries, and where most words are known from other text.
	FewRounds = 3
)

// KnownCounts is a lexicon, in memory or in the store.
type KnownCounts interface {
	Project(words [2]packed.Strings) *lexicon.Counts
}

// Bitext holds sentence pairs as units (words and compound parts) and, after Link, the alignment links between those.
type Bitext struct {
	Readings [2]*corpus.Reading
	Pairs    []corpus.SentencePair
	Text     UnitText
	Links    packed.Lists[Link]
}

// NewBitext reads sentence pairs whose tokens are numbered as the readings' forms are.
func NewBitext(readings [2]*corpus.Reading, pairs []corpus.SentencePair) *Bitext {
	b := &Bitext{Readings: readings, Pairs: pairs}
	cores.Both(func(side int) {
		units, tokens := &b.Text[side], 0
		for i := range pairs {
			tokens += len(pairs[i].Tokens[side])
		}
		units.Items, units.Ends = make([]corpus.Unit, 0, tokens), make([]uint32, 0, len(pairs))
		for _, p := range pairs {
			units.Items = readings[side].Units(p.Tokens[side], units.Items)
			units.Add()
		}
	})
	return b
}

// readBitext makes a bitext of sentence pairs of stored tokens, which it renumbers in place. With functionWords,
// function words are units too.
func readBitext(langs [2]morph.Language, pairs []corpus.SentencePair, functionWords bool) *Bitext {
	var readings [2]*corpus.Reading
	cores.Both(func(side int) {
		runs := make([][]storage.Token, len(pairs))
		for i, p := range pairs {
			runs[i] = p.Tokens[side]
		}
		forms := corpus.Renumber(langs[side], runs)
		if functionWords {
			keyByForm(langs[side].Profile, forms)
		}
		readings[side] = corpus.NewReading(langs[side], forms)
		readings[side].FunctionWords = functionWords
	})
	return NewBitext(readings, pairs)
}

// keyByForm keys function words by their form and not their lemma, so that "those" stays apart from "that".
func keyByForm(profile *text.Profile, forms []text.Word) {
	for i, w := range forms {
		if lower := strings.ToLower(w.Form); !w.Tag.Content() || profile.Grammatical(lower) {
			forms[i] = text.Word{Form: w.Form, Lemma: lower, Key: profile.Fold(w.Form), Tag: w.Tag | text.Stop}
		}
	}
}

// BitextOf reads the beads of each document as parallel text.
func BitextOf(b *corpus.Block, pair record.Pair, beads *packed.Lists[record.Bead]) *Bitext {
	pairs := make([]corpus.SentencePair, 0, len(beads.Items))
	for n, doc := range b.Documents {
		for _, bead := range beads.At(uint32(n)) {
			pairs = append(pairs, corpus.PairAt(doc, pair, bead))
		}
	}
	return NewBitext(b.Sides(pair), pairs)
}

// Words returns the words of both sides.
func (b *Bitext) Words() [2]packed.Strings {
	return [2]packed.Strings{b.Readings[0].Words, b.Readings[1].Words}
}

// Sentence returns one side of a sentence pair as words.
func (b *Bitext) Sentence(side int, pair uint32) text.Sentence {
	return b.Readings[side].Sentence(b.Pairs[pair].Tokens[side], nil)
}

// Link aligns the words of each sentence pair, starting from the counts that are known from other text.
func (b *Bitext) Link(ctx context.Context, known KnownCounts, rounds int) *Bitext {
	b.Links = alignWords(ctx, &b.Text, known.Project(b.Words()), rounds)
	return b
}

// Frequencies returns a lexicon without rows: the text's words, and how often each is a unit.
func (b *Bitext) Frequencies() *lexicon.Counts {
	l := &lexicon.Counts{Words: b.Words(), Texts: [2]packed.Strings{*b.Readings[0].Texts(), *b.Readings[1].Texts()}}
	for side := range 2 {
		l.Totals[side] = make([]float32, l.Words[side].Len())
		for _, unit := range b.Text[side].Items {
			l.Totals[side][unit.Word]++
		}
	}
	return l
}

// CountLinks sums the links between units.
func (b *Bitext) CountLinks(ctx context.Context) *lexicon.Counts {
	l := b.Frequencies()
	cores.Both(func(side int) {
		sources, targets := l.Words[side].Len(), l.Words[1-side].Len()
		l.Rows[side] = sparse.SumRows(ctx, sources, targets, RowWidth, func(yield func(uint32, sparse.Cell)) {
			for n := range uint32(b.Links.Len()) {
				own, other := b.Text[side].At(n), b.Text[1-side].At(n)
				for _, link := range b.Links.At(n) {
					yield(own[link.At[side]].Word, sparse.Cell{ID: other[link.At[1-side]].Word, Value: link.P})
				}
			}
		})
	})
	return l
}
