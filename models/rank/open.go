package rank

import (
	"math"
	"slices"

	"bilex/index/lexicon"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/learn"
	"bilex/models/rank/guess"
)

// mostMixed is how many of the mixture's candidates are weighed against the guesses.
const mostMixed = 25

// openMatrix is the candidates for a term that is not known, with a row of signals for each. A
// last row, of zeros, stands for "none of these".
type openMatrix struct {
	candidates []lexicon.Candidate
	partial    []bool    // it drops a part of the term, and neither a dictionary nor its links vouch for it
	linked     []bool    // it has probably been aligned with the term, or is the mixture's best
	least      []float64 // the score that the resources or the abstracts assure it
	rows       [][]float64
}

// newOpenMatrix joins the mixture's candidates and the guesses. A dictionary's entry leaves nothing to guess.
func (f *findings) newOpenMatrix(mixed []lexicon.Candidate) (m openMatrix) {
	mixed = mixed[:min(len(mixed), mostMixed)]
	lookup := dictionary.Lookup(f.d, f.term.Key)
	var all lexicon.Blend
	all.Add(mixed, 0)
	all.Add(lookup[:min(len(lookup), evidence.Nominees)], 0)
	if len(f.listed) == 0 {
		all.Add(f.guess.Candidates, 0)
	}
	for _, c := range all.Best(math.MaxInt) {
		facts := facts{
			mixed: lexicon.ScoreOf(mixed, c.Key), count: f.count(c.Key), occurrences: f.models.occurrences,
			lookup: lexicon.ScoreOf(lookup, c.Key), listed: lexicon.ScoreOf(f.listed, c.Key) > 0, units: len(f.term.Units), letters: len(f.term.Key),
			Match: f.guess.Match(c.Key), Literalness: f.guess.Literalness(c.Key), Reality: f.guess.Reality(c.Key),
		}
		c.Basis = f.openBasis(c.Key, &facts)
		m.candidates = append(m.candidates, c)
		m.partial = append(m.partial, facts.dropsPart() && !facts.listed && facts.count < vouchingLinks)
		m.linked = append(m.linked, facts.count > 0 && c.Key == mixed[0].Key || facts.count >= likelyLink)
		m.least = append(m.least, f.assured(&facts))
		m.rows = append(m.rows, facts.signals(c.Key))
	}
	m.rows = append(m.rows, make([]float64, len(signals)))
	return m
}

const (
	// leastMixed is the mixture's probability from which the abstracts count as a candidate's basis,
	// and leastLookedUp the same for the resources.
	leastMixed    = 0.02
	leastLookedUp = 0.3
	// resourcesBelieved is the share of its probability in the resources that a candidate keeps at least. The
	// trials cannot tell: they take an entry for wrong whenever a thesaurus words it otherwise, and a
	// classification has hardly a single word to try.
	resourcesBelieved = 0.6
	// mixtureBelieved is the same for the mixture, so that a poor guess does not overrule the abstracts.
	mixtureBelieved = 0.6
	// vouchingLinks is the count from which one word may translate a compound: "Durchblutung" is "perfusion".
	vouchingLinks = 0.95
)

// assured returns the least score of a candidate. Beside a dictionary's entries, a single link assures nothing.
func (f *findings) assured(facts *facts) float64 {
	if len(f.listed) > 0 && !facts.listed && facts.count < vouchingLinks {
		return 0
	}
	return max(resourcesBelieved*facts.lookup, mixtureBelieved*facts.mixed)
}

func (f *findings) openBasis(key string, facts *facts) lexicon.Basis {
	guessed := slices.ContainsFunc(f.guess.Candidates, func(c lexicon.Candidate) bool { return c.Key == key })
	switch {
	case facts.listed || !guessed || facts.lookup >= leastLookedUp || facts.mixed >= leastMixed && facts.occurrences > 0:
		return f.basis(key)
	case facts.Real():
		return lexicon.Inferred
	}
	return lexicon.Constructed
}

const (
	// leastGuess is the probability below which a guess is not offered, and leastGuessOfBest the same
	// as a share of the best candidate's.
	leastGuess       = 0.02
	leastGuessOfBest = 0.1
)

// rankOpen ranks the candidates of a term that is not known. What their scores leave over is the
// probability that none is right.
func (f *findings) rankOpen(mixed []lexicon.Candidate, weights []float64) []lexicon.Candidate {
	var m openMatrix
	if f.open == nil {
		m = f.newOpenMatrix(mixed)
	} else {
		m = *f.open
		m.candidates = slices.Clone(m.candidates)
	}
	p, total := learn.Probabilities(weights, m.rows), 0.0
	for i := range m.candidates {
		m.candidates[i].Score = max(p[i], m.least[i])
		total += m.candidates[i].Score
	}
	if total > 1 {
		lexicon.Normalize(m.candidates)
	}
	m.completeFirst()
	f.listedFirst(m.candidates)
	ranked := lexicon.Rank(m.candidates, evidence.MostCandidates)
	if len(ranked) == 0 {
		return nil
	}
	least := max(leastGuess, leastGuessOfBest*ranked[0].Score)
	return slices.DeleteFunc(ranked, func(c lexicon.Candidate) bool {
		return c.Score < least && lexicon.ScoreOf(mixed, c.Key)+lexicon.ScoreOf(f.listed, c.Key) == 0
	})
}

// leastCredible is the score from which a constructed candidate goes before a linked one that drops a
// part. Below it, the compound is more than its parts: "Wirbelgleiten" is no "vertebra slide".
const leastCredible = 0.15

// completeFirst puts the candidates that drop a part of the term behind the best that does not.
func (m openMatrix) completeFirst() {
	best, credible := 0.0, 0.0
	for i, c := range m.candidates {
		if m.partial[i] {
			continue
		}
		best = max(best, c.Score)
		if c.Basis != lexicon.Constructed || c.Score >= leastCredible {
			credible = max(credible, c.Score)
		}
	}
	for i, c := range m.candidates {
		if m.partial[i] && best > 0 && (!m.linked[i] || credible == best) {
			m.candidates[i].Score = min(c.Score, best/2)
		}
	}
}

// listedFirst puts what parallel text has aligned with only a few of the term's occurrences behind a
// dictionary's best entry, unless it is a cognate or a literal translation.
func (f *findings) listedFirst(candidates []lexicon.Candidate) {
	const justBehind = 0.9
	best := 0.0
	for _, c := range candidates {
		if lexicon.ScoreOf(f.listed, c.Key) > 0 {
			best = max(best, c.Score)
		}
	}
	for i, c := range candidates {
		isStray := lexicon.ScoreOf(f.listed, c.Key) == 0 && 2*f.count(c.Key) <= f.models.occurrences
		if best > 0 && isStray && f.guess.Literalness(c.Key).Slips > guess.MostSlips {
			candidates[i].Score = min(c.Score, justBehind*best)
		}
	}
}

// choice marks the candidates that are right, or else "none of these".
func (m openMatrix) choice(right func(key string) bool) learn.Choice {
	choice := learn.Choice{Signals: m.rows}
	for _, c := range m.candidates {
		choice.Right = append(choice.Right, right(c.Key))
	}
	choice.Right = append(choice.Right, !slices.Contains(choice.Right, true))
	return choice
}

// facts is what is known of one candidate for a term that is not known.
type facts struct {
	mixed              float64 // its probability in the mixture
	count, occurrences float64 // how often it was aligned with the term, and how often that could have been
	lookup             float64 // its probability in the resources
	listed             bool    // by a dictionary, for the term
	letters, units     int     // of the term
	words              int     // of the candidate
	guess.Match
	guess.Literalness
	guess.Reality
}

func (f *facts) dropsPart() bool { return f.DropsPart() || f.DropsPrefix || f.DropsHead }
