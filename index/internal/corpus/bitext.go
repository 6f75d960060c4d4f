package corpus

import (
	"context"
	"strings"

	"bilex/index/internal/morph"
	"bilex/index/internal/text"
	"bilex/models"
	"bilex/models/align"
	"bilex/storage"
)

const (
	// RowWidth is how many translations a word keeps. The papers found 5 to 10 enough.
	RowWidth = 30
	// Rounds is how often a fit sums the tables.
	Rounds = 5
	// FewRounds are enough for a rough lexicon, for short entries, and where other text has shown most words.
	FewRounds = 3
)

// PairCounts is how often the words and terms of two languages were linked.
type PairCounts struct {
	Units models.Lexicon // simple words and the parts of compounds
	Terms models.Lexicon // words as they stand in the text, and the terms that recur
}

// PairRow is how often each word was aligned with one, and how often that occurred.
type PairRow struct {
	Counts []models.Candidate
	Total  float64
}

// KnownCounts is a lexicon, in memory or in the store.
type KnownCounts interface {
	Project(words [2]models.Strings) *models.Lexicon
}

// SentencePair is the two sides of a bead, or of a resource's entry.
type SentencePair struct {
	Document string
	Number   uint32 // of the document
	Bead     models.Bead
	Tokens   [2][]storage.Token
}

// Bitext is sentence pairs as units and, after Link, the links between those.
type Bitext struct {
	Readings [2]*Reading
	Pairs    []SentencePair
	Text     align.Bitext
	Links    models.Lists[align.Link]
}

// NewBitext reads sentence pairs whose tokens are numbered as the readings' forms are.
func NewBitext(readings [2]*Reading, pairs []SentencePair) *Bitext {
	b := &Bitext{Readings: readings, Pairs: pairs}
	models.Both(func(side int) {
		units := &b.Text[side]
		for _, p := range pairs {
			units.Items = readings[side].Units(p.Tokens[side], units.Items)
			units.Add()
		}
	})
	return b
}

// ReadBitext takes over sentence pairs of stored tokens. With functionWords, those are units too.
func ReadBitext(langs [2]morph.Language, pairs []SentencePair, functionWords bool) *Bitext {
	var readings [2]*Reading
	models.Both(func(side int) {
		runs := make([][]storage.Token, len(pairs))
		for i, p := range pairs {
			runs[i] = p.Tokens[side]
		}
		forms := renumber(langs[side], runs)
		if functionWords {
			keyByForm(langs[side].Profile, forms)
		}
		readings[side] = NewReading(langs[side], forms)
		readings[side].functionWords = functionWords
	})
	return NewBitext(readings, pairs)
}

// keyByForm keeps function words from their lemmas: "those" is not "that".
func keyByForm(profile *text.Profile, forms []text.Word) {
	for i, w := range forms {
		if lower := strings.ToLower(w.Form); !w.Tag.Content() || profile.Grammatical(lower) {
			forms[i] = text.Word{Form: w.Form, Lemma: lower, Key: profile.Fold(w.Form), Tag: w.Tag | text.Stop}
		}
	}
}

// BitextOf reads the beads of each document as parallel text.
func BitextOf(b *Block, pair models.Pair, beads *models.Lists[models.Bead]) *Bitext {
	pairs := make([]SentencePair, 0, len(beads.Items))
	for n, doc := range b.Documents {
		for _, bead := range beads.At(uint32(n)) {
			pairs = append(pairs, PairAt(doc, pair, bead))
		}
	}
	return NewBitext(b.Sides(pair), pairs)
}

// PairAt returns a bead's sentence pair.
func PairAt(doc *storage.Document, pair models.Pair, bead models.Bead) SentencePair {
	p := SentencePair{Document: doc.ID, Number: doc.Number, Bead: bead}
	for side, lang := range Sides(pair) {
		s := &doc.Side(lang).Sentences
		p.Tokens[side] = s.Items[s.Start(bead.First[side]):s.Ends[bead.First[side]+uint32(bead.Count[side])-1]]
	}
	return p
}

// Words returns the words of both sides.
func (b *Bitext) Words() [2]models.Strings {
	return [2]models.Strings{b.Readings[0].Words, b.Readings[1].Words}
}

// Sentence returns one side of a sentence pair as words.
func (b *Bitext) Sentence(side int, pair uint32) text.Sentence {
	return b.Readings[side].Sentence(b.Pairs[pair].Tokens[side], nil)
}

// Link fits the text, given the counts from other text.
func (b *Bitext) Link(ctx context.Context, known KnownCounts, rounds int) *Bitext {
	b.Links = align.Fit(ctx, &b.Text, known.Project(b.Words()), rounds)
	return b
}

// Frequencies returns a lexicon without rows: the text's words, and how often each is a unit.
func (b *Bitext) Frequencies() *models.Lexicon {
	l := &models.Lexicon{Words: b.Words(), Texts: [2]models.Strings{*b.Readings[0].Texts(), *b.Readings[1].Texts()}}
	for side := range 2 {
		l.Totals[side] = make([]float32, l.Words[side].Len())
		for _, unit := range b.Text[side].Items {
			l.Totals[side][unit.Word]++
		}
	}
	return l
}

// CountLinks sums the links between units.
func (b *Bitext) CountLinks(ctx context.Context) *models.Lexicon {
	l := b.Frequencies()
	models.Both(func(side int) {
		l.Rows[side] = models.SumRows(ctx, l.Words[side].Len(), l.Words[1-side].Len(), RowWidth, func(yield func(uint32, models.Cell)) {
			for n := range uint32(b.Links.Len()) {
				own, other := b.Text[side].At(n), b.Text[1-side].At(n)
				for _, link := range b.Links.At(n) {
					yield(own[link.At[side]].Word, models.Cell{ID: other[link.At[1-side]].Word, Value: link.P})
				}
			}
		})
	})
	return l
}
