// Package enrich finds what a thesaurus lacks (Déjean et al. 2005, section 4.4).
//
// In go the aligned sentences and the thesauri. Their term pairs are counted (term_pairs.go) into a row
// for each term (evidence.go). Out come proposals: new terms for known concepts (new_terms.go), and new
// concepts (new_concepts.go) with the parents that they belong under (package placement).
// A re-estimation stores them, each abstract updates those of its terms (propose.go), and
// a report reads them in order (list.go).
package enrich

import (
	"crypto/sha256"
	"encoding/hex"
	"sync"

	"bilex/index/internal/corpus"
	"bilex/index/internal/counts"
	"bilex/index/internal/enrich/placement"
	"bilex/index/internal/generation"
	"bilex/index/internal/translate"
	"bilex/models"
)

// Enricher proposes and places with one generation. It is safe for concurrent use.
type Enricher struct {
	translator *translate.Translator
	stored     *generation.Proposals
	placer     func() *placement.Placer
	decided    corpus.Cache[struct{}, int, map[string]bool]

	mu    sync.Mutex
	lists map[models.Pair]*list
}

// New returns an enricher.
func New(t *translate.Translator, stored *generation.Proposals) *Enricher {
	return &Enricher{translator: t, stored: stored, lists: map[models.Pair]*list{},
		placer: sync.OnceValue(func() *placement.Placer { return placement.New(t.Sources, stored.Placement) })}
}

// proposalID names a term for a concept, or a new concept whatever its parent. It hashes the
// term's key, so that it stays the same when the usual spelling changes.
func proposalID(kind models.ProposalKind, lang models.Lang, key, concept string) string {
	if kind == models.NewConcept {
		concept = ""
	}
	hash := sha256.Sum256([]byte(string(lang) + "\x00" + key + "\x00" + concept))
	return hex.EncodeToString(hash[:6])
}

// decidedIDs returns the ids that have a decision. A term's key can change with the corpus, so each is also worked out afresh.
func (e *Enricher) decidedIDs() (map[string]bool, error) {
	store := e.translator.Sources.Store
	state, err := counts.LoadState(store.View)
	if err != nil {
		return nil, err
	}
	return e.decided.Get(struct{}{}, state.Reviews, func() (map[string]bool, error) {
		decisions, err := store.View.Decisions()
		decided := map[string]bool{}
		for _, d := range decisions {
			for _, a := range []models.Addition{d.Proposed, d.Addition} {
				decided[a.ID] = true
				decided[proposalID(a.Kind, a.Lang, store.Language(d.Lang).Term(a.Term).Key, a.Concept)] = true
			}
			if d.Kind == models.NewConcept {
				decided[proposalID(d.Kind, d.OtherLang, store.Language(d.OtherLang).Term(d.Translation).Key, "")] = true
			}
		}
		return decided, err
	})
}
