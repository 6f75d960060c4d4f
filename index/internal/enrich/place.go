package enrich

import (
	"cmp"
	"context"

	"bilex/index/internal/enrich/placement"
	"bilex/index/internal/resource"
	"bilex/models"
)

const (
	defaultParents = 5
	// placedTranslations is how many of a term's translations help to place it.
	placedTranslations = 2
)

// Place answers each term with the concepts that it most likely belongs under.
func (e *Enricher) Place(ctx context.Context, o models.Options, queries []string) ([]models.Placed, error) {
	if err := e.translator.Sources.Thesauri.Need(); err != nil {
		return nil, err
	}
	parentsOf := e.tunedParents
	if o.Published {
		parentsOf = e.publishedParents
	}
	return models.Map(ctx, len(queries), func(i int) (models.Placed, error) {
		l := e.translator.Language(o.From, queries[i])
		parents, err := parentsOf(ctx, placement.NewName(l, resource.Heading(l.Profile, queries[i])), cmp.Or(o.Top, defaultParents))
		if err != nil {
			return models.Placed{}, err
		}
		lang := l.Profile.Lang
		placed := models.Placed{Query: queries[i], Lang: lang, Parents: placements(e.translator.Sources.Thesauri, parents, lang)}
		if len(parents) == 0 {
			placed.Hint = "nothing in the thesaurus is like it: check --lang, or add abstracts that use it"
		} else if !o.Published && !placement.Useful(parents) {
			placed.Hint = "no parent is likely, and these are only guesses: try its full name, or add abstracts that use it"
		}
		return placed, nil
	})
}

// tunedParents places a term by itself and by its translations.
func (e *Enricher) tunedParents(ctx context.Context, term placement.Name, n int) ([]models.Cell, error) {
	names, err := e.withTranslations(ctx, term)
	if err != nil {
		return nil, err
	}
	return e.placer().Parents(names, n), nil
}

func (e *Enricher) publishedParents(ctx context.Context, term placement.Name, n int) ([]models.Cell, error) {
	return placement.Published(ctx, e.translator.Sources, term, n)
}

// withTranslations returns a term with its best translations, if its language has any.
func (e *Enricher) withTranslations(ctx context.Context, term placement.Name) ([]placement.Name, error) {
	names := []placement.Name{term}
	pair, unpaired := e.translator.Pair(models.Pair{From: term.Language.Profile.Lang}, "")
	if unpaired != nil {
		return names, nil
	}
	r, err := e.translator.Request(ctx, models.Options{Pair: pair}, "")
	if err != nil {
		return nil, err
	}
	answer, err := r.Answer(term.Term, placedTranslations)
	for _, c := range answer.Candidates {
		names = append(names, placement.Name{Language: r.Direction.To, Term: r.Direction.To.Term(c.Text), Weight: float32(c.Score / answer.Candidates[0].Score)})
	}
	return names, err
}

func placements(t *resource.Thesauri, concepts []models.Cell, lang models.Lang) []models.Placement {
	list := []models.Placement{}
	for _, c := range concepts {
		list = append(list, models.Placement{Concept: t.IDs.At(c.ID), Thesaurus: t.Name(c.ID), Label: t.Label(c.ID, lang), Score: float64(c.Value)})
	}
	return list
}
