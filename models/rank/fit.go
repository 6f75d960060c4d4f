package rank

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"gonum.org/v1/gonum/floats"

	"bilex/index/cores"
	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/learn"
	"bilex/storage/record"
)

// LogLinear is the default method. A generation stores it.
type LogLinear struct {
	Directions map[record.Pair]FittedWeights
}

// FittedWeights is one direction's weights.
type FittedWeights struct {
	Weights  []float64 // of the mixture's features
	FittedOn string
	// Ranking weighs the signals of a term that is not known, and Confidence those of a ranked candidate.
	Ranking, Confidence [familiarities][]float64
}

// Fit fits the weights of both directions of some pairs.
func (l *LogLinear) Fit(ctx context.Context, sources evidence.Sources, pairs []record.Pair) error {
	l.Directions = map[record.Pair]FittedWeights{}
	for _, pair := range pairs {
		both := []record.Pair{pair, pair.Reverse()} // at once, since the search for weights keeps only one core busy
		fitted, err := cores.Map(ctx, len(both), func(i int) (*LogLinear, error) {
			return fitDirection(sources.Direction(ctx, answer.Options{Pair: both[i]}))
		})
		if err != nil {
			return err
		}
		for _, own := range fitted {
			maps.Copy(l.Directions, own.Directions)
		}
	}
	return nil
}

// fitDirection returns a method that has the weights of one direction, if there is anything to fit them on.
func fitDirection(d *evidence.Direction) (*LogLinear, error) {
	l := &LogLinear{Directions: map[record.Pair]FittedWeights{}}
	if err := l.fitMixture(d); err != nil {
		return nil, err
	}
	return l, l.fitOnTrials(d)
}

func (l *LogLinear) fitMixture(d *evidence.Direction) error {
	words, origin := trustedWords(d)
	choices, err := cores.Map(d.Context, len(words), func(i int) (learn.Choice, error) {
		m, err := newFeatureMatrix(d, evidence.Query{Term: words[i].Term})
		if err != nil {
			return learn.Choice{}, err
		}
		if origin == fromDictionary { // which cannot also be weighed by its own pairs
			m.hideResources()
		}
		return m.choice(words[i].Right), nil
	})
	if err == nil && len(words) > 0 {
		w := l.weights(d.Models, d.Pair)
		w.Weights = learn.FitRanker(choices, w.Weights)
		w.FittedOn = fmt.Sprintf("%s, %d words", origin, len(words))
		l.Directions[d.Pair] = w
	}
	return err
}

// fitOnTrials fits the ranking of unknown terms, and then the confidence in what that ranks first.
func (l *LogLinear) fitOnTrials(d *evidence.Direction) error {
	trials, w := trialsOf(d), l.weights(d.Models, d.Pair)
	if len(trials) < fewestAttested {
		return nil
	}
	choices := make([][]learn.Choice, len(trials))
	found, err := cores.Map(d.Context, len(trials), func(i int) (*findings, error) {
		f, err := l.run(d, &trials[i])
		if err == nil && f.familiarity != known {
			f.open = new(f.newOpenMatrix(f.models.ranked(w.Weights, mostMixed)))
			choices[i] = []learn.Choice{f.open.choice(trials[i].isRight)}
		}
		return f, err
	})
	if err != nil {
		return err
	}
	w.Ranking = fitByFamiliarity(d.Context, found, choices, w.Ranking)
	for i, f := range found {
		if f.models.occurrences > 0 {
			found = append(found, f.onlyAligned())
			trials = append(trials, trials[i])
		}
	}
	if choices, err = cores.Map(d.Context, len(trials), func(i int) ([]learn.Choice, error) { return found[i].verdicts(w, trials[i].isRight), nil }); err != nil {
		return err
	}
	w.Confidence = fitByFamiliarity(d.Context, found, choices, w.Confidence)
	l.Directions[d.Pair] = w
	return d.Context.Err()
}

// fitByFamiliarity fits one set of weights on the choices of the terms of each familiarity.
func fitByFamiliarity(ctx context.Context, found []*findings, choices [][]learn.Choice, prior [familiarities][]float64) [familiarities][]float64 {
	var groups [familiarities][]learn.Choice
	for i, f := range found {
		groups[f.familiarity] = append(groups[f.familiarity], choices[i]...)
	}
	fitted := prior
	cores.ForEach(ctx, len(groups), func() func(int) {
		return func(i int) {
			if len(groups[i]) > 0 {
				fitted[i] = fitNear(groups[i], prior[i])
			}
		}
	})
	return fitted
}

// signalScale is what signals are multiplied by in a fit. That draws the weights towards their
// prior by its inverse square, so that a few or one-sided trials do not undo them.
const signalScale = 0.7

func fitNear(choices []learn.Choice, prior []float64) []float64 {
	scaled := make([]learn.Choice, len(choices))
	for i, c := range choices {
		flat := slices.Concat(c.Signals...)
		floats.Scale(signalScale, flat)
		scaled[i] = learn.Choice{Signals: slices.Collect(slices.Chunk(flat, len(prior))), Right: c.Right}
	}
	weights := slices.Clone(prior)
	floats.Scale(1/signalScale, weights)
	weights = learn.FitRanker(scaled, weights)
	floats.Scale(signalScale, weights)
	return weights
}

func (l *LogLinear) weights(set evidence.Set, pair record.Pair) FittedWeights {
	if fitted, ok := l.Directions[pair]; ok {
		return fitted
	}
	return FittedWeights{defaultWeights(set), "defaults", defaultRanking(), defaultConfidence}
}

// Describe returns the weights of a direction's mixture by name, and what they were fitted on.
func (l *LogLinear) Describe(set evidence.Set, pair record.Pair) (weights []answer.Weight, fittedOn string) {
	fitted := l.weights(set, pair)
	return named(set, fitted.Weights), fitted.FittedOn
}

// Trials implements Method. Only the mixture's weights are fitted on the words.
func (l *LogLinear) Trials(d *evidence.Direction, words []Trusted) (Trials, error) {
	all, err := cores.Map(d.Context, len(words), func(i int) (*findings, error) { return l.investigate(d, words[i].Term) })
	return func(fitOn []int) ([]answer.Weight, func(int) []lexicon.Candidate) {
		var choices []learn.Choice
		for _, i := range fitOn {
			if others := all[i].models.others; others != nil {
				choices = append(choices, others.choice(words[i].Right))
			}
		}
		w := l.weights(d.Models, d.Pair)
		w.Weights = learn.FitRanker(choices, defaultWeights(d.Models))
		return named(d.Models, w.Weights), func(word int) []lexicon.Candidate { return all[word].rank(w) }
	}, err
}
