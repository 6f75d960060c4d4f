package search

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/models/answer"
	"bilex/models/fixture"
	"bilex/storage"
	"bilex/storage/record"
)

// exhaustive scores every document for every word. It reads only the stored tokens, and keeps nothing between searches.
type exhaustive struct {
	Collection
	ids    map[uint32]string
	terms  map[uint32][][]string // by document and position
	counts map[string]map[uint32]float32
	scores map[uint32]float32
}

func readExhaustive(t *testing.T, store *fixture.Store, x *termIndex, collection string) *exhaustive {
	e := &exhaustive{ids: map[uint32]string{}, terms: map[uint32][][]string{}, counts: map[string]map[uint32]float32{}}
	e.Lengths = make([]float32, must(counts.LoadState(store.Storage.View)).Next)
	table, words := x.table(), float32(0)
	err := store.Storage.Records(func(r *storage.Record) error {
		if r.Text["en"] == "" || collection != "" && !slices.Contains(r.Collections, collection) {
			return nil
		}
		e.ids[r.Number] = r.ID
		e.Documents++
		for _, token := range must(store.Storage.Document(r.Number)).Side("en").Sentences.Items {
			terms, searchable := table.ofToken(token)
			if !searchable {
				continue
			}
			var names []string
			for _, term := range terms {
				name := table.names[term]
				if e.counts[name] == nil {
					e.counts[name] = map[uint32]float32{}
				}
				e.counts[name][r.Number]++
				names = append(names, name)
			}
			e.terms[r.Number] = append(e.terms[r.Number], names)
			if store.Vocabularies.Of("en").Forms()[token.Form()].Tag.Content() {
				e.Lengths[r.Number]++
				words++
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	e.MeanLength = words / float32(e.Documents)
	return e
}

// bm25 adds a slot's scores, and returns its weight.
func (e *exhaustive) bm25(sl slot) float32 {
	terms, present, most := slices.Sorted(maps.Keys(sl.terms)), 0.0, 0.0
	terms = slices.DeleteFunc(terms, func(term string) bool { return e.counts[term] == nil })
	for _, term := range terms {
		present += sl.terms[term]
		most = max(most, sl.terms[term])
	}
	weighed, sums := Slot{Weight: float32(sl.weight * math.Sqrt(min(1, present)))}, map[uint32]float32{}
	for _, term := range terms {
		weighed.Documents += float32(sl.terms[term]/present) * float32(len(e.counts[term]))
		for document, n := range e.counts[term] {
			sums[document] += float32(sl.terms[term]*(1/math.Sqrt(present*most))) * n
		}
	}
	weight := weighed.Weight * e.IDF(&weighed)
	for document, n := range sums {
		e.scores[document] += weight * e.Saturate(n, document)
	}
	return weight
}

func (e *exhaustive) best(n int) []uint32 {
	all := slices.SortedFunc(maps.Keys(e.scores), func(a, b uint32) int {
		return cmp.Or(cmp.Compare(e.scores[b], e.scores[a]), cmp.Compare(e.ids[b], e.ids[a]))
	})
	return all[:min(n, len(all))]
}

func (e *exhaustive) proximity(slots []slot, weights []float32) {
	for _, document := range e.best(rerankedDocuments) {
		positions := make([][]sparse.Cell, len(slots))
		for position, terms := range e.terms[document] {
			for _, term := range terms {
				for i, sl := range slots {
					if p, ok := sl.terms[term]; ok {
						positions[i] = append(positions[i], sparse.Cell{ID: uint32(position), Value: float32(p)})
					}
				}
			}
		}
		for i := 1; i < len(slots); i++ {
			weight, together := proximityWeight*min(weights[i-1], weights[i]), slots[i-1].group == slots[i].group
			if together {
				weight *= 2
			}
			e.scores[document] += weight * e.Saturate(Nearness(positions[i-1], positions[i], together), document)
		}
	}
}

func (e *exhaustive) feedback(slots int) {
	best := e.best(min(feedbackDocuments, e.Documents/documentsPerFeedback))
	var terms []lexicon.Candidate
	for term, in := range e.counts {
		weight, documents := 0.0, 0
		for _, document := range best {
			if score, first := e.scores[document], e.scores[best[0]]; in[document] > 0 {
				weight += float64(e.Saturate(in[document], document)) * float64(score*score/first/first)
				documents++
			}
		}
		if documents > 1 && len(term) >= shortestFeedbackTerm {
			terms = append(terms, lexicon.Candidate{Key: term, Score: weight})
		}
	}
	terms = lexicon.Rank(terms, feedbackPool)
	for i, c := range terms {
		terms[i].Score *= float64(e.IDF(&Slot{Documents: float32(len(e.counts[c.Key]))}))
	}
	for _, c := range lexicon.Normalize(lexicon.Rank(terms, feedbackTerms)) {
		e.bm25(slot{terms: map[string]float64{c.Key: 1}, weight: feedbackWeight * c.Score * float64(slots)})
	}
}

// search ranks all documents, or only those that a Boolean query allows.
func (e *exhaustive) search(slots []slot, allowed func(document uint32) bool, o answer.SearchOptions) (hits []answer.Hit) {
	e.scores = map[uint32]float32{}
	restrict := func() {
		for document := range e.ids {
			if allowed != nil && allowed(document) {
				e.scores[document] += leastScore
			} else if allowed != nil {
				delete(e.scores, document)
			}
		}
	}
	var weights []float32
	for _, sl := range slots {
		weights = append(weights, e.bm25(sl))
	}
	restrict()
	e.proximity(slots, weights)
	restrict()
	if !o.NoFeedback {
		e.feedback(len(slots))
		restrict()
	}
	for _, document := range e.best(o.Top) {
		hits = append(hits, answer.Hit{ID: e.ids[document], Score: float64(e.scores[document])})
	}
	return hits
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// randomLibrary is a store of invented nouns, some far more frequent than others.
type randomLibrary struct {
	*fixture.Store
	*rand.Rand
	words int // that may be drawn
	ids   []string
	added int
}

// noun returns an English word, and with another ending its German translation.
func noun(n int, ending string) string {
	const letters = "bdfgklmnprtv"
	return fmt.Sprintf("%ca%co%c%s", letters[n%12], letters[n/12%12], letters[n/144%12], ending)
}

func (l *randomLibrary) word() int { return int(math.Pow(float64(l.words), l.Float64())) - 1 }

func (l *randomLibrary) abstract(id string) record.Abstract {
	var words []string
	for range 1 + l.IntN(1+l.IntN(40)) {
		word := noun(l.word(), "ium")
		if l.IntN(20) == 0 {
			word += "-" + noun(l.word(), "ium")
		}
		words = append(words, word)
	}
	if l.IntN(100) == 0 { // a count that takes two bytes
		words = append(words, slices.Repeat(words[:1], 130)...)
	}
	lang := []record.Lang{"de", "en"}[min(1, l.IntN(20))]
	return record.Abstract{ID: id, Text: map[record.Lang]string{lang: "The " + strings.Join(words, " and the ") + "."},
		Collections: []string{[]string{"ward", "default"}[l.IntN(2)]}}
}

func (l *randomLibrary) add(n int) {
	var abstracts []record.Abstract
	for range n {
		l.added++
		l.ids = append(l.ids, fmt.Sprint(l.IntN(1000), "-", l.added))
		abstracts = append(abstracts, l.abstract(l.ids[len(l.ids)-1]))
	}
	l.Add(abstracts...)
}

// change adds, removes or revises abstracts, or puts one into another collection. It prefers the hits of the last search.
func (l *randomLibrary) change(hits []answer.Hit) {
	id := l.ids[l.IntN(len(l.ids))]
	if len(hits) > 0 && l.IntN(3) > 0 {
		id = hits[l.IntN(len(hits))].ID
	}
	switch l.IntN(5) {
	case 0:
		l.Remove(id)
		l.ids = slices.DeleteFunc(l.ids, func(other string) bool { return other == id })
	case 1:
		l.Remove(id)
		l.Add(l.abstract(id))
	case 2:
		r, batch, delta := must(l.Storage.Record(id)), l.Storage.NewBatch(), l.Vocabularies.NewDelta()
		delta.Members(r, counts.Subtract)
		r.Collections = []string{"default", "ward"}
		delta.Members(r, counts.Add)
		batch.PutRecord(r)
		must(0, delta.Commit(batch))
	default:
		l.words += 2
		l.add(1 + l.IntN(8))
	}
}

// topic draws German words with their translations, and says which documents it allows if it is Boolean.
func (l *randomLibrary) topic(e *exhaustive, x *termIndex) (topic answer.Topic, allowed func(uint32) bool) {
	topic.Edits = map[string][]lexicon.Candidate{}
	strict := l.IntN(4) == 0
	var sources []string
	var likeliest [][]string
	for i := range 1 + l.IntN(6) {
		source := "K" + noun(i, "ung")
		sources = append(sources, source)
		for n := 1 + l.IntN(4); n > 0; n-- {
			text := noun(l.word(), "ium")
			if !strict && l.IntN(6) == 0 {
				text += " " + noun(l.word(), "ium")
			}
			topic.Edits[source] = append(topic.Edits[source], lexicon.Candidate{Text: text, Score: 1 - l.Float64()})
			if strict {
				likeliest = append(likeliest, x.ofUnit(text))
				break
			}
		}
	}
	topic.Query = strings.Join(sources, ", ")
	if !strict || len(sources) < 3 {
		return topic, nil
	}
	operator := []string{"AND", "NOT"}[l.IntN(2)]
	topic.Query = "(" + strings.Join(sources[1:], " OR ") + ") " + operator + " " + sources[0]
	return topic, func(document uint32) bool {
		has := func(terms []string) bool { return e.counts[terms[0]][document] > 0 }
		return slices.ContainsFunc(likeliest[1:], has) && has(likeliest[0]) == (operator == "AND")
	}
}

func TestSkippingAndCachingGiveTheRankingOfExhaustiveScoring(t *testing.T) {
	for seed, cacheBytes := range []int{1 << 20, 2000} { // the second evicts all the time
		l := &randomLibrary{Rand: rand.New(rand.NewPCG(uint64(seed), 1)), words: 200}
		l.Store = fixture.New(t, fixture.Input{Abstracts: fixture.Parallel("Die Leber wächst.", "The liver grows.")})
		l.ids = []string{"p01"}
		l.add(700)
		s := searcherOf(l.Store)
		s.cacheBytes = cacheBytes
		x := s.termIndex(indexKey{lang: "en"})
		var hits []answer.Hit
		for round := range 40 {
			for range 1 + l.IntN(2) {
				l.change(hits)
				hits = nil
			}
			o := german
			o.Collection = []string{"", "ward"}[l.IntN(2)]
			e := readExhaustive(t, l.Store, x, o.Collection)
			for range 8 {
				o.Top, o.NoFeedback = []int{1, 3, 10, 10, 150}[l.IntN(5)], l.IntN(4) == 0
				topic, allowed := l.topic(e, x)
				d, request, err := s.direction(t.Context(), o, topic.Query)
				must(0, err)
				_, slots, err := (&search{direction: d, request: request, options: o, index: x}).read(topic)
				must(0, err)
				hits = find(t, s, o, topic).Hits
				if want := e.search(slots, allowed, o); !slices.EqualFunc(hits, want, func(a, b answer.Hit) bool { return a.ID == b.ID && a.Score == b.Score }) {
					t.Fatalf("seed %d, round %d, %v with %+v:\ngot  %v\nwant %v", seed, round, topic, o, hits, want)
				}
			}
		}
	}
}
