package query

import (
	"cmp"
	"slices"
	"sync"

	"bilex/index/internal/estimate"
	"bilex/models"
	"bilex/storage"
)

// newHolders extends Morphology.Holders to the words that arrived after the generation.
type newHolders struct {
	sync.Mutex
	next  uint32
	words map[string][]string
}

type holdersKey models.Lang

// holders returns the keys in the store that are read as a word, or as a compound with that part.
func (e *Engine) holders(l estimate.Language, word string) []string {
	keys, m := l.Morphology.HoldersOf(word), l.Morphology
	fresh, _ := remember(e, holdersKey(l.Profile.Lang), nil, func() (*newHolders, error) {
		return &newHolders{next: m.Known, words: map[string][]string{}}, nil
	})
	fresh.Lock()
	defer fresh.Unlock()
	for end := l.Vocabulary.Words(); fresh.next < end; fresh.next++ {
		key := l.Vocabulary.Key(fresh.next)
		whole, parts := l.Read(key)
		for _, held := range slices.Compact(slices.Sorted(slices.Values(append(parts, whole)))) {
			if held != key {
				fresh.words[held] = append(fresh.words[held], key)
			}
		}
	}
	return append(keys, fresh.words[word]...)
}

// frequency returns how often the store now has a word, alone or in compounds.
func (e *Engine) frequency(l estimate.Language, word string) (sum int) {
	for _, key := range e.holders(l, word) {
		_, n, _ := l.Vocabulary.Find(key)
		sum += n
	}
	return sum
}

// postings returns how often each document numbered first or higher has any of the keys.
func (e *Engine) postings(l estimate.Language, keys []string, first uint32) ([]storage.Count, error) {
	var lists [][]storage.Count
	for _, key := range keys {
		word, _, ok := l.Vocabulary.Find(key)
		if !ok {
			continue
		}
		counts, err := e.view.CountsFrom(storage.Row{Table: storage.Postings, Name: string(l.Profile.Lang), Index: word}, first)
		if err != nil {
			return nil, err
		}
		lists = append(lists, counts)
	}
	if len(lists) == 0 {
		return nil, nil
	}
	slices.SortFunc(lists, func(a, b []storage.Count) int { return len(a) - len(b) })
	for len(lists) > 1 { // a queue gives a balanced tree of merges
		lists = append(lists[2:], addPostings(lists[0], lists[1]))
	}
	return lists[0], nil
}

// addPostings merges two lists.
func addPostings(a, b []storage.Count) []storage.Count {
	sum := make([]storage.Count, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].Column < b[0].Column:
			sum, a = append(sum, a[0]), a[1:]
		case a[0].Column > b[0].Column:
			sum, b = append(sum, b[0]), b[1:]
		default:
			sum, a, b = append(sum, storage.Count{Column: a[0].Column, N: a[0].N + b[0].N}), a[1:], b[1:]
		}
	}
	return append(append(sum, a...), b...)
}

func hasColumn(counts []storage.Count, column uint32) bool {
	_, found := slices.BinarySearchFunc(counts, column, func(c storage.Count, column uint32) int { return cmp.Compare(c.Column, column) })
	return found
}

// inStableOrder picks n documents: the new ones first, latest first, and then those that order has,
// by id. Which are read therefore does not depend on the order of arrival. all is how many there were.
func (e *Engine) inStableOrder(order *estimate.Order, documents []storage.Count, n int) (numbers []uint32, all int) {
	var old []models.Cell
	for _, c := range slices.Backward(documents) {
		if c.Column >= e.Next {
			numbers = append(numbers, c.Column)
		} else if rank, ok := order.Rank(c.Column); ok {
			old = append(old, models.Cell{ID: rank})
		}
	}
	all = len(numbers) + len(old)
	for _, c := range models.Top(old, max(0, n-len(numbers))) { // the lower id wins a tie
		numbers = append(numbers, order.Numbers[c.ID])
	}
	return numbers[:min(n, len(numbers))], all
}
