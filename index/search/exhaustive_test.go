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
	"bilex/index/syntax/boolean"
	"bilex/models/fixture"
	"bilex/storage"
	"bilex/storage/record"
)

// exhaustive scores every document for every word. It reads only the stored tokens, and keeps nothing between searches.
type exhaustive struct {
	statistics
	ids    map[uint32]string
	counts map[string]map[uint32]float32
	scores map[uint32]float32

	// These count all English documents, also those outside the collection.
	stored      int
	occurrences map[string]int
}

func readExhaustive(t *testing.T, store *fixture.Store, x *Index, collection string) *exhaustive {
	e := &exhaustive{
		ids:         map[uint32]string{},
		counts:      map[string]map[uint32]float32{},
		occurrences: map[string]int{},
	}
	e.lengths = make([]float32, must(counts.LoadState(store.Storage.View)).Next)
	table, words := x.table(), float32(0)
	err := store.Storage.Records(func(r *storage.Record) error {
		if r.Text["en"] == "" {
			return nil
		}
		tokens := must(store.Storage.Document(r.Number)).Side("en").Sentences.Items
		e.stored++
		for _, token := range tokens {
			for _, term := range table.terms.At(store.Vocabularies.Of("en").WordOf(token.Form())) {
				e.occurrences[table.names[term]]++
			}
		}
		if collection != "" && !slices.Contains(r.Collections, collection) {
			return nil
		}
		e.ids[r.Number] = r.ID
		e.documents++
		for _, token := range tokens {
			terms := table.ofToken(token)
			if table.wordOf[token.Form()] == unsearchable {
				continue
			}
			for _, term := range terms {
				name := table.names[term]
				if e.counts[name] == nil {
					e.counts[name] = map[uint32]float32{}
				}
				e.counts[name][r.Number]++
			}
			if store.Vocabularies.Of("en").Forms()[token.Form()].Tag.Content() {
				e.lengths[r.Number]++
				words++
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	e.perMeanLength = float32(e.documents) / words
	return e
}

// bm25 adds a slot's scores, times a weight.
func (e *exhaustive) bm25(slot Slot, slotWeight float64) {
	terms, present, most := slices.Sorted(maps.Keys(slot)), 0.0, 0.0
	terms = slices.DeleteFunc(terms, func(term string) bool { return e.counts[term] == nil })
	for _, term := range terms {
		present += slot[term]
		most = max(most, slot[term])
	}
	frequency, sums := float32(0), map[uint32]float32{}
	for _, term := range terms {
		frequency += float32(slot[term]/present) * float32(len(e.counts[term]))
		for document, n := range e.counts[term] {
			sums[document] += float32(slot[term]*(1/math.Sqrt(present*most))) * n
		}
	}
	weight := float32(slotWeight*math.Sqrt(min(1, present))) * e.idf(frequency)
	for document, n := range sums {
		e.scores[document] += weight * e.saturate(n, document)
	}
}

func (e *exhaustive) best(n int) []uint32 {
	all := slices.SortedFunc(maps.Keys(e.scores), func(a, b uint32) int {
		return cmp.Or(cmp.Compare(e.scores[b], e.scores[a]), cmp.Compare(e.ids[b], e.ids[a]))
	})
	return all[:min(n, len(all))]
}

func (e *exhaustive) feedback(slots int) {
	best := e.best(min(feedbackDocuments, e.documents/documentsPerFeedback))
	var terms []lexicon.Candidate
	weights := map[string]float64{}
	for term, in := range e.counts {
		weight, documents := 0.0, 0
		for _, document := range best {
			if score, first := e.scores[document], e.scores[best[0]]; in[document] > 0 {
				weight += float64(e.saturate(in[document], document)) * float64(score*score/first/first)
				documents++
			}
		}
		if documents > 1 && len(term) >= shortestFeedbackTerm {
			rarity := math.Log1p(float64(e.stored) / float64(e.occurrences[term]))
			terms = append(terms, lexicon.Candidate{Key: term, Score: weight * rarity})
			weights[term] = weight
		}
	}
	terms = lexicon.Rank(terms, feedbackPool)
	for i, c := range terms {
		terms[i].Score = weights[c.Key] * float64(e.idf(float32(len(e.counts[c.Key]))))
	}
	for _, c := range lexicon.Normalize(lexicon.Rank(terms, feedbackTerms)) {
		e.bm25(Slot{c.Key: 1}, feedbackWeight*c.Score*float64(slots))
	}
}

// search ranks all documents, or only those that a Boolean query allows.
func (e *exhaustive) search(slots []Slot, allowed func(document uint32) bool, o Options) (hits []Hit) {
	e.scores = map[uint32]float32{}
	restrict := func() {
		maps.DeleteFunc(e.scores, func(document uint32, _ float32) bool { return allowed != nil && !allowed(document) })
	}
	for document := range e.ids {
		if allowed != nil && allowed(document) {
			e.scores[document] = leastScore
		}
	}
	for _, slot := range slots {
		e.bm25(slot, 1)
	}
	restrict()
	if o.Feedback {
		e.feedback(len(slots))
		restrict()
	}
	for _, document := range e.best(o.Top) {
		hits = append(hits, Hit{ID: e.ids[document], Score: float64(e.scores[document])})
	}
	return hits
}

func englishIndex(s *fixture.Store) *Index {
	return NewIndex(s.Sources.Store, "en", Stems(s.Sources.Store.Language("en").Profile))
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

// noun returns an English word.
func noun(n int) string {
	const letters = "bdfgklmnprtv"
	return fmt.Sprintf("%ca%co%cium", letters[n%12], letters[n/12%12], letters[n/144%12])
}

func (l *randomLibrary) word() int { return int(math.Pow(float64(l.words), l.Float64())) - 1 }

func (l *randomLibrary) abstract(id string) record.Abstract {
	var words []string
	for range 1 + l.IntN(1+l.IntN(40)) {
		word := noun(l.word())
		if l.IntN(20) == 0 {
			word += "-" + noun(l.word())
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

// change adds, removes or revises abstracts, or puts one into another collection. It prefers the last search's hits.
func (l *randomLibrary) change(hits []Hit) {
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

// query draws words with their translations, and says which documents it allows if it is Boolean.
func (l *randomLibrary) query(e *exhaustive, x *Index) (query *Query, allowed func(uint32) bool) {
	query = new(Query)
	var accepted []string // each group's first index term
	for range 1 + l.IntN(6) {
		var translations []lexicon.Candidate
		for range 1 + l.IntN(4) {
			word := noun(l.word())
			translations = append(translations, lexicon.Candidate{Key: word, Text: word, Score: 1 - l.Float64()})
		}
		slot := Slot{}
		for _, c := range lexicon.Normalize(translations) {
			slot[x.Terms(c)[0]] += c.Score
		}
		group := Group{Slots: []Slot{slot}, Translations: translations, Accepted: translations[:1]}
		query.Groups = append(query.Groups, group)
		accepted = append(accepted, x.Terms(translations[0])[0])
	}
	if l.IntN(4) > 0 || len(accepted) < 3 {
		return query, nil
	}
	others := boolean.Node{Operator: boolean.Or}
	for group := 1; group < len(accepted); group++ {
		others.Operands = append(others.Operands, boolean.Node{Group: group})
	}
	operator := []boolean.Operator{boolean.And, boolean.Not}[l.IntN(2)]
	query.Filter = &boolean.Node{Operator: operator, Operands: []boolean.Node{others, {Group: 0}}}
	if operator == boolean.Not {
		query.Groups[0].Slots = nil
	}
	return query, func(document uint32) bool {
		has := func(term string) bool { return e.counts[term][document] > 0 }
		return slices.ContainsFunc(accepted[1:], has) && has(accepted[0]) == (operator == boolean.And)
	}
}

func TestSkippingAndCachingGiveTheRankingOfExhaustiveScoring(t *testing.T) {
	for seed, cacheBytes := range []int{1 << 20, 2000} { // the second evicts all the time
		l := &randomLibrary{Rand: rand.New(rand.NewPCG(uint64(seed), 1)), words: 200}
		l.Store = fixture.New(t, fixture.Input{Abstracts: fixture.Parallel("Die Leber wächst.", "The liver grows.")})
		l.ids = []string{"p01"}
		l.add(700)
		x := englishIndex(l.Store)
		x.cacheBytes = cacheBytes
		var hits []Hit
		for round := range 40 {
			for range 1 + l.IntN(2) {
				l.change(hits)
				hits = nil
			}
			collection := []string{"", "ward"}[l.IntN(2)]
			e := readExhaustive(t, l.Store, x, collection)
			for range 8 {
				o := Options{Top: []int{1, 3, 10, 10, 150}[l.IntN(5)], Scheme: BM25, Feedback: l.IntN(4) > 0}
				query, allowed := l.query(e, x)
				hits = must(must(x.Collection(collection)).Search(t.Context(), query, o))
				want := e.search(query.slots(), allowed, o)
				if !slices.EqualFunc(hits, want, func(a, b Hit) bool { return a.ID == b.ID && a.Score == b.Score }) {
					t.Fatalf("seed %d, round %d, %v with %+v:\ngot  %v\nwant %v", seed, round, query, o, hits, want)
				}
			}
		}
	}
}
