// Package enrich finds what a thesaurus lacks (Déjean et al. 2005, section 4.4).
//
// In go the abstracts and the thesauri. Term pairs (term_pairs.go) and phrases (phrases.go) are counted into a row
// for each term (evidence.go). The thesauri's own terms teach two classifiers (fit.go): whether a term equals a
// concept (equivalence.go), and whether a phrase is a term at all (package termhood). Decisions teach what is accepted
// (acceptance.go). Out come new terms for known concepts (new_terms.go), and new concepts (new_concepts.go) with their
// parents (package placement). A re-estimation stores them (propose.go), each abstract updates those
// of its terms (rescore.go), and a report reads them in order (list.go).
package enrich

import (
	"sync"

	"bilex/index/corpus"
	"bilex/models/generation"
	"bilex/models/translate"
	"bilex/storage/record"
)

// Enricher proposes and places with one generation. It is safe for concurrent use.
type Enricher struct {
	estimated
	decided corpus.Cache[struct{}, int, map[name]bool]

	mu    sync.Mutex
	lists map[record.Pair]*list
}

// New returns an enricher.
func New(t *translate.Translator, fitted *generation.Proposals) *Enricher {
	return &Enricher{estimated: newEstimated(t, fitted), lists: map[record.Pair]*list{}}
}
