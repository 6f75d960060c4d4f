package estimate

import (
	"cmp"
	"context"
	"strings"

	"bilex/index/internal/text"
	"bilex/models"
	"bilex/models/align"
	"bilex/storage"
)

// Parallel is what the sentence pairs of two languages teach (Déjean et al. 2005, section 4).
type Parallel struct {
	Units models.Lexicon // simple words and the parts of compounds
	Terms models.Lexicon // words as they stand in the text, and the terms that recur
	Pairs int            // sentence pairs

	Beads models.Lists[models.Bead] // by rank: documents in the order of their ids
	Order
}

var noParallel Parallel

// ParallelOf returns the parallel model of an oriented pair, which may be empty.
func (g *Generation) ParallelOf(pair models.Pair) *Parallel {
	return cmp.Or(g.Parallel[pair], &noParallel)
}

// Add counts the links of more text, and its terms that occur at least so often. Each side keeps
// all its words, and so many of its commonest phrases.
func (p *Parallel) Add(ctx context.Context, a *Aligned, atLeast, phrases int) {
	p.Units, p.Terms = *p.Units.Plus(ctx, a.Units(ctx), rowWidth), *p.Terms.Plus(ctx, a.Terms(ctx, atLeast), rowWidth)
	var wanted [2][]bool
	var found [2][]models.Cell
	for side, words := range p.Terms.Words {
		wanted[side] = make([]bool, words.Len())
		for id, total := range p.Terms.Totals[side] {
			if wanted[side][id] = !strings.Contains(words.At(uint32(id)), " "); !wanted[side][id] && total > 0 {
				found[side] = append(found[side], models.Cell{ID: uint32(id), Value: total})
			}
		}
	}
	if max(len(found[0]), len(found[1])) <= phrases {
		return
	}
	for side := range 2 {
		for _, c := range models.Top(found[side], phrases) {
			wanted[side][c.ID] = true
		}
	}
	p.Terms = *p.Terms.Keep(wanted, stray)
}

// stray is the share of a row's largest count below which a phrase that is not kept for itself is
// dropped as a translation too. Such phrases would make up most of a large lexicon.
const stray = 0.03

// rowWidth is how many translations a word keeps. The papers found 5 to 10 enough.
const rowWidth = 30

const (
	// FewRounds are enough for a rough lexicon, for short entries, and where other text has taught most words.
	FewRounds = 3
	// Rounds is how often a fit sums the tables.
	Rounds = 5
)

// coldDocuments is how many documents the first fit reads. It only has to know the common words
// well enough to align sentences.
const coldDocuments = 2000

// taught is how many sentence pairs teach most words.
const taught = 50_000

// Passage is a sentence pair.
type Passage struct {
	Document string
	Number   uint32 // of the document
	Bead     models.Bead
	Tokens   [2][]storage.Token
}

// Aligned is parallel text with its words linked.
type Aligned struct {
	Readings [2]*Reading
	Passages []Passage
	Text     align.Bitext
	Links    models.Lists[align.Link]
}

// ReadPassages takes over passages of stored tokens, and reads them as units. With everyWord,
// function words are units too.
func ReadPassages(langs [2]Language, passages []Passage, everyWord bool) *Aligned {
	var readings [2]*Reading
	models.Both(func(side int) {
		runs := make([][]storage.Token, len(passages))
		for i, p := range passages {
			runs[i] = p.Tokens[side]
		}
		forms := renumber(langs[side], runs)
		for i, w := range forms {
			if everyWord && langs[side].Profile.Grammatical(strings.ToLower(w.Form)) || everyWord && !w.Tag.Content() { // "those" is not "that"
				forms[i].Lemma, forms[i].Key, forms[i].Tag = strings.ToLower(w.Form), langs[side].Profile.Fold(w.Form), w.Tag|text.Stop
			}
		}
		readings[side] = newReading(langs[side], forms)
		readings[side].everyWord = everyWord
	})
	return newAligned(readings, passages)
}

func newAligned(readings [2]*Reading, passages []Passage) *Aligned {
	a := &Aligned{Readings: readings, Passages: passages}
	models.Both(func(side int) {
		units := &a.Text[side]
		for _, p := range passages {
			units.Items = readings[side].Units(p.Tokens[side], units.Items)
			units.Add()
		}
	})
	return a
}

// Passages reads the beads of each document as parallel text.
func (c *Corpus) Passages(pair models.Pair, beads *models.Lists[models.Bead]) *Aligned {
	passages := make([]Passage, 0, len(beads.Items))
	for n, doc := range c.Documents {
		for _, bead := range beads.At(uint32(n)) {
			passages = append(passages, Passage{doc.ID, doc.Number, bead, BeadTokens(doc, pair, bead)})
		}
	}
	return newAligned(c.sides(pair), passages)
}

func (a *Aligned) words() [2]models.Strings {
	return [2]models.Strings{a.Readings[0].Words, a.Readings[1].Words}
}

// Link fits the text, given the counts from other text.
func (a *Aligned) Link(ctx context.Context, known *models.Lexicon, rounds int) *Aligned {
	a.Links = align.Fit(ctx, &a.Text, known.Project(a.words()), rounds)
	return a
}

// emptyLexicon has the text's words and their frequencies as units.
func (a *Aligned) emptyLexicon() *models.Lexicon {
	l := &models.Lexicon{Words: a.words(), Texts: [2]models.Strings{*a.Readings[0].Texts(), *a.Readings[1].Texts()}}
	for side := range 2 {
		l.Totals[side] = make([]float32, l.Words[side].Len())
		for _, unit := range a.Text[side].Items {
			l.Totals[side][unit.Word]++
		}
	}
	return l
}

// Units counts the links between units.
func (a *Aligned) Units(ctx context.Context) *models.Lexicon {
	l := a.emptyLexicon()
	models.Both(func(side int) {
		l.Rows[side] = models.SumRows(ctx, l.Words[side].Len(), l.Words[1-side].Len(), rowWidth, func(yield func(uint32, models.Cell)) {
			for n := range uint32(a.Links.Len()) {
				own, other := a.Text[side].At(n), a.Text[1-side].At(n)
				for _, link := range a.Links.At(n) {
					yield(own[link.At[side]].Word, models.Cell{ID: other[link.At[1-side]].Word, Value: link.P})
				}
			}
		})
	})
	return l
}

// Published fits the text as the paper does.
func (a *Aligned) Published(ctx context.Context) *models.Lexicon {
	l := a.emptyLexicon()
	l.Rows[0] = align.FitPublished(ctx, &a.Text, [2]int{l.Words[0].Len(), l.Words[1].Len()})
	l.Rows[1] = models.Transpose(&l.Rows[0], l.Words[1].Len())
	for side, all := range l.Rows {
		l.Rows[side] = models.BuildLists(ctx, all.Len(), func() func(uint32) []models.Cell {
			return func(id uint32) []models.Cell { return models.Top(all.At(id), 100) }
		})
	}
	return l
}

// fitParallel learns one pair. A full run starts cold: it aligns a sample's sentences by length,
// numbers and cognates, fits them, and aligns everything with that lexicon. Each block is then
// fitted on top of the blocks before it.
func (r *run) fitParallel(ctx context.Context, pair models.Pair) (*Parallel, error) {
	shelf, err := r.next.Shelf(ctx, r.View, r.Vocabularies, pair, 0)
	if err != nil {
		return nil, err
	}
	beadsOf := func(c *Corpus) (models.Lists[models.Bead], error) { return r.Previous.StoredBeads(r.View, pair, c) }
	if r.Model == "" {
		c, err := shelf.sample(ctx, coldDocuments)
		if err != nil {
			return nil, err
		}
		beads := c.alignSentences(ctx, pair, &noParallel)
		rough := &Parallel{Units: *c.Passages(pair, &beads).Link(ctx, &noParallel.Units, FewRounds).Units(ctx), Pairs: len(beads.Items)}
		beadsOf = func(c *Corpus) (models.Lists[models.Bead], error) { return c.alignSentences(ctx, pair, rough), nil }
	}
	p, rounds := new(Parallel), Rounds
	err = shelf.Blocks(ctx, r.budget().BlockTokens(), func(c *Corpus) error {
		beads, err := beadsOf(c)
		if err != nil {
			return err
		}
		aligned := c.Passages(pair, &beads).Link(ctx, &p.Units, rounds)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		p.Add(ctx, aligned, 2, r.budget().phrases())
		for n := range uint32(beads.Len()) {
			p.Beads.Add(beads.At(n)...)
		}
		if len(p.Beads.Items) >= taught {
			rounds = FewRounds
		}
		return nil
	})
	numbers := make([]uint32, len(shelf.entries))
	for rank, entry := range shelf.entries {
		numbers[rank] = entry.number
	}
	p.Pairs, p.Order = len(p.Beads.Items), newOrder(numbers)
	return p, err
}
