package corpus

import (
	"cmp"
	"slices"
	"sync"

	"bilex/index/counts"
	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/storage"
)

// Extent identifies the set of stored documents. A document never changes under its number: a revision removes it,
// and adds one with a new number. So as long as Gone stays the same, a cached result only lacks the documents from
// Next on.
type Extent struct {
	Next uint32 // the first number that is not in use
	Gone int    // how many were ever removed or revised
}

// Extent returns the current extent. Data read afterwards may be newer, in which case the next call returns a
// different one.
func (s *Store) Extent() (Extent, error) {
	state, stateErr := counts.LoadState(s.View)
	abstracts, err := s.Total(counts.TotalAbstracts)
	return Extent{state.Next, int(state.Next) - abstracts}, cmp.Or(stateErr, err)
}

// Total returns one of counts.Totals.
func (s *Store) Total(name string) (int, error) {
	cells, err := s.View.Counts(storage.Row{Table: storage.Totals, Name: name})
	if len(cells) == 0 {
		return 0, err
	}
	return int(cells[0].N), err
}

// unitPostings caches the postings of one language's words, each merged with those of its compounds. It is emptied
// when it is full.
type unitPostings struct {
	mu    sync.Mutex
	lists map[string]extentPostings
	bytes int
}

type extentPostings struct {
	PostingList
	Extent
	first uint32
}

const (
	// A unitPostings may use one unitCacheShare-th of Budget.CachedPostingBytes, on top of that budget.
	unitCacheShare = 8
	// unitEntryBytes is what each of its entries costs besides its postings.
	unitEntryBytes = 128
)

// DocumentsWith returns the documents numbered first or higher that have all of some words, each alone or in a
// compound. N is not set.
func (s *Store) DocumentsWith(
	l morph.Language, units []string, first uint32, extent Extent,
) (_ []storage.Count, err error) {
	lists := make([]PostingList, len(units))
	for i, unit := range units {
		if lists[i], err = s.postingsOfUnit(l, unit, first, extent); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(lists, func(a, b PostingList) int { return a.Documents - b.Documents })
	shared := make([]sparse.Cell, 0, lists[0].Documents)
	for document := range lists[0].All() {
		shared = append(shared, sparse.Cell{ID: document})
	}
	for _, list := range lists[1:] {
		shared = list.Among(shared)
	}
	documents := make([]storage.Count, len(shared))
	for i, c := range shared {
		documents[i].Column = c.ID
	}
	return documents, nil
}

func (s *Store) postingsOfUnit(l morph.Language, unit string, first uint32, extent Extent) (PostingList, error) {
	cache := s.unitPostings.Once(l.Profile.Lang, func() *unitPostings {
		return &unitPostings{lists: map[string]extentPostings{}}
	})
	cache.mu.Lock()
	kept := cache.lists[unit]
	cache.mu.Unlock()
	if kept.Extent == extent && kept.first == first {
		return kept.PostingList, nil
	} else if kept.Gone != extent.Gone || kept.Next > extent.Next || kept.first != first {
		kept = extentPostings{}
	}
	newer, err := s.Postings(l, s.Holders(l, unit), max(first, kept.Next))
	if err != nil {
		return PostingList{}, err
	}
	list := kept.Clone()
	for _, c := range newer {
		if c.Column < extent.Next {
			list.Add(c.Column, uint32(c.N))
		}
	}
	entry := extentPostings{list.Clone(), extent, first}
	cache.put(unit, entry, s.Budget().CachedPostingBytes()/unitCacheShare)
	return list, nil
}

func (c *unitPostings) put(unit string, entry extentPostings, limit int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if old, found := c.lists[unit]; found {
		c.bytes -= old.Bytes() + unitEntryBytes
	}
	if c.bytes > limit {
		clear(c.lists)
		c.bytes = 0
	}
	c.lists[unit] = entry
	c.bytes += entry.Bytes() + unitEntryBytes
}
