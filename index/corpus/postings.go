package corpus

import (
	"cmp"
	"slices"
	"sync"

	"bilex/index/morph"
	"bilex/storage"
)

// newHolders extends Morphology.Holders to the words that arrived after the generation.
type newHolders struct {
	mu    sync.Mutex
	next  uint32
	words map[string][]string
}

// Holders returns the stored keys that contain a word: its own spellings, and the compounds that have it as a part.
func (s *Store) Holders(l morph.Language, word string) []string {
	fresh := s.newHolders.Once(l.Profile.Lang, func() *newHolders {
		return &newHolders{next: l.Morphology.Known, words: map[string][]string{}}
	})
	fresh.mu.Lock()
	defer fresh.mu.Unlock()
	for end := l.Vocabulary.Words(); fresh.next < end; fresh.next++ {
		key := l.Vocabulary.Key(fresh.next)
		whole, parts := s.Language(l.Profile.Lang).Read(key)
		for _, held := range slices.Compact(slices.Sorted(slices.Values(append(parts, whole)))) {
			if held != key {
				fresh.words[held] = append(fresh.words[held], key)
			}
		}
	}
	return append(l.Morphology.HoldersOf(word), fresh.words[word]...)
}

// Frequency returns how often the store now has a word, alone or in compounds.
func (s *Store) Frequency(l morph.Language, word string) (sum int) {
	for _, key := range s.Holders(l, word) {
		_, n, _ := l.Vocabulary.Find(key)
		sum += n
	}
	return sum
}

// HasAll reports whether the Frequency of each word is above zero. It seldom needs to look at their compounds.
func (s *Store) HasAll(l morph.Language, words ...string) bool {
	return !slices.ContainsFunc(words, func(word string) bool {
		_, alone, _ := l.Vocabulary.Find(word)
		return alone == 0 && s.Frequency(l, word) == 0
	})
}

// Postings returns how often each document numbered first or higher has any of the keys.
func (s *Store) Postings(l morph.Language, keys []string, first uint32) ([]storage.Count, error) {
	var lists [][]storage.Count
	for _, key := range keys {
		word, _, ok := l.Vocabulary.Find(key)
		if !ok {
			continue
		}
		row := storage.Row{Table: storage.Postings, Name: string(l.Profile.Lang), Index: word}
		counts, err := s.View.CountsFrom(row, first)
		if err != nil {
			return nil, err
		}
		lists = append(lists, counts)
	}
	return SumPostings(lists), nil
}

// SumPostings merges lists into one. It reorders them.
func SumPostings(lists [][]storage.Count) []storage.Count {
	if len(lists) == 0 {
		return nil
	}
	slices.SortFunc(lists, func(a, b []storage.Count) int { return len(a) - len(b) })
	for len(lists) > 1 { // a queue gives a balanced tree of merges
		lists = append(lists[2:], addPostings(lists[0], lists[1]))
	}
	return lists[0]
}

// addPostings merges two lists.
func addPostings(a, b []storage.Count) []storage.Count {
	sum := make([]storage.Count, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		next := storage.Count{Column: min(a[0].Column, b[0].Column)}
		if a[0].Column == next.Column {
			next.N += a[0].N
			a = a[1:]
		}
		if b[0].Column == next.Column {
			next.N += b[0].N
			b = b[1:]
		}
		sum = append(sum, next)
	}
	return append(append(sum, a...), b...)
}

// Intersect keeps, in place, the postings of a whose documents b has too.
func Intersect(a, b []storage.Count) []storage.Count {
	return slices.DeleteFunc(a, func(own storage.Count) bool {
		_, found := slices.BinarySearchFunc(b, own.Column, func(c storage.Count, column uint32) int {
			return cmp.Compare(c.Column, column)
		})
		return !found
	})
}
