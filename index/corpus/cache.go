package corpus

import (
	"maps"
	"slices"
	"sync"

	"bilex/index/counts"
)

// Cache keeps one value for each key, and rebuilds it when it is asked for with another version. The zero value is
// ready, and safe for concurrent use. Callers that want the same key wait for one build.
type Cache[Key, Version comparable, Value any] struct {
	mu      sync.Mutex
	entries map[Key]*cacheEntry[Version, Value]
}

type cacheEntry[Version comparable, Value any] struct {
	mu      sync.Mutex
	built   bool
	version Version
	value   Value
}

// Get returns what build made for a key. A failed build is not kept.
func (c *Cache[Key, Version, Value]) Get(key Key, version Version, build func() (Value, error)) (Value, error) {
	entry := c.entry(key)
	entry.mu.Lock()
	defer entry.mu.Unlock()
	if !entry.built || entry.version != version {
		value, err := build()
		if err != nil {
			return value, err
		}
		entry.built = true
		entry.version = version
		entry.value = value
	}
	return entry.value, nil
}

// Once is Get for a value that has no versions and cannot fail.
func (c *Cache[Key, Version, Value]) Once(key Key, build func() Value) Value {
	var only Version
	value, _ := c.Get(key, only, func() (Value, error) { return build(), nil })
	return value
}

func (c *Cache[Key, Version, Value]) entry(key Key) *cacheEntry[Version, Value] {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.entries == nil {
		c.entries = map[Key]*cacheEntry[Version, Value]{}
	}
	if c.entries[key] == nil {
		c.entries[key] = new(cacheEntry[Version, Value])
	}
	return c.entries[key]
}

// Keys lists the keys that have been asked for, in no order.
func (c *Cache[Key, Version, Value]) Keys() []Key {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Collect(maps.Keys(c.entries))
}

// UntilChanged is Get for a value that holds until an abstract is added, revised or removed.
func UntilChanged[Key comparable, Value any](s *Store, c *Cache[Key, int, Value], key Key,
	build func() (Value, error)) (value Value, err error) {
	state, err := counts.LoadState(s.View)
	if err != nil {
		return value, err
	}
	return c.Get(key, state.Changes, build)
}
