package learn

import "cmp"

// TreeOptions says how to fit. A zero has the default that is named.
type TreeOptions struct {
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

// Trees is a sum of trees.
type Trees struct {
	Roots []uint32
	Nodes []TreeNode
}

// TreeNode is a leaf with a Value if Left is zero. Otherwise a row goes to Left if its Feature is at
// most Value, or else to the node after Left.
type TreeNode struct {
	Left, Feature uint32
	Value         float32
}

// Logit returns the sum of the leaves that a row reaches.
func (m *Trees) Logit(row []float32) (sum float64) {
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

// fitTrees minimises the logistic loss.
func fitTrees(rows [][]float32, labels []bool, o TreeOptions) *Trees {
	o.Trees, o.Depth, o.Rate = cmp.Or(o.Trees, 100), cmp.Or(o.Depth, 4), cmp.Or(o.Rate, 0.1)
	o.Penalty, o.LeastLeaf = cmp.Or(o.Penalty, 5), cmp.Or(o.LeastLeaf, 2)
	m := new(Trees)
	if len(rows) == 0 {
		return m
	}
	g := newGrower(m, rows, o)
	for range o.Trees {
		for i, logit := range g.logits {
			g.slopes[i] = logisticSlope(logit, labels[i])
		}
		for i, weight := range o.Weights {
			g.slopes[i].First *= weight
			g.slopes[i].Second *= weight
		}
		g.addTree()
	}
	return m
}
