package enrich

import (
	"slices"
	"sync"

	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/models/enrich/placement"
	"bilex/models/enrich/termhood"
	"bilex/models/evidence"
	"bilex/models/generation"
	"bilex/models/translate"
	"bilex/storage/record"
)

// estimated holds the parts of a generation that scoring needs. Its indexes are built when first used.
type estimated struct {
	translator *translate.Translator
	fitted     *generation.Proposals
	placer     func() *placement.Placer
	judges     map[record.Lang]func() *termhood.Judge
}

func newEstimated(t *translate.Translator, fitted *generation.Proposals) estimated {
	sources := t.Sources
	placer := sync.OnceValue(func() *placement.Placer { return placement.New(sources, fitted.Placement) })
	e := estimated{t, fitted, placer, map[record.Lang]func() *termhood.Judge{}}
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

	unitTranslations  memo[[]lexicon.Candidate]
	usualTranslations memo[string]
	placed            memo[[]sparse.Cell] // every pair with English finds the same phrases
}

// proposalsOf proposes a term for the concepts that it matches or, if none is likely, as a new one.
func (s *scorer) proposalsOf(d *evidence.Direction, key string, matches []match, ph phrase,
	before []storedProposal) ([]storedProposal, error) {
	if !d.From.Profile.Writes(key) { // English that a Chinese or Russian text quotes
		return nil, nil
	}
	isCompound := func(m match) bool { return extendsListed(d, key, m.concept) }
	proposals := s.newTerms(d, key, slices.DeleteFunc(slices.Clone(matches), isCompound))
	if slices.ContainsFunc(proposals, func(p storedProposal) bool { return p.confidence >= leastWorthReading }) {
		return proposals, nil
	}
	at := slices.IndexFunc(matches, func(m match) bool { return s.isNarrower(d, key, m) })
	if at >= 0 && ph.features == nil {
		return s.narrowerTerm(d, key, matches[at])
	}
	others, err := s.newConcept(d, key, ph, before)
	// A concept that the alignment has already scored is not proposed again on spelling alone.
	others = slices.DeleteFunc(others, func(p storedProposal) bool {
		return p.kind != record.NewConcept &&
			slices.ContainsFunc(matches, func(m match) bool { return m.concept == p.concept })
	})
	return append(proposals, others...), err
}

// memo caches values by key. Concurrent callers may compute the same value twice.
type memo[T any] struct{ values sync.Map }

func (m *memo[T]) get(key string, compute func() T) T {
	if value, ok := m.values.Load(key); ok {
		return value.(T)
	}
	value := compute()
	m.values.Store(key, value)
	return value
}
