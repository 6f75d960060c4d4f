package search

import (
	"cmp"
	"sync"
	"sync/atomic"

	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/storage"
	"bilex/storage/refusal"
)

// Collection is the documents that are searched, as they were at one time. When they change, its successor takes
// over its cache. It is safe for concurrent use.
type Collection struct {
	statistics // with a length for every document number so far
	index      *Index
	name       string // empty for all abstracts
	version    collectionVersion
	words      int64 // the sum of the lengths
	stored     int   // the documents in its language, in any collection
	members    int   // in any language, if it has a name
	table      termTable
	norms      corpus.Cache[triple, struct{}, []float32]
	cache      postingsCache

	occurrences []atomic.Uint32 // by index term, in the whole store; zero until rarity needs it
}

type collectionVersion struct {
	corpus.Extent
	members int // a stored document may join a collection
}

// latestCollection holds the newest state of a collection that a search has needed.
type latestCollection struct {
	mu sync.Mutex
	*Collection
}

// Collection returns the documents of a named collection, as they are now. The empty name stands for all.
func (x *Index) Collection(name string) (*Collection, error) {
	store := x.store
	if size, err := store.Total(counts.TotalCollection + name); err != nil {
		return nil, err
	} else if name != "" && size == 0 {
		return nil, refusal.Lackf("there is no collection %q: `bilexctl status` lists them", name)
	}
	latest := x.collections.Once(name, func() *latestCollection {
		return &latestCollection{Collection: &Collection{index: x, name: name}}
	})
	latest.mu.Lock()
	defer latest.mu.Unlock()
	extent, extentErr := store.Extent()
	members, err := store.Total(counts.TotalCollection + name)
	if err := cmp.Or(extentErr, err); err != nil {
		return nil, err
	}
	if version := (collectionVersion{extent, members}); version != latest.version {
		next, err := latest.successor(version)
		if err != nil {
			return nil, err
		}
		latest.Collection = next
	}
	if latest.documents == 0 {
		return nil, refusal.Lackf("there are no %s abstracts to search: "+
			"add some, or choose another --to or --collection", x.lang)
	}
	return latest.Collection, nil
}

// successor returns the collection at a later version. If documents have only been added, it reads only those.
func (c *Collection) successor(version collectionVersion) (*Collection, error) {
	table := c.index.table()
	empty := func() *Collection { return &Collection{index: c.index, name: c.name, version: version, table: table} }
	next := empty()
	next.statistics, next.words, next.stored, next.members = c.statistics, c.words, c.stored, c.members
	if err := next.readLengths(); err != nil {
		return nil, err
	}
	removed, joined := false, false
	if version.Gone != c.version.Gone && len(c.lengths) > 0 || next.members != version.members {
		next = empty()
		if err := next.readLengths(); err != nil {
			return nil, err
		}
		for document, length := range c.lengths {
			removed = removed || next.lengths[document] < length
			joined = joined || next.lengths[document] > length
		}
	}
	next.occurrences = make([]atomic.Uint32, len(table.names))
	if joined || next.documents-c.documents > mostAppended {
		return next, nil
	}
	next.cache.takeOver(&c.cache, removed)
	return next, next.appendPostings(c.version.Next)
}

// readLengths adds the documents that are newer than those that it has.
func (c *Collection) readLengths() error {
	view, first := c.index.store.View, uint32(len(c.lengths))
	read := func(row storage.Row) ([]storage.Count, error) {
		cells, err := view.CountsFrom(row, first)
		for len(cells) > 0 && cells[len(cells)-1].Column >= c.version.Next { // added just now
			cells = cells[:len(cells)-1]
		}
		return cells, err
	}
	lengths, err := read(storage.Row{Table: storage.Lengths, Name: string(c.index.lang)})
	members, membersErr := read(storage.Row{Table: storage.Members, Name: c.name})
	if err := cmp.Or(err, membersErr); err != nil {
		return err
	}
	c.stored += len(lengths)
	if c.name != "" {
		lengths = corpus.Intersect(lengths, members)
	}
	c.lengths = append(c.lengths, make([]float32, c.version.Next-first)...)
	for _, length := range lengths {
		c.lengths[length.Column] = float32(length.N)
		c.words += length.N
	}
	c.members += len(members)
	c.documents += len(lengths)
	c.perMeanLength = float32(c.documents) / float32(c.words)
	return nil
}

func (c *Collection) has(document uint32) bool {
	return int(document) < len(c.lengths) && c.lengths[document] > 0
}

// mostAppended is how many new documents are read to extend the cache. After more, a search is
// answered sooner by reading its own postings again.
const mostAppended = 5000

// appendPostings adds the documents from a number on to the cached postings.
func (c *Collection) appendPostings(first uint32) error {
	if c.cache.empty() {
		return nil
	}
	for document := first; document < c.version.Next; document++ {
		if !c.has(document) {
			continue
		}
		doc, err := c.index.store.View.Document(document)
		if err != nil {
			return err
		} else if doc != nil { // else removed just now
			c.cache.add(document, c.table.count(doc.Side(c.index.lang)))
		}
	}
	return nil
}
