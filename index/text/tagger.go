package text

import (
	"bytes"
	"embed"
	"encoding/gob"
	"fmt"
	"math/bits"

	"github.com/klauspost/compress/zstd"

	"bilex/storage/packed"
)

//go:embed weights/*.zst
var weightFiles embed.FS

// maxClasses bounds the tagger's classes: parts of speech, refined by case and verb form.
const maxClasses = 24

// model is what the trainer computes for a language: a greedy, left-to-right averaged
// perceptron over hashed features (features.go), and the lemmatiser's tables (lemma.go).
type model struct {
	Classes  []Tag
	Readings map[string]readings
	Features []uint32
	Weights  []byte // maxClasses for each feature, each with 128 added
	Lemmas   lemmatiser

	// The exported fields are as the file has them. Look-ups use these, which index makes of them.
	slots    []slot // Features and Weights as an open-addressed table
	readings packed.Map[readings]
}

// slot fills half a cache line. Its weights are summed eight at a time.
type slot struct {
	feature uint32
	weights [maxClasses / 8]uint64
}

func loadModel(name string) *model {
	m, err := readModel(name)
	if err != nil { // the files are compiled in, and a test loads each
		panic(fmt.Sprintf("embedded weights for %s: %v", name, err))
	}
	m.index()
	m.Features, m.Weights, m.Readings = nil, nil, nil
	m.Lemmas = lemmatiser{Edits: m.Lemmas.Edits, lemmaTables: m.Lemmas.lemmaTables}
	return m
}

func readModel(name string) (*model, error) {
	content, err := weightFiles.ReadFile("weights/" + name + ".zst")
	if err != nil {
		return nil, err
	}
	r, err := zstd.NewReader(bytes.NewReader(content), zstd.WithDecoderConcurrency(1))
	if err != nil {
		return nil, err
	}
	defer r.Close()
	m := new(model)
	return m, gob.NewDecoder(r).Decode(m)
}

// featureID turns a feature's hash into its name in the table, which is never zero.
func featureID(feature uint64) uint32 { return uint32(feature>>32) | 1<<31 }

func (m *model) index() {
	m.readings = packed.NewMap(m.Readings)
	m.Lemmas.index()
	m.slots = make([]slot, 1<<bits.Len(uint(len(m.Features)*3/2)))
	for i, feature := range m.Features {
		s := m.slot(feature)
		s.feature = feature
		for class, weight := range m.Weights[i*maxClasses:][:maxClasses] {
			s.weights[class/8] |= uint64(weight) << (class % 8 * 8)
		}
	}
}

// slot returns the place of a feature, or the empty one where it would be.
func (m *model) slot(feature uint32) *slot {
	for at := feature; ; at++ {
		if s := &m.slots[at&uint32(len(m.slots)-1)]; s.feature == feature || s.feature == 0 {
			return s
		}
	}
}

// scores holds 16 bits for each class: for each eight of them, the even ones and the odd.
type scores [maxClasses / 8][2]uint64

func (m *model) add(sums *scores, features []uint64) {
	const lanes = 0x00ff00ff00ff00ff
	// Reading every feature's first slot before branching on any lets the cache misses overlap.
	var first [32]uint32
	for i, feature := range features {
		first[i&31] = m.slots[featureID(feature)&uint32(len(m.slots)-1)].feature
	}
	for i, feature := range features {
		if first[i&31] == 0 {
			continue
		}
		for k, eight := range &m.slot(featureID(feature)).weights {
			sums[k][0] += eight & lanes
			sums[k][1] += eight >> 8 & lanes
		}
	}
}

// prepare adds up a form's own features, once for all its occurrences.
func (m *model) prepare(t *traits) {
	var buffer [ownKinds]uint64
	m.add(&t.own, ownFeatures(t, buffer[:0]))
}

// best returns the class with the highest score that a form may have.
func (m *model) best(sums *scores, t *traits) (best uint8) {
	most := uint16(0)
	for class, tag := range m.Classes {
		if score := uint16(sums[class/8][class%2] >> (class % 8 / 2 * 16)); score > most && (!t.open || tag.Content()) {
			best, most = uint8(class), score
		}
	}
	return best
}

// tag appends the class of each word of a sentence.
func (m *model) tag(row []*traits, classes []uint8) []uint8 {
	var buffer [32]uint64
	for i, w := range row {
		if w.certain {
			classes = append(classes, w.class)
			continue
		}
		sums := w.own
		m.add(&sums, contextFeatures(row, classes, i, buffer[:0]))
		classes = append(classes, m.best(&sums, w))
	}
	return classes
}
