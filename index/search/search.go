// Package search ranks the stored abstracts for a weighted query. It knows no translation model: each word of a
// query (query.go) is a set of index terms with probabilities, and models/retrieval says which.
//
//   - bm25.go: BM25 over probabilistic structured queries (Darwish and Oard 2003).
//   - feedback.go: pseudo-relevance feedback, by a relevance model.
//   - smart.go: the SMART vector-space weightings of Déjean et al. 2005, section 4.5.
//   - maxscore.go: MaxScore (Turtle and Flood 1995), which skips the documents that cannot reach the top.
//   - boolean.go: AND, OR and NOT, on the sets of document_set.go. phrase.go: words in a row, and truncation.
//
// An Index (index.go) maps the stored words to index terms. A Collection (collection.go) is the documents that
// are searched. Its postings stay cached while abstracts come and go (cache.go).
package search

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/storage"
)

// BM25 is the name of the default scheme.
const BM25 = "bm25"

// Options say how to rank.
type Options struct {
	Top      int    // the most hits
	Scheme   string // BM25, or a SMART scheme such as ltc.ttx
	Feedback bool   // add words from the first hits; only BM25 does
	Snippets bool   // give each hit its title and a snippet
	Among    *Range // if set, only these documents are found; the statistics are still those of the whole collection
}

// Range is the documents with the numbers from First up to, but without, End. Numbers follow the order of arrival.
type Range struct{ First, End uint32 }

// has reports whether a document is in the range. A nil range has all.
func (r *Range) has(document uint32) bool { return r == nil || r.First <= document && document < r.End }

// Hit is an abstract that was found.
type Hit struct {
	ID      string
	Score   float64
	Title   lexicon.Marked
	Snippet lexicon.Marked
}

// search is the work on one query.
type search struct {
	query      *Query
	collection *Collection
	index      *Index
	among      *Range
	documents  map[uint32]*storage.Document  // those opened; nil if removed just now
	widened    map[string]corpus.PostingList // by index term: with the documents that cut it otherwise
	openErr    error                         // the first from opening one
}

func (c *Collection) newSearch(query *Query, among *Range) (*search, error) {
	s := &search{
		query:      query,
		collection: c,
		index:      c.index,
		among:      among,
		documents:  map[uint32]*storage.Document{},
		widened:    map[string]corpus.PostingList{},
	}
	return s, s.addOtherCuts()
}

// Count returns how many documents pass a query's filter, which it must have.
func (c *Collection) Count(query *Query, among *Range) (int, error) {
	s, err := c.newSearch(query, among)
	if err != nil {
		return 0, err
	}
	found, err := s.matching(*query.Filter)
	return found.size(), err
}

// Search returns the best documents for a query, best first.
func (c *Collection) Search(ctx context.Context, query *Query, o Options) ([]Hit, error) {
	s, err := c.newSearch(query, o.Among)
	if err != nil {
		return nil, err
	}
	r := borrowRanking(len(c.lengths))
	defer r.release()
	if err := s.score(ctx, o, r); err != nil {
		return nil, err
	}
	if o.Among != nil { // only now, since a few new documents are too poor a source of feedback
		r.narrow(o.Among)
	}
	var hits []Hit
	marked := s.markedTerms()
	for _, best := range s.best(r, o.Top) {
		hit := Hit{ID: s.documents[best.ID].ID, Score: float64(best.Value)}
		if o.Snippets {
			hit.Title, hit.Snippet = s.snippet(s.side(best.ID), marked)
		}
		hits = append(hits, hit)
	}
	return hits, s.openErr
}

// score ranks the documents. If the query has a filter, only those that pass it get a score.
func (s *search) score(ctx context.Context, o Options, r *ranking) error {
	if s.query.Filter != nil {
		found, err := s.matching(*s.query.Filter)
		if err != nil {
			return err
		}
		allowed := found.leastScores()
		r.restrict(allowed)
		r.add(allowed)
	}
	slots := s.query.slots()
	if o.Scheme != BM25 {
		return s.smart(ctx, o.Scheme, slots, r)
	}
	for _, slot := range slots {
		if err := s.bm25(slot, 1, r); err != nil {
			return err
		}
	}
	if o.Feedback {
		return s.feedback(len(slots), r)
	}
	return nil
}

// mostTied bounds the documents that are opened to break a tie at the last rank.
const mostTied = 1000

// best returns the n best documents, opened and in order.
func (s *search) best(r *ranking, n int) []sparse.Cell {
	cells := slices.Clone(r.top(min(n, s.collection.documents), mostTied))
	cells = slices.DeleteFunc(cells, func(c sparse.Cell) bool { return s.open(c.ID) == nil })
	slices.SortFunc(cells, func(a, b sparse.Cell) int {
		// Ties go by id, as trec_eval breaks them, and not by the order of arrival.
		return cmp.Or(cmp.Compare(b.Value, a.Value), strings.Compare(s.documents[b.ID].ID, s.documents[a.ID].ID))
	})
	return cells[:min(n, len(cells))]
}

// open returns a document, or nil if it was removed just now or cannot be read. The search then ends with openErr.
func (s *search) open(document uint32) *storage.Document {
	doc, opened := s.documents[document]
	if !opened {
		var err error
		if doc, err = s.index.store.View.Document(document); err != nil {
			doc = nil
			s.openErr = cmp.Or(s.openErr, err)
		}
		s.documents[document] = doc
	}
	return doc
}

// side returns the searched text of a document that is open.
func (s *search) side(document uint32) *storage.Side {
	return s.documents[document].Side(s.index.lang)
}
