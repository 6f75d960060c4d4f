package translate

import (
	"cmp"
	"math"
	"slices"

	"bilex/index/lexicon"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/rank/guess"
)

// negated reports for each span whether it is in the scope of a negation. A scope ends with the next noun,
// unless a word such as "of" continues it.
func negated(p *text.Profile, tokens text.Sentence, spans []text.Span) []bool {
	denied := make([]bool, len(spans))
	within, justEnded, from := false, false, 0
	for i, span := range spans {
		for j, between := range tokens[from:span.From] {
			switch {
			case p.Negates(between.Form), justEnded && j == 0 && p.CarriesNegation(between.Form):
				within = true
			case between.Tag.POS() == text.Punctuation && between.Form != "(" && !sharesHead(tokens, from-1),
				p.LimitsNegation(between.Form):
				within = false
			}
		}
		own := tokens[span.From:span.To]
		if justEnded && from == span.From && p.HeadFirst() && own[0].Tag == text.Adjective { // "sem febre alta"
			within = true
		}
		denied[i] = within
		justEnded = within && !sharesHead(tokens, span.From) && (p.HeadFirst() || hasNoun(own))
		within = within && !justEnded
		from = span.To
	}
	return denied
}

const (
	// mostPlainConcepts is the most words and terms of a query in which all are required, and
	// mostKeyConcepts how many of a longer one are required. Few papers have more in their abstracts.
	mostPlainConcepts = 3
	mostKeyConcepts   = 4
	// A segment's specificity is its rarity in nats. These adjust it for a segment that is in a thesaurus, has no
	// noun, or has no translation.
	thesaurusBonus   = 4
	modifierPenalty  = 4
	untranslatedCost = 8
)

// leaveOutMinor marks what a long question can do without: its verbs and adverbs, and then its least specific words.
func leaveOutMinor(d *evidence.Direction, segments []*Segment, besideOthers bool) {
	required := slices.DeleteFunc(slices.Clone(segments), func(s *Segment) bool {
		return s.LeftOut != "" || s.sharesHead
	})
	leaveOutUnsure(d, required)
	required = slices.DeleteFunc(required, func(s *Segment) bool { return s.LeftOut != "" })
	inQuestion := slices.ContainsFunc(required, func(s *Segment) bool { return s.inQuestion })
	if len(required) <= mostPlainConcepts && !inQuestion {
		return
	}
	specificity := map[*Segment]float64{}
	for _, s := range required {
		specificity[s] = s.specificity(d)
	}
	slices.SortStableFunc(required, func(a, b *Segment) int { return cmp.Compare(specificity[b], specificity[a]) })
	for i, s := range required {
		isVerbal := !hasNoun(s.term.Tokens) && hasVerbOrAdverb(s.term.Tokens) && !s.namesConcept(d)
		if (i >= mostKeyConcepts || isVerbal) && (i > 0 || besideOthers) && s.dispensable() {
			s.LeftOut = answer.Minor
		}
	}
}

// leastRequired is the confidence below which a general word does more harm than good beside two concepts.
const leastRequired = 0.4

func leaveOutUnsure(d *evidence.Direction, segments []*Segment) {
	others := slices.DeleteFunc(slices.Clone(segments), func(s *Segment) bool { return s.namesConcept(d) })
	for _, s := range others {
		isGeneral := s.basis() == lexicon.FromDictionary || s.basis() == lexicon.FromAbstracts
		isUnsure := s.Translations[0].Confidence < leastRequired
		if len(segments)-len(others) >= 2 && isGeneral && isUnsure && s.dispensable() {
			s.LeftOut = answer.Minor
		}
	}
}

// dispensable reports whether nothing shows that the user has chosen the segment with care.
func (s *Segment) dispensable() bool {
	return !s.Truncated && !s.coordinated && s.basis() != lexicon.FromGlossary
}

func hasNoun(tokens text.Sentence) bool {
	return slices.ContainsFunc(tokens, func(t text.Token) bool { return t.Tag.Nominal() })
}

func hasVerbOrAdverb(tokens text.Sentence) bool {
	return slices.ContainsFunc(tokens, func(t text.Token) bool { return t.Tag == text.Verb || t.Tag == text.Adverb })
}

func (s *Segment) basis() lexicon.Basis { return s.Translations[0].Basis }

func (s *Segment) namesConcept(d *evidence.Direction) bool {
	return len(guess.Concepts(d, s.Translations[0].Key)) > 0
}

// rareCount is the frequency below which the abstracts no longer tell how rare a word is.
const rareCount = 10

// specificity is higher for what says more about a paper.
func (s *Segment) specificity(d *evidence.Direction) float64 {
	best := s.Translations[0]
	score := -math.Log(rareCount + float64(d.To.Usage(best.Key).Frequency))
	if s.namesConcept(d) {
		score += thesaurusBonus
	}
	if !hasNoun(s.term.Tokens) {
		score -= modifierPenalty
	}
	if s.State == answer.Untranslated {
		score -= untranslatedCost
	}
	return score
}
