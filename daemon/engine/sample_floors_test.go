package engine

import (
	"bytes"
	"io"
	"os"
	"testing"

	"bilex/models/answer"
	"bilex/models/evaluate"
	"bilex/watch/resources"
)

func sampleKey(name string) io.Reader {
	return bytes.NewReader(must(os.ReadFile("../../contrib/sample/key/" + name)))
}

// sampleFloors are the least F1 on the key's words and terms, and the least MAP on its topics, in percent.
type sampleFloors struct {
	words, terms []lexiconFloor
	search       float64
}

func (x *Index) checkSample(t *testing.T, floors sampleFloors) {
	t.Run("words", func(t *testing.T) { x.checkLexicon(t, sampleKey("words.tsv"), floors.words...) })
	t.Run("terms", func(t *testing.T) { x.checkLexicon(t, sampleKey("terms.tsv"), floors.terms...) })
	t.Run("search", func(t *testing.T) {
		topics := answer.TopicsOf(must(resources.ReadTopics(sampleKey("topics.tsv"))))
		judged := must(resources.ReadJudgements(sampleKey("qrels.txt")))
		e, o := x.current(), answer.SearchOptions{Options: german}
		scores := must(evaluate.Search(t.Context(), e.Searcher, e.Sources.Store, o, topics, judged))
		atLeast(t, "MAP", 100*scores.MAP, floors.search)
	})
}

// These floors need no corpora. Each stands about one answer under what the product scores.
func TestFloorsOfTheSample(t *testing.T) {
	withVocabulary := Settings{Memory: 4 << 30, BuiltinVocabulary: true}
	t.Run("learned alone", func(t *testing.T) {
		x := estimatedSample(t, t.TempDir())
		defer func() { check(x.Close()) }()
		x.checkSample(t, sampleFloors{
			words:  []lexiconFloor{{"combined", 97, 98}, {"parallel", 95, 98}, {"context", 97, 98}, {"spelling", 46, 51}},
			terms:  []lexiconFloor{{"combined", 80, 97}, {"parallel", 74, 74}},
			search: 84,
		})
	})
	t.Run("with the built-in vocabulary", func(t *testing.T) {
		x := newIndex(t)
		x.Configure(withVocabulary)
		x.addSampleResources()
		x.put(Source{}, sampleRecords()...)
		x.estimate()
		x.checkSample(t, sampleFloors{
			words:  []lexiconFloor{{"combined", 92.5, 98}},
			terms:  []lexiconFloor{{"combined", 84, 95}},
			search: 91,
		})
		x.checkLayQueries(t, sampleKey("queries.tsv"), 86.5)
	})
	t.Run("an empty store", func(t *testing.T) {
		x := newIndex(t)
		x.Configure(withVocabulary)
		x.checkLayQueries(t, sampleKey("queries.tsv"), 85.5)
	})
}
