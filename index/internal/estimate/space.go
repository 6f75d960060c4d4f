package estimate

import (
	"cmp"
	"context"
	"math"
	"slices"

	"bilex/index/internal/text"
	"bilex/models"
	"bilex/models/align"
	"bilex/models/vectors"
	"bilex/storage"
)

// Space is the context vectors of one language's words: wholes, and the parts of compounds.
//
// There are two windows. The near one, a few words to each side, says how a word is used, and
// finds translations in unrelated text. The wide one, a whole abstract, says what it is about.
type Space struct {
	Words      models.Strings
	Frequency  []float32 // alone and in compounds
	Alone      []float32
	POS        []uint8
	Total      float64 // of the words as they stand in the text
	Background []float32

	Near      models.Matrix // unit vectors over Words
	NearIndex vectors.Index
	Documents models.Matrix // by word: a unit vector over the abstracts
	Bags      models.Matrix // the same by abstract
	Order                   // of those abstracts
}

const (
	nearWidth = 200  // dimensions a vector keeps
	nearDepth = 1000 // vectors a dimension keeps
)

// newSpace weighs the co-occurrence rows of so many words, and reads the wide window from corpus.
func newSpace(ctx context.Context, view storage.View, l Language, corpus *Corpus, words int) (*Space, error) {
	s := spaceOf(l.Morphology, words)
	errs := make([]error, s.Words.Len())
	columns := s.columns(l, l.Morphology.Known)
	s.Near = models.BuildLists(ctx, s.Words.Len(), func() func(uint32) []models.Cell {
		sums := models.NewAccumulator(s.Words.Len())
		return func(id uint32) (v []models.Cell) {
			v, errs[id] = s.vector(view, l, s.Words.At(id), l.Morphology.HoldersOf(s.Words.At(id)), columns.At, sums)
			return v
		}
	})
	s.NearIndex = vectors.NewIndex(ctx, &s.Near, s.Words.Len(), nearDepth)
	s.readDocuments(ctx, corpus, corpus.Readings[l.Profile.Lang])
	return s, cmp.Or(errs...)
}

// spaceOf lists the commonest words of the abstracts, with their frequencies.
func spaceOf(m *Morphology, mostWords int) *Space {
	s, pooled, alone, pos := new(Space), models.NewAccumulator(m.Words.Len()), make([]float32, m.Words.Len()), make([]uint8, m.Words.Len())
	for id, usage := range m.Usage {
		if whole := m.Whole[id]; usage.Frequency >= 1 {
			s.Total += float64(usage.Frequency)
			pooled.Add(whole, usage.Frequency)
			alone[whole], pos[whole] = alone[whole]+usage.Frequency, pos[whole]|usage.POS
			for _, part := range m.Parts.At(uint32(id)) {
				pooled.Add(part, usage.Frequency)
			}
		}
	}
	kept := models.Top(pooled.Drain(), mostWords)
	keys := make([]string, len(kept))
	for i, c := range kept {
		keys[i] = m.Words.At(c.ID)
	}
	var ids []uint32
	s.Words, ids = models.Number(keys)
	s.Frequency, s.Alone, s.POS = make([]float32, len(ids)), make([]float32, len(ids)), make([]uint8, len(ids))
	for i, id := range ids {
		s.Frequency[id], s.Alone[id], s.POS[id] = kept[i].Value, alone[kept[i].ID], cmp.Or(pos[kept[i].ID], 1<<text.Noun)
	}
	s.Background = vectors.Background(s.Frequency)
	return s
}

// HoldersOf returns a word, and the keys in the abstracts that are read as it or contain it.
func (m *Morphology) HoldersOf(word string) []string {
	keys := []string{word}
	if id, ok := m.Words.Find(word); ok {
		for _, holder := range m.Holders.At(id) {
			keys = append(keys, m.Words.At(holder))
		}
	}
	return keys
}

// unitsOf returns the dimensions that a key in the store counts in.
func (s *Space) unitsOf(l Language, key string) (units []uint32) {
	for _, part := range l.Units(key) {
		if id, ok := s.Words.Find(part); ok {
			units = append(units, id)
		}
	}
	return units
}

// columns is unitsOf for the first n word numbers.
func (s *Space) columns(l Language, n uint32) (columns models.Lists[uint32]) {
	for word := range n {
		columns.Add(s.unitsOf(l, l.Vocabulary.Key(word))...)
	}
	return columns
}

// vector weighs a word's neighbours. Compounds that hold it lend it theirs, and their other
// parts are its neighbours too. Counts are whole numbers, so their order does not matter.
func (s *Space) vector(view storage.View, l Language, word string, holders []string, columns func(uint32) []uint32, sums *models.Accumulator) ([]models.Cell, error) {
	for _, key := range holders {
		number, frequency, ok := l.Vocabulary.Find(key)
		if !ok || frequency == 0 {
			continue
		}
		row, err := view.Counts(storage.Row{Table: storage.Cooccurrences, Name: string(l.Profile.Lang), Index: number})
		if err != nil {
			return nil, err
		}
		for _, c := range row {
			for _, unit := range columns(c.Column) {
				sums.Add(unit, float32(c.N))
			}
		}
		for _, unit := range columns(number) {
			if parts := columns(number); len(parts) > 1 && s.Words.At(unit) != word {
				sums.Add(unit, float32(frequency))
			}
		}
	}
	return vectors.Unit(models.Top(vectors.PPMI(sums.Drain(), s.Background), nearWidth)), nil
}

// Vector returns a word's near vector from the counts as they are now.
func (s *Space) Vector(view storage.View, l Language, word string, holders []string) ([]models.Cell, error) {
	columns := func(number uint32) []uint32 { return s.unitsOf(l, l.Vocabulary.Key(number)) }
	return s.vector(view, l, word, holders, columns, models.NewAccumulator(s.Words.Len()))
}

func (s *Space) readDocuments(ctx context.Context, corpus *Corpus, r *Reading) {
	ids := make([]uint32, r.Words.Len()) // in the space, plus one
	for local := range ids {
		if id, ok := s.Words.Find(r.Words.At(uint32(local))); ok {
			ids[local] = id + 1
		}
	}
	bags := models.BuildLists(ctx, len(corpus.Documents), func() func(uint32) []models.Cell {
		sums, units := models.NewAccumulator(s.Words.Len()+1), []align.Unit(nil)
		return func(n uint32) []models.Cell {
			side := corpus.Documents[n].Side(r.Profile.Lang)
			for i := range uint32(side.Sentences.Len()) {
				tokens := side.Sentences.At(i)
				units = r.Units(tokens, units[:0])
				for _, unit := range units {
					if sums.Add(ids[unit.Word], 1); unit.Class != align.Modifier && r.Whole[tokens[unit.Token].Form()] != unit.Word {
						sums.Add(ids[r.Whole[tokens[unit.Token].Form()]], 1)
					}
				}
			}
			bag := slices.DeleteFunc(sums.Drain(), func(c models.Cell) bool { return c.ID == 0 })
			for i, c := range bag {
				bag[i] = models.Cell{ID: c.ID - 1, Value: float32(math.Sqrt(float64(c.Value)))}
			}
			return bag
		}
	})
	numbers := make([]uint32, len(corpus.Documents))
	for rank, doc := range corpus.Documents {
		numbers[rank] = doc.Number
	}
	s.Order = newOrder(numbers)
	s.Documents = models.Transpose(&bags, s.Words.Len())
	for word := range uint32(s.Words.Len()) {
		vectors.Unit(s.Documents.At(word))
	}
	s.Bags = models.Transpose(&s.Documents, bags.Len())
}
