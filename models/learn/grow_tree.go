package learn

import "slices"

const (
	bins = 32
	// mostQuantileRows bounds the rows from which the bins' edges are taken.
	mostQuantileRows = 4000
)

// grower adds trees to a model.
type grower struct {
	model   *Trees
	options TreeOptions
	edges   [][]float32 // by feature: the highest value of each bin but the last
	binned  []uint8     // by row, then by feature
	logits  []float64
	slopes  []derivatives
}

// histogram is the summed slopes by feature and bin.
type histogram [][bins]derivatives

func newGrower(m *Trees, rows [][]float32, o TreeOptions) *grower {
	features := len(rows[0])
	g := &grower{
		model:   m,
		options: o,
		binned:  make([]uint8, 0, len(rows)*features),
		logits:  make([]float64, len(rows)),
		slopes:  make([]derivatives, len(rows)),
	}
	copy(g.logits, o.Offsets)
	for feature := range features {
		g.edges = append(g.edges, quantiles(rows, feature))
	}
	for _, row := range rows {
		for feature, value := range row {
			bin, _ := slices.BinarySearch(g.edges[feature], value)
			g.binned = append(g.binned, uint8(bin))
		}
	}
	return g
}

// quantiles returns edges that share a feature's values evenly. A value that would fill many bins takes one.
func quantiles(rows [][]float32, feature int) (edges []float32) {
	values := make([]float32, min(len(rows), mostQuantileRows))
	for i := range values {
		values[i] = rows[i*len(rows)/len(values)][feature]
	}
	slices.Sort(values)
	for len(values) > 0 && len(edges) < bins-1 {
		edge := values[len(values)/(bins-len(edges))]
		edges = append(edges, edge)
		for len(values) > 0 && values[0] <= edge {
			values = values[1:]
		}
	}
	return edges
}

func (g *grower) addTree() {
	rows := make([]uint32, len(g.logits))
	for i := range rows {
		rows[i] = uint32(i)
	}
	root := uint32(len(g.model.Nodes))
	g.model.Roots = append(g.model.Roots, root)
	g.model.Nodes = append(g.model.Nodes, TreeNode{})
	g.grow(root, rows, g.histogramOf(rows), g.options.Depth)
}

func (g *grower) histogramOf(rows []uint32) histogram {
	h := make(histogram, len(g.edges))
	for _, row := range rows {
		s := g.slopes[row]
		for feature, bin := range g.binned[int(row)*len(h):][:len(h)] {
			sum := &h[feature][bin%bins]
			sum.First += s.First
			sum.Second += s.Second
		}
	}
	return h
}

// grow makes a node of some rows. Their histogram is nil where no more splits may follow.
func (g *grower) grow(node uint32, rows []uint32, h histogram, depth int) {
	var total derivatives
	for _, row := range rows {
		total.First += g.slopes[row].First
		total.Second += g.slopes[row].Second
	}
	feature, bin, found := g.bestSplit(h, total)
	if !found {
		step := float32(-g.options.Rate * total.First / (total.Second + g.options.Penalty))
		g.model.Nodes[node].Value = step
		for _, row := range rows {
			g.logits[row] += float64(step)
		}
		return
	}
	sides := g.partition(rows, feature, bin)
	var histograms [2]histogram
	if depth > 1 {
		smaller := 0
		if len(sides[1]) < len(sides[0]) {
			smaller = 1
		}
		histograms[smaller] = g.histogramOf(sides[smaller])
		h.subtract(histograms[smaller])
		histograms[1-smaller] = h
	}
	left := uint32(len(g.model.Nodes))
	g.model.Nodes[node] = TreeNode{left, uint32(feature), g.edges[feature][bin]}
	g.model.Nodes = append(g.model.Nodes, TreeNode{}, TreeNode{})
	for side := range sides {
		g.grow(left+uint32(side), sides[side], histograms[side], depth-1)
	}
}

func (h histogram) subtract(part histogram) {
	for feature := range h {
		for bin, s := range part[feature] {
			h[feature][bin].First -= s.First
			h[feature][bin].Second -= s.Second
		}
	}
}

func (g *grower) bestSplit(h histogram, total derivatives) (feature, bin int, found bool) {
	gain := func(s derivatives) float64 { return s.First * s.First / (s.Second + g.options.Penalty) }
	best := gain(total)
	for f := range h {
		var left derivatives
		for b := range g.edges[f] {
			left.First += h[f][b].First
			left.Second += h[f][b].Second
			right := derivatives{total.First - left.First, total.Second - left.Second}
			if both := gain(left) + gain(right); both > best && min(left.Second, right.Second) >= g.options.LeastLeaf {
				best, feature, bin, found = both, f, b, true
			}
		}
	}
	return feature, bin, found
}

// partition puts first the rows up to a bin, and keeps the order on each side.
func (g *grower) partition(rows []uint32, feature, bin int) [2][]uint32 {
	left, right := rows[:0], make([]uint32, 0, len(rows))
	for _, row := range rows {
		if int(g.binned[int(row)*len(g.edges)+feature]) <= bin {
			left = append(left, row)
		} else {
			right = append(right, row)
		}
	}
	copy(rows[len(left):], right)
	return [2][]uint32{left, rows[len(left):]}
}
