package packed

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func someWords(n int) (words []string) {
	random := rand.New(rand.NewPCG(1, uint64(n)))
	for range n {
		words = append(words, "long common start"[:random.IntN(12)]+fmt.Sprint(random.IntN(n))[1:])
	}
	return words
}

func TestNumberSortsAndFindsEveryString(t *testing.T) {
	for _, n := range []int{0, 1, 2, 3, 100, 5000} {
		words := someWords(n)
		s, ids := Number(words)
		if want := slices.Compact(slices.Sorted(slices.Values(words))); !slices.Equal(s.All(), want) {
			t.Fatalf("got %q, want %q", s.All(), want)
		}
		for i, word := range words {
			if id, ok := s.Find(word); !ok || id != ids[i] || s.At(id) != word {
				t.Fatalf("%q went to %d, and is found at %d: %v", word, ids[i], id, ok)
			} else if _, ok := s.Find(word + "?"); ok {
				t.Fatalf("%q is found", word+"?")
			}
		}
	}
}

func TestANumberingKeepsItsOrderAsItGrows(t *testing.T) {
	for _, room := range []int{0, 100_000} {
		n, want := NewNumbering(room), map[string]uint32{}
		for _, word := range someWords(3000) {
			_, seen := want[word]
			if !seen {
				want[word] = uint32(len(want))
			}
			if id, isNew := n.Add(word); id != want[word] || isNew == seen {
				t.Fatalf("%q got %d (new: %v), want %d", word, id, isNew, want[word])
			}
		}
		done := n.Done()
		for word, position := range want {
			if id, ok := done.Find(word); !ok || id != position {
				t.Fatalf("%q is at %d (%v), want %d", word, id, ok, position)
			}
		}
	}
}

func TestAMapHasItsValuesAndNoOthers(t *testing.T) {
	m := NewMap(map[string]int{"": 1, "liver": 2})
	if _, found := m.Find("spleen"); found || m.Get("") != 1 || m.Get("liver") != 2 || len(m.Keys()) != 2 {
		t.Errorf("got %+v", m)
	}
}
