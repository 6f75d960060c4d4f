package enrich

import (
	"math"
	"slices"
	"strings"

	"bilex/index/internal/evidence"
	spellingmodel "bilex/index/internal/evidence/spelling"
	"bilex/index/internal/morph"
	"bilex/index/internal/text"
	"bilex/models"
	"bilex/models/spelling"
)

// support is what speaks for a term as a name of a concept.
type support struct {
	concept uint32
	best    *translationEvidence
	// forward counts the term's occurrences that the concept's terms translate, and backward the reverse.
	forward, backward float64
}

// listedBeside reports whether the thesaurus of a concept has a source term, in any inflection.
func listedBeside(d *evidence.Direction, key string, concept uint32) bool {
	t := d.Thesauri
	return slices.ContainsFunc(t.In(d.Pair.From).Find(key), func(other uint32) bool { return t.Name(other) == t.Name(concept) })
}

// gatherSupport sums the evidence from both languages, for each concept that a translation of the term names.
func gatherSupport(d *evidence.Direction, term *termEvidence) (supports []support) {
	for _, p := range term.pairs {
		for _, concept := range d.Thesauri.In(d.Pair.To).Find(p.key) {
			if listedBeside(d, term.key, concept) {
				continue
			}
			at := slices.IndexFunc(supports, func(s support) bool { return s.concept == concept })
			if at < 0 {
				at = len(supports)
				supports = append(supports, support{concept: concept, best: p})
			}
			s := &supports[at]
			s.forward += max(0, p.count)
			s.backward += max(0, p.backward)
			if p.count > s.best.count {
				s.best = p
			}
		}
	}
	return supports
}

// newTerms proposes a term for the concepts that its translations name.
func (s scorer) newTerms(d *evidence.Direction, term *termEvidence) (proposals []storedProposal) {
	theirs := d.Thesauri.In(d.Pair.To)
	for _, c := range gatherSupport(d, term) {
		named, back := 0.0, d.Reverse()
		for _, key := range theirs.DistinctKeys(c.concept) {
			named += s.evidence.occurrences(back, theirs.Keys.At(key))
		}
		n := math.Ceil(max(term.occurrences, c.backward, c.forward))
		forward := max(c.forward, c.backward*backwardInForward) / (n + smoothingCount)
		backward := min(1, max(c.backward, c.forward/forwardInBackward)/(named+smoothingCount))
		kind, least := models.NewSynonym, leastSynonym
		score := c.forward / (n + smoothingCount) * math.Pow(backward, backwardPower)
		if len(d.Thesauri.In(d.Pair.From).Of.At(c.concept)) == 0 {
			kind, least = models.NewTranslation, leastTranslation
			score = math.Sqrt(forward * backward)
		}
		if score < least {
			continue
		}
		score *= plausibility(d, &c.best.termPair, c.concept)
		if score >= least && !isInflection(d, c.best.texts[0], c.concept) {
			proposals = append(proposals, storedProposal{kind: kind, concept: c.concept, score: score, frequency: int(n),
				texts: c.best.texts, translationKey: c.best.key, examples: c.best.clearestExamples()})
		}
	}
	return proposals
}

// proposeCognates serves the concepts without a term whose word stands in no sentence pair, or only
// inside compounds, if the abstracts have a word that is spelled much like it. Its result is by that word's key.
func proposeCognates(d *evidence.Direction, bestScores map[uint32]float64) map[string][]storedProposal {
	proposals := map[string][]storedProposal{}
	theirs, back := d.Thesauri.In(d.Pair.To), d.Reverse()
	for concept := range uint32(theirs.Of.Len()) {
		if bestScores[concept] >= cognateScore || len(d.Thesauri.In(d.Pair.From).Of.At(concept)) > 0 {
			continue
		}
		for _, id := range theirs.Of.At(concept) {
			word := theirs.Keys.At(id)
			if len(word) < shortestCognate || strings.Contains(word, " ") || d.Store.Frequency(d.To, word) == 0 {
				continue
			}
			for _, c := range spellingmodel.Cognates(back, word, 1) {
				n, pos := d.Store.Frequency(d.From, c.Key), d.From.Usage(c.Key).POS
				if c.Score >= leastCognate && n > 0 && (pos == 0 || pos&(1<<text.Noun) != 0) && !listedBeside(d, c.Key, concept) {
					proposals[c.Key] = append(proposals[c.Key], storedProposal{kind: models.NewTranslation, concept: concept, score: cognateScore * c.Score,
						frequency: n, texts: [2]string{c.Text, theirs.Text(word)}, translationKey: word})
				}
			}
		}
	}
	return proposals
}

// isInflection reports whether a term differs from one of a concept's only in how its words end. The
// keys of two forms differ where the lemmatiser has seen too little of them.
func isInflection(d *evidence.Direction, term string, concept uint32) bool {
	profile := d.From.Profile
	words := func(term string) []string { return strings.Fields(profile.Flat(profile.Fold(term))) }
	return slices.ContainsFunc(d.Thesauri.In(d.Pair.From).Terms(concept), func(listed models.Candidate) bool {
		return slices.EqualFunc(words(term), words(listed.Text), profile.Inflections)
	})
}

// plausibility marks down the pairs that are often right as translations but wrong as terms of the concept.
func plausibility(d *evidence.Direction, p *termPair, concept uint32) float64 {
	own, other := d.From.Term(p.texts[0]), d.To.Term(p.texts[1])
	if len(own.Words) == 0 || len(other.Words) == 0 {
		return 0
	}
	weight := 1.0
	if morph.Acronym(p.texts[1]) || len(other.Key) < shortestTranslation {
		weight *= translationAcronymFactor
	} else if morph.Acronym(p.texts[0]) {
		weight *= termAcronymFactor
	}
	var pattern spelling.Pattern
	pattern.Set(spelling.NewOutline(own.Key))
	weight *= unlikeFactor + likenessBonus*float64(pattern.Likeness(spelling.NewOutline(other.Key)))
	if 2*specialisedShare(d.To, other) < 1 {
		weight *= everydayFactor
	}
	if h := d.Thesauri.In(d.Pair.To); len(other.Units) == 1 && h.Keys.At(h.Of.At(concept)[0]) != other.Key {
		weight *= bareSynonymFactor
	}
	if len(own.Tokens) > 1 && len(own.Units) > len(other.Units) && !morph.Acronym(p.texts[1]) {
		weight *= longerFactor
	}
	if !own.Tokens[d.From.Profile.Head(own.Tokens)].Tag.Nominal() {
		weight *= notNounTermFactor
	}
	return weight
}

// specialisedShare returns the share of a term's words that general text lacks.
func specialisedShare(l morph.Language, term morph.Term) float64 {
	n := 0.0
	for _, unit := range term.Units {
		if !l.Profile.Everyday(unit) {
			n++
		}
	}
	return n / float64(len(term.Units))
}
