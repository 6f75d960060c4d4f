package learn

import (
	"math"
	"math/rand/v2"

	"bilex/index/sparse"
	"bilex/storage/packed"
)

// Network turns a candidate's features into the logit of its being right. It is a linear model,
// unit 0, plus one layer of rectified units. It has a row of weights for each feature, and a last
// row that weighs the units.
type Network [][units]float32

// units is the width of the network, with the linear unit.
const units = 16

// Feature is a value that is not zero, with its index. It takes two bytes, since a fit holds millions.
type Feature struct {
	index uint8
	value int8 // in steps of featureStep
}

const featureStep = 1.0 / 64

// AppendFeatures appends the values that are not zero. There may be 256 values, each between -2 and 2.
func AppendFeatures(out []Feature, values []float32) []Feature {
	for index, value := range values {
		if steps := value / featureStep; steps >= 1 || steps <= -1 {
			rounded := int(float64(steps) + math.Copysign(0.5, float64(steps))) // math.Round is slower
			out = append(out, Feature{uint8(index), int8(max(math.MinInt8, min(math.MaxInt8, rounded)))})
		}
	}
	return out
}

// NewNetwork returns one that gives the logits of a linear model.
func NewNetwork(linear []float32) Network {
	const spread = 0.15 // of the random weights that make the units differ
	n, random := make(Network, len(linear)+1), rand.New(rand.NewPCG(1, 1))
	for index, weight := range linear {
		for unit := range units {
			n[index][unit] = spread * float32(random.NormFloat64())
		}
		n[index][0] = weight
	}
	return n
}

// logit also fills in the units' outputs.
func (n Network) logit(features []Feature, outputs *[units]float32) float32 {
	var sums [units]float32
	for from := 0; from < units; from += 8 { // eight sums fit in the processor's registers
		var a, b, c, d, e, f, g, h float32
		for _, feature := range features {
			w, x := (*[8]float32)(n[feature.index][from:]), float32(feature.value)*featureStep
			a, b, c, d = a+x*w[0], b+x*w[1], c+x*w[2], d+x*w[3]
			e, f, g, h = e+x*w[4], f+x*w[5], g+x*w[6], h+x*w[7]
		}
		*(*[8]float32)(sums[from:]) = [8]float32{a, b, c, d, e, f, g, h}
	}
	logit := sums[0]
	for unit := 1; unit < units; unit++ {
		outputs[unit] = max(0, sums[unit])
		logit += outputs[unit] * n[len(n)-1][unit]
	}
	return logit
}

// Probability returns that of a candidate's being right.
func (n Network) Probability(features []Feature) float64 {
	return Sigmoid(float64(n.logit(features, new([units]float32))))
}

func addScaled(sums, values *[units]float32, scale float32) {
	for i := 0; i < units; i += 4 {
		sums[i] += scale * values[i]
		sums[i+1] += scale * values[i+1]
		sums[i+2] += scale * values[i+2]
		sums[i+3] += scale * values[i+3]
	}
}

// NetworkExample is the candidates for one question. None or several may be right.
type NetworkExample struct {
	Features packed.Lists[Feature]
	Right    []bool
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
	// Adam's β1, β2 and ε.
	momentum   = 0.8
	memory     = 0.99
	leastScale = 1e-3
	// A candidate whose loss has less than leastSlope is passed over.
	leastSlope = 0.001
	// largestLogit keeps the exponential finite.
	largestLogit = 50
)

// Fit improves the weights by Adam (Kingma and Ba 2015), at a rate that falls to zero. They are drawn
// back to the linear model that they started from, the more so the fewer the examples are.
func (n Network) Fit(examples []NetworkExample) {
	start := make(Network, len(n))
	for row := range n {
		start[row][0] = n[row][0]
	}
	gradient, mean, squares := make(Network, len(n)), make(Network, len(n)), make(Network, len(n))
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
		biasCorrection := 1 - float32(math.Pow(memory, float64(step+1)))
		for row := range n {
			for unit, g := range gradient[row] {
				m, s, w := &mean[row][unit], &squares[row][unit], &n[row][unit]
				*m = momentum**m + (1-momentum)*g
				*s = memory**s + (1-memory)*g*g
				scale := float32(math.Sqrt(float64(*s/biasCorrection))) + leastScale
				*w -= rate * (*m/scale + min(pull, 1/learningRate)*(*w-start[row][unit]))
			}
		}
	}
}

// addGradient adds that of two losses: the logistic one of each candidate, which allows that none or
// several are right, and that of the softmax over all of them, which puts them in order.
func (n Network) addGradient(gradient Network, e *NetworkExample) {
	logits, shares := make([]float32, len(e.Right)), make([]float32, len(e.Right))
	outputs := make([][units]float32, len(e.Right))
	var total, rightCount float32
	for i, right := range e.Right {
		logits[i] = n.logit(e.Features.At(uint32(i)), &outputs[i])
		shares[i] = float32(math.Exp(float64(max(-largestLogit, min(logits[i], largestLogit)))))
		total += shares[i]
		rightCount += one(right)
	}
	last := len(n) - 1
	for i, right := range e.Right {
		slope := float32(Sigmoid(float64(logits[i]))) - one(right)
		if rightCount > 0 {
			slope += shares[i]/total - one(right)/rightCount
		}
		if max(slope, -slope) < leastSlope {
			continue
		}
		slopes := [units]float32{slope}
		for unit := 1; unit < units; unit++ {
			slopes[unit] = slope * n[last][unit] * one(outputs[i][unit] > 0)
		}
		addScaled(&gradient[last], &outputs[i], slope)
		for _, f := range e.Features.At(uint32(i)) {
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

// Calibrate scales and shifts the logits, so that they give true probabilities (Platt 1999).
// bias is the feature that is always 1.
func (n Network) Calibrate(examples []NetworkExample, bias int) {
	var choices []Choice
	for _, e := range examples {
		logits := make([]sparse.Cell, len(e.Right))
		for i := range uint32(len(logits)) {
			logits[i] = sparse.Cell{ID: i, Value: n.logit(e.Features.At(i), new([units]float32))}
		}
		for _, c := range sparse.Top(logits, calibratedRanks) {
			signals := [][]float64{{calibrationScale * float64(c.Value), calibrationScale}, {0, 0}}
			choices = append(choices, Choice{Signals: signals, Right: []bool{e.Right[c.ID], !e.Right[c.ID]}})
		}
	}
	fitted := FitRanker(choices, []float64{1 / calibrationScale, 0})
	scale, shift := float32(calibrationScale*fitted[0]), float32(calibrationScale*fitted[1])
	for row := range n {
		n[row][0] *= scale
	}
	for unit := range units {
		n[len(n)-1][unit] *= scale
	}
	n[bias][0] += shift
}

// one is 1 for true, and 0 for false.
func one(b bool) float32 {
	if b {
		return 1
	}
	return 0
}
