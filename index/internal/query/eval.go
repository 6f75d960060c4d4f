package query

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"gonum.org/v1/gonum/floats"

	"bilex/index/internal/estimate"
	"bilex/models"
	"bilex/models/eval"
	"bilex/models/mixture"
)

// trial is one reference word, with everything about it that does not depend on weights.
type trial struct {
	right      []models.Candidate
	candidates []models.Candidate
	verdict    verdict
	opinions   opinions
}

func (t *trial) outcome(candidates []models.Candidate) eval.Outcome {
	return eval.Outcome{Answered: len(candidates) > 0,
		Rank: 1 + slices.IndexFunc(candidates, func(c models.Candidate) bool { return models.ScoreOf(t.right, c.Key) > 0 })}
}

// EvalLexicon scores a model against a reference lexicon. The combined model's weights are fitted
// on two thirds of it and tested on the rest, ten times.
func (e *Engine) EvalLexicon(ctx context.Context, o models.Options, reference *models.Resource) (result models.LexiconEvaluation, err error) {
	langs := reference.Languages
	if o.From == langs[1] || o.To == langs[0] {
		langs = []models.Lang{langs[1], langs[0]}
	}
	if cmp.Or(o.From, langs[0]) != langs[0] || cmp.Or(o.To, langs[1]) != langs[1] {
		return result, models.Mistakef("the reference is in %s and %s, not in the languages asked for", langs[0], langs[1])
	}
	cuts := []int{1, 5, 10}
	if o.Top > 0 {
		cuts = []int{o.Top}
	}
	o.Pair, o.Top = models.Pair{From: langs[0], To: langs[1]}, mostCandidates
	d, err := e.direct(ctx, o, "")
	if err != nil {
		return result, err
	}
	trials, err := d.trials(reference)
	if err != nil {
		return result, err
	}
	result = models.LexiconEvaluation{Pair: d.Pair, Words: len(trials)}
	runs := [][]eval.Outcome{nil}
	if d.combined() {
		runs, result.Weights = d.splitRuns(trials)
	} else {
		for _, t := range trials {
			runs[0] = append(runs[0], t.outcome(t.candidates))
		}
	}
	for _, p := range cuts {
		result.Scores = append(result.Scores, eval.Lexicon(runs, p))
	}
	return result, nil
}

func (d *direction) trials(reference *models.Resource) ([]trial, error) {
	source, right := slices.Index(reference.Languages, d.From), map[string][]models.Candidate{}
	for _, pair := range reference.Pairs {
		right[pair[source]] = append(right[pair[source]], models.Candidate{Key: d.to.Term(pair[1-source]).Key, Score: 1})
	}
	sources := slices.Sorted(maps.Keys(right))
	return models.Map(d.ctx, len(sources), func(i int) (t trial, err error) {
		term := d.from.Term(sources[i])
		switch t.right = right[sources[i]]; {
		case !d.combined():
			t.candidates, err = d.candidates(term)
		case d.linear():
			t.opinions, err = d.opinions(term)
		default:
			t.verdict, err = d.weigh(term)
		}
		return t, err
	})
}

// splitRuns returns the outcomes of each split, and the mean weights.
func (d *direction) splitRuns(trials []trial) (runs [][]eval.Outcome, named []models.Weight) {
	var sum []float64
	eval.Splits(len(trials), func(fit, test []int) {
		weights, rank := d.fitOn(trials, fit)
		if sum == nil {
			sum = make([]float64, len(weights))
		}
		floats.Add(sum, weights)
		var outcomes []eval.Outcome
		for _, i := range test {
			outcomes = append(outcomes, trials[i].outcome(rank(&trials[i])))
		}
		runs = append(runs, outcomes)
	})
	if floats.Scale(1/float64(len(runs)), sum); !d.linear() {
		return runs, estimate.Named(sum)
	}
	for i, model := range d.mixed() {
		named = append(named, models.Weight{Name: string(model), Weight: sum[i]})
	}
	return runs, named
}

func (d *direction) fitOn(trials []trial, fit []int) (weights []float64, rank func(*trial) []models.Candidate) {
	var observations []mixture.Observation
	var choices []mixture.Choice
	for _, i := range fit {
		if t := &trials[i]; d.linear() {
			observations = t.opinions.observe(t.right, observations)
		} else if t.verdict.ballot != nil {
			choices = append(choices, t.verdict.ballot.Choice(t.right))
		}
	}
	if d.linear() {
		l := d.fitLinear(observations)
		return l.Global(), func(t *trial) []models.Candidate { return t.opinions.ranked(l, mostCandidates) }
	}
	weights = estimate.FitWeights(choices)
	return weights, func(t *trial) []models.Candidate { return t.verdict.ranked(weights, mostCandidates) }
}
