package rank

import (
	"math"
	"slices"

	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
)

const (
	// resourcesPseudoCount is how many aligned occurrences of a piece the resources count for.
	resourcesPseudoCount = 2
	// strayPseudoCount replaces it if the resources lack the piece, so that one link does not give certainty.
	strayPseudoCount = 0.5
	// contextShare is what a piece's translations sum to if only the mixture offers any.
	contextShare = 0.6
	// builtinShare is what the built-in vocabulary's translations of a piece sum to, where the store has others.
	builtinShare = 0.6
	// builtinAloneShare is the same where it has none. It is below one, so that fewer and longer pieces are likelier.
	builtinAloneShare = 0.8
)

// pieceOptions is all that the translations of a piece depend on, besides the store.
type pieceOptions struct {
	answer.Options
	onlyCounts, builtin bool
	uncounted           *lexicon.PairCounts
}

// translatePiece returns what the store knows of a word inside a longer term, without guessing.
func (r *Ranker) translatePiece(whole *evidence.Direction, key string) ([]lexicon.Candidate, error) {
	ruling := whole.Glossary.OfWord(key)
	if len(ruling.Added) > 0 {
		return lexicon.Normalize(slices.Clone(ruling.Added)), nil
	}
	translate := func() ([]lexicon.Candidate, error) { return r.learnedOfPiece(*whole, key) }
	var learned []lexicon.Candidate
	var err error
	if whole.Hidden.Sources != nil { // a trial sees other counts than a request does
		learned, err = translate()
	} else {
		options := pieceOptions{whole.Options, whole.OnlyCounts, whole.From.Builtin != nil, whole.Uncounted}
		learned, err = whole.Store.Pieces.Get(whole.Store, options, key, translate)
	}
	return ruling.Allowed(learned), err
}

// learnedOfPiece is translatePiece without the glossary.
func (r *Ranker) learnedOfPiece(d evidence.Direction, key string) ([]lexicon.Candidate, error) {
	d.SkipRealignment = true
	term := d.From.Word(key)
	links, inAbstracts := new(parallel.Links), d.Store.HasAll(d.From, term.Words...)
	if inAbstracts { // otherwise its own parts would be looked for in the aligned sentences
		var err error
		if links, err = parallel.LinksOf(&d, term); err != nil {
			return nil, err
		}
	}
	linked, listed := links.Probabilities(&d, term, evidence.Nominees), dictionary.Lookup(&d, term.Key)
	var blend lexicon.Blend
	rest := 1.0
	if builtin := Builtin(&d, term); len(builtin) > 0 {
		if len(linked)+len(listed) == 0 {
			blend.Add(builtin, builtinAloneShare)
			return blend.Best(evidence.Nominees), nil
		}
		blend.Add(builtin, builtinShare)
		rest -= builtinShare
	} else if len(linked)+len(listed) == 0 && inAbstracts {
		e, err := gather(&d, term, false)
		blend.Add(e.ranked(r.weights(&d).Mixture, evidence.Nominees), contextShare)
		return blend.Best(evidence.Nominees), err
	}
	n := math.Sqrt(max(links.Occurrences, parallel.Of(&d).Units.Total(d.Side, term.Key)))
	share := n / (n + resourcesPseudoCount)
	if len(listed) == 0 {
		share = n / (n + strayPseudoCount)
	}
	blend.Add(linked, rest*share)
	blend.Add(listed, rest*(1-share))
	return blend.Best(evidence.Nominees), nil
}
