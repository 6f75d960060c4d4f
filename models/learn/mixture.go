package learn

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// WordClass is what the model-combination paper knows of a source word (Déjean et al. 2002, section 3).
type WordClass struct{ Frequent, NearThesaurus, InDictionary bool }

// Observation is a reference pair: what probability each model gave it.
type Observation struct {
	Class WordClass
	P     []float64
}

// Estimator finds the weights of so many models.
type Estimator func(observations []Observation, models int) []float64

func uniform(n int) []float64 { return slices.Repeat([]float64{1 / float64(n)}, n) }

func normalized(sums []float64) []float64 {
	total := floats.Sum(sums)
	if total == 0 {
		return uniform(len(sums))
	}
	floats.Scale(1/total, sums)
	return sums
}

// ClosedForm is equation 4 of the 2002 paper: each model's share of all the probability given to reference pairs.
func ClosedForm(observations []Observation, models int) []float64 {
	sums := make([]float64, models)
	for _, o := range observations {
		floats.Add(sums, o.P)
	}
	return normalized(sums)
}

// EM maximises the likelihood of the reference pairs (Déjean et al. 2005, section 5.3).
func EM(observations []Observation, models int) []float64 {
	const (
		maxRounds = 200
		tolerance = 1e-7 // it stops once no weight moves by more
	)
	weights := uniform(models)
	joint := make([]float64, models)
	for range maxRounds {
		next := make([]float64, models)
		for _, o := range observations {
			if total := floats.Sum(floats.MulTo(joint, weights, o.P)); total > 0 {
				floats.AddScaled(next, 1/total, joint)
			}
		}
		next = normalized(next)
		if floats.EqualApprox(next, weights, tolerance) {
			break
		}
		weights = next
	}
	return weights
}

// Mixture holds the weights of a linear mixture.
type Mixture struct {
	global  []float64
	byClass map[WordClass][]float64
}

// backoffPairs is the number of reference pairs at which a class's own weights count as much as the
// global ones. The paper found small classes too noisy to use at all.
const backoffPairs = 30

// FitMixture estimates global weights and, if byClass, those of each class, backed off to the global.
func FitMixture(estimate Estimator, observations []Observation, models int, byClass bool) Mixture {
	l := Mixture{estimate(observations, models), map[WordClass][]float64{}}
	classes := map[WordClass][]Observation{}
	for _, o := range observations {
		if byClass {
			classes[o.Class] = append(classes[o.Class], o)
		}
	}
	for class, own := range classes {
		weights := estimate(own, models)
		ownShare := float64(len(own)) / float64(len(own)+backoffPairs)
		floats.Scale(ownShare, weights)
		floats.AddScaled(weights, 1-ownShare, l.global)
		l.byClass[class] = weights
	}
	return l
}

// Weights returns the weights for a word of some class.
func (l Mixture) Weights(class WordClass) []float64 {
	if weights, ok := l.byClass[class]; ok {
		return weights
	}
	return l.global
}

// Global returns the weights that hold for any word.
func (l Mixture) Global() []float64 { return l.global }
