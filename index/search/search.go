// Package search ranks the stored abstracts for a query in any language (Déjean et al. 2005,
// sections 4.5 and 5.5; Markó et al. 2005, section 5).
//
// In goes a query. It is translated, or turned into subword identifiers (interlingua.go), and
// spread over one slot for each word (slots.go). Out come the best abstracts, by BM25 (bm25.go)
// with proximity and feedback, or by the papers' vector-space schemes (smart.go). What cannot reach
// the top is skipped (maxscore.go), and postings stay cached while abstracts come and go (collection.go).
package search

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/sparse"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/subword"
	"bilex/models/translate"
	"bilex/storage"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Searcher searches with one generation. It is safe for concurrent use.
type Searcher struct {
	translator  *translate.Translator
	cacheBytes  int // for the postings of each collection
	collections corpus.Cache[collectionKey, struct{}, *latestCollection]
	termIndexes corpus.Cache[indexKey, struct{}, *termIndex]
}

// New returns a searcher.
func New(t *translate.Translator) *Searcher {
	return &Searcher{translator: t, cacheBytes: t.Sources.Store.Budget().CachedPostingBytes()}
}

const defaultHits = 10

// search is the work on one topic.
type search struct {
	direction  *evidence.Direction
	request    *translate.Request // nil if the query is not translated word by word
	options    answer.SearchOptions
	collection *collection
	index      *termIndex
	cacheBytes int
	documents  map[uint32]*storage.Document  // those opened; nil if removed just now
	widened    map[string]corpus.PostingList // by index term: with the documents that cut it otherwise
	openErr    error                         // the first from opening one
}

// Search ranks the stored abstracts for each topic. Only a single topic's hits get titles and snippets.
func (s *Searcher) Search(ctx context.Context, o answer.SearchOptions, topics []answer.Topic) ([]answer.Results, error) {
	o.Top = cmp.Or(o.Top, defaultHits)
	var queries []string
	for _, topic := range topics {
		queries = append(queries, topic.Query)
	}
	d, request, err := s.direction(ctx, o, strings.Join(queries, " "))
	if err != nil {
		return nil, err
	}
	key := indexKey{lang: d.Pair.To, subwords: o.Model == answer.SubwordModel}
	key.published = key.subwords && o.Published
	collection, err := s.collection(collectionKey{key, o.Collection})
	if err != nil {
		return nil, err
	}
	return cores.Map(ctx, len(topics), func(i int) (answer.Results, error) {
		one := &search{direction: d, request: request, options: o, collection: collection, index: s.termIndex(key),
			cacheBytes: s.cacheBytes, documents: map[uint32]*storage.Document{}, widened: map[string]corpus.PostingList{}}
		results, err := one.run(topics[i], len(topics) == 1)
		if mistake, ok := errors.AsType[refusal.Mistake](err); ok && topics[i].ID != "" {
			err = refusal.Mistakef("topic %s: %s", topics[i].ID, mistake)
		}
		return results, err
	})
}

// direction finds the languages of a search, which may stay within one. The abstracts are in
// English unless that is said otherwise, or the store has none.
func (s *Searcher) direction(ctx context.Context, o answer.SearchOptions, query string) (*evidence.Direction, *translate.Request, error) {
	sources := s.translator.Sources
	totals, err := counts.Totals(sources.Store.View)
	if err := cmp.Or(translate.CheckQuery(query), err); err != nil {
		return nil, nil, err
	}
	options := o.Options
	options.Top = o.Translations
	options.From = s.translator.Language(o.From, query).Profile.Lang
	if totals[counts.TotalContent+string(record.English)] > 0 {
		options.To = cmp.Or(o.To, record.English)
	} else {
		options.To = cmp.Or(o.To, options.From)
	}
	if o.Model == answer.SubwordModel {
		return sources.Direction(ctx, options), nil, subword.In(sources.Models).Need(options.From)
	} else if options.From == options.To {
		return sources.Direction(ctx, options), nil, nil
	}
	request, err := s.translator.Request(ctx, options, "")
	if err != nil {
		return nil, nil, err
	}
	return request.Direction, request, nil
}

func (s *search) run(topic answer.Topic, snippets bool) (results answer.Results, err error) {
	query, slots, err := s.read(topic)
	if err != nil {
		return results, err
	}
	results = answer.Results{Translation: query.Translation(s.direction.Pair), Topic: topic.ID, Hits: []answer.Hit{}}
	r := borrowRanking(len(s.collection.Lengths))
	defer r.release()
	if err := s.score(query, slots, r); err != nil {
		return results, err
	}
	best := s.best(r, s.options.Top)
	for _, c := range best {
		hit := answer.Hit{ID: s.documents[c.ID].ID, Score: float64(c.Value)}
		if snippets {
			hit.Title, hit.Snippet = s.snippet(s.side(c.ID), query, slots)
		}
		results.Hits = append(results.Hits, hit)
	}
	if len(best) == 0 && results.Hint == "" {
		results.Hint = "no abstract matches: try other or fewer words, or check --from and --collection"
	}
	return results, s.openErr
}

// score ranks the documents. Of a Boolean query's, only those that it finds have a score.
func (s *search) score(query *translate.Query, slots []slot, r *ranking) error {
	var allowed listed
	if query.Strict() {
		found, err := s.matching(query.Segments, *query.Tree)
		if err != nil {
			return err
		}
		allowed = found.leastScores()
		r.restrict(allowed)
	}
	for _, step := range s.steps() {
		if err := step(slots, r); err != nil {
			return err
		}
		r.add(allowed)
	}
	return nil
}

// step adds to the documents' scores.
type step func(slots []slot, r *ranking) error

// steps returns those that the options ask for.
func (s *search) steps() []step {
	o := s.options
	switch {
	case o.Scheme != "" && o.Scheme != "bm25", o.Scheme == "" && o.Published && o.Model != answer.SubwordModel:
		return []step{s.smart}
	case o.NoFeedback || o.Published:
		return []step{s.bm25, s.proximity}
	}
	return []step{s.bm25, s.proximity, s.feedback}
}

// read turns a topic into segments, and those that speak for a document into slots.
func (s *search) read(topic answer.Topic) (query *translate.Query, slots []slot, err error) {
	switch {
	case len(topic.Edits) > 0 && (s.request == nil || s.options.Published || cmp.Or(s.options.Scheme, "bm25") != "bm25"):
		err = refusal.Mistake("edits need a query that is translated word by word, and ranked by the tuned bm25")
	case s.options.Model == answer.SubwordModel:
		return interlingua(s.direction, topic.Query)
	case s.request == nil:
		query, err = translate.Untranslated(s.direction, topic)
	default:
		query, err = s.request.Query(topic)
	}
	if err != nil {
		return nil, nil, err
	}
	var unwanted []int
	if query.Tree != nil {
		unwanted = excluded(*query.Tree, false)
	}
	for group, segment := range query.Segments {
		if !slices.Contains(unwanted, group) {
			slots = append(slots, s.index.slots(segment, group)...)
		}
	}
	return query, slots, s.addOtherCuts(query)
}

// mostTied bounds the documents that are opened to break a tie at the last rank.
const mostTied = 1000

// first returns the n best documents. It opens only those that tie across the last rank.
func (s *search) first(r *ranking, n int) []sparse.Cell {
	cells := slices.Clone(r.top(min(n, s.collection.Documents), mostTied))
	if len(cells) <= n {
		return cells
	}
	tied := slices.IndexFunc(cells, func(c sparse.Cell) bool { return c.Value == cells[n].Value })
	cells = append(cells[:tied], s.ordered(cells[tied:])...)
	return cells[:min(n, len(cells))]
}

// best returns the n best documents, opened and in order.
func (s *search) best(r *ranking, n int) []sparse.Cell { return s.ordered(s.first(r, n)) }

// ordered opens some documents, and sorts them in place. Ties go by id, not by the order of arrival.
func (s *search) ordered(cells []sparse.Cell) []sparse.Cell {
	cells = slices.DeleteFunc(cells, func(c sparse.Cell) bool { return s.open(c.ID) == nil })
	slices.SortFunc(cells, func(a, b sparse.Cell) int {
		return cmp.Or(cmp.Compare(b.Value, a.Value), strings.Compare(s.documents[b.ID].ID, s.documents[a.ID].ID)) // as trec_eval breaks them
	})
	return cells
}

// open returns a document, or nil if it was removed just now or cannot be read. The search then ends with openErr.
func (s *search) open(document uint32) *storage.Document {
	doc, opened := s.documents[document]
	if !opened {
		var err error
		if doc, err = s.direction.Store.View.Document(document); err != nil {
			doc = nil
			s.openErr = cmp.Or(s.openErr, err)
		}
		s.documents[document] = doc
	}
	return doc
}

// side returns the searched text of a document that is open.
func (s *search) side(document uint32) *storage.Side {
	return s.documents[document].Side(s.direction.Pair.To)
}
