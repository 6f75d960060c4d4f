package query

import (
	"bilex/index/internal/estimate"
	"bilex/index/internal/text"
	"bilex/models"
	"bilex/models/mixture"
)

// mixed returns the models of the linear mixture: the papers' three, or all of them.
func (d *direction) mixed() []models.Model {
	list := []models.Model{models.Context, models.Pivot, models.Lookup}
	if !d.Published {
		list = append(list, models.Spelling)
	}
	if d.ParallelOf(d.pair).Pairs > 0 {
		list = append(list, models.Parallel)
	}
	return list
}

// opinions is what each mixed model says of a word.
type opinions struct {
	lists [][]models.Candidate
	class mixture.Class
}

func (d *direction) opinions(term estimate.Term) (o opinions, err error) {
	for _, model := range d.mixed() {
		list, err := d.single(model, term)
		if err != nil {
			return o, err
		}
		o.lists = append(o.lists, list)
	}
	pivot, err := d.pivot()
	classes := d.translator.Classes(pivot, term.Key, models.Options{Classes: 1})
	o.class = mixture.Class{Frequent: d.frequency(d.from, term.Key) >= 5, NearThesaurus: len(classes) > 0 && classes[0].Value > 0.5,
		InDictionary: d.DictionaryOf(d.pair).Listed.Total(d.side, term.Key) > 0}
	return o, err
}

// observe appends what each model gave each right translation.
func (o opinions) observe(right []models.Candidate, observations []mixture.Observation) []mixture.Observation {
	for _, c := range right {
		p := make([]float64, len(o.lists))
		for i, list := range o.lists {
			p[i] = models.ScoreOf(list, c.Key)
		}
		observations = append(observations, mixture.Observation{Class: o.class, P: p})
	}
	return observations
}

func (o opinions) ranked(l mixture.Linear, n int) []models.Candidate {
	var blend models.Blend
	for i, weight := range l.Weights(o.class) {
		blend.Add(o.lists[i], weight)
	}
	return blend.Best(n)
}

// linear reports whether the combined model is the papers' linear mixture.
func (d *direction) linear() bool {
	return d.Weights == models.EM || d.Weights == models.ClosedForm || d.Weights == "" && (d.Published || d.ByFeatures)
}

func (d *direction) fitLinear(observations []mixture.Observation) mixture.Linear {
	estimator := mixture.EM
	if d.Weights == models.ClosedForm {
		estimator = mixture.ClosedForm
	}
	return mixture.FitLinear(estimator, observations, len(d.mixed()), d.ByFeatures)
}

type linearKey models.Options

// linearWeights fits the mixture on the pairs that the store trusts, once for each choice of options.
func (d *direction) linearWeights() (mixture.Linear, error) {
	key := d.Options
	key.Top, key.Explain = 0, false
	return remember(d.Engine, linearKey(key), nil, func() (mixture.Linear, error) {
		words, _, _ := d.translator.Trusted()
		all, err := models.Map(d.ctx, len(words), func(i int) (opinions, error) { return d.opinions(d.word(words[i].Key)) })
		if err != nil {
			return mixture.Linear{}, err
		}
		var observations []mixture.Observation
		for i, o := range all {
			observations = o.observe(words[i].Right, observations)
		}
		return d.fitLinear(observations), nil
	})
}

// word returns the term of a single word's key.
func (d *direction) word(key string) estimate.Term {
	return d.from.TermOf(text.Sentence{{Word: &text.Word{Form: key, Lemma: key, Key: key, Tag: text.Other}}})
}
