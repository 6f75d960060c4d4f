// Package enrich proposes terms and concepts that a thesaurus lacks (Déjean et al. 2005, section 4.4). It works in
// four steps:
//
//   - Count the aligned term pairs (term_pairs.go) and the phrases (phrases.go) of the abstracts, into one row for
//     each term (evidence.go).
//   - Train two classifiers on the thesauri's own terms (fit.go): whether a term names a given concept
//     (equivalence.go), and whether a phrase is a term at all (package termhood).
//   - Turn their scores and further clues (clues.go, senses.go) into a confidence, with weights that the user's
//     decisions adjust (acceptance.go).
//   - Propose new terms for known concepts (new_terms.go), and new concepts (new_concepts.go) with their parents
//     (package placement) and possible duplicates (duplicates.go).
//
// A re-estimation stores the proposals (propose.go). Each new abstract updates the proposals for its terms
// (rescore.go), and a report reads them in order (list.go). New concepts beyond the default list are placed only when
// they are listed (entry.go).
package enrich

import (
	"sync"

	"bilex/index/corpus"
	"bilex/models/generation"
	"bilex/models/translate"
	"bilex/storage/record"
)

// Enricher lists proposals and places terms, using one generation. It is safe for concurrent use.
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
