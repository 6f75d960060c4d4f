package search

import (
	"cmp"
	"sync"

	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// collection is the documents that are searched, as they were at one time. When they change, its successor takes over its cache.
type collection struct {
	Collection // with a length for every document number so far
	version    collectionVersion
	words      int64 // the sum of the lengths
	members    int   // in any language, if it has a name
	index      termTable
	norms      corpus.Cache[Triple, struct{}, []float32]
	cache      postingsCache
}

type collectionKey struct {
	indexKey
	name string // empty for all
}

type collectionVersion struct {
	corpus.Extent
	members int // a stored document may join a collection
}

// latestCollection holds the newest state of a collection that a search has needed.
type latestCollection struct {
	mu sync.Mutex
	*collection
}

// collection returns the documents that have a language, in one collection or in all.
func (s *Searcher) collection(key collectionKey) (*collection, error) {
	store := s.translator.Sources.Store
	if size, err := store.Total(counts.TotalCollection + key.name); err != nil {
		return nil, err
	} else if key.name != "" && size == 0 {
		return nil, refusal.Lackf("there is no collection %q: `bilexctl status` lists them", key.name)
	}
	latest := s.collections.Once(key, func() *latestCollection { return &latestCollection{collection: new(collection)} })
	latest.mu.Lock()
	defer latest.mu.Unlock()
	extent, extentErr := store.Extent()
	members, err := store.Total(counts.TotalCollection + key.name)
	if err := cmp.Or(extentErr, err); err != nil {
		return nil, err
	}
	if version := (collectionVersion{extent, members}); version != latest.version {
		next, err := latest.successor(store.View, key, version, s.termIndex(key.indexKey).table())
		if err != nil {
			return nil, err
		}
		latest.collection = next
	}
	if latest.Documents == 0 {
		return nil, refusal.Lackf("there are no %s abstracts to search: ingest some, or choose another --to or --collection", key.lang)
	}
	return latest.collection, nil
}

// successor returns the collection at a later version. If documents have only been added, it reads only those.
func (c *collection) successor(view storage.View, key collectionKey, version collectionVersion, index termTable) (*collection, error) {
	next := &collection{Collection: c.Collection, version: version, words: c.words, members: c.members, index: index}
	if err := next.readLengths(view, key); err != nil {
		return nil, err
	}
	removed, joined := false, false
	if version.Gone != c.version.Gone && len(c.Lengths) > 0 || next.members != version.members {
		next = &collection{version: version, index: index}
		if err := next.readLengths(view, key); err != nil {
			return nil, err
		}
		for document, length := range c.Lengths {
			removed = removed || next.Lengths[document] < length
			joined = joined || next.Lengths[document] > length
		}
	}
	if joined || next.Documents-c.Documents > mostAppended {
		return next, nil
	}
	next.cache.takeOver(&c.cache, removed)
	return next, next.appendPostings(view, key.lang, c.version.Next)
}

// readLengths adds the documents that are newer than those that it has.
func (c *collection) readLengths(view storage.View, key collectionKey) error {
	first := uint32(len(c.Lengths))
	read := func(row storage.Row) ([]storage.Count, error) {
		cells, err := view.CountsFrom(row, first)
		for len(cells) > 0 && cells[len(cells)-1].Column >= c.version.Next { // added just now
			cells = cells[:len(cells)-1]
		}
		return cells, err
	}
	lengths, err := read(storage.Row{Table: storage.Lengths, Name: string(key.lang)})
	members, membersErr := read(storage.Row{Table: storage.Members, Name: key.name})
	if err := cmp.Or(err, membersErr); err != nil {
		return err
	}
	if key.name != "" {
		lengths = corpus.Intersect(lengths, members)
	}
	c.Lengths = append(c.Lengths, make([]float32, c.version.Next-first)...)
	for _, length := range lengths {
		c.Lengths[length.Column] = float32(length.N)
		c.words += length.N
	}
	c.members += len(members)
	c.Documents += len(lengths)
	c.MeanLength = float32(c.words) / float32(c.Documents)
	return nil
}

func (c *collection) has(document uint32) bool {
	return int(document) < len(c.Lengths) && c.Lengths[document] > 0
}

// mostAppended is how many new documents are read to extend the cache. After more, a search is
// answered sooner by reading its own postings again.
const mostAppended = 5000

// appendPostings adds the documents from a number on to the cached postings.
func (c *collection) appendPostings(view storage.View, lang record.Lang, first uint32) error {
	if c.cache.empty() {
		return nil
	}
	for document := first; document < c.version.Next; document++ {
		if !c.has(document) {
			continue
		}
		doc, err := view.Document(document)
		if err != nil {
			return err
		} else if doc != nil { // else removed just now
			c.cache.add(document, c.index.count(doc.Side(lang)))
		}
	}
	return nil
}
