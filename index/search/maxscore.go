package search

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"bilex/index/sparse"
)

// clause is one summand of the documents' scores.
type clause interface {
	// addToAll adds its score for every document to sums, which go by document number.
	addToAll(sums []float32)
	// addTo adds its score for some documents, which are in order, to their values.
	addTo(documents []sparse.Cell)
}

// listed is a clause whose scores are known, in the order of their documents.
type listed []sparse.Cell

func (l listed) addToAll(sums []float32) {
	for _, c := range l {
		sums[c.ID] += c.Value
	}
}

func (l listed) addTo(documents []sparse.Cell) {
	for i, wanted := range documents {
		if at, found := slices.BinarySearchFunc(l, wanted, byDocument); found {
			documents[i].Value += l[at].Value
		}
	}
}

func byDocument(a, b sparse.Cell) int { return cmp.Compare(a.ID, b.ID) }

// ranking finds the documents with the largest sums of some clauses, by MaxScore (Turtle and Flood 1995), a
// clause at a time. The words that can add most are read whole. Once all others together cannot lift a
// document to the top, they are only looked up, for the documents that can still get there.
//
// The scores that it returns are summed in the order of the clauses, so they do not depend on what was skipped.
type ranking struct {
	clauses []clause
	partial []float32     // by document: the sum of the clauses that are not unread
	unread  []*word       // those that have only been looked up so far
	leaders []sparse.Cell // what top last returned
	cells   []sparse.Cell // space for candidates
}

var spareRankings = sync.Pool{New: func() any { return new(ranking) }}

// borrowRanking returns an empty ranking of the documents numbered below n, to be handed back with release.
func borrowRanking(n int) *ranking {
	r := spareRankings.Get().(*ranking)
	r.partial = append(r.partial, make([]float32, n)...)
	return r
}

func (r *ranking) release() {
	*r = ranking{partial: r.partial[:0], cells: r.cells}
	spareRankings.Put(r)
}

// restrict keeps all other documents from the top. It comes before any clause.
func (r *ranking) restrict(allowed []sparse.Cell) {
	for i := range r.partial {
		r.partial[i] = float32(math.Inf(-1))
	}
	for _, c := range allowed {
		r.partial[c.ID] = 0
	}
}

// narrow keeps the documents outside a range from the top, whatever they have scored.
func (r *ranking) narrow(among *Range) {
	for document := range r.partial {
		if !among.has(uint32(document)) {
			r.partial[document] = float32(math.Inf(-1))
		}
	}
	r.leaders = nil
}

// add adds a clause that is read whole.
func (r *ranking) add(c clause) {
	r.clauses = append(r.clauses, c)
	c.addToAll(r.partial)
}

// addWord adds one that may be skipped.
func (r *ranking) addWord(w *word) {
	r.clauses = append(r.clauses, w)
	r.unread = append(r.unread, w)
}

const (
	// unreadShare is how much of the least score at the top the unread words may be able to add. Any share
	// below one gives the same result; near one, too many documents remain to be looked up.
	unreadShare = 0.7
	// documentsPerPosting says which words are worth a pass over all sums in the hope of skipping them:
	// those that one in so many documents has.
	documentsPerPosting = 16
	// roundingPerClause is more than the share by which a clause can make two orders of summing differ.
	roundingPerClause = 1.0 / (1 << 18)
)

// top returns the n documents with the largest positive scores, largest first, and up to ties more that equal the last.
func (r *ranking) top(n, ties int) []sparse.Cell {
	least := r.readEssential(n)
	margin := 1 - roundingPerClause*float32(len(r.clauses))
	candidates := r.reaching(least*margin - mostOf(r.unread))
	for i, w := range r.unread {
		w.addTo(candidates)
		candidates = atLeast(candidates, least*margin-mostOf(r.unread[i+1:]))
	}
	var found []sparse.Cell
	for len(candidates) > 0 { // those that may score most come first, and raise what the others must reach
		batch := sparse.Top(candidates, max(n, len(found)/2))
		found = append(found, r.scored(batch)...)
		least = max(least, nthLargest(found, n))
		candidates = atLeast(candidates[len(batch):], least*margin)
	}
	r.leaders = sparse.Top(atLeast(found, max(least, math.SmallestNonzeroFloat32)), n+ties)
	return r.leaders
}

// readEssential reads words until the others cannot lift a document among the first n by
// themselves. It returns a score that n documents reach, or zero.
func (r *ranking) readEssential(n int) (least float32) {
	slices.SortStableFunc(r.unread, func(a, b *word) int { return cmp.Compare(b.most(), a.most()) })
	if len(r.leaders) >= n {
		least = nthLargest(r.scored(r.leaders[:n]), n)
	}
	reached := float32(0) // by n partial sums, which only grow
	raiseLeast := func() {
		largest := r.largestPartial(n, reached)
		reached = nthLargest(largest, n)
		least = max(least, nthLargest(r.scored(largest), n))
	}
	for known := least > 0; len(r.unread) > 0; r.unread = r.unread[1:] {
		next := r.unread[0]
		if !known && len(r.unread) < len(r.clauses) && next.postings()*documentsPerPosting > len(r.partial) {
			raiseLeast()
		}
		if mostOf(r.unread) < unreadShare*least {
			return least
		}
		next.addToAll(r.partial)
	}
	if least == 0 {
		raiseLeast()
	}
	return least
}

// reaching returns the documents whose partial sums are positive and at least some value, in order.
// The result is valid until the next pass over the sums.
func (r *ranking) reaching(least float32) []sparse.Cell {
	cells := r.cells[:0]
	least = max(least, math.SmallestNonzeroFloat32)
	for document, sum := range r.partial {
		if sum >= least {
			cells = append(cells, sparse.Cell{ID: uint32(document), Value: sum})
		}
	}
	r.cells = cells
	return cells
}

// largestPartial returns n documents with the largest positive partial sums, of which n are known to reach a value.
// The result is valid until the next pass.
func (r *ranking) largestPartial(n int, reached float32) []sparse.Cell {
	const gathered = 4 // times n, before the smaller ones are dropped
	cells, passed := r.cells[:0], math.Nextafter32(reached, 0)
	for document, sum := range r.partial {
		if sum > passed {
			if cells = append(cells, sparse.Cell{ID: uint32(document), Value: sum}); len(cells)/gathered >= n {
				cells = sparse.Top(cells, n)
				passed = cells[n-1].Value
			}
		}
	}
	r.cells = cells
	return sparse.Top(cells, n)
}

// scored returns some documents in order, with their whole scores.
func (r *ranking) scored(documents []sparse.Cell) []sparse.Cell {
	cells := make([]sparse.Cell, len(documents))
	for i, c := range documents {
		cells[i].ID = c.ID
	}
	slices.SortFunc(cells, byDocument)
	for _, c := range r.clauses {
		c.addTo(cells)
	}
	return cells
}

// mostOf returns a bound on what some words add to a document's score.
func mostOf(words []*word) (sum float32) {
	for _, w := range words {
		sum += w.most()
	}
	return sum
}

// atLeast drops the cells below a value, in place.
func atLeast(cells []sparse.Cell, least float32) []sparse.Cell {
	return slices.DeleteFunc(cells, func(c sparse.Cell) bool { return c.Value < least })
}

// nthLargest returns zero if there are fewer than n cells.
func nthLargest(cells []sparse.Cell, n int) float32 {
	if len(cells) < n {
		return 0
	}
	return sparse.Top(slices.Clone(cells), n)[n-1].Value
}
