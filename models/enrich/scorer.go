package enrich

import (
	"slices"
	"sync"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/models/enrich/placement"
	"bilex/models/enrich/termhood"
	"bilex/models/evidence"
	"bilex/models/generation"
	"bilex/models/translate"
	"bilex/storage/record"
)

// estimated holds the parts of a generation that scoring needs. Its indexes are built when first used.
type estimated struct {
	translator *translate.Translator // without the built-in vocabulary, which is only evidence of senses
	fitted     *generation.Proposals
	placer     func() *placement.Placer
	judges     map[record.Lang]func() *termhood.Judge

	usesVocabulary bool
}

func newEstimated(t *translate.Translator, fitted *generation.Proposals) estimated {
	own := t.WithoutVocabulary()
	sources := own.Sources
	e := estimated{
		translator:     own,
		fitted:         fitted,
		placer:         sync.OnceValue(func() *placement.Placer { return placement.New(sources, fitted.Placement) }),
		judges:         map[record.Lang]func() *termhood.Judge{},
		usesVocabulary: t.Sources.BuiltinVocabulary,
	}
	for lang := range sources.Store.Morphology {
		e.judges[lang] = sync.OnceValue(func() *termhood.Judge {
			return termhood.NewJudge(sources.Store.Language(lang), sources.Thesauri.In(lang))
		})
	}
	return e
}

// scorer turns one state of the evidence into proposals. It is safe for concurrent use.
type scorer struct {
	estimated
	evidence evidenceSource

	unitTranslations memo[string, []lexicon.Candidate]
	translations     memo[string, []lexicon.Candidate]
	headings         memo[string, morph.Term]
	senses           memo[string, senses]
}

// currentScorer returns a scorer of the stored evidence, with the overlay.
func (e estimated) currentScorer() *scorer {
	stored := func(key string) [][]byte { return e.translator.Sources.Store.Rows.Both(e.fitted.Table, key) }
	return &scorer{estimated: e, evidence: stored}
}

// proposalsOf proposes a term for the concepts that it matches or, if none is likely, as a new one.
func (s *scorer) proposalsOf(d *evidence.Direction, key string, matches []match,
	before []storedProposal) ([]storedProposal, error) {
	if !d.From.Profile.Writes(key) { // English that a Chinese or Russian text quotes
		return nil, nil
	}
	proposals := s.newTerms(d, key, matches)
	if slices.ContainsFunc(proposals, func(p storedProposal) bool { return p.confidence >= leastLikely }) {
		return proposals, nil
	}
	others, err := s.newConcept(d, key, before)
	// A concept that the alignment has already scored is not proposed again on spelling alone.
	others = slices.DeleteFunc(others, func(p storedProposal) bool {
		return p.kind != record.NewConcept &&
			slices.ContainsFunc(matches, func(m match) bool { return m.concept == p.concept })
	})
	return append(proposals, others...), err
}

// memo caches values by key. Concurrent callers may compute the same value twice.
type memo[K comparable, T any] struct{ values sync.Map }

func (m *memo[K, T]) get(key K, compute func() T) T {
	if value, ok := m.values.Load(key); ok {
		return value.(T)
	}
	value := compute()
	m.values.Store(key, value)
	return value
}
