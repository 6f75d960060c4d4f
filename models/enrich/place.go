package enrich

import (
	"cmp"
	"context"

	"bilex/index/cores"
	"bilex/index/resource"
	"bilex/index/sparse"
	"bilex/models/answer"
	"bilex/models/enrich/placement"
	"bilex/storage/record"
)

const (
	defaultParents = 5
	// placedTranslations is how many of a term's translations help to place it.
	placedTranslations = 2
	// leastTermRatio is how many terms the thesauri need in another language, for each one in the term's own, if
	// translations are to help. In MeSH, an English term is placed better without its German translations.
	leastTermRatio = 0.9
)

// Place returns the likeliest parent concepts of each term.
func (e *Enricher) Place(ctx context.Context, o answer.Options, queries []string) ([]answer.Placed, error) {
	if err := e.translator.Sources.Thesauri.Need(); err != nil {
		return nil, err
	}
	sources, s := e.translator.Sources, e.currentScorer()
	parentsOf := s.tunedParents
	if o.Published {
		parentsOf = s.publishedParents
	}
	return cores.Map(ctx, len(queries), func(i int) (answer.Placed, error) {
		l := e.translator.Language(o.From, queries[i])
		term := s.name(l, resource.Heading(l.Profile, queries[i]))
		parents, err := parentsOf(ctx, term, cmp.Or(o.Top, defaultParents))
		if err != nil {
			return answer.Placed{}, err
		}
		lang := l.Profile.Lang
		placed := answer.Placed{Query: queries[i], Lang: lang, Parents: placements(sources.Thesauri, parents, lang)}
		if len(parents) == 0 {
			placed.Hint = "nothing in the thesaurus is like it: check --lang, or add abstracts that use it"
		} else if !o.Published && !placement.Useful(sources.Thesauri, parents) {
			placed.Hint = "no parent is likely, and these are only guesses: " +
				"try its full name, or add abstracts that use it"
		}
		return placed, nil
	})
}

// tunedParents places a term by itself and by its translations.
func (s *scorer) tunedParents(ctx context.Context, term placement.Name, n int) ([]sparse.Cell, error) {
	names, err := s.withTranslations(ctx, term)
	if err != nil {
		return nil, err
	}
	return s.placer().Parents(names, n), nil
}

func (s *scorer) publishedParents(ctx context.Context, term placement.Name, n int) ([]sparse.Cell, error) {
	return placement.Published(ctx, s.translator.Sources, term, n)
}

// withTranslations returns a term with its best translations, if those may help to place it.
func (s *scorer) withTranslations(ctx context.Context, term placement.Name) ([]placement.Name, error) {
	names := []placement.Name{term}
	pair, unpaired := s.translator.Pair(record.Pair{From: term.Language.Profile.Lang}, "")
	terms := func(lang record.Lang) float64 { return float64(s.translator.Sources.Thesauri.In(lang).Keys.Len()) }
	if unpaired != nil || terms(pair.To) < leastTermRatio*terms(pair.From) {
		return names, nil
	}
	r, err := s.translator.Request(ctx, answer.Options{Pair: pair}, "")
	if err != nil {
		return nil, err
	}
	answer, err := r.Answer(term.Term, placedTranslations)
	for _, c := range answer.Candidates {
		// A guess is built from the term's own words, so it adds errors and no information.
		if c.Basis.Guess() && !s.targetHasMoreTerms(r.Direction) {
			continue
		}
		name := s.name(r.Direction.To, c.Text)
		name.Weight = float32(c.Score / answer.Candidates[0].Score)
		names = append(names, name)
	}
	return names, err
}

func placements(t *resource.Thesauri, concepts []sparse.Cell, lang record.Lang) []answer.Placement {
	list := []answer.Placement{}
	for _, c := range concepts {
		list = append(list, answer.Placement{
			Concept:   t.IDs.At(c.ID),
			Thesaurus: t.Name(c.ID),
			Label:     t.Label(c.ID, lang),
			Score:     float64(c.Value),
		})
	}
	return list
}
