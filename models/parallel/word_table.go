package parallel

import (
	"math"
	"slices"

	"bilex/index/corpus"
)

const (
	// emptyAssociation is the association of any word with the empty word. A word whose other
	// associations are weaker stays mostly unlinked.
	emptyAssociation = 0.07
	// A link is multiplied by one plus monotoneBonus times the probability that the two preceding words are linked,
	// and likewise for the two following words. swapBonus does the same for neighbours in reversed order.
	monotoneBonus = 3
	swapBonus     = 1
	// A link between places a share d of the sentence apart is multiplied by
	// positionFloor + exp(-positionDecay*d).
	positionDecay = 4
	positionFloor = 0.05
	// classMismatch multiplies a link between unrelated parts of speech. For related ones its square root is used.
	classMismatch = 0.4
	// sweeps is how often rows and columns are scaled in one fit.
	sweeps = 2
	// places is the number of values of Unit.Place.
	places = 256
	// classMask is corpus.ClassCount rounded up to a power of two, less one. Masking with it spares a bounds check.
	classMask = 7
)

// positionPrior prefers links between similar places, by their distance.
var positionPrior = func() (weights [2 * places]float32) {
	for i := range weights {
		weights[i] = positionFloor + float32(math.Exp(-positionDecay*math.Abs(float64(i-places))/places))
	}
	return weights
}()

// classPrior prefers links within a class. A modifier is as likely an adjective as a noun.
var classPrior = func() (weights [classMask + 1][classMask + 1]float32) {
	for a := range corpus.ClassCount {
		for b := range corpus.ClassCount {
			low, high := min(a, b), max(a, b)
			switch {
			case a == b, low == corpus.Unknown,
				high == corpus.Modifier && (low == corpus.Noun || low == corpus.Adjective):
				weights[a][b] = 1
			case low == corpus.Adjective && high == corpus.Adverb, low == corpus.Noun && high == corpus.Adjective,
				low == corpus.Verb && high == corpus.Adjective:
				weights[a][b] = float32(math.Sqrt(classMismatch))
			default:
				weights[a][b] = classMismatch
			}
		}
	}
	return weights
}()

// table is the table of one sentence pair, with scratch space.
type table struct {
	source, target []corpus.Unit
	cells          []float32
	rows, columns  []float32 // the factors that fit it to its margins
	sums, padded   []float32
	found          []Link
}

func resize(s []float32, n int) []float32 { return slices.Grow(s[:0], n)[:n] }

// start initialises the table from the priors on position and part of speech alone.
func (t *table) start() {
	for i := range t.cells {
		t.cells[i] = 1
	}
	t.fit(false)
}

// fit turns associations into probabilities. With neighbours, it fits twice, and the second time
// prefers links that continue a phrase.
func (t *table) fit(neighbours bool) {
	width := len(t.target)
	for i, s := range t.source {
		cells := t.cells[i*width:][:width]
		classes := &classPrior[s.Class&classMask]
		for j, unit := range t.target {
			cells[j] *= positionPrior[places+int(s.Place)-int(unit.Place)] * classes[unit.Class&classMask]
		}
	}
	t.columns = resize(t.columns, width)
	t.rows = resize(t.rows, len(t.source))
	t.sums = resize(t.sums, width)
	for j := range t.columns {
		t.columns[j] = 1
	}
	t.balance()
	if neighbours {
		t.favourNeighbours()
		t.balance()
	}
	for i, factor := range t.rows {
		cells := t.cells[i*width:][:width]
		for j, column := range t.columns {
			cells[j] *= factor * column
		}
	}
}

// balance scales rows, then columns, so that each sums to one together with its empty word.
func (t *table) balance() {
	width := len(t.target)
	columns := t.columns
	sums := t.sums[:len(columns)]
	for range sweeps {
		clear(sums)
		for i := range t.rows {
			cells := t.cells[i*width:][:len(columns)]
			sum := float32(emptyAssociation)
			for j, column := range columns {
				sum += cells[j] * column
			}
			factor := 1 / sum
			t.rows[i] = factor
			for j, cell := range cells {
				sums[j] += cell * factor
			}
		}
		for j, sum := range sums {
			columns[j] = 1 / (sum + emptyAssociation)
		}
	}
}

func (t *table) favourNeighbours() {
	width := len(t.target)
	stride := width + 2
	t.padded = resize(t.padded, (len(t.source)+2)*stride)
	clear(t.padded)
	for i, factor := range t.rows {
		cells := t.cells[i*width:][:width]
		p := t.padded[(i+1)*stride+1:][:width]
		for j, column := range t.columns {
			p[j] = cells[j] * factor * column
		}
	}
	for i := range t.source {
		cells := t.cells[i*width:][:width]
		above := t.padded[i*stride:][:width+2]
		below := t.padded[(i+2)*stride:][:width+2]
		for j := range cells {
			cells[j] *= (1 + monotoneBonus*above[j] + swapBonus*above[j+2]) *
				(1 + monotoneBonus*below[j+2] + swapBonus*below[j])
		}
	}
}

func (t *table) links() []Link {
	t.found = t.found[:0]
	for i := range t.source {
		for j, p := range t.cells[i*len(t.target):][:len(t.target)] {
			if p >= minLinkProbability {
				t.found = append(t.found, Link{[2]uint16{uint16(i), uint16(j)}, p})
			}
		}
	}
	return t.found
}
