package learn

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
)

// Choice is the candidates for one reference word: each one's signals, and whether it is right.
type Choice struct {
	Signals [][]float64
	Right   []bool
}

// Probabilities returns P(t|s) for candidates with these signals: the softmax of their weighted sums.
//
// A linear mixture lets one confident model outvote two that agree. Summing in log space asks
// for agreement, which is worth far more where every model is weak.
func Probabilities(weights []float64, signals [][]float64) []float64 {
	p := make([]float64, len(signals))
	if len(p) == 0 {
		return p
	}
	for i, s := range signals {
		p[i] = floats.Dot(weights, s)
	}
	total := floats.LogSumExp(p)
	for i := range p {
		p[i] = math.Exp(p[i] - total)
	}
	return p
}

// FitRanker finds the weights under which the right candidates are likeliest. They are drawn
// towards prior, so few choices, or a signal that never varies, leave that in place.
func FitRanker(choices []Choice, prior []float64) []float64 {
	const (
		regularization = 0.3    // times half the squared distance from prior is added to the cost
		tiny           = 1e-300 // keeps the logarithm finite
		// The search stops after maxIterations, or once the gradient is below minGradient.
		maxIterations = 60
		minGradient   = 0.01
	)
	choices = slices.DeleteFunc(slices.Clone(choices), func(c Choice) bool { return !slices.Contains(c.Right, true) })
	cost := func(gradient, weights []float64) float64 {
		floats.SubTo(gradient, weights, prior)
		floats.Scale(regularization, gradient)
		sum := floats.Dot(gradient, gradient) / regularization / 2
		for _, c := range choices {
			p := Probabilities(weights, c.Signals)
			right := tiny
			for i := range p {
				if c.Right[i] {
					right += p[i]
				}
			}
			sum -= math.Log(right)
			for i, s := range c.Signals {
				if c.Right[i] {
					p[i] -= p[i] / right
				}
				floats.AddScaled(gradient, p[i], s)
			}
		}
		return sum
	}
	var at []float64 // the search asks for the cost and then for the gradient at one point
	atCost, atGradient := 0.0, make([]float64, len(prior))
	moveTo := func(weights []float64) {
		if at == nil || !slices.Equal(at, weights) {
			at, atCost = slices.Clone(weights), cost(atGradient, weights)
		}
	}
	result, _ := optimize.Minimize(optimize.Problem{
		Func: func(weights []float64) float64 {
			moveTo(weights)
			return atCost
		},
		Grad: func(gradient, weights []float64) {
			moveTo(weights)
			copy(gradient, atGradient)
		},
	}, prior, &optimize.Settings{MajorIterations: maxIterations, GradientThreshold: minGradient}, &optimize.LBFGS{})
	if result == nil || floats.HasNaN(result.X) { // a line search that gives up still leaves the best point so far
		return prior
	}
	return result.X
}
