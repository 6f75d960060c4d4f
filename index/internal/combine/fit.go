package combine

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"gonum.org/v1/gonum/floats"

	"bilex/index/internal/evidence"
	"bilex/models"
	"bilex/models/mixture"
)

// LogLinear is the default method. A generation stores it.
type LogLinear struct {
	Directions map[models.Pair]FittedWeights
}

// FittedWeights is one direction's weights.
type FittedWeights struct {
	Weights  []float64 // of the mixture's features
	FittedOn string
	// Ranking weighs the signals of a term that is not known, and Confidence those of a ranked candidate.
	Ranking, Confidence [familiarities][]float64
}

// Fit fits the weights of both directions of some pairs.
func (l *LogLinear) Fit(ctx context.Context, sources evidence.Sources, pairs []models.Pair) error {
	l.Directions = map[models.Pair]FittedWeights{}
	for _, pair := range pairs {
		both := []models.Pair{pair, pair.Reverse()} // at once, since the search for weights keeps only one core busy
		fitted, err := models.Map(ctx, len(both), func(i int) (*LogLinear, error) {
			return fitDirection(sources.Direction(ctx, models.Options{Pair: both[i]}))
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
	l := &LogLinear{Directions: map[models.Pair]FittedWeights{}}
	if err := l.fitMixture(d); err != nil {
		return nil, err
	}
	return l, l.fitOnTrials(d)
}

func (l *LogLinear) fitMixture(d *evidence.Direction) error {
	words, origin := trustedWords(d)
	choices, err := models.Map(d.Context, len(words), func(i int) (mixture.Choice, error) {
		m, err := newFeatureMatrix(d, evidence.Query{Term: words[i].Term})
		if err != nil {
			return mixture.Choice{}, err
		}
		if origin == fromDictionary { // which cannot also be weighed by its own pairs
			m.hideResources()
		}
		return m.choice(words[i].Right), nil
	})
	if err == nil && len(words) > 0 {
		w := l.weights(d.Models, d.Pair)
		w.Weights = mixture.FitRanker(choices, w.Weights)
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
	choices := make([][]mixture.Choice, len(trials))
	found, err := models.Map(d.Context, len(trials), func(i int) (*findings, error) {
		f, err := l.run(d, &trials[i])
		if err == nil && f.familiarity != known {
			f.open = new(f.newOpenMatrix(f.models.ranked(w.Weights, mostMixed)))
			choices[i] = []mixture.Choice{f.open.choice(trials[i].isRight)}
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
	if choices, err = models.Map(d.Context, len(trials), func(i int) ([]mixture.Choice, error) { return found[i].verdicts(w, trials[i].isRight), nil }); err != nil {
		return err
	}
	w.Confidence = fitByFamiliarity(d.Context, found, choices, w.Confidence)
	l.Directions[d.Pair] = w
	return d.Context.Err()
}

// fitByFamiliarity fits one set of weights on the choices of the terms of each familiarity.
func fitByFamiliarity(ctx context.Context, found []*findings, choices [][]mixture.Choice, prior [familiarities][]float64) [familiarities][]float64 {
	var groups [familiarities][]mixture.Choice
	for i, f := range found {
		groups[f.familiarity] = append(groups[f.familiarity], choices[i]...)
	}
	fitted := prior
	models.ForEach(ctx, len(groups), func() func(int) {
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

func fitNear(choices []mixture.Choice, prior []float64) []float64 {
	scaled := make([]mixture.Choice, len(choices))
	for i, c := range choices {
		flat := slices.Concat(c.Signals...)
		floats.Scale(signalScale, flat)
		scaled[i] = mixture.Choice{Signals: slices.Collect(slices.Chunk(flat, len(prior))), Right: c.Right}
	}
	weights := slices.Clone(prior)
	floats.Scale(1/signalScale, weights)
	weights = mixture.FitRanker(scaled, weights)
	floats.Scale(signalScale, weights)
	return weights
}

func (l *LogLinear) weights(set evidence.Set, pair models.Pair) FittedWeights {
	if fitted, ok := l.Directions[pair]; ok {
		return fitted
	}
	return FittedWeights{defaultWeights(set), "defaults", defaultRanking(), defaultConfidence}
}

// Describe returns the weights of a direction's mixture by name, and what they were fitted on.
func (l *LogLinear) Describe(set evidence.Set, pair models.Pair) (weights []models.Weight, fittedOn string) {
	fitted := l.weights(set, pair)
	return named(set, fitted.Weights), fitted.FittedOn
}

// Trials implements Method. Only the mixture's weights are fitted on the words.
func (l *LogLinear) Trials(d *evidence.Direction, words []Trusted) (Trials, error) {
	all, err := models.Map(d.Context, len(words), func(i int) (*findings, error) { return l.investigate(d, words[i].Term) })
	return func(fitOn []int) ([]models.Weight, func(int) []models.Candidate) {
		var choices []mixture.Choice
		for _, i := range fitOn {
			if others := all[i].models.others; others != nil {
				choices = append(choices, others.choice(words[i].Right))
			}
		}
		w := l.weights(d.Models, d.Pair)
		w.Weights = mixture.FitRanker(choices, defaultWeights(d.Models))
		return named(d.Models, w.Weights), func(word int) []models.Candidate { return all[word].rank(w) }
	}, err
}
