package rank

import (
	"slices"

	"bilex/index/lexicon"
	"bilex/index/vocabulary"
	"bilex/models/evidence"
)

// This file holds what is decided and not fitted: whom an answer believes. No trial could fit it, since a trial
// takes one source's word as the truth, and so counts another's good synonym as wrong.

// What each source counts for, in aligned occurrences. So a few stray links overrule no thesaurus, and a dictionary
// only adds alternatives to what a thesaurus, the vocabulary or many links say.
const (
	thesaurusCount    = 3
	dictionaryCount   = 1
	borrowedCount     = 1   // the term itself, where the target language's abstracts have it
	thinEvidenceCount = 1.5 // the abstracts, and the resources, for a term that is guessed at
	longFormCount     = 8
	typedCount        = 1 // an abbreviation unchanged

	// mostLinksBesideBuiltin is what parallel text counts for at most, where the vocabulary lists the term.
	mostLinksBesideBuiltin = 20
)

// builtinCount is the same for the built-in vocabulary, by how closely the term matches a name.
var builtinCount = [...]float64{
	vocabulary.Same:      14,
	vocabulary.Respelled: 12,
	vocabulary.Inflected: 9,
	vocabulary.SameStem:  1,
}

// doubtCount is the same for "none of these". A guess's odds are fitted against it.
var doubtCount = [familiarities]float64{listed: 0.03, attested: 0.001, seen: 1, unseen: 1, aligned: 0.001}

// What a weight is multiplied by.
const (
	confirmedFactor          = 3 // a link that a thesaurus or the vocabulary agrees with
	generalFactor            = 0.4
	strayFactor              = 0.3
	fragmentFactor           = 0.1
	partFactor               = 0.4 // one word for a compound, which may be more than its parts
	sharedAbbreviationFactor = 8
)

// believed lists the bases from the strongest down.
var believed = []lexicon.Basis{
	lexicon.FromGlossary, lexicon.FromThesaurus, lexicon.BuiltIn, lexicon.Attested, lexicon.FromDictionary,
	lexicon.FromAbstracts, lexicon.Inferred, lexicon.Constructed, lexicon.AsTyped,
}

func stronger(a, b lexicon.Basis) lexicon.Basis {
	return believed[min(slices.Index(believed, a), slices.Index(believed, b))]
}

const (
	// MostConfident is the confidence of the surest answer that is not the user's own. Even a thesaurus has faults.
	MostConfident = 0.99
	// mostConstructed is the same for a word or phrase that nobody is known to have written. It never looks sure:
	// a made-up name is rewritten as smoothly as a real one.
	mostConstructed = 0.79
)

func ceiling(basis lexicon.Basis) float64 {
	if basis == lexicon.Constructed {
		return mostConstructed
	}
	return MostConfident
}

// A guess is worse than no answer if its score is below leastGuess, or leastGuessOfBest of the best; or if its confidence
// is below leastConfidentGuess, or leastConfidentNewWord where it has a word that nobody is known to have written.
const (
	leastGuess            = 0.02
	leastGuessOfBest      = 0.1
	leastConfidentGuess   = 0.05
	leastConfidentNewWord = 0.2
)

// worthShowing drops the doubtful guesses from some ranked candidates.
func (f *findings) worthShowing(ranked []lexicon.Candidate) []lexicon.Candidate {
	if !f.familiarity.isGuessed() || len(ranked) == 0 {
		return ranked
	}
	least := max(leastGuess, leastGuessOfBest*ranked[0].Score)
	return slices.DeleteFunc(ranked, func(c lexicon.Candidate) bool {
		switch {
		case !c.Basis.Guess():
			return false
		case c.Score < least:
			return true
		case f.pieces.Reality(c.Key).NewWord():
			return c.Confidence < leastConfidentNewWord
		}
		return f.familiarity == unseen && c.Confidence < leastConfidentGuess // the abstracts' own candidates are no likelier
	})
}

// othersShare is what all other candidates together count for, beside each that the user has added.
const othersShare = 0.5

// obey returns the first n candidates, with the user's own translations before all others and without those
// that the user has blocked. Beside the user's own, no guess is shown.
func obey(ruling evidence.Ruling, candidates []lexicon.Candidate, n int) []lexicon.Candidate {
	candidates = ruling.Allowed(candidates)
	if len(ruling.Added) > 0 {
		candidates = slices.DeleteFunc(candidates, func(c lexicon.Candidate) bool {
			return c.Basis.Guess() || lexicon.ScoreOf(ruling.Added, c.Key) > 0
		})
		for i := range candidates {
			candidates[i].Score *= othersShare
		}
		candidates = lexicon.Normalize(slices.Concat(ruling.Added, candidates))
	}
	return candidates[:min(n, len(candidates))]
}
