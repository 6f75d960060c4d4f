package text

import (
	"fmt"
	"maps"
	"slices"
	"testing"
)

func TestAFilterHasItsKeysAndFewOthers(t *testing.T) {
	const n = 10_000
	var keys []string
	for i := range n {
		keys = append(keys, fmt.Sprint("key", i))
	}
	f, passed := newKeyFilter(keys), 0
	for _, key := range keys {
		if !f.mayHave(key) {
			t.Fatalf("%s is missing", key)
		}
		if f.mayHave(key + "s") {
			passed++
		}
	}
	if passed > n/50 {
		t.Errorf("%d of %d other strings pass", passed, n)
	}
}

func TestASplitterAmongItsKeysSplitsAlike(t *testing.T) {
	known := words("ileus behandlung adenovirus kontrolle")
	plain := Splitter{Profile: For("de"), Usage: func(key string) Usage {
		if known[key] {
			return Usage{Frequency: 5, POS: 1 << Noun, Bare: true}
		}
		return Usage{}
	}}
	fast := plain.Among(slices.Collect(maps.Keys(known)))
	// Their parts come from the corpus, the profile's roots, the treebank, a dropped letter and a mended lemma.
	for _, key := range []string{"ileusbehandlung", "milzkapsel", "stadtbehandlung", "kontrollbehandlung", "darmadenovire"} {
		if got, want := fast.Split(key), plain.Split(key); len(want) != 2 || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v in two parts", key, got, want)
		}
	}
}
