package placement

import (
	"math"
	"slices"
	"sync/atomic"

	"bilex/index/corpus"
	"bilex/index/resource"
	"bilex/index/sparse"
	"bilex/index/text"
	"bilex/models/context"
	"bilex/storage/packed"
)

const noWord uint32 = math.MaxUint32

// wordIndex maps the words of one language to the concepts that contain them in a term or in their definition. Words
// are compared by their stems.
type wordIndex struct {
	headings *resource.Headings
	profile  *text.Profile
	space    *context.Space // empty without abstracts
	store    *corpus.Store  // which has the space's rows

	stems        packed.Strings
	ofHeading    []uint32 // the stem of each of headings.Words
	ofDefinition []uint32 // of each of headings.Definitions.Stems
	ofSpace      []uint32 // of each of space.Words, or noWord if no term has it

	termWords packed.Lists[uint32] // by key
	heads     []uint8              // by key: which of its words is the head
	digits    []bool               // by key: whether it has one
	lengths   []float32            // by key: of its vector of inverse document frequencies
	words     packed.Lists[uint32] // by concept: those of all its terms
	shapes    []shape              // by concept: of its preferred term

	// By word:
	idf     []float32
	terms   packed.Lists[uint32] // keys
	named   packed.Lists[uint32] // concepts with it in a term
	defined packed.Lists[uint32] // concepts with it in their definition

	spellings spellingIndex
	endings   endingIndex
	usedAlike []atomic.Pointer[[]sparse.Cell] // by word of the space, once it was asked for
}

func newWordIndex(h *resource.Headings, profile *text.Profile, space *context.Space, store *corpus.Store) *wordIndex {
	x := &wordIndex{
		headings:  h,
		profile:   profile,
		space:     space,
		store:     store,
		usedAlike: make([]atomic.Pointer[[]sparse.Cell], space.Words.Len()),
	}
	x.readTerms()
	var defining packed.Lists[uint32]
	for concept := range uint32(h.Of.Len()) {
		var words []uint32
		for _, key := range h.Of.At(concept) {
			words = append(words, x.termWords.At(key)...)
		}
		x.words.Add(words...)
		x.shapes = append(x.shapes, x.shapeOf(concept))
		defining.Add(x.definition(concept, words[:0])...)
	}
	x.terms, x.named = invert(&x.termWords, x.stems.Len()), invert(&x.words, x.stems.Len())
	x.defined = invert(&defining, x.stems.Len())
	x.words = invert(&x.named, h.Of.Len())
	for word := range uint32(x.stems.Len()) {
		x.idf = append(x.idf, x.idfOf(len(x.named.At(word))))
	}
	for key := range uint32(h.Keys.Len()) {
		squares := float32(0)
		for _, word := range x.termWords.At(key) {
			squares += x.idf[word] * x.idf[word]
		}
		x.lengths = append(x.lengths, sqrt(squares))
	}
	for word := range uint32(space.Words.Len()) {
		stem := noWord
		if own, ok := h.Words.Find(space.Words.At(word)); ok {
			stem = x.ofHeading[own]
		}
		x.ofSpace = append(x.ofSpace, stem)
	}
	x.spellings, x.endings = newSpellingIndex(&x.stems), newEndingIndex(h, x.heads)
	return x
}

// readTerms numbers the stems, and gives each term its words.
func (x *wordIndex) readTerms() {
	h := x.headings
	stems := h.Words.All()
	for i, word := range stems {
		stems[i] = x.profile.Stem(word)
	}
	var units []string
	for key := range uint32(h.Keys.Len()) {
		units = units[:0]
		for _, unit := range h.Units.At(key) {
			units = append(units, h.Words.At(unit))
		}
		x.termWords.Items = append(x.termWords.Items, h.Units.At(key)...)
		for _, label := range labels(h.Keys.At(key), units) {
			x.termWords.Items = append(x.termWords.Items, uint32(len(stems)))
			stems = append(stems, label)
		}
		x.termWords.Add()
		x.digits = append(x.digits, hasDigit(h.Keys.At(key)))
		x.heads = append(x.heads, uint8(skipLabels(units, int(h.Heads[key]))))
	}
	var ids []uint32
	x.stems, ids = packed.Number(append(stems, h.Definitions.Stems.All()...))
	x.ofHeading, x.ofDefinition = ids[:h.Words.Len()], ids[len(stems):]
	for i, position := range x.termWords.Items {
		x.termWords.Items[i] = ids[position]
	}
}

// invert returns, for each of n items, the lists that have it, in order and each once.
func invert(lists *packed.Lists[uint32], n int) packed.Lists[uint32] {
	return packed.GroupLists(n, func(yield func(uint32, uint32)) {
		for list := range uint32(lists.Len()) {
			items := lists.At(list)
			for i, item := range items {
				if !slices.Contains(items[:i], item) {
					yield(item, list)
				}
			}
		}
	})
}

// idfOf returns the inverse document frequency of a word that occurs in the given number of concepts. Zero counts as
// one, since training, which hides a concept, cannot tell the two apart.
func (x *wordIndex) idfOf(concepts int) float32 {
	return log(float32(x.headings.Of.Len()+2) / float32(max(concepts, 1)+1))
}

// definition appends the words of a concept's definition to out, without the concept's name if it opens with that.
func (x *wordIndex) definition(concept uint32, out []uint32) []uint32 {
	stems := x.headings.Definitions.Of.At(concept)
	name := x.preferred(concept)
	for n := 0; n < len(name) && len(stems) > 0 && slices.Contains(name, x.ofDefinition[stems[0]]); n++ {
		stems = stems[1:]
	}
	for _, stem := range stems {
		out = append(out, x.ofDefinition[stem])
	}
	return out
}

// preferred returns the words of a concept's preferred term.
func (x *wordIndex) preferred(concept uint32) []uint32 {
	if keys := x.headings.Of.At(concept); len(keys) > 0 {
		return x.termWords.At(keys[0])
	}
	return nil
}

func (x *wordIndex) shapeOf(concept uint32) shape {
	h := x.headings
	if len(h.Of.At(concept)) == 0 {
		return shape{head: noWord}
	}
	key := h.Of.At(concept)[0]
	return newShape(h.Texts.At(h.Of.Start(concept)), h.Keys.At(key), len(x.termWords.At(key)), x.head(key))
}

// head returns the head among a term's words, or noWord.
func (x *wordIndex) head(key uint32) uint32 {
	if words := x.termWords.At(key); len(words) > 0 {
		return words[x.heads[key]]
	}
	return noWord
}
