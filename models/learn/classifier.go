package learn

import (
	"math"
	"slices"
)

// Classifier is a linear model, and trees that correct it.
type Classifier struct {
	Linear Linear
	Trees  Trees
}

// Evidence returns the log likelihood ratio of a row: its log odds, less those of any example. So it
// does not depend on how many of the true cases were labelled.
func (c *Classifier) Evidence(row []float32) float64 { return c.Linear.Logit(row) + c.Trees.Logit(row) }

const (
	// leastOfEach is how many examples of each label a fit needs. With fewer, the prior does better.
	leastOfEach   = 100
	linearPenalty = 3
)

// FitClassifier starts from the prior's weights, which may cover only the first features.
func FitClassifier(examples []Example, prior Linear, o TreeOptions) *Classifier {
	weightOf := map[bool]float64{}
	for _, e := range examples {
		weightOf[e.Label] += e.Weight
	}
	if min(weightOf[true], weightOf[false]) < leastOfEach {
		return &Classifier{Linear: prior}
	}
	base := math.Log(weightOf[true] / weightOf[false])
	c := &Classifier{Linear: FitLinear(examples, base, prior, linearPenalty)}
	rows, labels := make([][]float32, len(examples)), make([]bool, len(examples))
	for i, e := range examples {
		rows[i], labels[i] = e.Row, e.Label
		o.Weights = append(o.Weights, e.Weight)
		o.Offsets = append(o.Offsets, base+c.Linear.Logit(e.Row))
	}
	c.Trees = *fitTrees(rows, labels, o)
	return c
}

// Thin keeps at most n examples of each label, evenly spread, and gives them the weight of the rest.
func Thin(examples []Example, n int) (kept []Example) {
	for _, label := range []bool{true, false} {
		own := slices.DeleteFunc(slices.Clone(examples), func(e Example) bool { return e.Label != label })
		size := min(n, len(own))
		for i := range size {
			e := own[i*len(own)/size]
			e.Weight *= float64(len(own)) / float64(size)
			kept = append(kept, e)
		}
	}
	return kept
}
