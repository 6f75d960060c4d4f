package rank

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/models/rank/guess"
)

// familiarity is how well the store knows a term. Each has its own weights.
type familiarity int

const (
	known   familiarity = iota // a thesaurus lists it, or parallel text attests a translation
	seen                       // the abstracts have it
	unseen                     // they lack it
	aligned                    // only its links and the resources are asked, which is quick enough for a list of every term
	familiarities
)

// findings is all that the store says about a term, apart from any weights.
type findings struct {
	d           *evidence.Direction
	term        morph.Term
	familiarity familiarity

	models   termEvidence
	concepts []uint32            // that list the term, and have a term in the target language
	listed   []lexicon.Candidate // by a dictionary
	guess    *guess.Guess        // nil if the term is known
	open     *openMatrix         // kept by a fit, which ranks the candidates again under the same weights of the mixture
}

func newFindings(d *evidence.Direction, term morph.Term) *findings {
	listed, _ := dictionary.Listed(d, term.Key)
	return &findings{d: d, term: term, concepts: Concepts(d, term.Key), listed: listed}
}

func (l *LogLinear) investigate(d *evidence.Direction, term morph.Term) (f *findings, err error) {
	f = newFindings(d, term)
	if f.models, err = gather(d, term); err != nil {
		return nil, err
	}
	if len(f.concepts) > 0 || len(term.Words) == 0 || len(f.models.counts) > 0 && f.models.counts[0].Score >= attestedCount {
		return f, nil
	}
	f.familiarity = unseen
	if f.models.inAbstracts {
		f.familiarity = seen
	}
	f.guess, err = guess.New(d, term, func(key string) ([]lexicon.Candidate, error) { return l.translatePiece(d, key) })
	return f, err
}

// onlyAligned returns the findings without the other models and the guesses.
func (f findings) onlyAligned() *findings {
	f.familiarity = aligned
	f.models.others = nil
	f.guess = nil
	return &f
}

// Aligned returns the best n translations of a term from its links and the resources alone.
func (l *LogLinear) Aligned(d *evidence.Direction, key string, links *parallel.Links, n int) []lexicon.Candidate {
	f := newFindings(d, morph.Term{Key: key})
	f.models = linked(d, f.term, links)
	return f.onlyAligned().answer(l.weights(d.Models, d.Pair), n)
}

// Concepts returns those that have a source term with some key, and a term in the target language.
func Concepts(d *evidence.Direction, key string) (concepts []uint32) {
	if slices.Contains(d.Hidden.Thesauri, key) {
		return nil
	}
	for _, concept := range d.Thesauri.In(d.Pair.From).Find(key) {
		if len(d.Thesauri.In(d.Pair.To).Of.At(concept)) > 0 {
			concepts = append(concepts, concept)
		}
	}
	return concepts
}

const (
	// resourcesPseudoCount is how many aligned occurrences of a piece the resources count for.
	resourcesPseudoCount = 2
	// strayPseudoCount stands in their place where they lack the piece, so that one link is no certainty.
	strayPseudoCount = 0.5
	// contextShare is what a piece's translations sum to if only the mixture offers any.
	contextShare = 0.6
)

// translatePiece returns what the store knows of a word inside a longer term, without guessing.
func (l *LogLinear) translatePiece(whole *evidence.Direction, key string) ([]lexicon.Candidate, error) {
	ruling := whole.Glossary[key]
	if len(ruling.Added) > 0 {
		return lexicon.Normalize(slices.Clone(ruling.Added)), nil
	}
	translate := func() ([]lexicon.Candidate, error) { return l.learnedOfPiece(*whole, key) }
	var learned []lexicon.Candidate
	var err error
	if whole.Hidden.Sources != nil || whole.Uncounted != nil { // a trial or an export, which reads the store in its own way
		learned, err = translate()
	} else {
		learned, err = whole.Store.Pieces.Get(whole.Store, whole.Options, fmt.Sprint(whole.OnlyCounts, " ", key), translate)
	}
	return ruling.Allowed(learned), err
}

// learnedOfPiece is translatePiece without the glossary.
func (l *LogLinear) learnedOfPiece(d evidence.Direction, key string) ([]lexicon.Candidate, error) {
	d.SkipRealignment = true
	term := d.From.Word(key)
	links, err := parallel.LinksOf(&d, term)
	if err != nil {
		return nil, err
	}
	linked, listed := links.Probabilities(&d, term, evidence.Nominees), dictionary.Lookup(&d, term.Key)
	var blend lexicon.Blend
	if len(linked)+len(listed) == 0 {
		e, err := gather(&d, term)
		blend.Add(e.ranked(l.weights(d.Models, d.Pair).Weights, evidence.Nominees), contextShare)
		return blend.Best(evidence.Nominees), err
	}
	n := math.Sqrt(max(links.Occurrences, parallel.Of(&d).Units.Total(d.Side, term.Key)))
	share := n / (n + resourcesPseudoCount)
	if len(listed) == 0 {
		share = n / (n + strayPseudoCount)
	}
	blend.Add(linked, share)
	blend.Add(listed, 1-share)
	return blend.Best(evidence.Nominees), nil
}

// count returns how often a candidate was aligned with the term.
func (f *findings) count(key string) float64 { return lexicon.ScoreOf(f.models.counts, key) }

// synonym reports whether a thesaurus gives a candidate for the term.
func (f *findings) synonym(key string) bool {
	return len(f.concepts) > 0 && intersect(f.concepts, guess.Concepts(f.d, key))
}

func intersect(a, b []uint32) bool {
	return slices.ContainsFunc(a, func(concept uint32) bool { return slices.Contains(b, concept) })
}

// rank returns the candidates in their order, with scores that sum to at most one, and their bases.
func (f *findings) rank(w FittedWeights) []lexicon.Candidate {
	mixed := f.models.ranked(w.Weights, evidence.MostCandidates)
	if f.guess == nil {
		return f.rankKnown(mixed)
	}
	return f.rankOpen(mixed, w.Ranking[f.familiarity])
}

// leastOfferedGuess is the confidence below which a guess is worse than no answer, and
// leastOfferedNewWord the same for one with a word that nobody is known to have written.
const (
	leastOfferedGuess   = 0.05
	leastOfferedNewWord = 0.2
)

func (f *findings) tooDoubtful(c lexicon.Candidate) bool {
	switch {
	case !c.Basis.Guess():
		return false
	case f.guess.Reality(c.Key).NewWord():
		return c.Confidence < leastOfferedNewWord
	}
	return f.familiarity == unseen && c.Confidence < leastOfferedGuess // the abstracts' own candidates are no likelier
}

// spareCandidates is how many more are judged than were asked for, to take the places of doubtful ones.
const spareCandidates = 3

// answer returns the best n candidates with their confidences.
func (f *findings) answer(w FittedWeights, n int) []lexicon.Candidate {
	ranked := f.rank(w)
	best := slices.Clone(ranked[:min(n+spareCandidates, len(ranked))])
	for i, support := range f.support(ranked, len(best)) {
		best[i].Confidence = f.confidence(w.Confidence[f.familiarity], best[i], support)
		best[i].Text = f.written(best[i])
	}
	best = slices.DeleteFunc(best, f.tooDoubtful)
	return best[:min(n, len(best))]
}

// written returns a candidate in the letter case of running text.
func (f *findings) written(c lexicon.Candidate) string {
	noun := slices.ContainsFunc(f.term.Tokens, func(t text.Token) bool { return t.Tag.Nominal() })
	if c.Basis == lexicon.Constructed && noun && f.d.To.Profile.CapitalNouns() {
		last := strings.LastIndex(c.Text, " ") + 1
		return c.Text[:last] + morph.Capitalized(c.Text[last:])
	}
	if c.Basis == lexicon.FromThesaurus {
		return f.d.To.Plain(f.d.To.UsualNumber(c.Text))
	}
	return f.d.To.Plain(c.Text)
}

// partsModel is what a guess's score is put down to, unless it is a rewriting.
const partsModel answer.Model = "parts"

// shares divides a candidate's score among the models.
func (f *findings) shares(weights []float64, c lexicon.Candidate) map[answer.Model]float64 {
	if c.Basis.Guess() && f.guess.Literalness(c.Key).Rewritten > 0 {
		return map[answer.Model]float64{answer.Spelling: 1}
	} else if c.Basis.Guess() {
		return map[answer.Model]float64{partsModel: 1}
	}
	c.Score = lexicon.ScoreOf(f.models.ranked(weights, math.MaxInt), c.Key)
	if c.Score == 0 {
		return map[answer.Model]float64{answer.Lookup: 1}
	}
	return f.models.shares(weights, c)
}

// Answer implements Method.
func (l *LogLinear) Answer(d *evidence.Direction, term morph.Term, n int) (Answer, error) {
	f, err := l.investigate(d, term)
	if err != nil {
		return Answer{}, err
	}
	w := l.weights(d.Models, d.Pair)
	return Answer{f.answer(w, n), func(c lexicon.Candidate) map[answer.Model]float64 { return f.shares(w.Weights, c) }}, nil
}
