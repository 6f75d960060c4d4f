package query

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"bilex/index/internal/estimate"
	"bilex/models"
)

const (
	defaultTop = 10
	// mostCandidates is how many a model gives at most.
	mostCandidates = 100
)

// Candidates answers each query with its ranked translations.
func (e *Engine) Candidates(ctx context.Context, o models.Options, queries []string) ([]models.Answer, error) {
	o.Top = cmp.Or(o.Top, defaultTop)
	return models.Map(ctx, len(queries), func(i int) (models.Answer, error) { return e.answer(ctx, o, queries[i]) })
}

func (e *Engine) answer(ctx context.Context, o models.Options, query string) (models.Answer, error) {
	answer := models.Answer{Query: query, Pair: o.Pair, Candidates: []models.Explained{}}
	d, err := e.direct(ctx, o, query)
	if missing, ok := errors.AsType[models.Lack](err); ok {
		answer.Hint = missing.Error()
		return answer, nil
	} else if err != nil {
		return answer, err
	}
	term := d.from.Term(query)
	candidates, err := d.candidates(term)
	if err != nil {
		return answer, err
	}
	answer.Pair = d.Pair
	for _, c := range candidates {
		answer.Candidates = append(answer.Candidates, models.Explained{Candidate: c})
	}
	if len(candidates) == 0 {
		answer.Hint = d.hint(term)
	} else if o.Explain {
		err = d.explain(term, &answer)
	}
	return answer, err
}

func (d *direction) combined() bool { return d.Model == "" || d.Model == models.Combined }

// candidates returns the best translations by the chosen model.
func (d *direction) candidates(term estimate.Term) ([]models.Candidate, error) {
	switch {
	case !d.combined():
		candidates, err := d.single(d.Model, term)
		return models.Rank(candidates, d.Top), err
	case d.linear():
		weights, err := d.linearWeights()
		if err != nil {
			return nil, err
		}
		o, err := d.opinions(term)
		if err != nil {
			return nil, err
		}
		return o.ranked(weights, d.Top), nil
	}
	v, err := d.weigh(term)
	return d.acceptedFirst(term.Key, v.ranked(d.Mixture(d.Pair).Weights, d.Top)), err
}

// single returns one model's candidates, with scores that sum to at most one.
func (d *direction) single(model models.Model, term estimate.Term) ([]models.Candidate, error) {
	if d.Published && model != models.SubwordModel {
		return d.published(model, term)
	}
	switch model {
	case models.Lookup:
		return d.translator.Lookup(term.Key), nil
	case models.SubwordModel:
		return sharpen(d.translator.SameMeaning(term.Key, mostCandidates/5), 4), nil
	case models.Spelling:
		return sharpen(d.translator.Cognates(term.Key, mostCandidates/5), 8), nil
	case models.Pivot:
		return sharpen(d.translator.ThroughClasses(d.translator.Pivot(), term.Key, d.Options, mostCandidates), 8), nil
	case models.Context:
		s, err := d.source(term)
		return sharpen(d.translator.Context(s, mostCandidates), 4), err
	}
	ev, err := d.aligned(term)
	if err != nil {
		return nil, err
	}
	return d.probabilities(term, ev, mostCandidates), nil
}

// sharpen turns similarities into probabilities. Similarities differ little, so they are first raised to a power.
func sharpen(candidates []models.Candidate, power float64) []models.Candidate {
	for i := range candidates {
		candidates[i].Score = math.Pow(candidates[i].Score, power)
	}
	return models.Normalize(candidates)
}

func (d *direction) hint(term estimate.Term) string {
	if len(term.Tokens) == 0 {
		return "the query is empty: give a word or a term"
	} else if len(term.Words) == 0 {
		return "it has only function words, which stay out of the models: give a noun, a verb, an adjective or an adverb"
	}
	if !d.combined() && d.Model != models.Parallel && d.Finished.IsZero() {
		return "that model is built by a re-estimation: run `bilexctl reestimate`"
	}
	for _, token := range term.Tokens {
		if whole, _ := d.from.Read(token.Key); token.Tag.Content() && d.frequency(d.from, whole) == 0 {
			return fmt.Sprintf("no %s abstract has %q: check the spelling and --from, or add abstracts that use it", d.From, token.Form)
		}
	}
	return fmt.Sprintf("the %s model has no %s translation for it: add abstracts that use it, or import a dictionary or a thesaurus", cmp.Or(d.Model, models.Combined), d.To)
}
