package thesaurus

import (
	"cmp"
	"context"
	"slices"

	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/models/answer"
	vectors "bilex/models/context"
	"bilex/models/evidence"
	"bilex/storage/packed"
	"bilex/storage/record"
	"bilex/storage/record/taxonomy"
)

// Published is section 5.2 on the published context vectors: every word is compared with every
// concept. It is computed on request, and kept until the store changes.
type Published struct {
	spaces corpus.Cache[record.Lang, int, *conceptSpace]
}

// conceptSpace is one language's words and concepts as unit vectors, so that a product is a cosine.
type conceptSpace struct {
	keys                    packed.Strings
	words, concepts         sparse.Matrix
	wordIndex, conceptIndex sparse.Matrix // the same by dimension
	totals                  []float32     // by concept: the sum of its cosines with all words
	likeliest               corpus.Cache[uint32, struct{}, []sparse.Cell]
}

func (p *Published) space(ctx context.Context, sources evidence.Sources, l morph.Language) (*conceptSpace, error) {
	return corpus.UntilChanged(sources.Store, &p.spaces, l.Profile.Lang, func() (*conceptSpace, error) {
		v, err := evidence.Find[*vectors.Published](sources.Models).Vectors(ctx, sources.Store, l)
		if err != nil {
			return nil, err
		}
		words := wordVectors{v.Words, &v.Rows, v.Words.Len(), sources.Thesauri.In(l.Profile.Lang)}
		return newConceptSpace(ctx, words), ctx.Err()
	})
}

func newConceptSpace(ctx context.Context, w wordVectors) *conceptSpace {
	everyConcept := func(uint32) bool { return true }
	s := &conceptSpace{keys: w.keys, words: *w.unitRows(), concepts: w.conceptVectors(ctx, everyConcept)}
	s.wordIndex = sparse.Transpose(&s.words, w.dimensions)
	s.conceptIndex = sparse.Transpose(&s.concepts, w.dimensions)
	s.totals = make([]float32, s.concepts.Len())
	for dimension := range uint32(w.dimensions) {
		allWords := sparse.Sum(s.wordIndex.At(dimension))
		for _, c := range s.conceptIndex.At(dimension) {
			s.totals[c.ID] += c.Value * allWords
		}
	}
	return s
}

// cosines returns, for each concept, the sum of its cosines with some words.
func (s *conceptSpace) cosines(words ...string) []sparse.Cell {
	sums := sparse.BorrowAccumulator(s.concepts.Len())
	defer sums.Return()
	for _, word := range words {
		if id, ok := s.keys.Find(word); ok {
			vectors.Multiply(s.words.At(id), &s.conceptIndex, sums)
		}
	}
	return slices.Clone(sums.Drain())
}

// addSum adds Σ P(C|s) P(t|C) to each word t, which is equation 2. The concepts' values are
// proportional to P(C|s). P(t|C) is linear in the vector of C, so the vectors are summed first.
func (s *conceptSpace) addSum(concepts []sparse.Cell, sums *sparse.Accumulator) {
	mixed := sparse.BorrowAccumulator(s.wordIndex.Len())
	defer mixed.Return()
	for _, c := range concepts {
		mixed.AddScaled(s.concepts.At(c.ID), c.Value/s.totals[c.ID])
	}
	vectors.Multiply(mixed.Drain(), &s.wordIndex, sums)
}

// addLargest adds only the largest term of that sum, which is the Viterbi search. A word that is
// not among a concept's likeliest cannot become a candidate through it.
func (s *conceptSpace) addLargest(concepts []sparse.Cell, sums *sparse.Accumulator) {
	for _, c := range concepts {
		for _, word := range s.likeliestWords(c.ID) {
			if gain := c.Value*word.Value - sums.Values[word.ID]; gain > 0 {
				sums.Add(word.ID, gain)
			}
		}
	}
}

// likeliestWords returns the words with the largest P(t|C).
func (s *conceptSpace) likeliestWords(concept uint32) []sparse.Cell {
	return s.likeliest.Once(concept, func() []sparse.Cell {
		sums := sparse.BorrowAccumulator(s.words.Len())
		defer sums.Return()
		s.addSum([]sparse.Cell{{ID: concept, Value: 1}}, sums)
		return slices.Clone(sums.Largest(evidence.MostCandidates))
	})
}

// pivot is the spaces of a direction's source and target.
type pivot struct{ from, to *conceptSpace }

func (p *Published) pivot(d *evidence.Direction) (v pivot, err error) {
	if v.from, err = p.space(d.Context, d.Sources, d.From); err == nil {
		v.to, err = p.space(d.Context, d.Sources, d.To)
	}
	return v, err
}

// selected returns the concepts that a search goes through for a word, with their cosines, closest
// first. One that has no vector in the target language leads nowhere, and is left out.
func (v pivot) selected(h *taxonomy.Hierarchy, word string, o answer.Options) []sparse.Cell {
	all := slices.DeleteFunc(v.from.cosines(word), func(c sparse.Cell) bool { return len(v.to.concepts.At(c.ID)) == 0 })
	closest := sparse.Top(all, cmp.Or(o.Classes, defaultConcepts))
	if o.Search != answer.Subtree {
		return closest
	}
	chosen := subtrees(h, idsOf(closest))
	all = slices.DeleteFunc(all, func(c sparse.Cell) bool { return !chosen[c.ID] })
	return sparse.Top(all, len(all))
}

// Concepts implements Method.
func (p *Published) Concepts(d *evidence.Direction, key string, o answer.Options) ([]sparse.Cell, error) {
	v, err := p.pivot(d)
	if err != nil {
		return nil, err
	}
	return v.selected(&d.Thesauri.Hierarchy, key, o), nil
}

// Candidates implements evidence.Method.
func (p *Published) Candidates(d *evidence.Direction, term morph.Term) ([]lexicon.Candidate, error) {
	v, err := p.pivot(d)
	if err != nil {
		return nil, err
	}
	add := v.to.addSum
	if d.Options.Search == answer.Viterbi {
		add = v.to.addLargest
	}
	return evidence.MeanOverUnits(term, func(unit string) []lexicon.Candidate {
		scores := evidence.NewWordScores(&v.to.keys)
		defer scores.Release()
		add(v.selected(&d.Thesauri.Hierarchy, unit, d.Options), scores.Sums)
		return scores.Best(d, evidence.MostCandidates)
	}), nil
}

// Similarities returns, for each concept, the sum of its cosines with some words of one language.
func (p *Published) Similarities(ctx context.Context, sources evidence.Sources,
	l morph.Language, words []string) ([]sparse.Cell, error) {
	s, err := p.space(ctx, sources, l)
	if err != nil {
		return nil, err
	}
	return s.cosines(words...), nil
}
