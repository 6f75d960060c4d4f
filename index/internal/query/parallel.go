package query

import (
	"math"
	"slices"
	"strings"

	"bilex/index/internal/counts"
	"bilex/index/internal/estimate"
	"bilex/index/internal/text"
	"bilex/models"
)

const (
	// inCompounds is what a word's links count for when they are pooled with those of the
	// compounds that it is a part of.
	inCompounds = 0.05
	// otherClass marks down a noun for an adjective, or the like: running text changes the part
	// of speech freely ("câncer de endométrio", "endometrial cancer"), but a lexicon should not.
	otherClass = 0.5
	// mutual is the power of P(s|t) that marks a target down.
	mutual = 0.15
)

// evidence is how often each candidate was aligned with a term, and how often the term occurred.
type evidence struct {
	models.Blend
	occurrences float64
}

func (ev *evidence) add(p *estimate.Parallel, side int, term estimate.Term, weight float64) {
	row, n := p.Terms.Row(side, term.Key)
	ev.Add(row, weight)
	ev.occurrences += weight * n
	if len(term.Tokens) == 1 {
		row, n = p.Units.Row(side, term.Key)
		ev.Add(row, weight*inCompounds)
		ev.occurrences += weight * inCompounds * n
	}
}

// aligned gathers the evidence of parallel text, old and new.
func (d *direction) aligned(term estimate.Term) (*evidence, error) {
	ev := new(evidence)
	if len(term.Words) == 0 && len(term.Tokens) == 1 {
		return d.functionWord(term.Tokens[0].Word)
	}
	absent := slices.ContainsFunc(term.Words, func(w string) bool { return d.frequency(d.from, w) == 0 })
	if absent || len(term.Tokens) != 1 && d.recent == nil { // what the generation says of it may be outdated
		_, translations, n, weight, err := d.occurrences(term)
		for _, t := range translations {
			ev.Add([]models.Candidate{t.Candidate}, weight)
		}
		ev.occurrences = n
		return ev, err
	}
	ev.add(d.ParallelOf(d.pair), d.side, term, 1)
	if d.recent != nil {
		ev.add(d.recent, d.side, term, 1)
		return ev, nil
	}
	if best := ev.Best(1); term.Tokens[0].Tag == text.Adverb && !d.hurried && len(best) > 0 && best[0].Score < ev.occurrences/4 {
		if other, err := d.functionWord(term.Tokens[0].Word); err != nil || other.occurrences > 0 { // its translation may be a conjunction
			return other, err
		}
	}
	if state, err := counts.LoadState(d.view); err != nil || state.Next == d.Next {
		return ev, err
	}
	a, share, err := d.passages(term.Words, d.Next)
	if a != nil && err == nil {
		recent := new(estimate.Parallel)
		recent.Add(d.ctx, a, math.MaxInt32, math.MaxInt)
		ev.add(recent, d.side, term, 1/share)
	}
	return ev, err
}

// probabilities turns counts into P(t|s). A target that mostly translates other words is marked
// down a little, since a frequent word collects stray links from all the rare ones.
func (d *direction) probabilities(term estimate.Term, ev *evidence, n int) []models.Candidate {
	candidates := slices.DeleteFunc(ev.Best(math.MaxInt), func(c models.Candidate) bool { return d.vanished(c.Key) })
	before, after := 0.0, 0.0
	for i := range candidates {
		c := &candidates[i]
		before += c.Score
		c.Score *= math.Pow(c.Score/max(c.Score, d.ParallelOf(d.pair).Terms.Total(1-d.side, c.Key)), mutual)
		if len(term.Tokens) == 1 && d.changesClass(term.Tokens[0].Word, c.Text) {
			c.Score *= otherClass
		}
		after += c.Score
	}
	for i := range candidates {
		candidates[i].Score *= before / after / max(before, ev.occurrences)
	}
	return models.Rank(candidates, n)
}

// vanished reports whether the store no longer has a target word.
func (d *direction) vanished(key string) bool {
	if d.to.Vocabulary.Written(key) > 0 || d.to.Vocabulary.Occurrences(key) > 0 || strings.Contains(key, " ") {
		return false
	}
	return d.frequency(d.to, key) == 0
}

// changesClass reports whether one of a word and its translation is usually a noun, and the other not.
func (d *direction) changesClass(source *text.Word, target string) bool {
	from, to := d.from.Vocabulary.Usual(source.Form), d.to.Vocabulary.Usual(target)
	return from != nil && to != nil && from.Tag.Content() && to.Tag.Content() && from.Tag.Nominal() != to.Tag.Nominal()
}
