package parallel

import (
	"math"
	"slices"

	"bilex/storage/record"
)

// sentenceOutline is what sentence alignment needs to know of a sentence.
type sentenceOutline struct {
	Length int      // in letters
	Words  []uint32 // content words and numbers
}

// window is how many sentences of each side are aligned at once; a set of them fits in a uint64. Longer texts advance
// by half a window, so that time is linear in their length.
const window = 64

// shapes lists the kinds of bead: how many sentences of each side translate each other. A shape's cost is the
// negative log of its probability relative to a one-to-one bead.
var shapes = []struct {
	count [2]uint8
	cost  float32
}{{[2]uint8{1, 1}, 0}, {[2]uint8{1, 0}, 1.5}, {[2]uint8{0, 1}, 1.5}, {[2]uint8{2, 1}, 2}, {[2]uint8{1, 2}, 2},
	{[2]uint8{2, 2}, 4.5}, {[2]uint8{3, 1}, 4.5}, {[2]uint8{1, 3}, 4.5}}

const (
	// longestRun is the most sentences that one side of a shape has.
	longestRun = 3
	// A bead's evidence is the log likelihood ratio of its sentences being translations rather than unrelated. A bead
	// is kept if that exceeds sufficientEvidence, or if it exceeds minEvidence and the abstract as a whole looks
	// translated.
	minEvidence        = -2
	sufficientEvidence = 6
)

// sentenceAligner aligns abstracts, one at a time.
type sentenceAligner struct {
	clues        *[2]clueTable
	where        [2][]uint64       // by word: the sentences of the window that hold it
	byCognateKey map[uint32]uint64 // the same by cognate key
	// support[side][i][n-1][j] is the evidence from the words of sentence i that the n sentences from j translate it.
	support [2][window][longestRun][window]float32
	best    [window + 1][window + 1]step
}

type step struct {
	score, evidence float32
	shape           uint8
}

// newSentenceAligner returns an aligner for sentences whose word ids index the clues.
func newSentenceAligner(clues *[2]clueTable) *sentenceAligner {
	return &sentenceAligner{
		clues:        clues,
		byCognateKey: map[uint32]uint64{},
		where:        [2][]uint64{make([]uint64, len(clues[0].words)), make([]uint64, len(clues[1].words))},
	}
}

// align returns the beads of two texts, in order. Sentences with no counterpart are in none.
// trust is the prior log odds that the texts translate each other.
func (a *sentenceAligner) align(sides [2][]sentenceOutline, trust float32) []record.Bead {
	var beads []record.Bead
	var evidence []float32
	var done [2]uint32
	total := trust
	for len(sides[0]) > 0 && len(sides[1]) > 0 {
		part := [2][]sentenceOutline{sides[0][:min(window, len(sides[0]))], sides[1][:min(window, len(sides[1]))]}
		last := len(part[0]) == len(sides[0]) && len(part[1]) == len(sides[1])
		var at [2]uint32
		for _, s := range a.path(part) {
			count := shapes[s.shape].count
			if count[0] > 0 && count[1] > 0 {
				beads = append(beads, record.Bead{First: [2]uint32{done[0] + at[0], done[1] + at[1]}, Count: count})
				evidence = append(evidence, s.evidence)
			}
			total += s.evidence - shapes[s.shape].cost
			at[0], at[1] = at[0]+uint32(count[0]), at[1]+uint32(count[1])
			if !last && max(at[0], at[1]) >= window/2 {
				break
			}
		}
		for side := range 2 {
			sides[side] = sides[side][at[side]:]
			done[side] += at[side]
		}
	}
	kept := beads[:0]
	for i, bead := range beads {
		if evidence[i] > sufficientEvidence || total > 0 && evidence[i] > minEvidence-trust {
			kept = append(kept, bead)
		}
	}
	return kept
}

// path finds the best monotone sequence of shapes by dynamic programming.
func (a *sentenceAligner) path(sides [2][]sentenceOutline) []step {
	a.fillSupport(0, sides[0], sides[1])
	a.fillSupport(1, sides[1], sides[0])
	for i := 0; i <= len(sides[0]); i++ {
		for j := 0; j <= len(sides[1]); j++ {
			best := step{score: -math.MaxFloat32}
			for k, shape := range shapes {
				fromI, fromJ := i-int(shape.count[0]), j-int(shape.count[1])
				if fromI < 0 || fromJ < 0 {
					continue
				}
				score := a.best[fromI][fromJ].score - shape.cost
				evidence := float32(0)
				if fromI < i && fromJ < j {
					evidence = a.wordEvidence(fromI, i, fromJ, j)
					if score+evidence+maxLengthEvidence < best.score {
						continue
					}
					evidence += lengthEvidence(sides[0][fromI:i], sides[1][fromJ:j])
				}
				if score+evidence > best.score {
					best = step{score + evidence, evidence, uint8(k)}
				}
			}
			if i+j == 0 {
				best.score = 0
			}
			a.best[i][j] = best
		}
	}
	var path []step
	for i, j := len(sides[0]), len(sides[1]); i+j > 0; {
		s := a.best[i][j]
		path = append(path, s)
		i -= int(shapes[s.shape].count[0])
		j -= int(shapes[s.shape].count[1])
	}
	slices.Reverse(path)
	return path
}

func (a *sentenceAligner) wordEvidence(fromI, toI, fromJ, toJ int) (sum float32) {
	for i := fromI; i < toI; i++ {
		sum += a.support[0][i][toJ-fromJ-1][fromJ]
	}
	for j := fromJ; j < toJ; j++ {
		sum += a.support[1][j][toI-fromI-1][fromI]
	}
	// A title that only one side has repeats the first sentence's words. So where a bead merges a text's first
	// sentence with the next, the first one's own support is not counted, only the other side's support for it.
	if fromI+fromJ == 0 && toI > toJ {
		sum -= max(0, a.support[0][0][toJ-1][0])
	} else if fromI+fromJ == 0 && toJ > toI {
		sum -= max(0, a.support[1][0][toI-1][0])
	}
	return sum / 2 // both sides saw the same links
}

// maxLengthEvidence bounds lengthEvidence, which is not computed for a step that would lose even so.
const maxLengthEvidence = 1.7

// lengthEvidence compares the log ratio of two lengths under a narrow normal distribution, for
// translations, and a wide one, for unrelated sentences.
func lengthEvidence(source, target []sentenceOutline) float32 {
	const (
		unrelatedVariance    = 0.5
		freeTranslationShare = 0.03 // of translations, whose lengths differ as those of unrelated sentences do
		// A translation's variance is baseVariance, plus shortVariance over the letters of both sides.
		baseVariance  = 0.02
		shortVariance = 4
	)
	n, m := 1.0, 1.0
	for _, s := range source {
		n += float64(s.Length)
	}
	for _, s := range target {
		m += float64(s.Length)
	}
	ratio := math.Log(n / m)
	variance := baseVariance + shortVariance/(n+m)
	likelihoodRatio := math.Sqrt(unrelatedVariance/variance) * math.Exp(ratio*ratio/2*(1/unrelatedVariance-1/variance))
	return float32(math.Log(freeTranslationShare + likelihoodRatio))
}
