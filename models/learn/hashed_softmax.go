package learn

import (
	"context"
	"math"
	"math/rand/v2"
)

// MaxClasses is the most classes that a HashedSoftmax chooses among.
const MaxClasses = 32

// HashedSoftmax is the weights of a softmax regression whose features are hashes:
// p(class | features) ∝ exp(the sum of the features' weights for the class).
// A feature's weights for the classes follow each other from the slot that it hashes to.
type HashedSoftmax []float32

// NewHashedSoftmax returns weights of zero. slots must be a power of two.
func NewHashedSoftmax(slots int) HashedSoftmax { return make(HashedSoftmax, slots+MaxClasses) }

// row returns a feature's weights.
func (h HashedSoftmax) row(feature uint64) []float32 { return h[feature&uint64(len(h)-MaxClasses-1):] }

// AddScores adds the features' weights to the scores of the classes.
func (h HashedSoftmax) AddScores(scores []float32, features []uint64) {
	n := len(scores)
	for ; len(features) >= 4; features = features[4:] { // four at a time, so that their cache misses overlap
		w, x, y, z := h.row(features[0])[:n], h.row(features[1])[:n], h.row(features[2])[:n], h.row(features[3])[:n]
		for k := range scores {
			scores[k] = scores[k] + w[k] + x[k] + y[k] + z[k]
		}
	}
	for _, feature := range features {
		for k, weight := range h.row(feature)[:n] {
			scores[k] += weight
		}
	}
}

// Step takes one step of gradient descent towards the right class. scores holds the classes' scores without the
// features, and is overwritten.
func (h HashedSoftmax) Step(scores []float32, features []uint64, right int, rate float32) {
	const minGradient = 0.005 // skips the many updates that are too small to matter
	h.AddScores(scores, features)
	Softmax(scores)
	scores[right]--
	for k, gradient := range scores {
		if -minGradient < gradient && gradient < minGradient {
			continue
		}
		for _, feature := range features {
			h.row(feature)[k] -= rate * gradient
		}
	}
}

// maxScoreGap saves the exponential of classes with under a ten-thousandth of the best one's probability.
const maxScoreGap = 9.2

// Softmax turns scores into probabilities in place.
func Softmax(scores []float32) {
	top := scores[0]
	for _, score := range scores { // slices.Max is slower, for the sake of NaN
		if score > top {
			top = score
		}
	}
	var sum float32
	for k, score := range scores {
		scores[k] = 0
		if top-score < maxScoreGap {
			scores[k] = float32(math.Exp(float64(score - top)))
		}
		sum += scores[k]
	}
	for k := range scores {
		scores[k] /= sum
	}
}

// SGD is the schedule of stochastic gradient descent. In each epoch it calls step for every example, in a random
// order. The rate falls linearly from firstRate to zero. If ctx ends, no further epoch begins.
func SGD(ctx context.Context, examples, epochs int, firstRate float32, step func(example int, rate float32)) {
	random := rand.New(rand.NewPCG(1, 2))
	for epoch := 0; epoch < epochs && ctx.Err() == nil; epoch++ {
		for n, example := range random.Perm(examples) {
			progress := float32(epoch*examples+n) / float32(epochs*examples)
			step(example, firstRate*(1-progress))
		}
	}
}
