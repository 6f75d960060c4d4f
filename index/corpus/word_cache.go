package corpus

import (
	"slices"
	"sync"

	lru "github.com/hashicorp/golang-lru/v2"

	"bilex/index/lexicon"
)

// WordCache is an LRU cache of words' candidates. An entry expires when an abstract is added or removed, or the
// overlay grows. The zero value is ready, and safe for concurrent use.
type WordCache struct {
	once  sync.Once
	lists *lru.Cache[wordKey, []lexicon.Candidate]
}

type wordKey struct {
	options any
	word    string
	version uint64
}

// cachedWords is how many a WordCache keeps, at about 500 bytes each.
const cachedWords = 8192

// Get returns a copy of what build made for a word under some options, which must be comparable.
// A failed build is not kept, nor one during which a row could not be read.
func (c *WordCache) Get(s *Store, options any, word string,
	build func() ([]lexicon.Candidate, error)) ([]lexicon.Candidate, error) {
	// lru.New fails only for a size below one.
	c.once.Do(func() { c.lists, _ = lru.New[wordKey, []lexicon.Candidate](cachedWords) })
	key := wordKey{options, word, s.Rows.Version()}
	if list, ok := c.lists.Get(key); ok {
		return slices.Clone(list), nil
	}
	failure := s.Rows.Watch()
	list, err := build()
	if err == nil && failure() == nil {
		c.lists.Add(key, slices.Clone(list))
	}
	return list, err
}
