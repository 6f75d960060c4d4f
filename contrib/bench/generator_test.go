package main

import (
	"testing"

	"bilex/contrib/corpora"
)

func TestGeneratedVocabularyGrowsAsTheCorpusDoes(t *testing.T) {
	const half = 2000
	path := corpora.Path(t, "corpus/pt-en.jsonl.gz")
	g, err := newGenerator(path)
	if err != nil {
		t.Fatal(err)
	}
	real, _ := readCorpus(path)
	var corpus, generated vocabulary
	for n := range 2 * half {
		corpus.add(real[n].Text["en"])
		generated.add(g.abstract(n).Text["en"])
		if (n+1)%half != 0 {
			continue
		}
		for _, ratio := range []float64{float64(len(generated.words)) / float64(len(corpus.words)), float64(len(generated.pairs)) / float64(len(corpus.pairs))} {
			if ratio < 1 || ratio > 1.2 {
				t.Errorf("after %d abstracts: %v generated, %v real", n+1, &generated, &corpus)
			}
		}
	}
}
