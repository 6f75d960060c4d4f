// Package learn holds the optimisers that fit the models' weights. Each gives the same result on every run: its
// sums have a fixed order, and its random numbers a fixed seed.
//
//   - logistic.go: logistic regression, by Newton's method.
//   - boosted_trees.go, grow_tree.go: gradient-boosted decision trees (Friedman 2001).
//   - classifier.go: a logistic regression that such trees correct.
//   - ranker.go: a log-linear model of a choice among candidates (conditional logit), by L-BFGS.
//   - network.go: a neural network with one hidden layer, by Adam.
//   - hashed_softmax.go: softmax regression on hashed features, by stochastic gradient descent.
//   - mixture.go: the weights of a linear mixture, by EM or in closed form (Déjean et al. 2002 and 2005).
package learn

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Sigmoid turns a logit into a probability.
func Sigmoid(logit float64) float64 { return 1 / (1 + math.Exp(-logit)) }

// derivatives holds the first and second derivative of a loss, by one row's logit.
type derivatives struct{ First, Second float64 }

func logisticSlope(logit float64, label bool) derivatives {
	p := Sigmoid(logit)
	if label {
		return derivatives{p - 1, p * (1 - p)}
	}
	return derivatives{p, p * (1 - p)}
}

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
		if !factors.Factorize(mat.NewSymDense(n, hessian)) ||
			factors.SolveVecTo(&step, mat.NewVecDense(n, gradient)) != nil {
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
