package enrich

import (
	"slices"
	"strings"

	"bilex/index/sparse"
	"bilex/models/evidence"
	"bilex/storage/record"
)

// narrowerConfidence is the probability that a compound which is narrower than a concept deserves one of its own.
const narrowerConfidence = 0.45

// isNarrower reports whether a term is a compound that matched a concept only because its head names that concept.
// The alignment cannot tell a compound from its head. Phrases need no such check, since each has its own span.
func (s *scorer) isNarrower(d *evidence.Direction, key string, m match) bool {
	return m.features[extendsName] > 0 && isCompoundOf(d, key, s.usualTranslation(d.Reverse(), m.best.key)) ||
		extendsListed(d, key, m.concept)
}

// extendsListed reports whether a term is a compound whose head is one of a concept's terms.
func extendsListed(d *evidence.Direction, key string, concept uint32) bool {
	own := d.Thesauri.In(d.Pair.From)
	return slices.ContainsFunc(own.Of.At(concept), func(listed uint32) bool {
		return isCompoundOf(d, key, own.Keys.At(listed))
	})
}

// isCompoundOf reports whether a word that no thesaurus has ends with another.
func isCompoundOf(d *evidence.Direction, key, head string) bool {
	return d.From.Profile.Compounds() && len(key) > len(head) && strings.HasSuffix(key, head) &&
		!strings.Contains(key, " ") && d.Thesauri.In(d.Pair.From).Find(key) == nil
}

// narrowerTerm translates such a compound as a whole. If the translation names a concept, it proposes the compound as
// a term for that one. Otherwise it proposes a new concept under the concept of the compound's head.
func (s *scorer) narrowerTerm(d *evidence.Direction, key string, m match) ([]storedProposal, error) {
	p := storedProposal{
		kind:       record.NewConcept,
		concept:    m.concept,
		confidence: 1,
		frequency:  int(m.occurrences),
		texts:      [2]string{m.best.texts[0]},
		examples:   m.best.clearestExamples(),
	}
	if translated, err := s.translate(d, &p); !translated || err != nil {
		return nil, err
	}
	switch concepts := s.judges[d.Pair.To]().Named(p.translationKey); {
	case slices.Contains(concepts, m.concept):
		return s.newTerms(d, key, []match{m}), nil
	case concepts != nil:
		p.kind, p.concept = termKind(d, concepts[0]), concepts[0]
	default:
		p.confidence *= narrowerConfidence
		p.parents = []sparse.Cell{{ID: m.concept, Value: 1}}
	}
	if p.confidence < leastStoredConcept {
		return nil, nil
	}
	return []storedProposal{p}, nil
}
