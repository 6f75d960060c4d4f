package rank

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/index/lexicon"
	"bilex/index/likeness"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/index/vocabulary"
	"bilex/models/evidence"
	"bilex/storage/record"
)

// sense is a meaning of the built-in vocabulary that a term may have.
type sense struct {
	*vocabulary.Meaning
	matches     []vocabulary.Match
	distance    vocabulary.Distance // of the term from the meaning's closest name
	probability float64             // among the term's senses
	names       []lexicon.Candidate // in the target language, with scores that sum to one
}

// The factors by which each kind of evidence multiplies the odds of a sense.
const (
	medicalOdds      = 3 // people ask bilex about medicine
	relatedOdds      = 6 // it makes a term with another word of the query
	sameTopicOdds    = 3 // as another word of the query
	nounOdds         = 3 // queries are mostly nouns, whatever a tagger that learned from sentences says
	commonOdds       = 2
	partOfSpeechOdds = 2
	letterCaseOdds   = 2 // the name has the capital that was typed
)

// distanceOdds is the factor for how closely the typed words match a name.
var distanceOdds = [...]float64{
	vocabulary.Same:      1,
	vocabulary.Respelled: 0.2,
	vocabulary.Inflected: 0.2,
	vocabulary.SameStem:  0.002,
}

// leastSense is the probability below which a sense is left out.
const leastSense = 0.02

// sensesOf returns the meanings that a term may have, with their names in the target language.
func sensesOf(d *evidence.Direction, term morph.Term) []sense {
	if term.Key == d.Hidden.Builtin || d.To.Builtin == nil {
		return nil
	}
	senses := meaningsOf(d.From.Builtin, term)
	for i, s := range senses {
		senses[i].names = targetNames(d, s.matches)
	}
	return slices.DeleteFunc(senses, func(s sense) bool { return len(s.names) == 0 })
}

// meaningsOf returns the meanings that a term may have, the likeliest first.
func meaningsOf(l *vocabulary.Language, term morph.Term) (senses []sense) {
	total := 0.0
	for _, m := range l.Find(term.Tokens) { // a meaning's matches stand together, the closest first
		if len(senses) == 0 || senses[len(senses)-1].Meaning != m.Meaning {
			senses = append(senses, sense{Meaning: m.Meaning, distance: m.Distance, probability: senseOdds(term, m)})
			total += senses[len(senses)-1].probability
		}
		senses[len(senses)-1].matches = append(senses[len(senses)-1].matches, m)
	}
	for i := range senses {
		senses[i].probability /= total
	}
	slices.SortStableFunc(senses, func(a, b sense) int { return cmp.Compare(b.probability, a.probability) })
	return slices.DeleteFunc(senses, func(s sense) bool { return s.probability < leastSense })
}

// LikeliestMeaning returns the meaning of a term in one language's names, or nil, and the probability that it is meant.
func LikeliestMeaning(l *vocabulary.Language, term morph.Term) (*vocabulary.Meaning, float64) {
	senses := meaningsOf(l, term)
	if len(senses) == 0 || senses[0].distance == vocabulary.SameStem {
		return nil, 0
	}
	return senses[0].Meaning, MostConfident * senses[0].probability
}

func senseOdds(term morph.Term, m vocabulary.Match) float64 {
	tokens, odds := term.Tokens, distanceOdds[m.Distance]/float64(1+m.Place)
	isRelated := func(other *vocabulary.Meaning) bool { return vocabulary.Related(m.Meaning, other) }
	if slices.ContainsFunc(term.Beside, isRelated) {
		odds *= relatedOdds
	}
	sharesTopic := func(other *vocabulary.Meaning) bool { return other.Topic == m.Topic && !m.General() }
	if slices.ContainsFunc(term.Beside, sharesTopic) {
		odds *= sameTopicOdds
	}
	if !m.General() {
		odds *= medicalOdds
	}
	if m.POS == text.Noun {
		odds *= nounOdds
	}
	if m.Common() {
		odds *= commonOdds
	}
	if len(tokens) == 1 && (tokens[0].Tag.POS() == m.POS || tokens[0].Tag.Nominal() && m.POS == text.Noun) {
		odds *= partOfSpeechOdds
	}
	first, _ := utf8.DecodeRuneInString(tokens[0].Form)
	if unicode.IsUpper(first) && strings.HasPrefix(m.Text, string(first)) {
		odds *= letterCaseOdds
	}
	return odds
}

// The weight of a name as a translation, relative to the most usual clinical name.
const (
	laterNameWeight       = 0.3  // each later name of one register has this share of the weight of the one before
	layForLayWeight       = 3    // the first lay name, for a lay word
	otherLayWeight        = 0.1  // any other lay name
	abbreviationWeight    = 0.06 // for a word that is written out
	abbreviatedBothWeight = 0.5  // for an abbreviation
	cognateBonus          = 4    // a clinical name that is spelled alike counts up to 1 + this times
)

// leastCognate is the spelling similarity at which two names count as cognates.
const leastCognate = 0.6

// targetNames returns the translations of one meaning, given the source names that were matched. A lay word gets
// the lay name first, and the clinical one beside it. A brand is never a translation: its substance is.
func targetNames(d *evidence.Direction, sources []vocabulary.Match) []lexicon.Candidate {
	source, targets := sources[0].Name, sources[0].Names(d.Pair.To)
	if len(targets) == 0 {
		return nil
	}
	wantsLay := wantsLayName(d, sources, targets[0])
	var names lexicon.Blend
	var earlier [vocabulary.Abbreviation + 1]float64
	var last string
	for _, name := range targets {
		key := d.To.Term(name.Text).Key
		if name.Register == vocabulary.Brand || key == "" || key == last && earlier[name.Register] > 0 {
			continue
		}
		weight := math.Pow(laterNameWeight, earlier[name.Register])
		switch {
		case isLay(name) && wantsLay && earlier[name.Register] == 0:
			weight *= layForLayWeight
		case isLay(name):
			weight *= otherLayWeight
		case name.Register == vocabulary.Abbreviation && source.Register == vocabulary.Abbreviation:
			weight *= abbreviatedBothWeight
		case name.Register == vocabulary.Abbreviation:
			weight *= abbreviationWeight
		case source.Place > 0 || d.Pair.From != record.English:
			// The first English name gets no bonus: it is often a Latin or Greek word where other
			// languages prefer a native one.
			weight *= 1 + cognateBonus*cube(alike(d, source, name))
		}
		names.Add([]lexicon.Candidate{{Key: key, Text: name.Text, Score: weight}}, 1)
		earlier[name.Register]++
		last = key
	}
	return lexicon.Normalize(names.Best(math.MaxInt))
}

func isLay(name vocabulary.Name) bool { return name.Register == vocabulary.Lay }

// wantsLayName reports whether the matched names of a meaning are to be translated by a lay name, and not by the first.
func wantsLayName(d *evidence.Direction, sources []vocabulary.Match, first vocabulary.Name) bool {
	source, own := sources[0].Name, sources[0].Names(d.Pair.From)
	switch {
	case d.Pair.To != record.English: // only English rows say which lay name is no slang
		return isLay(source) && alike(d, own[0], first) >= leastCognate
	case source.Register == vocabulary.Clinical && !slices.ContainsFunc(own, isLay): // it serves everybody
		return alike(d, source, first) < leastCognate
	}
	return slices.ContainsFunc(sources, func(m vocabulary.Match) bool {
		return isLay(m.Name) && m.Distance == sources[0].Distance
	})
}

// alike returns how alike two names are spelled, from 0 to 1.
func alike(d *evidence.Direction, source, target vocabulary.Name) float64 {
	var pattern likeness.Pattern
	pattern.Set(likeness.NewOutline(d.From.Profile.Fold(source.Text)))
	return float64(pattern.Likeness(likeness.NewOutline(d.To.Profile.Fold(target.Text))))
}

// Builtin returns the vocabulary's translations of a term. Their scores sum to at most one.
func Builtin(d *evidence.Direction, term morph.Term) []lexicon.Candidate {
	var all lexicon.Blend
	for _, s := range sensesOf(d, term) {
		if s.distance < vocabulary.SameStem {
			all.Add(s.names, s.probability)
		}
	}
	return all.Best(evidence.Nominees)
}

// HasBuiltin reports whether Builtin gives any translation. It is quicker, since it does not weigh them.
func HasBuiltin(d *evidence.Direction, term morph.Term) bool {
	isNoBrand := func(name vocabulary.Name) bool { return name.Register != vocabulary.Brand }
	return d.To.Builtin != nil && slices.ContainsFunc(meaningsOf(d.From.Builtin, term), func(s sense) bool {
		return s.distance < vocabulary.SameStem && slices.ContainsFunc(s.Names(d.Pair.To), isNoBrand)
	})
}

// IsBrand reports whether the vocabulary has a term as a brand name.
func IsBrand(d *evidence.Direction, term morph.Term) bool {
	isBrand := func(m vocabulary.Match) bool { return m.Register == vocabulary.Brand }
	return slices.ContainsFunc(d.From.Builtin.Find(term.Tokens), isBrand)
}

// Meaning returns the likeliest meaning of the vocabulary under which a term has some translation, or nil.
func Meaning(d *evidence.Direction, term morph.Term, translationKey string) *vocabulary.Meaning {
	for _, s := range sensesOf(d, term) {
		if lexicon.ScoreOf(s.names, translationKey) > 0 {
			return s.Meaning
		}
	}
	return nil
}

// inVocabulary reports whether the built-in vocabulary gives a candidate for the term.
func (f *findings) inVocabulary(key string) bool {
	return slices.ContainsFunc(f.senses, func(s sense) bool { return lexicon.ScoreOf(s.names, key) > 0 })
}
