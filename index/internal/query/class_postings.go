package query

import (
	"slices"
	"sync"

	"bilex/models"
	"bilex/storage"
)

// postingsCache keeps the postings of classes between searches, until the store changes. Feedback
// asks for the same frequent words again and again.
type postingsCache struct {
	sync.Mutex
	lists map[string][]models.Cell
	size  int
	// having is the length of every list that was read. Feedback needs no more of most of them.
	having map[string]int
}

type cacheKey struct {
	collectionKey
	subwords bool
}

// counts returns how often each searched document has a word of a class, in no order.
func (s *search) counts(class string) ([]models.Cell, error) {
	cells, ok := s.postings[class]
	if !ok {
		s.shared.Lock()
		cells, ok = s.shared.lists[class]
		s.shared.Unlock()
	}
	if ok {
		s.postings[class] = cells
		return cells, nil
	}
	err := s.sumClass(class, func(sums *models.Accumulator) { cells = slices.Clone(sums.Drain()) })
	if err != nil {
		return nil, err
	}
	c := s.shared
	c.Lock()
	defer c.Unlock()
	if c.size += len(cells) + 8; c.size > s.memory.Cached() { // a full cache starts afresh
		clear(c.lists)
		c.size = len(cells)
	}
	s.postings[class], c.lists[class] = cells, cells
	return cells, nil
}

// having returns how many of the searched documents have a word of a class.
func (s *search) having(class string) (n int, err error) {
	s.shared.Lock()
	n, known := s.shared.having[class]
	s.shared.Unlock()
	if !known {
		err = s.sumClass(class, func(sums *models.Accumulator) { n = len(sums.Touched()) })
	}
	return n, err
}

// sumClass reads the postings of a class's words, and lends their sums by document to use.
func (s *search) sumClass(class string, use func(*models.Accumulator)) error {
	lengths := s.collection.Lengths
	sums := models.BorrowAccumulator(len(lengths))
	defer sums.Return()
	for _, key := range s.index.members(class) {
		word, _, _ := s.to.Vocabulary.Find(key)
		err := s.view.Blocks(storage.Row{Table: storage.Postings, Name: string(s.To), Index: word}, func(counts []storage.Count) {
			for _, c := range counts {
				if int(c.Column) < len(lengths) && lengths[c.Column] > 0 {
					sums.Add(c.Column, float32(c.N))
				}
			}
		})
		if err != nil {
			return err
		}
	}
	s.shared.Lock()
	s.shared.having[class] = len(sums.Touched())
	s.shared.Unlock()
	use(sums)
	return nil
}
