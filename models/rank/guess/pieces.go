package guess

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/spelling"
)

const (
	// mostChoices is how many translations of a piece are tried, and mostRewrites how many spellings.
	mostChoices  = 8
	mostRewrites = 4
	// leastChoice drops a choice whose score is below this fraction of its piece's best.
	leastChoice = 0.005
	// mostHalves is how many cuts of a word are tried besides its usual parts.
	mostHalves = 2
	// shortestRewritten is the length below which a piece is copied.
	shortestRewritten = 4
	// A rewriting with less than leastKept of the word's length has lost a part, unless its probability
	// is leastShortened or more: "-harnstoff" is "-urea".
	leastKept      = 0.72
	leastShortened = 0.02
	// typicalitySlope turns a word's typicality into the log odds that it has a cognate.
	typicalitySlope = 3
	// leastRewriteShare is the least probability left to a piece's rewritings, if it has any.
	leastRewriteShare = 0.05
	// A piece is not rewritten if its translations have the probability wellKnown, or knownInListed in a listed term.
	wellKnown     = 0.9
	knownInListed = 0.5
)

// word is one of a term's words, with the ways to read it. The first reading is the word whole.
type word struct {
	readings [][]piece
	linked   bool // a function word stands before it
}

// firstCut returns the likeliest reading in several pieces, or nil.
func (w word) firstCut() []piece {
	if at := slices.IndexFunc(w.readings, func(pieces []piece) bool { return len(pieces) > 1 }); at >= 0 {
		return w.readings[at]
	}
	return nil
}

// native returns the highest piece.native among the longer parts of the word's first cut.
func (w word) native() (most float64) {
	for _, p := range w.firstCut() {
		if p.letters >= shortestRewritten {
			most = max(most, p.native)
		}
	}
	return most
}

// known returns the lowest piece.known in the word's first cut. It is zero unless each is a word of its own:
// the parts of a chemical name stay together in any language.
func (w word) known() (least float64) {
	for i, p := range w.firstCut() {
		if !p.isWord {
			return 0
		} else if i == 0 || p.known < least {
			least = p.known
		}
	}
	return least
}

// piece is a word, or a part of one.
type piece struct {
	letters  int
	choices  []lexicon.Candidate // its translations and its rewritings
	rewrites []lexicon.Candidate
	cognate  float64 // the probability, judged by its letters, that it has a cognate
	isWord   bool    // the abstracts or the vocabulary have it by itself
	known    float64 // the probability of all its translations
	native   float64 // the probability of its best translation, unless that is spelled like a rewriting
}

type reader struct {
	d            *evidence.Direction
	translate    Translator
	wellKnown    float64 // the probability of a piece's translations from which it is not rewritten
	onlyUsualCut bool

	pieces map[string]piece // by key
	err    error
}

func (r *reader) readWords(term morph.Term) (words []word, err error) {
	d := r.d
	r.pieces = map[string]piece{}
	linked := false
	for _, token := range term.Tokens {
		// Function words are skipped, but not a single capital as in "Hepatitis A".
		first, size := utf8.DecodeRuneInString(token.Form)
		if !counts.Searchable(token.Tag) && (len(token.Form) > size || !unicode.IsUpper(first)) {
			linked = len(words) > 0
			continue
		}
		forms := baseForms(d, token)
		written := forms[0]
		whole, _ := d.From.Read(token.Key)
		w := word{linked: linked}
		if len(term.Tokens) == 1 { // its own translations are what is to be judged
			w.readings = [][]piece{{r.newPiece(written, nil)}}
		} else {
			w.readings = [][]piece{{r.piece(whole, written)}}
		}
		for _, other := range forms[1:] {
			w.readings = append(w.readings, []piece{r.newPiece(other, nil)})
		}
		if parts := strings.Split(strings.Trim(written, "-"), "-"); len(parts) > 1 && !slices.Contains(parts, "") {
			w.readings = append(w.readings, r.hyphenated(parts))
		}
		for _, keys := range r.cuts(token.Key, written) {
			var reading []piece
			for _, key := range keys {
				reading = append(reading, r.piece(key, key))
			}
			w.readings = append(w.readings, reading)
		}
		words = append(words, w)
		linked = false
	}
	return words, r.err
}

// A lemma is tried before the typed form if its letters are inflectedOdds times as probable.
const inflectedOdds = 30

// baseForms returns the forms of a word that are rewritten, the likelier first. A new noun's lemma
// is a guess, right for "Angioneuroms" and wrong for "Tacrolimus", and its plural is rewritten as well.
func baseForms(d *evidence.Direction, token text.Token) []string {
	form, lemma, rewriter := d.From.Profile.Fold(token.Form), d.From.Profile.Fold(token.Lemma), spelling.Rewriter(d)
	switch {
	case !token.Tag.Nominal():
		return []string{token.Lemma}
	case form == lemma:
		return []string{token.Form}
	case rewriter.Plausibility(lemma)-rewriter.Plausibility(form) > math.Log(inflectedOdds):
		return []string{token.Lemma, token.Form}
	}
	return []string{token.Form, token.Lemma}
}

// nameShare is the probability that a part before a hyphen is a name, whatever else it could mean.
const nameShare = 0.25

// hyphenated reads a word's parts as words of their own, or as names: "Hirschsprung-Krankheit".
func (r *reader) hyphenated(parts []string) (reading []piece) {
	for i, part := range parts {
		p := r.piece(r.d.From.Term(part).Key, part)
		if name := r.d.To.Term(part).Key; i+1 < len(parts) && name != "" {
			var choices lexicon.Blend
			choices.Add(p.choices, 1-nameShare)
			choices.Add([]lexicon.Candidate{{Key: name, Text: part, Score: 1}}, nameShare)
			p.choices = choices.Best(mostChoices + mostRewrites)
		}
		reading = append(reading, p)
	}
	return reading
}

// cuts returns the ways to take a word apart: as the corpus does and, unless it has hyphens, in halves.
func (r *reader) cuts(key, written string) (all [][]string) {
	d := r.d
	add := func(keys []string) {
		if len(keys) > 1 && !slices.ContainsFunc(all, func(other []string) bool { return slices.Equal(keys, other) }) {
			all = append(all, keys)
		}
	}
	add(d.From.Units(key))
	if r.onlyUsualCut || strings.Contains(strings.Trim(key, "-"), "-") {
		return all
	}
	halves := d.From.Splitter().Halves(key)
	if len(halves) == 0 {
		halves = d.From.Splitter().Halves(d.From.Profile.Key(written))
	}
	for _, half := range halves[:min(len(halves), mostHalves)] {
		add([]string{d.From.Profile.Flat(half[0]), d.From.Profile.Flat(half[1])})
	}
	return all
}

func (r *reader) piece(key, written string) piece {
	if _, made := r.pieces[key]; !made && r.err == nil {
		var known []lexicon.Candidate
		known, r.err = r.translate(key)
		p := r.newPiece(written, known)
		p.isWord = r.d.From.Vocabulary.Occurrences(key) > 0 || r.d.From.Builtin.Usage(key).Frequency > 0
		r.pieces[key] = p
	}
	return r.pieces[key]
}

// newPiece combines a piece's translations and rewritings. The rewritings get the probability that the translations
// leave over, times the probability that the piece has a cognate.
func (r *reader) newPiece(written string, known []lexicon.Candidate) piece {
	folded, rewriter := r.d.From.Profile.Fold(written), spelling.Rewriter(r.d)
	p := piece{letters: utf8.RuneCountInString(folded)}
	for _, c := range known {
		p.known += c.Score
	}
	p.cognate = 1 / (1 + math.Exp(-typicalitySlope*rewriter.Typicality(folded)))
	if p.letters < shortestRewritten || morph.Acronym(written) && !strings.Contains(written, "-") {
		p.rewrites = asTargets(r.d, []lexicon.Candidate{{Text: written, Score: 1}}, p.letters)
		p.cognate = 1
	} else if p.known < r.wellKnown {
		rewrite := func() ([]lexicon.Candidate, error) { // never fails
			return asTargets(r.d, rewriter.Rewrite(folded, mostRewrites), p.letters), nil
		}
		p.rewrites, _ = r.d.Store.Rewrites.Get(r.d.Store, answer.Options{Pair: r.d.Pair}, folded, rewrite)
	}
	spellings := p.rewrites
	if spellings == nil {
		spellings = []lexicon.Candidate{{Key: folded}}
	}
	nearBest := func(c lexicon.Candidate) bool { return slips(c.Key, known[0].Key) < ManySlips-1 }
	if len(known) > 0 && !slices.ContainsFunc(spellings, nearBest) {
		p.native = known[0].Score * (1 - p.cognate)
	}
	var choices lexicon.Blend
	choices.Add(known, 1)
	choices.Add(p.rewrites, p.cognate*max(1-p.known, leastRewriteShare))
	p.choices = choices.Best(mostChoices + mostRewrites)
	p.choices = slices.DeleteFunc(p.choices, func(c lexicon.Candidate) bool {
		return c.Score < leastChoice*p.choices[0].Score
	})
	return p
}

// asTargets gives keys to the spellings of a word with so many letters, and drops those that have lost a part.
func asTargets(d *evidence.Direction, spellings []lexicon.Candidate, letters int) []lexicon.Candidate {
	var targets lexicon.Blend
	for _, c := range spellings {
		c.Key = d.To.Term(c.Text).Key
		if lemma := d.To.Spelling(c.Key); lemma != "" && !morph.Acronym(lemma) && strings.HasPrefix(c.Text, lemma) {
			c.Text = lemma // the rules are learned from headings, many of which are plurals
		}
		keepsLength := float64(utf8.RuneCountInString(c.Text)) >= leastKept*float64(letters)
		if c.Key != "" && (c.Score >= leastShortened || keepsLength) {
			targets.Add([]lexicon.Candidate{c}, 1)
		}
	}
	return targets.Best(mostRewrites)
}
