package search

import (
	"sync"

	"bilex/index/corpus"
	"bilex/storage"
)

// postingsCache keeps a collection's postings between searches. It is safe for concurrent use.
type postingsCache struct {
	mu       sync.Mutex
	terms    map[uint32]*cachedTerm
	bytes    int // of their postings
	removals int // how often documents have left the collection
}

// cachedTerm is kept after its postings are evicted, since for most terms feedback needs only the document frequency.
type cachedTerm struct {
	corpus.PostingList
	evicted  bool
	removals int // the cache's, when it was read
}

func (c *postingsCache) empty() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return len(c.terms) == 0
}

// takeOver moves another cache's content to a new one. Searches that still use the other read from the store.
func (c *postingsCache) takeOver(other *postingsCache, removed bool) {
	other.mu.Lock()
	defer other.mu.Unlock()
	c.terms, other.terms = other.terms, nil
	c.bytes, other.bytes = other.bytes, 0
	c.removals = other.removals
	if removed {
		c.removals++
	}
}

// add appends a document to those of its terms that are cached.
func (c *postingsCache) add(document uint32, counts map[uint32]uint32) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for term, count := range counts {
		switch t := c.terms[term]; {
		case t == nil:
		case t.evicted:
			t.Documents++
		default:
			before := t.Bytes()
			t.Add(document, count)
			c.bytes += t.Bytes() - before
		}
	}
}

// get returns what is kept of a term. Unless that is current, it may count documents that have left.
func (c *postingsCache) get(term uint32) (_ cachedTerm, current bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if t := c.terms[term]; t != nil {
		return *t, t.removals == c.removals
	}
	return cachedTerm{evicted: true}, false
}

// put keeps a term's postings. Past a limit in bytes, it evicts others at random until a quarter is free.
func (c *postingsCache) put(term uint32, list corpus.PostingList, limit int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.terms == nil {
		c.terms = map[uint32]*cachedTerm{}
	} else if old := c.terms[term]; old != nil {
		c.bytes -= old.Bytes()
	}
	c.terms[term] = &cachedTerm{PostingList: list, removals: c.removals}
	c.bytes += list.Bytes()
	if c.bytes <= limit {
		return
	}
	for _, t := range c.terms {
		if c.bytes <= limit-limit/4 {
			break
		}
		c.bytes -= t.Bytes()
		t.PostingList = corpus.PostingList{Documents: t.Documents}
		t.evicted = true
	}
}

// postings returns how often each searched document has an index term.
func (s *search) postings(name string) (list corpus.PostingList, err error) {
	if widened, has := s.widened[name]; has {
		return widened, nil
	}
	term, known := s.index.number(name)
	if !known {
		return list, nil
	}
	switch cached, current := s.collection.cache.get(term); {
	case cached.evicted:
		if list, err = s.readPostings(term); err != nil {
			return list, err
		}
	case current:
		return cached.PostingList, nil
	default:
		for document, count := range cached.All {
			if s.collection.has(document) {
				list.Add(document, uint32(count))
			}
		}
	}
	list = list.Clone()
	s.collection.cache.put(term, list, s.index.cacheBytes)
	return list, nil
}

// documentFrequency returns how many of the searched documents have an index term.
func (s *search) documentFrequency(name string) (int, error) {
	if term, known := s.index.number(name); known {
		if cached, current := s.collection.cache.get(term); current {
			return cached.Documents, nil
		}
	}
	list, err := s.postings(name)
	return list.Documents, err
}

// readPostings sums the postings of an index term's words.
func (s *search) readPostings(term uint32) (list corpus.PostingList, err error) {
	lang := string(s.index.lang)
	var rows [][]storage.Count
	for _, word := range s.index.wordsWith(term) {
		row, err := s.index.store.View.Counts(storage.Row{Table: storage.Postings, Name: lang, Index: word})
		if err != nil {
			return list, err
		}
		rows = append(rows, row)
	}
	for _, c := range corpus.SumPostings(rows) {
		if s.collection.has(c.Column) {
			list.Add(c.Column, uint32(c.N))
		}
	}
	return list, nil
}
