package enrich

import (
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/models/answer"
	"bilex/models/enrich/placement"
	"bilex/models/enrich/termhood"
	"bilex/models/evidence"
	"bilex/storage/record"
)

// phrase is a candidate for a new concept.
type phrase struct {
	*termhood.Usage
	named    []uint32  // the concepts that already list it, in any spelling variant
	features []float32 // nil if it does not recur
}

func (s *scorer) phraseOf(d *evidence.Direction, key string) phrase {
	usage := s.usage(d.Pair.From, key)
	if usage.Occurrences < leastRecurrence || usage.Text == "" || key == "" {
		return phrase{}
	}
	judge := s.judges[d.Pair.From]()
	named := judge.Named(key)
	return phrase{usage, named, judge.Features(usage, named)}
}

const (
	// leastTranslationShare is the share of a phrase's occurrences that a translation needs to be proposed with it.
	leastTranslationShare = 0.4
	proposedParents       = 3
)

// leastTermhood is the classifier's score below which a phrase is not looked at further.
const leastTermhood = -1

// newConcept proposes a phrase that looks like a term. If a thesaurus has it under another name, it is a
// term for that concept instead.
func (s *scorer) newConcept(d *evidence.Direction, key string, before []storedProposal) ([]storedProposal, error) {
	if d.Thesauri.In(d.Pair.From).Find(key) != nil {
		return nil, nil
	}
	ph := s.phraseOf(d, key)
	if ph.features == nil || s.fitted.Termhood[d.Pair.From].Evidence(ph.features) < leastTermhood {
		return nil, nil
	}
	if ph.IsFragment() || morph.Acronym(ph.Text) || isInitials(ph.Text) {
		return nil, nil // the whole phrase, or the long form, is proposed instead
	}
	row := s.judgePhrase(d, ph, leastStored)
	if row == nil {
		return nil, nil
	}
	p := storedProposal{
		kind:       record.NewConcept,
		confidence: s.confidence(record.NewConcept, row),
		frequency:  int(ph.Occurrences),
		texts:      [2]string{ph.Text},
		examples:   examplesOf(d, ph.Usage),
	}
	if scoreOf(p) < leastStored {
		return nil, nil
	}
	if best := s.alignedTranslation(d, key); best != nil {
		if lexicon.HoldsPhrase(s.usualTranslation(d.Reverse(), best.key), key) {
			return nil, nil // a fragment, such as "life" aligned with "Lebensqualität"
		}
		p.texts[1], p.translationKey = best.texts[1], best.key
		if aligned := best.clearestExamples(); aligned != nil {
			p.examples = aligned
		}
	} else if kept, err := s.translateUnaligned(d, &p); !kept || err != nil {
		return nil, err
	}
	if concept, clue, strength := s.namesake(d, ph, p); strength > 0 {
		p.concept = concept
		return []storedProposal{s.unalignedTerm(d, p, clue, strength)}, nil
	}
	p.concept = s.mainThesaurus(d)
	if !p.isPlacedOnRequest() {
		p = s.place(d, key, p, before)
	}
	return []storedProposal{p}, nil
}

// isPlacedOnRequest reports whether a proposal is stored without its parents and duplicates. That is so for the new
// concepts beyond the default list, which are many, and which few users read.
func (p storedProposal) isPlacedOnRequest() bool {
	return p.kind == record.NewConcept && p.confidence < leastWorthReading
}

// place adds a new concept's parents and possible duplicates. One that had parents before keeps them.
func (s *scorer) place(d *evidence.Direction, key string, p storedProposal, before []storedProposal) storedProposal {
	p.duplicates = s.duplicates(d, [2]string{key, p.translationKey})
	p.parents = s.parents(d, p, before)
	if len(p.parents) > 0 {
		p.concept = p.parents[0].ID
	}
	return p
}

// isInitials reports whether a text is single letters, as "e. g." is.
func isInitials(s string) bool {
	words := strings.FieldsFunc(s, func(r rune) bool { return r == '.' || r == ' ' })
	isLong := func(word string) bool { return utf8.RuneCountInString(word) > 1 }
	return strings.Contains(s, ".") && !slices.ContainsFunc(words, isLong)
}

// alignedTranslation returns a phrase's usual translation, unless that renders only a part of it.
func (s *scorer) alignedTranslation(d *evidence.Direction, key string) *translationEvidence {
	term := s.evidence.read(d, key)
	best := term.best()
	if best == nil || best.count < leastTranslationShare*(term.occurrences+smoothingCount) {
		return nil
	}
	isShorter := len(unitsOf(d.To, best.key)) < len(unitsOf(d.From, key))
	if isShorter && best.count < leastTranslationShare*s.evidence.occurrences(d.Reverse(), best.key) {
		return nil
	}
	return best
}

func unitsOf(l morph.Language, key string) (units []string) {
	for word := range strings.FieldsSeq(key) {
		if !l.Profile.Grammatical(word) {
			units = append(units, l.Units(word)...)
		}
	}
	return units
}

// examplesOf returns examples that have only the source language.
func examplesOf(d *evidence.Direction, usage *termhood.Usage) (examples []examplePosition) {
	for _, e := range usage.Examples[:min(len(usage.Examples), mostQuoted)] {
		at := examplePosition{document: e.Document}
		at.bead.First[d.Side], at.bead.Count[d.Side], at.spans[0] = e.Sentence, 1, e.Span
		examples = append(examples, at)
	}
	return examples
}

// targetHasMoreTerms reports whether the thesauri have more terms in the target language than in the source language.
// If so, only a phrase's translation can show whether it is new.
func (s *scorer) targetHasMoreTerms(d *evidence.Direction) bool {
	return d.Thesauri.In(d.Pair.To).Keys.Len() > d.Thesauri.In(d.Pair.From).Keys.Len()
}

// leastSureTranslation is the confidence that an optional translation needs to be added to a new concept.
const leastSureTranslation = 0.8

// translateUnaligned translates a new concept for which the alignment has no usual translation, and reports whether
// it is still worth proposing. Unlikely concepts are not translated, because asking all models takes too long.
func (s *scorer) translateUnaligned(d *evidence.Direction, p *storedProposal) (kept bool, err error) {
	if s.targetHasMoreTerms(d) {
		return s.translate(d, p)
	} else if p.confidence < leastWorthReading {
		return true, nil
	}
	best, err := s.bestTranslation(d, p.texts[0])
	if best.Confidence >= leastSureTranslation {
		p.texts[1], p.translationKey = best.Text, best.Key
	}
	return true, err
}

// translate adds a translation that a proposal depends on, and multiplies the proposal's confidence by the
// translation's.
func (s *scorer) translate(d *evidence.Direction, p *storedProposal) (kept bool, err error) {
	if p.confidence < leastLikely {
		return false, nil
	}
	best, err := s.bestTranslation(d, p.texts[0])
	p.texts[1], p.translationKey = best.Text, best.Key
	p.confidence *= best.Confidence
	return scoreOf(*p) >= leastStored, err
}

// bestTranslation asks all models. Its confidence is zero if they have none.
func (s *scorer) bestTranslation(d *evidence.Direction, term string) (best lexicon.Candidate, err error) {
	r, err := s.translator.Request(d.Context, answer.Options{Pair: d.Pair}, "")
	if err != nil {
		return best, err
	}
	r.Direction.OnlyCounts = true
	answer, err := r.Answer(d.From.Term(term), 1)
	if len(answer.Candidates) > 0 {
		best = answer.Candidates[0]
	}
	return best, err
}

func (s *scorer) parents(d *evidence.Direction, p storedProposal, before []storedProposal) []sparse.Cell {
	if at := slices.IndexFunc(before, func(old storedProposal) bool { return len(old.parents) > 0 }); at >= 0 {
		return before[at].parents
	}
	names := []placement.Name{s.name(d.From, p.texts[0])}
	if p.texts[1] != "" && d.Thesauri.In(d.Pair.To).Keys.Len() > 0 {
		names = append(names, s.name(d.To, p.texts[1]))
	}
	return s.placer().Parents(names, proposedParents)
}

// mainThesaurus returns the last concept of the largest thesaurus. A new concept without any likely parent stores it,
// only to say which thesaurus it is proposed for.
func (s *scorer) mainThesaurus(d *evidence.Direction) (last uint32) {
	start, most := uint32(0), uint32(0)
	for _, end := range d.Thesauri.Ends {
		if end-start > most {
			most, last = end-start, end-1
		}
		start = end
	}
	return last
}
