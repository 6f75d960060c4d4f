package rank

import (
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/index/vocabulary"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/models/rank/guess"
)

// familiarity is how well a term is known. Each has its own weights.
type familiarity int

const (
	listed   familiarity = iota // a thesaurus or the built-in vocabulary lists it, or it is an abbreviation
	attested                    // parallel text attests a translation
	seen                        // the abstracts have it
	unseen                      // they lack it
	aligned                     // only word alignments and resources are used, for speed in an export
	familiarities
)

// isGuessed reports whether guesses compete with what the sources say.
func (f familiarity) isGuessed() bool { return f == seen || f == unseen }

// findings is all that the sources say about a term, apart from any weights.
type findings struct {
	d           *evidence.Direction
	term        morph.Term
	familiarity familiarity

	models    termEvidence
	senses    []sense             // of the built-in vocabulary
	concepts  []uint32            // that list the term, and have a term in the target language
	entries   []lexicon.Candidate // of the dictionaries
	longForms []longForm
	pieces    *guess.Guess // nil for a simple word that is not guessed at
}

func newFindings(d *evidence.Direction, term morph.Term) *findings {
	f := &findings{d: d, term: term, senses: sensesOf(d, term), concepts: Concepts(d, term.Key)}
	f.entries, _ = dictionary.Listed(d, term.Key)
	return f
}

// investigate asks the sources about a term. It guesses only where none of them knows it well.
func (r *Ranker) investigate(d *evidence.Direction, term morph.Term) (f *findings, err error) {
	f = newFindings(d, term)
	if f.models, err = gather(d, term, f.isListed()); err != nil {
		return nil, err
	}
	translatePiece := func(key string) ([]lexicon.Candidate, error) { return r.translatePiece(d, key) }
	switch {
	case IsAbbreviation(term):
		f.longForms, err = r.translateLongForms(d, term)
		return f, err
	case f.isListed() && len(term.Units) > 1:
		f.pieces, err = guess.ReadListed(d, term, translatePiece)
		return f, err
	case f.isListed():
		return f, nil
	}
	f.familiarity = attested
	wellLinked := len(f.models.counts) > 0 && f.models.counts[0].Score >= attestedCount
	if len(term.Words) == 0 || len(term.Words) == 1 && wellLinked {
		return f, nil
	}
	f.pieces, err = guess.Read(d, term, translatePiece)
	if err != nil || wellLinked && !f.isFragment(f.models.counts[0].Key) {
		return f, err
	}
	f.familiarity = unseen
	if f.models.inAbstracts {
		f.familiarity = seen
	}
	if len(f.entries) > 0 { // a dictionary's entry leaves nothing else to guess
		f.pieces.Combine()
		return f, nil
	}
	return f, f.pieces.Propose()
}

func (f *findings) isListed() bool {
	return len(f.concepts) > 0 || len(f.senses) > 0 && f.senses[0].distance < vocabulary.SameStem
}

// isFragment reports whether a candidate translates only some words of a phrase. Links often do: an aligner cannot
// tell where a term ends.
func (f *findings) isFragment(key string) bool {
	return len(f.term.Words) > 1 && f.pieces != nil && f.familiarity != listed && !f.hasEntry(key) &&
		f.pieces.Match(key).IsFragment()
}

// literalBonus returns the factor for a listed name that translates each part of the term, and says no more. Among the
// names of one concept, that is the one which means just what was typed.
func (f *findings) literalBonus(key string) float64 {
	if f.pieces == nil {
		return 1
	}
	match := f.pieces.Match(key)
	return 1 + literalFactor*cube(match.LikelySource*match.LikelyTarget)
}

// onlyAligned returns the findings without comparable text and the guesses.
func (f findings) onlyAligned() *findings {
	f.familiarity = aligned
	f.models.others = nil
	f.pieces = nil
	return &f
}

// count returns how often a candidate was aligned with the term.
func (f *findings) count(key string) float64 { return lexicon.ScoreOf(f.models.counts, key) }

// hasEntry reports whether a dictionary gives a candidate for the term.
func (f *findings) hasEntry(key string) bool { return lexicon.ScoreOf(f.entries, key) > 0 }

// inThesaurus reports whether a thesaurus gives a candidate for the term.
func (f *findings) inThesaurus(key string) bool {
	return len(f.concepts) > 0 && intersect(f.concepts, guess.Concepts(f.d, key))
}

func intersect[T comparable](a, b []T) bool {
	return slices.ContainsFunc(a, func(item T) bool { return slices.Contains(b, item) })
}

// Concepts returns the concepts that have a source term with some key, and a term in the target language.
func Concepts(d *evidence.Direction, key string) (concepts []uint32) {
	if key == "" || slices.Contains(d.Hidden.Thesauri, key) {
		return nil
	}
	for _, concept := range d.Thesauri.In(d.Pair.From).Find(key) {
		if len(d.Thesauri.In(d.Pair.To).Of.At(concept)) > 0 {
			concepts = append(concepts, concept)
		}
	}
	return concepts
}

// Answer implements Method.
func (r *Ranker) Answer(d *evidence.Direction, term morph.Term, n int) (Answer, error) {
	if term.Key == "" { // only punctuation or articles
		return Answer{}, nil
	}
	f, err := r.investigate(d, term)
	if err != nil {
		return Answer{}, err
	}
	w := r.weights(d)
	offers := f.offers(w.Mixture)
	err = f.fitToQuery(offers)
	return f.answer(offers, w, n), err
}

// Aligned returns the best n translations of a term from its links and the resources alone.
func (r *Ranker) Aligned(d *evidence.Direction, term morph.Term, links *parallel.Links, n int) []lexicon.Candidate {
	f := newFindings(d, term)
	f.models = linked(d, morph.Term{Key: term.Key}, links)
	if !f.isListed() {
		f = f.onlyAligned()
	}
	w := r.weights(d)
	return f.answer(f.offers(w.Mixture), w, n).Candidates
}

func (f *findings) answer(offers []offer, w FittedWeights, n int) Answer {
	s := f.score(offers, w)
	ruling := f.d.Glossary.Of(f.term)
	best := slices.Clone(s.candidates[:min(len(s.candidates), n+spareCandidates+len(ruling.Blocked))])
	for i, c := range best {
		best[i].Confidence = f.confidence(w.Confidence[f.familiarity], c, s.support(i))
		best[i].Text = f.written(c)
	}
	reply := Answer{
		Candidates: obey(ruling, f.worthShowing(best), n),
		Shares:     s.shares,
		Evidence:   s.evidence,
	}
	if len(reply.Candidates) > 0 && len(ruling.Added) == 0 {
		reply.DropsWord = f.isFragment(reply.Candidates[0].Key)
	}
	if len(f.longForms) > 0 {
		reply.LongForm = f.longForms[0].Text
	}
	return reply
}

// spareCandidates is how many extra candidates get a confidence, to replace those that are dropped as doubtful.
const spareCandidates = 3

// written returns a candidate in the letter case of running text.
func (f *findings) written(c lexicon.Candidate) string {
	noun := slices.ContainsFunc(f.term.Tokens, func(t text.Token) bool { return t.Tag.Nominal() })
	switch {
	case c.Basis == lexicon.AsTyped || f.inVocabulary(c.Key):
		return c.Text
	case c.Basis == lexicon.Constructed && noun && f.d.To.Profile.CapitalNouns():
		last := strings.LastIndex(c.Text, " ") + 1
		return c.Text[:last] + morph.Capitalized(c.Text[last:])
	case c.Basis == lexicon.FromThesaurus:
		return f.d.To.Plain(f.d.To.UsualNumber(c.Text))
	}
	return f.d.To.Plain(c.Text)
}
