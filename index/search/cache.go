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
	bytes    int
	removals int // how often documents have left the collection
}

type cachedTerm struct {
	corpus.PostingList
	removals int // the cache's, when it was read
}

// bytes returns the memory that it takes, with its place in the map.
func (t *cachedTerm) bytes() int {
	const entryBytes = 112
	return t.Bytes() + entryBytes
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
		if t := c.terms[term]; t != nil {
			before := t.Bytes()
			t.Add(document, count)
			c.bytes += t.Bytes() - before
		}
	}
}

// get returns a term's postings, if they are kept. Unless they are current, they may have documents that have left.
func (c *postingsCache) get(term uint32) (list corpus.PostingList, kept, current bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if t := c.terms[term]; t != nil {
		return t.PostingList, true, t.removals == c.removals
	}
	return list, false, false
}

// put keeps a term's postings. Past a limit in bytes, it evicts others at random.
func (c *postingsCache) put(term uint32, list corpus.PostingList, limit int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.terms == nil {
		c.terms = map[uint32]*cachedTerm{}
	} else if old := c.terms[term]; old != nil {
		c.bytes -= old.bytes()
	}
	c.terms[term] = &cachedTerm{PostingList: list, removals: c.removals}
	c.bytes += c.terms[term].bytes()
	for other, t := range c.terms {
		if c.bytes <= limit {
			break
		}
		c.bytes -= t.bytes()
		delete(c.terms, other)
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
	switch cached, kept, current := s.collection.cache.get(term); {
	case current:
		return cached, nil
	case kept:
		for document, count := range cached.All() {
			if s.collection.has(document) {
				list.Add(document, uint32(count))
			}
		}
	default:
		if list, err = s.readPostings(term); err != nil {
			return list, err
		}
	}
	list = list.Clone()
	s.collection.cache.put(term, list, s.index.cacheBytes)
	return list, nil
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
