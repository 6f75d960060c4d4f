package search

import (
	"cmp"
	"context"
	"math"
	"regexp"
	"slices"

	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/storage/refusal"
)

// triple is a weighting in SMART notation, as footnote 4 of Déjean et al. 2005 has it: the count
// itself (t) or its logarithm (l); no inverse document frequency (n) or with it (t); and no
// normalisation (x) or by cosine (c).
type triple string

var smartScheme = regexp.MustCompile(`^([tl][nt][xc])[.-]([tl][nt][xc])$`)

// parseSMART reads a scheme such as ltc.ttx: the documents' triple, then the query's.
func parseSMART(scheme string) (document, query triple, err error) {
	match := smartScheme.FindStringSubmatch(scheme)
	if match == nil {
		return "", "", refusal.Mistakef("%q is neither bm25 nor a SMART scheme such as ltc.ttx, "+
			"whose letters are t or l, n or t, and x or c", scheme)
	}
	return triple(match[1]), triple(match[2]), nil
}

// weight is the weight of a count before normalising, for a word in so many of all documents.
func (t triple) weight(count, with float32, documents int) float32 {
	if t[0] == 'l' && count > 1 {
		count = 1 + float32(math.Log(float64(count)))
	}
	if t[1] == 't' {
		count *= float32(math.Log(float64(documents) / float64(with)))
	}
	return count
}

// normalises reports whether vectors are scaled to length one.
func (t triple) normalises() bool { return t[2] == 'c' }

// smart scores by a vector-space scheme, in which each translation is a term of the query with
// its probability as its count (Déjean et al. 2005, section 4.5).
func (s *search) smart(ctx context.Context, scheme string, slots []Slot, r *ranking) error {
	document, query, err := parseSMART(scheme)
	if err != nil {
		return err
	}
	norms, err := s.collection.norms.Get(document, struct{}{}, func() ([]float32, error) {
		return s.norms(ctx, document)
	})
	if err != nil {
		return err
	}
	var blend lexicon.Blend
	for _, slot := range slots {
		for term, p := range slot {
			blend.Add([]lexicon.Candidate{{Key: term, Score: p}}, 1)
		}
	}
	scores := sparse.BorrowAccumulator(len(norms))
	defer scores.Return()
	squares := float32(0)
	for _, c := range blend.Best(math.MaxInt) {
		list, err := s.postings(c.Key)
		if err != nil {
			return err
		} else if list.Documents == 0 {
			continue
		}
		with := float32(list.Documents)
		weight := query.weight(float32(c.Score), with, s.collection.documents)
		squares += weight * weight
		for id, count := range list.All() {
			scores.Add(id, weight*document.weight(count, with, s.collection.documents)/norms[id])
		}
	}
	all := slices.SortedFunc(slices.Values(scores.Drain()), byDocument)
	if query.normalises() {
		for i := range all {
			all[i].Value /= float32(math.Sqrt(float64(squares)))
		}
	}
	r.add(listed(all))
	return nil
}

// tinyNorm keeps a document without weights from dividing by zero.
const tinyNorm = 1e-9

// norms returns what each document's weights are divided by. That takes every posting.
func (s *search) norms(ctx context.Context, t triple) ([]float32, error) {
	norms := slices.Repeat([]float32{1}, len(s.collection.lengths))
	if !t.normalises() {
		return norms, nil
	}
	squares := make([]float64, len(norms))
	for _, name := range slices.Sorted(slices.Values(s.collection.table.names)) {
		term, _ := s.index.number(name)
		list, err := s.readPostings(term)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		for id, count := range list.All() {
			weight := float64(t.weight(count, float32(list.Documents), s.collection.documents))
			squares[id] += weight * weight
		}
	}
	for i, sum := range squares {
		norms[i] = float32(math.Sqrt(sum) + tinyNorm)
	}
	return norms, nil
}
