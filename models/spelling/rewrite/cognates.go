package rewrite

import (
	"cmp"
	"context"
	"slices"

	"bilex/index/corpus"
)

const (
	// emPairs is the size of the sample for EM. Five times as many spelled no better.
	emPairs = 3000
	// In the first openRounds of emRounds every pair counts as cognate: between two alphabets none
	// looks like one yet.
	emRounds   = 7
	openRounds = 2
	// minGain is the least log ratio per letter of a cognate. It is low because pairs that are
	// cognate in part teach the parts of compounds.
	minGain = 0.2
	// minLetters excludes words that are alike by chance.
	minLetters = 3
	// The longer of two cognates has at most lengthRatio times the other's letters, plus lengthSlack.
	lengthRatio = 1.4
	lengthSlack = 2
)

// alignment is a source word with the chunk that each of its letters becomes.
type alignment struct {
	source []rune
	chunks []string
}

// backward returns a symbol for each letter together with its chunk, last first.
func (a alignment) backward() []rune {
	symbols := make([]rune, len(a.source))
	for i, letter := range a.source {
		symbols[len(symbols)-1-i] = rune(mixString(mix(0, letter), a.chunks[i]) >> 33)
	}
	return symbols
}

// findCognates aligns the pairs that are cognates, best first. Each source and each target is used
// once, by competitive linking (Melamed 2000): otherwise a salt that is listed as a synonym of its
// base would teach that "sulfat" is dropped.
func findCognates(ctx context.Context, terms [][2]string) []alignment {
	pairs := ofLikeLength(corpus.Thin(terms, maxPairs))
	a := newAligner(pairs)
	sample := corpus.Thin(pairs, emPairs)
	for round := 0; round < emRounds && ctx.Err() == nil; round++ {
		oddsAgainst := 1.0
		if round < openRounds {
			oddsAgainst = 0
		}
		a.reestimate(sample, oddsAgainst)
	}

	type link struct {
		alignment
		target string
		gain   float64
	}
	var links []link
	for _, p := range pairs {
		if ctx.Err() != nil {
			return nil
		}
		if chunks, gain := a.viterbi(p); gain >= minGain {
			links = append(links, link{alignment{p.source, chunks}, string(p.target), gain})
		}
	}
	slices.SortStableFunc(links, func(x, y link) int { return cmp.Compare(y.gain, x.gain) })

	var cognates []alignment
	sources, targets := map[string]bool{}, map[string]bool{}
	for _, l := range links {
		if source := string(l.source); !sources[source] && !targets[l.target] {
			sources[source] = true
			targets[l.target] = true
			cognates = append(cognates, l.alignment)
		}
	}
	return cognates
}

// ofLikeLength returns the pairs whose lengths allow them to be cognates.
func ofLikeLength(terms [][2]string) []pair {
	var pairs []pair
	for _, t := range terms {
		p := pair{[]rune(t[0]), []rune(t[1])}
		shorter, longer := min(len(p.source), len(p.target)), max(len(p.source), len(p.target))
		if shorter >= minLetters && longer <= maxLetters &&
			float64(longer) <= lengthRatio*float64(shorter)+lengthSlack {
			pairs = append(pairs, p)
		}
	}
	return pairs
}
