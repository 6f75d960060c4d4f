package context

import (
	"math"
	"slices"

	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/models/evidence"
	"bilex/storage"
)

const (
	// The vectors of a word with up to commonFrequency occurrences are computed from the current counts, which takes
	// a few milliseconds at most. One new abstract hardly changes the vectors of a commoner word.
	commonFrequency = 1000
	// A commoner word's near vector is made again whenever its frequency has moved by the factor
	// frequencyStep. So the cost of reading its long row is spread over many new abstracts.
	frequencyStep = 1.01
	// mostRecentDocuments bounds the abstracts newer than the generation in a word's wide vector.
	mostRecentDocuments = 10
)

// outdated reports whether an abstract has been added, revised or removed since the space was fitted.
func (s *Space) outdated(d *evidence.Direction) (bool, error) {
	state, err := d.State()
	return state.Changes != s.State.Changes, err
}

// nearVector returns a term's vector, which the caller must not change.
func nearVector(d *evidence.Direction, space *Space, term morph.Term) ([]sparse.Cell, error) {
	id, stored := space.Words.Find(term.Key)
	if !stored && len(term.Tokens) != 1 {
		return nil, nil
	}
	outdated, err := space.outdated(d)
	if err != nil {
		return nil, err
	} else if stored && !outdated {
		return space.Near.Row(d.Store, id), nil
	}
	frequency := d.Store.Frequency(d.From, term.Key)
	if frequency <= commonFrequency {
		return liveNearVector(d, space, term.Key)
	}
	fitted := 1.0
	if stored {
		fitted = float64(space.Frequency[id])
	}
	steps := int(math.Log(float64(frequency)/fitted) / math.Log(frequencyStep))
	if steps == 0 {
		return space.Near.Row(d.Store, id), nil
	}
	return d.Store.ContextVectors.Get([2]string{string(d.Pair.From), term.Key}, steps, func() ([]sparse.Cell, error) {
		return liveNearVector(d, space, term.Key)
	})
}

func liveNearVector(d *evidence.Direction, space *Space, word string) ([]sparse.Cell, error) {
	columns := func(number uint32) []uint32 { return space.unitsOf(d.From, d.From.Vocabulary.Key(number)) }
	sums := sparse.BorrowAccumulator(space.Words.Len())
	defer sums.Return()
	v, err := space.vector(d.Store, d.From, word, d.Store.Holders(d.From, word), columns, sums)
	return slices.Clone(v), err
}

// wideVector returns the abstracts that contain a word. sampled identifies those of the fitted space by their rank in
// it; recent identifies the latest of the newer ones by their number. Together they are a unit vector.
func wideVector(d *evidence.Direction, space *Space, word string) (sampled, recent []sparse.Cell, err error) {
	outdated, err := space.outdated(d)
	if err != nil || !outdated || d.Store.Frequency(d.From, word) > commonFrequency {
		return space.DocumentsOf(word), nil, err
	}
	postings, err := d.Store.Postings(d.From, d.Store.Holders(d.From, word), 0)
	var all []sparse.Cell
	newer := 0
	for _, p := range slices.Backward(postings) {
		weight := float32(math.Sqrt(float64(p.N)))
		if rank, ok := space.Order.Rank(p.Column); ok {
			all = append(all, sparse.Cell{ID: rank, Value: weight})
		} else if p.Column >= space.State.Next && newer < mostRecentDocuments {
			all = append(all, sparse.Cell{ID: p.Column, Value: weight})
			newer++
		}
	}
	Unit(all)
	return all[newer:], all[:newer], err
}

// bagOf returns one side of a newer abstract as a bag of the space's words. Each word gets the weight that one
// occurrence has in its wide vector.
func (s *Space) bagOf(l morph.Language, side *storage.Side) (bag []sparse.Cell) {
	forms := l.Vocabulary.Forms()
	var words []uint32
	for _, token := range side.Sentences.Items {
		if w := &forms[token.Form()]; w.Tag.Content() {
			whole, parts := l.Read(w.Key)
			words = s.appendIDs(s.appendIDs(words, whole), parts...)
		}
	}
	slices.Sort(words)
	for _, word := range slices.Compact(words) {
		bag = append(bag, sparse.Cell{ID: word, Value: float32(1 / math.Sqrt(float64(len(s.Documents.At(word))+1)))})
	}
	return bag
}

// translateRecent maps abstracts that are newer than the generation to the target language. For an abstract in the
// source language only, it adds the most similar target abstracts to documents. A bilingual abstract maps to itself:
// it gets the next id after those of the space, and its bag of target words is returned.
func translateRecent(d *evidence.Direction, recent []sparse.Cell,
	documents *sparse.Accumulator) (bags [][]sparse.Cell, err error) {
	from, to, b := Of(d)
	for _, c := range recent {
		doc, err := d.Store.Excerpt(c.ID)
		if err != nil {
			return nil, err
		} else if doc == nil { // removed just now
			continue
		}
		if side := doc.Side(d.Pair.To); side != nil {
			documents.Add(uint32(to.Bags.Len()+len(bags)), c.Value)
			bags = append(bags, to.bagOf(d.To, side))
		} else {
			bag := from.bagOf(d.From, doc.Side(d.Pair.From))
			documents.AddScaled(similarDocuments(bag, from, to, &b.Words[d.Side]), c.Value)
		}
	}
	return bags, nil
}
