package rank

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"gonum.org/v1/gonum/floats"

	"bilex/index/cores"
	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/vocabulary"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/learn"
	"bilex/storage/record"
)

// Ranker is the default method. A generation stores it.
type Ranker struct {
	Directions map[record.Pair]FittedWeights
}

// FittedWeights is one direction's weights.
type FittedWeights struct {
	Mixture  []float64 // of the features of comparable text
	FittedOn string
	// Ranking weighs the signals of a guess, and Confidence those of a ranked candidate.
	Ranking, Confidence [familiarities][]float64
}

// Fit fits the weights of both directions of some pairs. A pair that is not among the store's own, as where a
// thesaurus has further languages, keeps the prior if that serves it.
func (r *Ranker) Fit(ctx context.Context, sources evidence.Sources, pairs []record.Pair) error {
	totals, err := counts.Totals(sources.Store.View)
	if err != nil {
		return err
	}
	r.Directions = map[record.Pair]FittedWeights{}
	for _, pair := range pairs {
		hasPrior := sources.BuiltinVocabulary && vocabulary.Has(pair.From) && vocabulary.Has(pair.To)
		if hasPrior && !slices.Contains(counts.OwnPairs(totals, pairs), pair) {
			continue
		}
		both := []record.Pair{pair, pair.Reverse()} // at once, since the search for weights keeps only one core busy
		fitted, err := cores.Map(ctx, len(both), func(i int) (*Ranker, error) {
			return fitDirection(sources.Direction(ctx, answer.Options{Pair: both[i]}).WithVocabulary())
		})
		if err != nil {
			return err
		}
		for _, own := range fitted {
			maps.Copy(r.Directions, own.Directions)
		}
	}
	return nil
}

// fitDirection returns a method that has the weights of one direction, if there is anything to fit them on.
func fitDirection(d *evidence.Direction) (*Ranker, error) {
	r := &Ranker{Directions: map[record.Pair]FittedWeights{}}
	if err := r.fitMixture(d); err != nil {
		return nil, err
	}
	return r, r.fitOnTrials(d)
}

func (r *Ranker) fitMixture(d *evidence.Direction) error {
	words, origin := trustedWords(d)
	choices, err := cores.Map(d.Context, len(words), func(i int) (learn.Choice, error) {
		m, err := newFeatureMatrix(d, evidence.Query{Term: words[i].Term})
		if err != nil {
			return learn.Choice{}, err
		}
		if origin == fromDictionary { // the dictionary's features would give the answers away
			m.hideResources()
		}
		return m.choice(words[i].Right), nil
	})
	if err == nil && len(words) > 0 {
		w := r.weights(d)
		w.Mixture = learn.FitRanker(choices, w.Mixture)
		w.FittedOn = fmt.Sprintf("%s, %d words", origin, len(words))
		r.Directions[d.Pair] = w
	}
	return err
}

// fitOnTrials fits the ranking of unknown terms, and then the confidence in what that ranks first.
func (r *Ranker) fitOnTrials(d *evidence.Direction) error {
	trials, w := trialsOf(d), r.weights(d)
	if len(trials) < fewestAttested {
		return nil
	}
	choices, offers := make([][]learn.Choice, len(trials)), make([][]offer, len(trials))
	found, err := cores.Map(d.Context, len(trials), func(i int) (*findings, error) {
		f, err := r.run(d, &trials[i])
		if err != nil {
			return nil, err
		}
		if offers[i] = f.offers(w.Mixture); f.familiarity.isGuessed() {
			choices[i] = []learn.Choice{choiceAmong(offers[i], trials[i].isRight)}
		}
		return f, nil
	})
	if err != nil {
		return err
	}
	w.Ranking = fitByFamiliarity(d.Context, found, choices, w.Ranking)
	for i, f := range found {
		if f.models.occurrences > 0 {
			quick := f.onlyAligned()
			found = append(found, quick)
			offers = append(offers, quick.offers(w.Mixture))
			trials = append(trials, trials[i])
		}
	}
	choices, err = cores.Map(d.Context, len(trials), func(i int) ([]learn.Choice, error) {
		return found[i].verdicts(found[i].score(offers[i], w), trials[i].isRight), nil
	})
	if err != nil {
		return err
	}
	w.Confidence = fitByFamiliarity(d.Context, found, choices, w.Confidence)
	r.Directions[d.Pair] = w
	return d.Context.Err()
}

// fitByFamiliarity fits one set of weights on the choices of the terms of each familiarity.
func fitByFamiliarity(
	ctx context.Context,
	found []*findings,
	choices [][]learn.Choice,
	prior [familiarities][]float64,
) [familiarities][]float64 {
	var groups [familiarities][]learn.Choice
	for i, f := range found {
		groups[f.familiarity] = append(groups[f.familiarity], choices[i]...)
	}
	fitted := prior
	cores.ForEach(ctx, len(groups), func() func(int) {
		return func(i int) {
			if len(groups[i]) > 0 && familiarity(i) != listed { // a trial hides the entry that would list its term
				fitted[i] = fitNear(groups[i], prior[i])
			}
		}
	})
	return fitted
}

// signalScale is what signals are multiplied by in a fit. That draws the weights towards their
// prior by its inverse square, so that a few or one-sided trials do not undo them.
const signalScale = 0.5

func fitNear(choices []learn.Choice, prior []float64) []float64 {
	scaled := make([]learn.Choice, len(choices))
	for i, c := range choices {
		flat := slices.Concat(c.Signals...)
		floats.Scale(signalScale, flat)
		scaled[i] = learn.Choice{
			Signals: slices.Collect(slices.Chunk(flat, len(prior))),
			Right:   c.Right,
		}
	}
	weights := slices.Clone(prior)
	floats.Scale(1/signalScale, weights)
	weights = learn.FitRanker(scaled, weights)
	floats.Scale(signalScale, weights)
	return weights
}

// weights returns a direction's fitted weights, or the initial ones if none were fitted.
func (r *Ranker) weights(d *evidence.Direction) FittedWeights {
	if fitted, ok := r.Directions[d.Pair]; ok {
		return fitted
	}
	w := FittedWeights{
		Mixture:    defaultWeights(d.Models),
		FittedOn:   "defaults",
		Ranking:    defaultRanking(),
		Confidence: defaultConfidence,
	}
	if d.From.Builtin != nil && d.To.Builtin != nil {
		w.Ranking[unseen], w.Confidence[unseen] = prior().Ranking, prior().Confidence
	}
	return w
}

// Describe returns the weights of a direction's mixture by name, and what they were fitted on.
func (r *Ranker) Describe(set evidence.Set, pair record.Pair) (weights []answer.Weight, fittedOn string) {
	fitted := r.weights(&evidence.Direction{Sources: evidence.Sources{Models: set}, Pair: pair})
	return named(set, fitted.Mixture), fitted.FittedOn
}

// Trials implements Method. Only the mixture's weights are fitted on the words.
func (r *Ranker) Trials(d *evidence.Direction, words []Trusted) (Trials, error) {
	all, err := cores.Map(d.Context, len(words), func(i int) (*findings, error) {
		return r.investigate(d, words[i].Term)
	})
	return func(fitOn []int) ([]answer.Weight, func(int) []lexicon.Candidate) {
		var choices []learn.Choice
		for _, i := range fitOn {
			if others := all[i].models.others; others != nil {
				choices = append(choices, others.choice(words[i].Right))
			}
		}
		w := r.weights(d)
		w.Mixture = learn.FitRanker(choices, defaultWeights(d.Models))
		return named(d.Models, w.Mixture), func(word int) []lexicon.Candidate {
			return all[word].score(all[word].offers(w.Mixture), w).candidates
		}
	}, err
}
