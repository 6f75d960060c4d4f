package enrich

import (
	"crypto/sha256"
	"encoding/hex"

	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/models/enrich/termhood"
	"bilex/storage/record"
)

// proposalID identifies a proposal by its term and concept; for a new concept, by its term alone. It hashes the
// term's key, so that the id stays the same when the usual spelling changes.
func proposalID(kind record.ProposalKind, lang record.Lang, key, concept string) string {
	if kind == record.NewConcept {
		concept = ""
	}
	hash := sha256.Sum256([]byte(string(lang) + "\x00" + key + "\x00" + concept))
	return hex.EncodeToString(hash[:6])
}

// name is a proposal's id, or a variant of its term in some language. Proposals that share a name are duplicates.
type name struct {
	idOrLang string
	variant  termhood.Variant
}

// namesOf returns an addition's id and, for a new concept, the variants of its term and translation, given their keys.
func namesOf(store *corpus.Store, a record.Addition, keys [2]string) []name {
	names := []name{{idOrLang: a.ID}}
	for i, lang := range [2]record.Lang{a.Lang, a.OtherLang} {
		if a.Kind == record.NewConcept && keys[i] != "" {
			for _, v := range termhood.Variants(store.Language(lang), keys[i]) {
				names = append(names, name{string(lang), v})
			}
		}
	}
	return names
}

// decidedNames returns the names of all decided proposals. A term's key can change as the corpus grows, so it
// includes both the stored id and a recomputed one.
func (e *Enricher) decidedNames() (map[name]bool, error) {
	store := e.translator.Sources.Store
	state, err := counts.LoadState(store.View)
	if err != nil {
		return nil, err
	}
	return e.decided.Get(struct{}{}, state.Reviews, func() (map[name]bool, error) {
		decisions, err := store.View.Decisions()
		decided := map[name]bool{}
		for _, d := range decisions {
			for _, a := range []record.Addition{d.Proposed, d.Addition} {
				keys := keysOf(store, a)
				currentID := name{idOrLang: proposalID(a.Kind, a.Lang, keys[0], a.Concept)}
				for _, n := range append(namesOf(store, a, keys), currentID) {
					decided[n] = true
				}
			}
		}
		return decided, err
	})
}

// keysOf returns the keys that an addition's term and translation have now.
func keysOf(store *corpus.Store, a record.Addition) (keys [2]string) {
	for i, lang := range [2]record.Lang{a.Lang, a.OtherLang} {
		if term := [2]string{a.Term, a.Translation}[i]; term != "" {
			keys[i] = store.Language(lang).Term(term).Key
		}
	}
	return keys
}
