package packed

import (
	"maps"
	"slices"
)

// Map is a map from strings that never changes. If its values hold no pointers, the garbage collector need not walk it.
type Map[V any] struct {
	keys   Strings
	values []V
}

// NewMap packs a map.
func NewMap[V any](m map[string]V) Map[V] {
	return ConvertMap(m, func(value V) V { return value })
}

// ConvertMap packs a map, with other values.
func ConvertMap[From, To any](m map[string]From, convert func(From) To) Map[To] {
	keys := slices.AppendSeq(make([]string, 0, len(m)), maps.Keys(m))
	packed := Map[To]{DistinctStrings(keys), make([]To, len(keys))}
	for i, key := range keys {
		packed.values[i] = convert(m[key])
	}
	return packed
}

// Find returns a key's value, and whether it has one.
func (m *Map[V]) Find(key string) (value V, ok bool) {
	if id, ok := m.keys.Find(key); ok {
		return m.values[id], true
	}
	return value, false
}

// Get returns a key's value, or the zero value.
func (m *Map[V]) Get(key string) V {
	value, _ := m.Find(key)
	return value
}

// Keys returns the keys, in no particular order.
func (m *Map[V]) Keys() []string { return m.keys.All() }
