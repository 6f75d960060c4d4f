package placement

import (
	"math"
	"math/rand/v2"

	"bilex/index/sparse"
	"bilex/models/generation"
	"bilex/models/learn"
	"bilex/storage/packed"
)

// network turns a candidate's features into the logit of its being a parent. It is a linear model,
// unit 0, plus one layer of rectified units. It has a row of weights for each feature, and a last
// row that weighs the units.
//
// On MeSH it ranks as well as boosted trees do, and is fitted in a quarter of the time.
type network [][units]float32

const units = generation.PlacementUnits

// feature is one that is not zero, in two bytes, since the fit holds millions.
type feature struct {
	index uint8
	value int8 // in steps of featureStep
}

const featureStep = 1.0 / 64

// appendFeatures appends those of some values that are not zero.
func appendFeatures(out []feature, values []float32) []feature {
	for index, value := range values {
		if steps := value / featureStep; steps >= 1 || steps <= -1 {
			out = append(out, feature{uint8(index), int8(math.Round(float64(max(math.MinInt8, min(math.MaxInt8, steps)))))})
		}
	}
	return out
}

// newNetwork returns one that gives the logits of a linear model.
func newNetwork(linear []float32) network {
	const spread = 0.15 // of the random weights that make the units differ
	n, random := make(network, len(linear)+1), rand.New(rand.NewPCG(1, 1))
	for index, weight := range linear {
		for unit := range units {
			n[index][unit] = spread * float32(random.NormFloat64())
		}
		n[index][0] = weight
	}
	return n
}

// logit also fills in the units' outputs.
func (n network) logit(features []feature, outputs *[units]float32) float32 {
	var sums [units]float32
	for _, f := range features {
		addScaled(&sums, &n[f.index], float32(f.value)*featureStep)
	}
	logit := sums[0]
	for unit := 1; unit < units; unit++ {
		outputs[unit] = max(0, sums[unit])
		logit += outputs[unit] * n[len(n)-1][unit]
	}
	return logit
}

// probability returns that of a candidate's being a parent.
func (n network) probability(features []feature) float64 {
	return learn.Sigmoid(float64(n.logit(features, new([units]float32))))
}

func addScaled(sums, values *[units]float32, scale float32) {
	for i := 0; i < units; i += 4 {
		sums[i] += scale * values[i]
		sums[i+1] += scale * values[i+1]
		sums[i+2] += scale * values[i+2]
		sums[i+3] += scale * values[i+3]
	}
}

// example is the candidates for one hidden concept.
type example struct {
	features packed.Lists[feature]
	right    []bool
}

const (
	// The fit passes over the examples epochs times, or as often as leastSteps of batchSize take.
	epochs       = 5
	leastSteps   = 100
	batchSize    = 16
	learningRate = 0.03
	// A weight decays towards the prior by decay, and twice as fast with fewExamples.
	decay       = 0.03
	fewExamples = 3000
	// What Adam keeps, at each step, of its mean gradient and of its mean square; and what it adds to the root of that.
	momentum   = 0.8
	memory     = 0.99
	leastScale = 1e-3
	// A candidate whose loss has less than leastSlope is passed over.
	leastSlope = 0.001
	// largestLogit keeps the exponential finite.
	largestLogit = 50
)

// fit improves the weights by Adam (Kingma and Ba 2015), at a rate that falls to zero. They are drawn
// back to the linear model that they started from, the more so the fewer the examples are.
func (n network) fit(examples []example) {
	start := make(network, len(n))
	for row := range n {
		start[row][0] = n[row][0]
	}
	gradient, mean, squares := make(network, len(n)), make(network, len(n)), make(network, len(n))
	random := rand.New(rand.NewPCG(1, 2))
	var order []int
	for len(examples) > 0 && len(order) < max(epochs*len(examples), leastSteps*batchSize) {
		order = append(order, random.Perm(len(examples))...)
	}
	pull := decay * (1 + fewExamples/float32(len(examples)))
	steps := len(order) / batchSize
	for step := range steps {
		clear(gradient)
		for _, i := range order[step*batchSize:][:batchSize] {
			n.addGradient(gradient, &examples[i])
		}
		rate := learningRate * (1 - float32(step)/float32(steps))
		warmth := 1 - float32(math.Pow(memory, float64(step+1)))
		for row := range n {
			for unit, g := range gradient[row] {
				m, s, w := &mean[row][unit], &squares[row][unit], &n[row][unit]
				*m = momentum**m + (1-momentum)*g
				*s = memory**s + (1-memory)*g*g
				*w -= rate * (*m/(sqrt(*s/warmth)+leastScale) + min(pull, 1/learningRate)*(*w-start[row][unit]))
			}
		}
	}
}

// addGradient adds that of two losses: the logistic one of each candidate, which allows that none or
// several are right, and that of the softmax over all of them, which puts them in order.
func (n network) addGradient(gradient network, e *example) {
	var logits, shares [mostCandidates]float32
	var outputs [mostCandidates][units]float32
	var total, parents float32
	for i, right := range e.right {
		logits[i] = n.logit(e.features.At(uint32(i)), &outputs[i])
		shares[i] = float32(math.Exp(float64(max(-largestLogit, min(logits[i], largestLogit)))))
		total += shares[i]
		parents += one(right)
	}
	last := len(n) - 1
	for i, right := range e.right {
		slope := float32(learn.Sigmoid(float64(logits[i]))) - one(right)
		if parents > 0 {
			slope += shares[i]/total - one(right)/parents
		}
		if max(slope, -slope) < leastSlope {
			continue
		}
		slopes := [units]float32{slope}
		for unit := 1; unit < units; unit++ {
			slopes[unit] = slope * n[last][unit] * one(outputs[i][unit] > 0)
		}
		addScaled(&gradient[last], &outputs[i], slope)
		for _, f := range e.features.At(uint32(i)) {
			addScaled(&gradient[f.index], &slopes, float32(f.value)*featureStep)
		}
	}
}

const (
	// calibratedRanks is how many of an example's best candidates should have true probabilities.
	calibratedRanks = 2
	// calibrationScale shrinks the signals, and so makes few examples change little.
	calibrationScale = 0.2
)

// calibrate scales and shifts the logits (Platt 1999). Without it, a best candidate of 0.55 is right 63 times in 100.
// bias is the feature that is always 1.
func (n network) calibrate(examples []example, bias int) {
	var choices []learn.Choice
	for _, e := range examples {
		logits := make([]sparse.Cell, len(e.right))
		for i := range uint32(len(logits)) {
			logits[i] = sparse.Cell{ID: i, Value: n.logit(e.features.At(i), new([units]float32))}
		}
		for _, c := range sparse.Top(logits, calibratedRanks) {
			signals := [][]float64{{calibrationScale * float64(c.Value), calibrationScale}, {0, 0}}
			choices = append(choices, learn.Choice{Signals: signals, Right: []bool{e.right[c.ID], !e.right[c.ID]}})
		}
	}
	fitted := learn.FitRanker(choices, []float64{1 / calibrationScale, 0})
	scale, shift := float32(calibrationScale*fitted[0]), float32(calibrationScale*fitted[1])
	for row := range n {
		n[row][0] *= scale
	}
	for unit := range units {
		n[len(n)-1][unit] *= scale
	}
	n[bias][0] += shift
}
