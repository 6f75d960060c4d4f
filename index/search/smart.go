package search

import (
	"cmp"
	"math"
	"slices"

	"bilex/index/lexicon"
	"bilex/index/sparse"
)

// publishedScheme is the one that the paper found best.
const publishedScheme = "ltc.ttx"

// smart scores by a vector-space scheme, in which each translation is a term of the query with
// its probability as its count (Déjean et al. 2005, section 4.5).
func (s *search) smart(slots []slot, r *ranking) error {
	document, query, err := ParseSMART(cmp.Or(s.options.Scheme, publishedScheme))
	if err != nil {
		return err
	}
	norms, err := s.collection.norms.Get(document, struct{}{}, func() ([]float32, error) { return s.norms(document) })
	if err != nil {
		return err
	}
	var blend lexicon.Blend
	for _, sl := range slots {
		for term, p := range sl.terms {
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
		weight := query.Weight(float32(c.Score), with, s.collection.Documents)
		squares += weight * weight
		for id, count := range list.All {
			scores.Add(id, weight*document.Weight(count, with, s.collection.Documents)/norms[id])
		}
	}
	all := slices.SortedFunc(slices.Values(scores.Drain()), byDocument)
	if query.Normalises() {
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
func (s *search) norms(t Triple) ([]float32, error) {
	norms := slices.Repeat([]float32{1}, len(s.collection.Lengths))
	if !t.Normalises() {
		return norms, nil
	}
	squares := make([]float64, len(norms))
	for _, name := range slices.Sorted(slices.Values(s.collection.index.names)) {
		term, _ := s.index.number(name)
		list, err := s.readPostings(term)
		if err := cmp.Or(err, s.direction.Context.Err()); err != nil {
			return nil, err
		}
		for id, count := range list.All {
			weight := float64(t.Weight(count, float32(list.Documents), s.collection.Documents))
			squares[id] += weight * weight
		}
	}
	for i, sum := range squares {
		norms[i] = float32(math.Sqrt(sum) + tinyNorm)
	}
	return norms, nil
}
