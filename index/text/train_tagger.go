package text

import (
	"encoding/gob"
	"errors"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/klauspost/compress/zstd"

	"bilex/storage/packed"
)

const (
	epochs = 14
	// folds is for jackknifing: a sentence's features use only the words of the other folds, so that training meets
	// unknown words as often as running text does.
	folds = 8
	// margin is the lead that the right class needs for the weights not to be updated.
	margin = 12
	// dropout is the share of features hidden at each step, so that none is relied on alone.
	dropout = 0.2
)

// Train fits a tagger and a lemmatiser, writes them to w as the embedded files hold them, and
// returns their accuracy on test.
func (p *Profile) Train(w io.Writer, test *Treebank, banks ...*Treebank) (Accuracy, error) {
	t := trainer{profile: p, model: new(model), classes: map[string]uint8{}, rows: map[uint32]*weightRow{}}
	for _, bank := range banks {
		for i, sentence := range bank.sentences {
			e := example{words: sentence, fold: i * folds / len(bank.sentences), foreign: bank.TagsOnly}
			for _, word := range sentence {
				if _, ok := t.classes[word.class]; !ok {
					t.classes[word.class] = uint8(len(t.classes))
					t.model.Classes = append(t.model.Classes, word.tag)
				}
			}
			t.examples = append(t.examples, e)
		}
		if !bank.TagsOnly {
			t.model.Lemmas.learn(p, bank)
		}
	}
	if len(t.classes) > maxClasses {
		return Accuracy{}, errors.New("the treebanks have more classes than the tagger can hold")
	}
	t.describe()
	t.fit()
	t.quantise()
	t.model.index()
	packer, err := zstd.NewWriter(w, zstd.WithEncoderLevel(zstd.SpeedBestCompression))
	if err != nil {
		return Accuracy{}, err
	}
	return p.evaluate(t.model, test), errors.Join(gob.NewEncoder(packer).Encode(t.model), packer.Close())
}

type trainer struct {
	profile  *Profile
	model    *model
	classes  map[string]uint8
	examples []example
	rows     map[uint32]*weightRow
	steps    float64
}

type example struct {
	words   []annotation
	row     []*traits
	fold    int
	foreign bool
}

// weightRow holds a feature's weights, and the sums from which their averages follow.
type weightRow struct {
	now   [maxClasses]float32
	timed [maxClasses]float64
	own   bool // belongs to the foreign treebank alone, and is not kept
}

// readings counts the classes of each form outside one fold.
func (t *trainer) readings(without int) map[string]readings {
	counts := map[string]*[maxClasses]int{}
	for _, e := range t.examples {
		for _, word := range e.words {
			normal := normalForm(word.form)
			for _, key := range []string{normal, casedKey(word.form, normal)} {
				if e.fold == without {
					continue
				}
				if counts[key] == nil {
					counts[key] = new([maxClasses]int)
				}
				counts[key][t.classes[word.class]]++
			}
		}
	}
	known := map[string]readings{}
	for key, count := range counts {
		total := 0
		for _, n := range count {
			total += n
		}
		r := readings{Best: uint8(slices.Index(count[:], slices.Max(count[:])))}
		for class, n := range count {
			if n*20 > total {
				r.Classes |= 1 << class
			}
		}
		r.Certain = total >= 30 && count[r.Best]*200 >= total*199
		known[key] = r
	}
	return known
}

func (t *trainer) describe() {
	t.model.Readings = t.readings(-1)
	for fold := range folds {
		known := packed.NewMap(t.readings(fold))
		described := map[string]*traits{}
		for i := range t.examples {
			e := &t.examples[i]
			for _, word := range e.words {
				if e.fold != fold {
					break
				}
				if described[word.form] == nil {
					described[word.form] = new(t.profile.describe(word.form, &known))
				}
				e.row = append(e.row, described[word.form])
			}
		}
	}
}

func (t *trainer) fit() {
	random := rand.New(rand.NewPCG(1, 1))
	var classes []uint8
	var all []uint64
	for range epochs {
		random.Shuffle(len(t.examples), func(i, j int) { t.examples[i], t.examples[j] = t.examples[j], t.examples[i] })
		for _, e := range t.examples {
			classes = classes[:0]
			for i, word := range e.words {
				if e.row[i].certain {
					classes = append(classes, e.row[i].class)
					continue
				}
				all = contextFeatures(e.row, classes, i, ownFeatures(e.row[i], all[:0]))
				all = slices.DeleteFunc(all, func(uint64) bool { return random.Float64() < dropout })
				shared := len(all)
				if e.foreign { // domain adaptation: copies of its features absorb this treebank's own conventions
					for _, feature := range all[:shared] {
						all = append(all, mix(feature, 1))
					}
				}
				classes = append(classes, t.step(all, shared, t.classes[word.class]))
			}
		}
	}
}

// step predicts a class, and corrects the weights unless the right one led by the margin.
func (t *trainer) step(all []uint64, shared int, right uint8) uint8 {
	t.steps++
	var scores [maxClasses]float32
	for _, feature := range all {
		if row := t.rows[featureID(feature)]; row != nil {
			for class, weight := range row.now {
				scores[class] += weight
			}
		}
	}
	rival := (right + 1) % uint8(len(t.classes))
	for class := range uint8(len(t.classes)) {
		if class != right && scores[class] > scores[rival] {
			rival = class
		}
	}
	if scores[right] <= scores[rival]+margin {
		for i, feature := range all {
			row := t.rows[featureID(feature)]
			if row == nil {
				row = &weightRow{own: i >= shared}
				t.rows[featureID(feature)] = row
			}
			row.now[right]++
			row.now[rival]--
			row.timed[right] += t.steps
			row.timed[rival] -= t.steps
		}
	}
	if scores[right] > scores[rival] {
		return right
	}
	return rival
}

// quantise averages the weights over all steps, rounds them to bytes and drops the faint ones.
func (t *trainer) quantise() {
	const scale, faint = 3, 4
	for _, feature := range slices.Sorted(maps.Keys(t.rows)) {
		row := t.rows[feature]
		largest := 0.0
		var weights [maxClasses]byte
		for class := range weights {
			weight := math.Round(scale * (float64(row.now[class]) - row.timed[class]/t.steps))
			weights[class] = byte(128 + max(-127, min(127, weight)))
			largest = max(largest, math.Abs(weight))
		}
		if largest >= faint && !row.own {
			t.model.Features = append(t.model.Features, feature)
			t.model.Weights = append(t.model.Weights, weights[:]...)
		}
	}
}
