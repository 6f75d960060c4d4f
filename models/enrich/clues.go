package enrich

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"bilex/index/lexicon"
	"bilex/index/likeness"
	"bilex/index/vocabulary"
	"bilex/models/evidence"
	"bilex/models/learn"
	"bilex/storage/record"
)

// The input of the acceptance model is a constant, a classifier's score, some clues that the classifier lacks, and
// the classifier's own features. These are the clues for a term.
const (
	constant = iota
	classifierScore
	knownPair        // the vocabulary has the term and its translation for one meaning
	sameSense        // it has the term for the concept's MeSH descriptor
	otherSense       // it has the term, but not for that descriptor
	generalSense     // and in a sense that is not medical
	otherDescriptor  // or only for other descriptors
	generalPair      // the sense is not medical, and the two are a known pair
	inflectedName    // it has the term only in another form
	unusualName      // it has the translation for the descriptor, and lacks the term
	longerRival      // the concept is also translated by a term that holds this one; the share of that
	bothTranslated   // how well the worst word of either side is translated or spelled by one of the other
	technicalCognate // it is one word, and spelled like a translation that general text lacks
	everydayWord     // a concept's first term, of one word, with an everyday translation of unknown sense
	everydayCognate  // and it is spelled like that translation
	steadyPhrase     // it has several words, and is aligned both ways in many abstracts
	strayCapital     // it has several words, and a capital that its translation lacks
	capitalisedWord  // the same for one word, as in a quoted title
	offPattern       // it was found only from its translation
	otherNumber      // its digits are not those of the concept's term
	sameText
	sameEverydayText
	synonym
	// A term that is not aligned with the concept's terms has no classifier's score, but one of these clues.
	byVariant           // it, or its translation, is a listed term in another spelling or word order
	byVocabulary        // the vocabulary has its descriptor
	bySharedTranslation // a listed term has the same translation
	bySpelling          // it is a cognate of a term of the other language
	termClues
)

// The clues for a new concept.
const (
	knownTerm           = classifierScore + 1 + iota // the vocabulary has it as a medical term
	knownGeneral                                     // or as a general word
	properName                                       // its head is written with a capital
	unsteadyTranslation                              // the share of its links that lack its commonest translation
	cognateTranslation
	nearListed // the share of words that it has in common with the most similar listed term
	conceptClues
)

type acceptanceFeatures []float32

// judge returns the input of the acceptance model, with room for so many clues.
func judge(c *learn.Classifier, clues int, features []float32) acceptanceFeatures {
	row := append(make(acceptanceFeatures, clues), features...)
	row[constant], row[classifierScore] = 1, float32(c.Evidence(features))
	return row
}

// unalignedTerm completes the proposal of a term for a concept, where one clue takes the place of the alignment.
func (s *scorer) unalignedTerm(d *evidence.Direction, p storedProposal, clue int, value float32) storedProposal {
	row := make(acceptanceFeatures, termClues+equivalenceFeatures)
	row[constant], row[clue] = 1, value
	s.describeSense(d, p.texts, p.concept, row)
	p.kind = termKind(d, p.concept)
	row[synonym] = flag(p.kind == record.NewSynonym)
	p.confidence = s.confidence(p.kind, row)
	return p
}

// judgePhrase returns the input of the acceptance model for a new concept. It finds the cheap clues first, and returns
// nil as soon as the others cannot raise the phrase's score to least.
func (s *scorer) judgePhrase(d *evidence.Direction, ph phrase, least float64) acceptanceFeatures {
	if ph.features == nil {
		return nil
	}
	row, key, written := judge(s.fitted.Termhood[d.Pair.From], conceptClues, ph.features), ph.Key, ph.Text
	isHopeless := func(unknown ...int) bool {
		best := slices.Clone(row)
		for _, clue := range unknown { // each lies between 0 and 1
			best[clue] = flag(s.fitted.Acceptance[record.NewConcept][clue] > 0)
		}
		p := storedProposal{confidence: s.confidence(record.NewConcept, best), frequency: int(ph.Occurrences)}
		return scoreOf(p) < least
	}
	term := s.evidence.read(d, key)
	if best := term.best(); best != nil {
		row[unsteadyTranslation] = float32(max(0, 1-best.count/max(1, term.occurrences)))
		row[cognateTranslation] = alike(key, best.key)
	}
	if least > 0 && isHopeless(knownTerm, knownGeneral, properName, nearListed) {
		return nil
	}
	if meanings := s.sensesOf(d.From, written).meanings; slices.ContainsFunc(meanings, (*vocabulary.Meaning).General) {
		row[knownGeneral] = 1
	} else if len(meanings) > 0 {
		row[knownTerm] = 1
	}
	if !d.From.Profile.CapitalNouns() && hasCapital(written) {
		tokens := d.From.Phrase(written)
		row[properName] = flag(hasCapital(tokens[d.From.Profile.Head(tokens)].Form))
	}
	if least > 0 && isHopeless(nearListed) {
		return nil
	}
	for _, c := range similarConcepts(d.From, d.Thesauri.In(d.Pair.From), key) {
		if !slices.Contains(ph.named, c.ID) {
			row[nearListed] = max(row[nearListed], c.Value)
		}
	}
	return row
}

// judgeMatch returns the input of the acceptance model for a match.
func (s *scorer) judgeMatch(d *evidence.Direction, key string, m match) acceptanceFeatures {
	row := judge(s.fitted.Equivalence[d.Pair], termClues, m.features)
	s.describeSense(d, m.best.texts, m.concept, row)
	longer, theirs, back, texts := 0.0, d.Thesauri.In(d.Pair.To), d.Reverse(), m.best.texts
	for _, id := range theirs.DistinctKeys(m.concept) {
		for _, rival := range s.translationsOf(back, theirs.Keys.At(id)) {
			if lexicon.HoldsPhrase(rival.Key, key) {
				longer = max(longer, rival.Score)
			}
		}
	}
	row[longerRival] = float32(longer / (longer + m.backward + smoothingCount))
	own, other := unitsOf(d.From, key), unitsOf(d.To, m.best.key)
	spelling, isOneWord := m.features[spellingLikeness], 1-m.features[severalWords]
	row[bothTranslated] = max(spelling, min(s.cognateCoverage(d, own, other), s.cognateCoverage(back, other, own)))
	row[technicalCognate] = isOneWord * max(0, 2*spelling-1) * (1 - m.features[everydayTranslation])
	hasStray := flag(!d.From.Profile.CapitalNouns() && hasCapital(texts[0]) && !hasCapital(texts[1]))
	row[strayCapital], row[capitalisedWord] = hasStray*(1-isOneWord), hasStray*isOneWord
	lowerShare := min(m.features[forwardShare], m.features[backwardShare])
	row[steadyPhrase] = (1 - isOneWord) * lowerShare * m.features[logDocuments]
	row[offPattern] = flag(m.best.count <= 0)
	hasSameNumber := func(c lexicon.Candidate) bool {
		return c.Key == m.best.key && digitsOf(c.Text) == digitsOf(texts[0])
	}
	row[otherNumber] = flag(!slices.ContainsFunc(theirs.Terms(m.concept), hasSameNumber))
	row[sameText] = flag(strings.EqualFold(texts[0], texts[1]))
	row[synonym] = flag(termKind(d, m.concept) == record.NewSynonym)
	row[sameEverydayText] = row[sameText] * m.features[everydayTranslation]
	row[everydayWord] = isOneWord * m.features[everydayTranslation] * (1 - row[sameSense]) * (1 - row[synonym])
	row[everydayCognate] = row[everydayWord] * max(0, 2*spelling-1)
	return row
}

// cognateCoverage is coverage where a cognate counts as a translation too. The alignment knows little of rare words.
func (s *scorer) cognateCoverage(d *evidence.Direction, units, others []string) float32 {
	least := float32(1)
	for i, unit := range units {
		best := float32(math.Sqrt(s.coverage(d, units[i:i+1], others)))
		for _, other := range others {
			best = max(best, alike(unit, other))
		}
		least = min(least, best)
	}
	return least
}

// alike returns how alike two keys are spelled, from 0 to 1.
func alike(a, b string) float32 {
	var pattern likeness.Pattern
	pattern.Set(likeness.NewOutline(a))
	return pattern.Likeness(likeness.NewOutline(b))
}

func hasCapital(s string) bool { return strings.ToLower(s) != s }

func digitsOf(s string) string {
	return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsDigit(r) }), "")
}
