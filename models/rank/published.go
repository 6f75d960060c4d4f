package rank

import (
	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/models/answer"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/learn"
	"bilex/models/parallel"
	"bilex/models/thesaurus"
)

// Linear is the mixture of section 5.3, P(t|s) = Σ P(i) P_i(t|s). Its weights are fitted on request,
// once for each choice of options.
type Linear struct {
	mixed   func(*evidence.Direction) []answer.Model
	weights corpus.Cache[answer.Options, struct{}, learn.Mixture]
}

// NewPublished returns the papers' mixture, of their P_1, P_2 and P_3.
func NewPublished() *Linear {
	return &Linear{mixed: func(*evidence.Direction) []answer.Model {
		return []answer.Model{answer.Context, answer.Pivot, answer.Lookup}
	}}
}

// NewLinear returns a mixture that adds spelling to those three, and parallel text where there is any.
func NewLinear() *Linear {
	return &Linear{mixed: func(d *evidence.Direction) []answer.Model {
		list := []answer.Model{answer.Context, answer.Pivot, answer.Lookup, answer.Spelling}
		if parallel.Of(d).SentencePairs() > 0 {
			list = append(list, answer.Parallel)
		}
		return list
	}}
}

// The features of a source word in Déjean et al. 2002, section 3: it is frequent from frequentCount
// occurrences, and near the thesaurus if its closest concept is above nearConcept.
const (
	frequentCount = 5
	nearConcept   = 0.5
)

// distributions is each mixed model's P_i(t|s) for a word.
type distributions struct {
	byModel [][]lexicon.Candidate
	word    learn.WordClass
}

func (l *Linear) askEach(d *evidence.Direction, term morph.Term) (p distributions, err error) {
	for _, model := range l.mixed(d) {
		method, err := d.Models.Method(model, d.Options.Published)
		if err != nil {
			return p, err
		}
		list, err := method.Candidates(d, term)
		if err != nil {
			return p, err
		}
		p.byModel = append(p.byModel, list)
	}
	closest, err := thesaurus.Chosen(d).Concepts(d, term.Key, answer.Options{Classes: 1})
	p.word = learn.WordClass{
		Frequent:      d.Store.Frequency(d.From, term.Key) >= frequentCount,
		NearThesaurus: len(closest) > 0 && closest[0].Value > nearConcept,
		InDictionary:  dictionary.Of(d).Listed.Total(d.Side, term.Key) > 0,
	}
	return p, err
}

// observe appends what each model gave each right translation.
func (p distributions) observe(observations []learn.Observation, right []lexicon.Candidate) []learn.Observation {
	for _, c := range right {
		given := make([]float64, len(p.byModel))
		for i, list := range p.byModel {
			given[i] = lexicon.ScoreOf(list, c.Key)
		}
		observations = append(observations, learn.Observation{Class: p.word, P: given})
	}
	return observations
}

func (p distributions) ranked(l learn.Mixture, n int) []lexicon.Candidate {
	var blend lexicon.Blend
	for i, weight := range l.Weights(p.word) {
		blend.Add(p.byModel[i], weight)
	}
	return blend.Best(n)
}

func (l *Linear) fit(d *evidence.Direction, observations []learn.Observation) learn.Mixture {
	estimator := learn.EM
	if d.Options.Weights == answer.ClosedForm {
		estimator = learn.ClosedForm
	}
	return learn.FitMixture(estimator, observations, len(l.mixed(d)), d.Options.ByFeatures)
}

// fitted returns the weights for the pairs that the store trusts.
func (l *Linear) fitted(d *evidence.Direction) (learn.Mixture, error) {
	key := d.Options
	key.Top = 0
	key.Explain = false
	return l.weights.Get(key, struct{}{}, func() (learn.Mixture, error) {
		words, _ := trustedWords(d)
		all, err := cores.Map(d.Context, len(words), func(i int) (distributions, error) {
			return l.askEach(d, d.From.Word(words[i].Term.Key))
		})
		if err != nil {
			return learn.Mixture{}, err
		}
		var observations []learn.Observation
		for i, p := range all {
			observations = p.observe(observations, words[i].Right)
		}
		return l.fit(d, observations), nil
	})
}

// Answer implements Method.
func (l *Linear) Answer(d *evidence.Direction, term morph.Term, n int) (Answer, error) {
	weights, err := l.fitted(d)
	if err != nil {
		return Answer{}, err
	}
	p, err := l.askEach(d, term)
	if err != nil {
		return Answer{}, err
	}
	return Answer{Candidates: p.ranked(weights, n), Shares: func(c lexicon.Candidate) map[answer.Model]float64 {
		shares := map[answer.Model]float64{}
		for i, model := range l.mixed(d) {
			if part := weights.Weights(p.word)[i] * lexicon.ScoreOf(p.byModel[i], c.Key); part > 0 {
				shares[model] = part / c.Score
			}
		}
		return shares
	}}, nil
}

// Trials implements Method.
func (l *Linear) Trials(d *evidence.Direction, words []Trusted) (Trials, error) {
	all, err := cores.Map(d.Context, len(words), func(i int) (distributions, error) {
		return l.askEach(d, words[i].Term)
	})
	return func(fitOn []int) (named []answer.Weight, rank func(int) []lexicon.Candidate) {
		var observations []learn.Observation
		for _, i := range fitOn {
			observations = all[i].observe(observations, words[i].Right)
		}
		weights := l.fit(d, observations)
		for i, model := range l.mixed(d) {
			named = append(named, answer.Weight{Name: string(model), Weight: weights.Global()[i]})
		}
		return named, func(word int) []lexicon.Candidate { return all[word].ranked(weights, evidence.MostCandidates) }
	}, err
}
