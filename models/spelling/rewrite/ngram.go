package rewrite

import "math"

const (
	// discount is taken from every count.
	discount = 0.85
	// baseProbability is that of a symbol before any counts: one of an alphabet of a hundred.
	baseProbability = 0.01
	// emptyHash is the hash of no symbols. An n-gram's hash mixes in its symbols, last first.
	emptyHash uint64 = 1 << 40
	// maxOrder is the longest n-gram that either kind of model has.
	maxOrder = max(jointOrder, letterOrder)
)

// Ngrams is a model of sequences with interpolated Kneser-Ney smoothing (Chen and Goodman 1998):
//
//	p(s | h) = (max(count(hs) - discount, 0) + discount kinds(h) p(s | shorter h)) / total(h)
//
// Below the highest order, count is the number of different symbols that came before.
type Ngrams struct {
	Order int     // zero without data
	Slots []Ngram // a hash table with linear probing, never full
}

// Ngram holds the counts of a sequence, on its own and as a history.
type Ngram struct {
	Key          uint32 // zero in a free slot
	Count        uint32
	Total, Kinds uint32 // the sum and the number of its continuations' counts
}

func ngramKey(hash uint64) uint32 { return max(1, uint32(hash>>32)) }

// slot returns the slot that has a key, or the free one where it belongs.
func (g *Ngrams) slot(key uint32) *Ngram {
	i := int(uint64(key) * uint64(len(g.Slots)) >> 32)
	for g.Slots[i].Key != key && g.Slots[i].Key != 0 {
		i = (i + 1) % len(g.Slots)
	}
	return &g.Slots[i]
}

// keysEndingAt returns the keys of the n-grams that end with symbol i, by length.
func keysEndingAt(sequence []rune, i int) (keys [maxOrder + 1]uint32) {
	hash := emptyHash
	for n := range keys {
		keys[n] = ngramKey(hash)
		hash = mix(hash, letterAt(sequence, i-n))
	}
	return keys
}

// countNgrams estimates a model. Each sequence ends with a boundary.
func countNgrams(sequences [][]rune, order int) Ngrams {
	if len(sequences) == 0 {
		return Ngrams{}
	}
	var ngrams []*Ngram // in order of appearance, which fixes the table's layout
	byKey := map[uint32]*Ngram{}
	find := func(key uint32) *Ngram {
		ngram := byKey[key]
		if ngram == nil {
			ngram = &Ngram{Key: key}
			byKey[key] = ngram
			ngrams = append(ngrams, ngram)
		}
		return ngram
	}
	for _, sequence := range sequences {
		histories := keysEndingAt(sequence, -1)
		for i := range len(sequence) + 1 {
			keys := keysEndingAt(sequence, i)
			for n := order; n > 0; n-- {
				history, ngram := find(histories[n-1]), find(keys[n])
				history.Total++
				ngram.Count++
				if ngram.Count > 1 {
					break
				}
				history.Kinds++
			}
			histories = keys
		}
	}
	g := Ngrams{Order: order, Slots: make([]Ngram, len(ngrams)*4/3+1)}
	for _, ngram := range ngrams {
		*g.slot(ngram.Key) = *ngram
	}
	return g
}

// logProbability returns the log probability of a sequence and its end.
func (g *Ngrams) logProbability(sequence []rune) (sum float64) {
	histories := keysEndingAt(sequence, -1)
	for i := range len(sequence) + 1 {
		keys := keysEndingAt(sequence, i)
		p := baseProbability
		for n := range g.Order {
			history := g.slot(histories[n])
			if history.Total == 0 {
				break
			}
			count := float64(g.slot(keys[n+1]).Count)
			p = (max(count-discount, 0) + discount*float64(history.Kinds)*p) / float64(history.Total)
		}
		sum += math.Log(p)
		histories = keys
	}
	return sum
}
