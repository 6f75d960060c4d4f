package rank

import (
	"math"
	"slices"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
)

const (
	// thesaurusPseudoCount is how many aligned occurrences a thesaurus's best term counts for. It is
	// above attestedCount, so that no stray alignment overrules a thesaurus.
	thesaurusPseudoCount = 3
	// synonymFactor is how many times an alignment counts if the thesaurus agrees with it.
	synonymFactor = 3
	// synonymPower sharpens the weights of a concept's terms, which differ little.
	synonymPower = 2
	// acronymFactor is what a thesaurus's acronym counts for as the translation of a full term.
	acronymFactor = 0.1
)

// rankKnown adds the thesauri's terms to what the mixture makes of parallel text. A dictionary's
// entries then count as one alignment together.
func (f *findings) rankKnown(mixed []lexicon.Candidate) []lexicon.Candidate {
	ranked := slices.Clone(mixed)
	if len(f.concepts) > 0 {
		for i, c := range ranked {
			if f.synonym(c.Key) {
				ranked[i].Score *= synonymFactor
			} else if f.count(c.Key) < attestedCount {
				ranked[i].Score = min(c.Score, attestedCount/max(1, f.models.occurrences))
			}
		}
		var blend lexicon.Blend
		blend.Add(ranked, max(f.models.occurrences, otherModelsPseudoCount))
		blend.Add(f.synonyms(), thesaurusPseudoCount)
		blend.Add(f.listed, 1/float64(max(1, len(f.listed))))
		if f.borrowed() {
			blend.Add([]lexicon.Candidate{f.d.Candidate(f.term.Key, 1)}, 1)
		}
		ranked = slices.DeleteFunc(blend.Best(evidence.MostCandidates), func(c lexicon.Candidate) bool { return c.Score == 0 })
		lexicon.Normalize(ranked)
	}
	for i, c := range ranked {
		ranked[i].Basis = f.basis(c.Key)
	}
	return ranked
}

// borrowed reports whether the target language's abstracts have the term itself, and that is too long to be chance.
func (f *findings) borrowed() bool {
	return len(f.term.Key) > shortWord+1 && f.models.occurrences < attestedCount && float64(f.d.To.Vocabulary.Occurrences(f.term.Key)) >= attestedCount
}

// synonyms returns the target terms of the term's concepts, the best with a score of one. It prefers
// preferred terms, cognates, and what the abstracts use.
func (f *findings) synonyms() []lexicon.Candidate {
	terms, _ := dictionary.Synonyms(f.d, f.term.Key)
	if len(terms) == 0 { // only a concept's first terms are paired
		for _, concept := range f.concepts {
			preferred := f.d.Thesauri.In(f.d.Pair.To).Terms(concept)[0]
			terms = append(terms, lexicon.Candidate{Key: preferred.Key, Text: preferred.Text, Score: 1})
		}
	}
	best := 0.0
	for i, c := range terms {
		terms[i].Score = math.Pow(c.Score*parallel.TargetPrior(f.d, c.Key), synonymPower)
		if morph.Acronym(c.Text) && !morph.Acronym(f.term.Tokens.String()) {
			terms[i].Score *= acronymFactor
		}
		best = max(best, terms[i].Score)
	}
	for i := range terms {
		terms[i].Score /= best
	}
	return terms
}

// basis returns the strongest evidence for a candidate that is no guess.
func (f *findings) basis(key string) lexicon.Basis {
	switch {
	case f.synonym(key):
		return lexicon.FromThesaurus
	case f.count(key) >= attestedCount:
		return lexicon.Attested
	case lexicon.ScoreOf(f.listed, key) > 0:
		return lexicon.FromDictionary
	case key == f.term.Key && f.borrowed():
		return lexicon.FromAbstracts
	case !f.models.inAbstracts || f.models.listed: // a word inside the resources' longer entries
		return lexicon.FromDictionary
	}
	return lexicon.FromAbstracts
}
