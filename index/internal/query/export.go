package query

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"bilex/index/internal/estimate"
	"bilex/index/internal/text"
	"bilex/models"
)

const exportTop = 5

// Lexicon visits every word of the source language's abstracts that has a translation, sorted.
func (e *Engine) Lexicon(ctx context.Context, o models.Options, visit func(models.Answer) error) error {
	o.Top = cmp.Or(o.Top, exportTop)
	d, err := e.direct(ctx, o, "")
	if err != nil {
		return err
	}
	if d.recent, err = d.learn(d.Next); err != nil {
		return err
	}
	return d.answerAll(d.words(), visit)
}

// Terms visits every term and compound of the source language's aligned sentences, sorted.
func (e *Engine) Terms(ctx context.Context, o models.Options, visit func(models.Answer) error) error {
	d, err := e.direct(ctx, o, "")
	if err != nil {
		return err
	}
	terms, err := d.termLexicon()
	if err != nil {
		return err
	}
	var sources []models.Candidate
	for id := range uint32(terms.Words[d.side].Len()) {
		key := terms.Words[d.side].At(id)
		if len(terms.Rows[d.side].At(id)) > 0 && (strings.Contains(key, " ") || d.Published || d.isTerm(key)) {
			sources = append(sources, models.Candidate{Key: key, Text: terms.Texts[d.side].At(id)})
		}
	}
	slices.SortStableFunc(sources, func(a, b models.Candidate) int { return cmp.Compare(a.Text, b.Text) })
	for _, source := range sources {
		ev := new(evidence)
		row, n := terms.Row(d.side, source.Key)
		ev.Add(row, 1)
		ev.occurrences, d.Top = n, cmp.Or(o.Top, exportTop)
		if err := d.visitAnswer(source.Text, d.acceptedFirst(source.Key, d.probabilities(estimate.Term{}, ev, d.Top)), visit); err != nil {
			return err
		}
	}
	return nil
}

func (d *direction) termLexicon() (*models.Lexicon, error) {
	if d.Published {
		return d.publishedTerms()
	}
	all, err := d.learn(0)
	return &all.Terms, err
}

// isTerm reports whether a single word is a term: a noun that is a compound, is in a thesaurus or has a medical morpheme.
func (d *direction) isTerm(key string) bool {
	pos := d.from.Usage(key).POS
	return (pos == 0 || pos&(1<<text.Noun) != 0) && (len(d.from.Units(key)) > 1 || d.from.Profile.HasMorpheme(key) || d.Thesauri.In(d.From).Find(key) != nil)
}

// words returns each word of the source language's abstracts once, as it is usually spelled.
func (d *direction) words() (words []*text.Word) {
	seen := map[string]bool{}
	for number := range d.from.Vocabulary.Words() {
		key := d.from.Vocabulary.Key(number)
		if _, n, _ := d.from.Vocabulary.Find(key); n == 0 {
			continue
		}
		if whole, _ := d.from.Read(key); !seen[whole] {
			seen[whole] = true
			spelling := cmp.Or(d.from.Spelling(whole), d.from.Spelling(key))
			words = append(words, &text.Word{Form: spelling, Lemma: spelling, Key: whole, Tag: text.Other})
		}
	}
	slices.SortFunc(words, func(a, b *text.Word) int { return cmp.Or(cmp.Compare(a.Form, b.Form), cmp.Compare(a.Key, b.Key)) })
	return words
}

// answerAll translates words on all cores, and visits the answers in order.
func (d *direction) answerAll(words []*text.Word, visit func(models.Answer) error) error {
	for chunk := range slices.Chunk(words, 1024) {
		lists, err := models.Map(d.ctx, len(chunk), func(i int) ([]models.Candidate, error) {
			return d.candidates(d.from.TermOf(text.Sentence{{Word: chunk[i]}}))
		})
		if err != nil {
			return err
		}
		for i, candidates := range lists {
			if err := d.visitAnswer(chunk[i].Form, candidates, visit); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *direction) visitAnswer(source string, candidates []models.Candidate, visit func(models.Answer) error) error {
	if len(candidates) == 0 {
		return nil
	}
	answer := models.Answer{Query: source, Pair: d.Pair}
	for _, c := range candidates {
		answer.Candidates = append(answer.Candidates, models.Explained{Candidate: c})
	}
	return visit(answer)
}

// Direction returns the pair that a request without text would be answered for.
func (e *Engine) Direction(pair models.Pair) (models.Pair, error) {
	d, err := e.direct(context.Background(), models.Options{Pair: pair}, "")
	if err != nil {
		return pair, err
	}
	return d.Pair, nil
}

// Sentences visits every aligned sentence pair, in the order of the abstracts' ids.
func (e *Engine) Sentences(ctx context.Context, pair models.Pair, visit func(models.Example) error) error {
	d, err := e.direct(ctx, models.Options{Pair: pair}, "")
	if err != nil {
		return err
	}
	return d.eachAligned(0, func(a *estimate.Aligned) error {
		for _, p := range a.Passages {
			written := func(side int) models.Marked {
				return models.Marked{a.Readings[side].Sentence(p.Tokens[side], nil).String()}
			}
			if err := visit(models.Example{Document: p.Document, Source: written(d.side), Target: written(1 - d.side)}); err != nil {
				return err
			}
		}
		return nil
	})
}
