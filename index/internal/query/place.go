package query

import (
	"cmp"
	"context"

	"bilex/index/internal/estimate"
	"bilex/models"
)

const placeTop = 5

// Place answers each term with the concepts that it most likely belongs under.
func (e *Engine) Place(ctx context.Context, o models.Options, queries []string) ([]models.Placed, error) {
	if err := e.needThesaurus(); err != nil {
		return nil, err
	}
	return models.Map(ctx, len(queries), func(i int) (models.Placed, error) { return e.placeOne(ctx, o, queries[i]) })
}

func (e *Engine) needThesaurus() error {
	if len(e.Thesauri.Names) == 0 {
		return models.Lackf("no thesaurus is in use: add one with `bilexctl import thesaurus FILE`, then run `bilexctl reestimate`")
	}
	return nil
}

func (e *Engine) placeOne(ctx context.Context, o models.Options, query string) (models.Placed, error) {
	lang := o.From
	if lang == "" {
		lang = e.Detect(query, e.Languages())
	}
	l := e.language(lang)
	views := []estimate.View{{Language: l, Term: l.Term(estimate.Heading(l.Profile, query)), Weight: 1}}
	if d, err := e.direct(ctx, models.Options{Pair: models.Pair{From: lang}, Top: 2}, ""); err == nil {
		translations, err := d.candidates(views[0].Term)
		if err != nil {
			return models.Placed{}, err
		}
		for _, c := range translations {
			views = append(views, estimate.View{Language: d.to, Term: d.to.Term(c.Text), Weight: float32(c.Score / translations[0].Score)})
		}
	}
	placed := models.Placed{Query: query, Lang: lang, Parents: []models.Placement{}}
	for _, c := range e.parents(views, cmp.Or(o.Top, placeTop)) {
		placed.Parents = append(placed.Parents, e.placement(c, lang))
	}
	if len(placed.Parents) == 0 {
		placed.Hint = "nothing in the thesaurus is like it: check --lang, or add abstracts that use it"
	}
	return placed, nil
}

func (e *Engine) placement(c models.Cell, lang models.Lang) models.Placement {
	t := &e.Thesauri
	return models.Placement{Concept: t.IDs.At(c.ID), Thesaurus: t.Name(c.ID), Label: t.Label(c.ID, lang), Score: float64(c.Value)}
}

type placerKey struct{}

func (e *Engine) parents(views []estimate.View, n int) []models.Cell {
	placer, _ := remember(e, placerKey{}, nil, func() (*estimate.Placer, error) { return e.NewPlacer(), nil })
	return placer.Parents(views, n)
}
