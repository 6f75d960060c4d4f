package parallel

import (
	"cmp"
	"slices"

	"bilex/index/corpus"
)

// scoredSpan is a run of tokens, with the probability that it translates another.
type scoredSpan struct {
	From, To int
	P        float32
}

// spanAligner finds which tokens translate a run of tokens, from the links of one sentence pair.
// A span's probability is that each of its words, and no word outside it, is linked to the run.
type spanAligner struct {
	// Dense marks a side whose single words often take two of the other's, as Chinese words do.
	Dense [2]bool

	links  []Link
	units  [2][]corpus.Unit
	share  [2][]float32 // by token: one over its number of units
	linked [2][]float32 // by token: how much of it is linked to anything
	odds   []float32
	found  []scoredSpan
}

const (
	// attachProbability is the chance that a word with no link of its own belongs to its neighbour's term.
	attachProbability = 0.4
	// missedInside and missedOutside are added to the chances that a word lies inside a span and
	// outside it, since any link may be wrong.
	missedOutside = 0.02
	missedInside  = missedOutside / 4
	// If a Dense word's link is split between two tokens, each counts as fully linked to it, provided that nothing
	// else links to the token and its share is at least leastDenseLink.
	leastDenseLink = 0.35
	// leftOverBelow is the linked share below which loose counts a token as left over.
	leftOverBelow = 0.7
	// minPartnerProbability is the probability below which loose ignores a link.
	minPartnerProbability = 0.15
	// Spans are looked for up to searchMargin tokens beyond the links that are likelier than
	// minAnchorProbability. One whose links sum to less than that is passed over.
	minAnchorProbability = 0.05
	searchMargin         = 2
	// A run's coverage is (its linked units + linkedPseudoCount) / (its units + unitPseudoCount), and at most one.
	linkedPseudoCount = 0.5
	unitPseudoCount   = 0.3
	// minSpanProbability is the probability below which a span is not returned.
	minSpanProbability = minLinkProbability / 4
)

// Set prepares a sentence pair with these numbers of tokens.
func (s *spanAligner) Set(units [2][]corpus.Unit, tokens [2]int, links []Link) {
	s.units = units
	s.links = links
	for side := range 2 {
		share, linked := resize(s.share[side], tokens[side]), resize(s.linked[side], tokens[side])
		clear(share)
		clear(linked)
		for _, unit := range units[side] {
			share[unit.Token]++
		}
		for i, n := range share {
			if n > 0 {
				share[i] = 1 / n
			}
		}
		for _, link := range links {
			token := units[side][link.At[side]].Token
			linked[token] += link.P * share[token]
		}
		s.share[side], s.linked[side] = share, linked
	}
}

// loose reports whether a unit may translate as several words. That is so if a word next to its partner is left
// unlinked, as with "Mukoviszidose" and "cystic fibrosis".
func (s *spanAligner) loose(side, unit int) bool {
	theirs := s.units[1-side]
	for _, link := range s.links {
		if int(link.At[side]) != unit || link.P < minPartnerProbability {
			continue
		}
		at := int(link.At[1-side])
		for _, next := range [2]int{at - 1, at + 1} {
			if next >= 0 && next < len(theirs) && s.linked[1-side][theirs[next].Token] < leftOverBelow {
				return true
			}
		}
	}
	return false
}

// Translate returns the likeliest spans of the other side for the units from..to of one side,
// best first. Spans begin and end with content words and have at most longest tokens; prior
// says how much one looks like a term. The result is valid until the next call.
func (s *spanAligner) Translate(side, from, to, longest int, prior func(from, to int) float32) []scoredSpan {
	other := 1 - side
	share := s.share[1-side]
	s.odds = resize(s.odds, len(share))
	s.found = s.found[:0]
	clear(s.odds)
	low, high, mass := len(share), -1, float32(0)
	for _, link := range s.links {
		if unit := int(link.At[side]); from <= unit && unit < to {
			j := int(s.units[other][link.At[other]].Token)
			s.odds[j] += link.P * share[j]
			mass += link.P
			if link.P > minAnchorProbability {
				low, high = min(low, j), max(high, j)
			}
		}
	}
	if high < 0 {
		return nil
	}
	low, high = max(0, low-searchMargin), min(len(share), high+1+searchMargin)
	total := float32(1) // the odds of no span at all
	for i := low; i < high; i++ {
		odds, inside := float32(1), float32(0)
		for j := i; j < min(high, i+longest) && share[i] > 0; j++ {
			if share[j] == 0 {
				continue
			}
			in := min(s.odds[j], 1)
			if s.Dense[side] && to-from == 1 {
				in = min(1, in/max(s.linked[other][j], leastDenseLink))
			}
			odds *= (in + attachProbability*max(0, 1-s.linked[other][j]) + missedInside) / (1 - in + missedOutside)
			inside += in
			if inside < minAnchorProbability {
				continue
			}
			weight := prior(i, j+1)
			if weight == 0 {
				break
			}
			s.found = append(s.found, scoredSpan{i, j + 1, odds * weight})
			total += odds * weight
		}
	}
	// A run whose own words are not all linked may have been translated in part only.
	coverage := min(1, (mass+linkedPseudoCount)/(float32(to-from)+unitPseudoCount))
	kept := s.found[:0]
	for _, span := range s.found {
		span.P *= coverage / total
		if span.P >= minSpanProbability {
			kept = append(kept, span)
		}
	}
	slices.SortStableFunc(kept, func(a, b scoredSpan) int { return cmp.Compare(b.P, a.P) })
	return kept
}
