// Package boost fits gradient-boosted decision trees (Friedman 2001), with second-order steps and
// splits chosen on histograms. It uses no randomness, and every sum has a fixed order.
package boost

import (
	"cmp"
	"math"
)

// Options says how to fit. A zero has the default that is named.
type Options struct {
	Trees int     // 100
	Depth int     // 4
	Rate  float64 // the share of each tree's step that is taken: 0.1
	// Penalty is added to a leaf's summed second derivatives, which shrinks small leaves: 5.
	Penalty float64
	// LeastLeaf is the least such sum that a leaf may have: 2. With fewer examples there is no split.
	LeastLeaf float64

	Weights []float64 // by row: 1
	Offsets []float64 // by row, a logit that the trees add to: 0
}

// Model is a sum of trees.
type Model struct {
	Roots []uint32
	Nodes []Node
}

// Node is a leaf with a Value if Left is zero. Otherwise a row goes to Left if its Feature is at
// most Value, or else to the node after Left.
type Node struct {
	Left, Feature uint32
	Value         float32
}

// Logit returns the sum of the leaves that a row reaches.
func (m *Model) Logit(row []float32) (sum float64) {
	for _, at := range m.Roots {
		n := &m.Nodes[at]
		for n.Left != 0 {
			if at = n.Left; row[n.Feature] > n.Value {
				at++
			}
			n = &m.Nodes[at]
		}
		sum += float64(n.Value)
	}
	return sum
}

// Sigmoid turns a logit into a probability.
func Sigmoid(logit float64) float64 { return 1 / (1 + math.Exp(-logit)) }

// Slope is the first and second derivative of a loss, by one row's logit.
type Slope struct{ First, Second float64 }

// Fit minimises the logistic loss.
func Fit(rows [][]float32, labels []bool, o Options) *Model {
	return Minimise(rows, o, func(logits []float64, slopes []Slope) {
		for i, logit := range logits {
			slopes[i] = logisticSlope(logit, labels[i])
		}
	})
}

func logisticSlope(logit float64, label bool) Slope {
	p := Sigmoid(logit)
	if label {
		return Slope{p - 1, p * (1 - p)}
	}
	return Slope{p, p * (1 - p)}
}

// Minimise fits any loss. derive fills in its slopes at the rows' current logits.
func Minimise(rows [][]float32, o Options, derive func(logits []float64, slopes []Slope)) *Model {
	o.Trees, o.Depth, o.Rate = cmp.Or(o.Trees, 100), cmp.Or(o.Depth, 4), cmp.Or(o.Rate, 0.1)
	o.Penalty, o.LeastLeaf = cmp.Or(o.Penalty, 5), cmp.Or(o.LeastLeaf, 2)
	m := new(Model)
	if len(rows) == 0 {
		return m
	}
	g := newGrower(m, rows, o)
	for range o.Trees {
		derive(g.logits, g.slopes)
		for i, weight := range o.Weights {
			g.slopes[i].First *= weight
			g.slopes[i].Second *= weight
		}
		g.addTree()
	}
	return m
}
