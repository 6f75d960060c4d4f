package parallel

import (
	"math"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/evidence"
)

const (
	// inCompoundsWeight is the weight of a word's counts as a unit, which include its uses inside compounds, relative
	// to its counts as a whole word.
	inCompoundsWeight = 0.05
	// otherPOSFactor marks down a noun for an adjective, or the like: running text changes the part
	// of speech freely ("câncer de endométrio", "endometrial cancer"), but a lexicon should not.
	otherPOSFactor = 0.5
	// reversePower is the power of P(s|t) by which a target is marked down.
	reversePower = 0.15
	// leastAdverbShare is the share of its occurrences below which an adverb's best translation is
	// doubted: the real one may be a conjunction, which is no unit.
	leastAdverbShare = 0.25
)

// Links holds how often each candidate was aligned with a term, and how often the term occurred.
type Links struct {
	lexicon.Blend
	Occurrences float64
	OfParts     bool // no sentence has the term itself, so these are the links of its parts side by side
	// Totals, if set, has how often each target occurred. That saves a look-up in the store for each.
	Totals *lexicon.Counts
}

// LinksIn returns a key's row of a lexicon.
func LinksIn(l *lexicon.Counts, side int, key string) *Links {
	links := new(Links)
	links.addRow(l, side, key, 1)
	return links
}

// RowSource is a lexicon, in memory or in the store.
type RowSource interface {
	Row(side int, key string) ([]lexicon.Candidate, float64)
}

func (l *Links) addRow(from RowSource, side int, key string, weight float64) {
	row, n := from.Row(side, key)
	l.Add(row, weight)
	l.Occurrences += weight * n
}

func (l *Links) addTerm(terms, units RowSource, side int, term morph.Term, weight float64) {
	l.addRow(terms, side, term.Key, weight)
	if len(term.Tokens) == 1 {
		l.addRow(units, side, term.Key, weight*inCompoundsWeight)
	}
}

// Candidates implements evidence.Method.
func (*Model) Candidates(d *evidence.Direction, term morph.Term) ([]lexicon.Candidate, error) {
	links, err := LinksOf(d, term)
	if err != nil {
		return nil, err
	}
	return links.Probabilities(d, term, evidence.MostCandidates), nil
}

// LinksOf returns a term's alignment counts, from the generation and from the abstracts that came after it.
func LinksOf(d *evidence.Direction, term morph.Term) (*Links, error) {
	if len(term.Words) == 0 && len(term.Tokens) == 1 {
		return functionWordLinks(d, term.Tokens[0].Word)
	}
	// The rows have only the phrases that fit a pattern and recur.
	if len(term.Tokens) != 1 && !d.OnlyCounts || !d.Store.HasAll(d.From, term.Words...) {
		found, err := realign(d, term)
		return found.links(), err
	}
	links, known := new(Links), Of(d)
	links.addTerm(known.Terms, known.Units, d.Side, term, 1)
	if d.Uncounted != nil {
		links.addTerm(&d.Uncounted.Terms, &d.Uncounted.Units, d.Side, term, 1)
	}
	if d.OnlyCounts {
		return links, nil
	}
	best := links.Best(1)
	poorlyLinked := len(best) > 0 && best[0].Score < links.Occurrences*leastAdverbShare
	if term.Tokens[0].Tag == text.Adverb && !d.SkipRealignment && poorlyLinked {
		if other, err := functionWordLinks(d, term.Tokens[0].Word); err != nil || other.Occurrences > 0 {
			return other, err
		}
	}
	if old := known.Terms.generation(); links.Occurrences > 2*old.Total(d.Side, term.Key) && !links.settled() {
		links = new(Links)
		links.addTerm(old, known.Units.generation(), d.Side, term, 1)
		return links, links.addRecent(d, term, In(d.Models).Next)
	}
	return links, links.addRecent(d, term, Uncounted(d))
}

// settledCount decides when the overlay's counts are trusted for a word that is mostly new: its best translation
// needs this many links, and half of all. Otherwise the word's sentences are aligned together on request, because an
// abstract that is aligned alone cannot separate words that the generation hardly knows. That gains two points where
// nine abstracts in ten are new.
const settledCount = 2.5

func (l *Links) settled() bool {
	best := l.Best(1)
	return len(best) > 0 && best[0].Score >= max(settledCount, l.Occurrences/2)
}

// Uncounted returns the number of the first document whose word pairs have not been counted yet.
func Uncounted(d *evidence.Direction) uint32 { return d.Store.Rows.Uncounted(In(d.Models).Table) }

// addRecent aligns the sentence pairs that contain a term, in the documents numbered firstNew or higher, and adds
// their links.
func (l *Links) addRecent(d *evidence.Direction, term morph.Term, firstNew uint32) error {
	if state, err := d.State(); err != nil || state.Next == firstNew {
		return err
	}
	bitext, share, err := linkPairsWith(d, term.Words, firstNew)
	if bitext != nil && err == nil {
		recent := new(lexicon.PairCounts)
		addCounts(d.Context, recent, bitext, math.MaxInt32, math.MaxInt)
		l.addTerm(&recent.Terms, &recent.Units, d.Side, term, 1/share)
	}
	return err
}

// Probabilities turns counts into P(t|s). A target that mostly translates other words is marked
// down a little, since a frequent word collects stray links from all the rare ones.
func (l *Links) Probabilities(d *evidence.Direction, term morph.Term, n int) []lexicon.Candidate {
	isRemoved := func(c lexicon.Candidate) bool { return removed(d, c.Key) || d.Store.Removed(d.To, c.Key) }
	candidates := slices.DeleteFunc(l.Best(math.MaxInt), isRemoved)
	total := Of(d).Terms.Total
	if l.Totals != nil {
		total = l.Totals.Total
	}
	var source *text.Word // as it is usually read
	if len(term.Tokens) == 1 {
		source = d.From.Vocabulary.Usual(term.Tokens[0].Form)
	}
	before, after := 0.0, 0.0
	for i := range candidates {
		c := &candidates[i]
		before += c.Score
		c.Score *= math.Pow(c.Score/max(c.Score, total(1-d.Side, c.Key)), reversePower)
		if source != nil && changesPOS(source, d.To.Vocabulary.Usual(c.Text)) {
			c.Score *= otherPOSFactor
		}
		after += c.Score
	}
	for i := range candidates {
		candidates[i].Score *= before / after / max(before, l.Occurrences)
	}
	return lexicon.Rank(candidates, n)
}

// removed reports whether the store no longer has a target word.
func removed(d *evidence.Direction, key string) bool {
	if strings.Contains(key, " ") || d.To.Vocabulary.Occurrences(key) > 0 || d.To.Vocabulary.Written(key) > 0 {
		return false
	}
	return !d.Store.HasAll(d.To, key)
}

// changesPOS reports whether one of a word and its translation is usually a noun, and the other not.
func changesPOS(from, to *text.Word) bool {
	return to != nil && from.Tag.Content() && to.Tag.Content() && from.Tag.Nominal() != to.Tag.Nominal()
}

// unusedPrior is the TargetPrior of a word that no abstract has.
const unusedPrior = 0.3

// TargetPrior is a weight that grows slowly with how often the abstracts have a target word or term.
func TargetPrior(d *evidence.Direction, key string) float64 {
	n := Of(d).Terms.Total(1-d.Side, key)
	if id, ok := d.To.Morphology.Words.Find(key); ok {
		n = max(n, math.Floor(float64(d.To.Morphology.Usage[id].Frequency)))
	}
	return unusedPrior + math.Log1p(n)
}
