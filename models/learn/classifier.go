package learn

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Example is a row with its label, and how many rows like it it stands for.
type Example struct {
	Row    []float32
	Label  bool
	Weight float64
}

// Linear is the weights of a row's first features.
type Linear []float64

// Logit returns the weighted sum.
func (l Linear) Logit(row []float32) (sum float64) {
	for i, weight := range l {
		sum += weight * float64(row[i])
	}
	return sum
}

// Scaled returns the weights times a factor.
func (l Linear) Scaled(factor float64) Linear { return floats.ScaleTo(make(Linear, len(l)), factor, l) }

// FitLinear is logistic regression by Newton's method. offset is added to each logit. The cost has
// half the squared distance from prior, times penalty, so few examples leave the prior in place.
func FitLinear(examples []Example, offset float64, prior Linear, penalty float64) Linear {
	const mostSteps, leastStep, longestStep = 20, 0.01, 2
	n, weights := len(prior), slices.Clone(prior)
	row, gradient := make([]float64, n), make([]float64, n)
	for range mostSteps {
		hessian := make([]float64, n*n) // its upper triangle
		for i := range n {
			gradient[i] = penalty * (prior[i] - weights[i])
			hessian[i*n+i] = penalty
		}
		for _, e := range examples {
			for i := range row {
				row[i] = float64(e.Row[i])
			}
			slope := logisticSlope(offset+floats.Dot(weights, row), e.Label)
			floats.AddScaled(gradient, -e.Weight*slope.First, row)
			for i, value := range row {
				if value != 0 {
					floats.AddScaled(hessian[i*n+i:(i+1)*n], e.Weight*slope.Second*value, row[i:])
				}
			}
		}
		var factors mat.Cholesky
		var step mat.VecDense
		if !factors.Factorize(mat.NewSymDense(n, hessian)) || factors.SolveVecTo(&step, mat.NewVecDense(n, gradient)) != nil {
			break // a penalty above zero rules this out, but for rounding
		}
		length := mat.Norm(&step, math.Inf(1))
		floats.AddScaled(weights, min(1, longestStep/length), step.RawVector().Data)
		if length < leastStep {
			break
		}
	}
	return weights
}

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
	c.Trees = *FitTrees(rows, labels, o)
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
