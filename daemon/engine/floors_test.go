package engine

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"bilex/contrib/corpora"
	"bilex/index/resource"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/models/evaluate"
	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/resources"
)

// The floors stand just under what the product scores on the real data. Raise them when it gets better.

func atLeast(t *testing.T, what string, got, floor float64) {
	t.Helper()
	t.Logf("%s: %.1f (floor %.1f)", what, got, floor)
	if !(got >= floor) {
		t.Errorf("%s fell to %.1f, below its floor of %.1f", what, got, floor)
	}
}

// lexiconFloor is the least F1 of a model, in percent, among its first candidate and its first ten.
type lexiconFloor struct {
	model      answer.Model
	first, ten float64
}

func (x *Index) checkLexicon(t *testing.T, key io.Reader, floors ...lexiconFloor) {
	t.Helper()
	reference := must(resources.Read(key, input.Options{}, record.Reference))
	for _, floor := range floors {
		f1 := map[int]float64{}
		for _, score := range must(evaluate.Lexicon(t.Context(), x.current().Translator, answer.Options{Model: floor.model}, reference)).Scores {
			f1[score.P] = score.F1
		}
		atLeast(t, string(floor.model)+", F1 at 1", f1[1], floor.first)
		atLeast(t, string(floor.model)+", F1 at 10", f1[10], floor.ten)
	}
}

func (x *Index) checkSearch(t *testing.T, lang record.Lang, withFeedback, without float64) {
	t.Helper()
	topics := answer.TopicsOf(must(resources.ReadTopics(corpora.Open(t, "retrieval/med.topics."+string(lang)+".tsv"))))
	judged := must(resources.ReadJudgements(corpora.Open(t, "retrieval/med.qrels")))
	o := answer.SearchOptions{Options: answer.Options{Pair: record.Pair{From: lang, To: "en"}}, Collection: "library"}
	atLeast(t, "MAP with feedback", 100*must(evaluate.Search(t.Context(), x.current().Searcher, x.current().Sources.Store, o, topics, judged)).MAP, withFeedback)
	o.NoFeedback = true
	atLeast(t, "MAP without feedback", 100*must(evaluate.Search(t.Context(), x.current().Searcher, x.current().Sources.Store, o, topics, judged)).MAP, without)
}

func TestFloorsOfParallelText(t *testing.T) {
	x := newIndex(t)
	x.put(Source{}, records(corpora.Open(t, "corpus/de-en.jsonl.gz"))...)
	x.estimate()
	t.Run("known answers", x.checkKnownAnswers)
	t.Run("words", func(t *testing.T) {
		x.checkLexicon(t, corpora.Open(t, "gold/words.de-en.tsv"),
			lexiconFloor{"combined", 84.5, 97.5}, lexiconFloor{"parallel", 83.5, 97.5})
	})
	t.Run("terms", func(t *testing.T) {
		x.checkLexicon(t, corpora.Open(t, "gold/terms.de-en.tsv"),
			lexiconFloor{"combined", 79, 95}, lexiconFloor{"parallel", 76, 94})
	})
}

// No Portuguese abstract here has its translation among the English ones.
func TestFloorsOfUnrelatedText(t *testing.T) {
	x := newIndex(t)
	x.importReal(t, record.Dictionary, "pt-en")
	x.importReal(t, record.Thesaurus, "icd10")
	all := records(corpora.Open(t, "corpus/pt-en.jsonl.gz"))
	x.put(Source{}, oneSide(all[:2000], "pt")...)
	x.put(Source{}, oneSide(all[2000:4000], "en")...)
	x.estimate()
	x.checkLexicon(t, corpora.Open(t, "gold/words.pt-en.tsv"),
		lexiconFloor{"combined", 77, 87}, lexiconFloor{"context", 28.5, 48},
		lexiconFloor{"thesaurus", 1, 5}, lexiconFloor{"spelling", 63, 72})
}

// answerKey holds the right English translations of German terms.
type answerKey map[string][]string

// withheldStride is one in how many concepts are withheld. It shares no factor with the stride of
// those that confidence is fitted on.
const withheldStride = 23

// withhold takes some concepts' German terms out of a thesaurus, and every other such concept too,
// unless it is a parent. It returns keys for the preferred terms: of those two kinds, and of as many that stay.
func withhold(thesaurus *record.Resource) (listed, englishOnly, lacking answerKey) {
	listed, englishOnly, lacking = answerKey{}, answerKey{}, answerKey{}
	parents := map[string]bool{}
	for _, c := range thesaurus.Concepts {
		for _, parent := range c.Parents {
			parents[parent] = true
		}
	}
	var kept []record.Concept
	for i, c := range thesaurus.Concepts {
		terms := c.Terms["de"]
		switch {
		case len(terms) == 0 || strings.ContainsAny(terms[0], ",("): // nobody types an inverted heading
		case i%withheldStride == 1:
			listed[terms[0]] = c.Terms["en"]
		case i%(2*withheldStride) == 0 && !parents[c.ID]:
			lacking[terms[0]] = c.Terms["en"]
			continue
		case i%withheldStride == 0:
			englishOnly[terms[0]] = c.Terms["en"]
			delete(c.Terms, "de")
		}
		kept = append(kept, c)
	}
	thesaurus.Concepts = kept
	return listed, englishOnly, lacking
}

// verdict is on a first candidate. A term without any has the zero verdict.
type verdict struct {
	confidence float64
	right      bool
}

// judge looks up each term of a key. An answer is right if it equals the key's but for inflection and spelling variants.
func (x *Index) judge(t *testing.T, key answerKey) []verdict {
	answers := must(x.Candidates(t.Context(), german, slices.Sorted(maps.Keys(key))))
	e, done := x.borrow()
	defer done()
	verdicts := make([]verdict, len(answers))
	for i, a := range answers {
		if len(a.Candidates) > 0 {
			best := a.Candidates[0]
			verdicts[i] = verdict{best.Confidence, slices.ContainsFunc(key[a.Query], func(right string) bool {
				return e.termKey("en", resource.Heading(text.For("en"), right)) == e.termKey("en", best.Text)
			})}
		}
	}
	return verdicts
}

func percentRight(verdicts []verdict) float64 {
	wrong := slices.DeleteFunc(slices.Clone(verdicts), func(v verdict) bool { return v.right })
	return 100 - 100*float64(len(wrong))/float64(len(verdicts))
}

// termFloor is the least percentage of a key's terms that are right at rank 1, and the least that have a confidence of 0.9.
type termFloor struct {
	name        string
	key         answerKey
	right, sure float64
}

func (x *Index) checkTerms(t *testing.T, rightOfSure float64, floors ...termFloor) {
	var allSure []verdict
	for _, floor := range floors {
		verdicts := x.judge(t, floor.key)
		sure := slices.DeleteFunc(slices.Clone(verdicts), func(v verdict) bool { return v.confidence < 0.9 })
		atLeast(t, fmt.Sprintf("%d %s, right", len(verdicts), floor.name), percentRight(verdicts), floor.right)
		atLeast(t, "  with a confidence of 0.9", 100*float64(len(sure))/float64(len(verdicts)), floor.sure)
		t.Logf("  of those, right: %.1f", percentRight(sure))
		allSure = append(allSure, sure...)
	}
	atLeast(t, fmt.Sprintf("all %d with a confidence of 0.9, right", len(allSure)), percentRight(allSure), rightOfSure)
}

// Search and new terms share a store, since it takes a minute to build.
func TestFloorsOfSearchAndNewTerms(t *testing.T) {
	x := newIndex(t)
	x.importReal(t, record.Dictionary, "de-en")
	mesh := must(resources.Read(corpora.Open(t, "thesaurus/mesh.tsv.gz"), input.Options{}, record.Thesaurus))
	listed, englishOnly, lacking := withhold(mesh)
	must(x.Resources.Import("mesh", record.Thesaurus, mesh))
	x.put(Source{}, records(corpora.Open(t, "corpus/de-en.jsonl.gz"))...)
	x.put(Source{Collection: "library"}, records(corpora.Open(t, "retrieval/med.docs.jsonl.gz"))...)
	x.estimate()
	t.Run("English", func(t *testing.T) { x.checkSearch(t, "en", 62, 52.5) })
	t.Run("German", func(t *testing.T) { x.checkSearch(t, "de", 61.5, 53) })
	t.Run("lay queries", func(t *testing.T) { x.checkLayQueries(t, corpora.Open(t, "gold/queries.tsv"), 62.5) })
	t.Run("terms", func(t *testing.T) {
		mentions := answerKey{}
		for _, pair := range must(resources.Read(corpora.Open(t, "gold/mentions.de-en.tsv"), input.Options{}, record.Reference)).Pairs {
			mentions[pair[0]] = append(mentions[pair[0]], pair[1])
		}
		x.checkTerms(t, 96.5,
			termFloor{"terms that MeSH lists", listed, 98.5, 95},
			termFloor{"terms that it has in English only", englishOnly, 88, 68},
			termFloor{"terms that it lacks", lacking, 60.5, 4},
			termFloor{"mentions in Mantra", mentions, 66.5, 41})
	})
}

func TestFloorOfAnEmptyStore(t *testing.T) {
	x := newIndex(t)
	x.Configure(Settings{Memory: 4 << 30, BuiltinVocabulary: true})
	x.checkLayQueries(t, corpora.Open(t, "gold/queries.tsv"), 66)
}
