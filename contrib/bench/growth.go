package main

import (
	"context"
	"fmt"
	"hash/maphash"
	"os"
	"strings"
)

// generate writes the abstracts to standard output. On standard error it sets their English
// vocabulary beside the corpus's.
func (b *bench) generate(ctx context.Context) error {
	const mostCounted = 100_000
	g, err := newGenerator(b.corpus)
	if err != nil {
		return err
	}
	real, err := readCorpus(b.corpus)
	if err != nil {
		return err
	}
	var corpus, generated vocabulary
	fmt.Fprintf(os.Stderr, "%9s %22s %22s\n", "abstracts", "real words, pairs", "generated words, pairs")
	for n, next, last := 1, max(1, len(real)/8), min(b.abstracts, mostCounted); n <= last; n++ {
		known := ""
		if generated.add(g.abstract(n - 1).Text[g.pair.To]); n <= len(real) {
			corpus.add(real[n-1].Text[g.pair.To])
			known = corpus.String()
		}
		if n == next || n == last {
			next *= 2
			fmt.Fprintf(os.Stderr, "%9d %22s %22s\n", n, known, generated.String())
		}
	}
	return g.write(ctx, os.Stdout, 0, b.abstracts)
}

// vocabulary is the different words of some text, and its different pairs of neighbours.
type vocabulary struct{ words, pairs map[uint64]bool }

var seed = maphash.MakeSeed()

func (v *vocabulary) add(text string) {
	if v.words == nil {
		v.words, v.pairs = map[uint64]bool{}, map[uint64]bool{}
	}
	previous := uint64(0)
	for _, word := range letters.FindAllString(strings.ToLower(text), -1) {
		hash := maphash.String(seed, word)
		v.words[hash], v.pairs[3*previous+hash], previous = true, true, hash
	}
}

func (v *vocabulary) String() string { return fmt.Sprintf("%d, %d", len(v.words), len(v.pairs)) }
