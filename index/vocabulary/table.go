package vocabulary

import "bilex/storage/packed"

// table holds lists by key. It is filled with add, and can be read after pack.
type table[T any] struct {
	keys  packed.Strings
	lists packed.Lists[T]

	addedKeys  []string
	addedItems []T
}

func (t *table[T]) add(key string, item T) {
	t.addedKeys, t.addedItems = append(t.addedKeys, key), append(t.addedItems, item)
}

func (t *table[T]) pack() {
	keys, ids := packed.Number(t.addedKeys)
	*t = table[T]{keys: keys, lists: packed.GroupLists(keys.Len(), func(yield func(uint32, T)) {
		for i, item := range t.addedItems {
			yield(ids[i], item)
		}
	})}
}

// get returns the items of a key, in the order in which they were added.
func (t *table[T]) get(key string) []T {
	if id, ok := t.keys.Find(key); ok {
		return t.lists.At(id)
	}
	return nil
}

// first returns the first item of a key, or the zero value.
func (t *table[T]) first(key string) (item T) {
	if items := t.get(key); len(items) > 0 {
		return items[0]
	}
	return item
}
