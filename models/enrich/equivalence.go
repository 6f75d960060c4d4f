package enrich

import (
	"math"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/likeness"
	"bilex/index/morph"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/learn"
	"bilex/models/parallel"
)

// The features for deciding whether a term names a concept. None uses the concept's terms in the term's own language,
// so terms that the thesaurus already has can serve as training examples for those that it lacks.
const (
	bias         = iota
	forwardShare // the share of the term's occurrences that are translated by the concept's terms
	logForward
	backwardShare // and the reverse
	logBackward
	logOccurrences
	logDocuments
	termAlone // the share of aligned occurrences that are not inside a longer term
	translationAlone
	spellingLikeness
	moreUnits // than its translation has
	fewerUnits
	longer // the log of the ratio of their letters, if above zero
	shorter
	unitsTranslated // the least probability with which one of its units has a counterpart in the translation
	unitsCovered    // and the reverse
	preferredTranslation
	bareSynonym // the translation is one word, and not the preferred term
	ambiguousTranslation
	acronymTerm
	acronymTranslation
	everydayTerm
	everydayTranslation
	untranslated // an everyday word of the other language, as in a quoted title
	notNoun
	severalWords
	innerFunctionWord
	inDictionary
	otherwiseInDictionary
	usualName   // the translation is most often rendered by this term
	extendsName // it holds that usual name, and more
	withinName  // or the reverse
	nearName    // or it is one or two edits away from it
	equivalenceFeatures
)

// equivalencePrior is used where the thesauri have too few terms in both languages to train on. It is the mean of the
// weights fitted in the two directions on German and English abstracts, with MeSH and Ding loaded.
var equivalencePrior = learn.Linear{
	bias:                  0.24,
	forwardShare:          -0.58,
	logForward:            0.38,
	backwardShare:         -0.39,
	logBackward:           0.59,
	logOccurrences:        0.23,
	logDocuments:          0.18,
	termAlone:             0.35,
	translationAlone:      0.02,
	spellingLikeness:      0.52,
	moreUnits:             -0.40,
	fewerUnits:            0.57,
	longer:                -2.36,
	shorter:               -1.52,
	unitsTranslated:       0.70,
	unitsCovered:          1.37,
	preferredTranslation:  0.45,
	bareSynonym:           -0.65,
	ambiguousTranslation:  0.11,
	acronymTerm:           -0.56,
	acronymTranslation:    0.06,
	everydayTerm:          0.15,
	everydayTranslation:   -0.13,
	untranslated:          -0.18,
	notNoun:               -1.19,
	severalWords:          0.10,
	innerFunctionWord:     -0.59,
	inDictionary:          1.70,
	otherwiseInDictionary: 0.03,
	usualName:             0.57,
	extendsName:           -0.08,
	withinName:            -0.30,
	nearName:              -0.26,
}

// smoothingCount is added to a term's occurrences, so that one aligned occurrence is no certainty.
const smoothingCount = 0.5

// describe returns the features of a match.
func (s *scorer) describe(d *evidence.Direction, key string, m *match) []float32 {
	const leastShare = 0.01 // keeps a logarithm finite
	theirs, back, p := d.Thesauri.In(d.Pair.To), d.Reverse(), m.best
	own := d.From.Term(p.texts[0])
	other := s.headings.get(phraseKey(d.Pair.To, p.texts[1]), func() morph.Term { return d.To.Term(p.texts[1]) })
	if len(own.Units) == 0 || len(other.Units) == 0 {
		return nil
	}
	named := 0.0
	for _, id := range theirs.DistinctKeys(m.concept) {
		named += s.evidence.occurrences(back, theirs.Keys.At(id))
	}
	var v [equivalenceFeatures]float64
	v[bias] = 1
	v[forwardShare] = m.forward / (m.occurrences + smoothingCount)
	v[backwardShare] = min(1, m.backward/(named+smoothingCount))
	v[logForward], v[logBackward] = math.Log(v[forwardShare]+leastShare), math.Log(v[backwardShare]+leastShare)
	v[logOccurrences] = math.Log1p(m.occurrences)
	v[logDocuments] = math.Log1p(max(0, float64(p.documents), is(strings.Contains(key, " "))*p.backward))
	v[termAlone] = min(1, p.alone/(max(0, p.count)+smoothingCount))
	if p.count <= 0 && m.forward > 0 { // it fits no term pattern, and was found from its translation
		v[termAlone] = v[forwardShare]
	}
	v[translationAlone] = min(1, p.backwardAlone/(max(0, p.backward)+smoothingCount))
	v[spellingLikeness] = float64(alike(key, p.key))
	v[moreUnits], v[fewerUnits] = is(len(own.Units) > len(other.Units)), is(len(own.Units) < len(other.Units))
	ratio := math.Log(float64(len(key)+1) / float64(len(p.key)+1))
	v[longer], v[shorter] = max(0, ratio), max(0, -ratio)
	v[unitsTranslated] = s.coverage(d, own.Units, other.Units)
	v[unitsCovered] = s.coverage(back, other.Units, own.Units)
	v[preferredTranslation] = is(theirs.Keys.At(theirs.Of.At(m.concept)[0]) == p.key)
	v[bareSynonym] = is(len(other.Units) == 1) * (1 - v[preferredTranslation])
	v[ambiguousTranslation] = is(len(theirs.Find(p.key)) > 1)
	v[acronymTerm], v[acronymTranslation] = is(morph.Acronym(p.texts[0])), is(morph.Acronym(p.texts[1]))
	v[everydayTerm], v[everydayTranslation] = everydayShare(d.From, own), everydayShare(d.To, other)
	v[untranslated] = is(strings.EqualFold(p.texts[0], p.texts[1])) * v[everydayTranslation] * (1 - v[everydayTerm])
	lacksCapital := d.From.Profile.CapitalNouns() && strings.ToLower(p.texts[0]) == p.texts[0]
	v[notNoun] = is(!own.Tokens[d.From.Profile.Head(own.Tokens)].Tag.Nominal() || lacksCapital)
	v[severalWords], v[innerFunctionWord] = is(len(own.Words) > 1), is(len(own.Tokens) > len(own.Words))
	listed, _ := dictionary.Listed(d, key)
	namesConcept := func(c lexicon.Candidate) bool { return slices.Contains(theirs.Find(c.Key), m.concept) }
	v[inDictionary] = is(slices.ContainsFunc(listed, namesConcept))
	v[otherwiseInDictionary] = is(len(listed) > 0) - v[inDictionary]
	if usual := s.usualTranslation(back, p.key); usual == key || usual == "" {
		v[usualName] = 1
	} else if isNearSpelling(key, usual) {
		v[nearName] = 1
	} else {
		v[extendsName], v[withinName] = is(strings.Contains(key, usual)), is(strings.Contains(usual, key))
	}
	features := make([]float32, len(v))
	for i, value := range v {
		features[i] = float32(value)
	}
	return features
}

// isNearSpelling reports whether two keys differ by no more than a typing error or an ending would explain.
func isNearSpelling(a, b string) bool {
	const lettersPerSlip, mostSlips = 6, 2
	most := min(min(len(a), len(b))/lettersPerSlip, mostSlips)
	return max(len(a)-len(b), len(b)-len(a)) <= most && likeness.Slips(a, b) <= most
}

// coverage returns how well others translates the worst-translated of units, as a probability.
func (s *scorer) coverage(d *evidence.Direction, units, others []string) float64 {
	least := 1.0
	for _, unit := range units {
		translations := s.unitTranslations.get(rowKey("", d, unit), func() []lexicon.Candidate {
			row, _ := parallel.Of(d).Units.Row(d.Side, unit)
			return lexicon.Normalize(slices.Clone(row))
		})
		sum := 0.0
		for _, other := range others {
			sum += lexicon.ScoreOf(translations, other)
		}
		least = min(least, sum)
	}
	return least
}

// translationsOf returns the keys of a term's translations with their counts, the commonest first.
func (s *scorer) translationsOf(d *evidence.Direction, key string) []lexicon.Candidate {
	return s.translations.get(rowKey("", d, key), func() (found []lexicon.Candidate) {
		for _, p := range s.evidence.read(d, key).pairs {
			if p.count > 0 {
				found = append(found, lexicon.Candidate{Key: p.key, Score: p.count})
			}
		}
		return lexicon.Rank(found, parallel.RowWidth)
	})
}

// usualTranslation returns the key of a term's commonest translation, or "".
func (s *scorer) usualTranslation(d *evidence.Direction, key string) string {
	if all := s.translationsOf(d, key); len(all) > 0 {
		return all[0].Key
	}
	return ""
}

// everydayShare returns the share of a term's words that general text has.
func everydayShare(l morph.Language, term morph.Term) (share float64) {
	for _, unit := range term.Units {
		share += is(l.Profile.Everyday(unit)) / float64(len(term.Units))
	}
	return share
}

func is(b bool) float64 {
	if b {
		return 1
	}
	return 0
}
