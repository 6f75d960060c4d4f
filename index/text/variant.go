package text

import (
	"slices"
	"strings"
)

// Canonical corrects the lemmatiser's errors from the corpus, and returns the key that a word should count as. A
// lemma that never occurs ("Adenovire") is replaced by a variant that does. A lemma that is a known word plus an
// inflection ("Fragmente") is replaced by that word.
func (s Splitter) Canonical(key string) string {
	const (
		minStem          = 4 // no ending is changed after fewer bytes
		minInflectedStem = 5 // nor taken for an inflection
	)
	if s.GuessesCases() {
		return s.backOff(key)
	}
	for range 2 { // the first step may only reach a written form
		own := s.known(key)
		best := key
		most := float32(0)
		if m := s.model(); m == nil || own.Bare && m.Lemmas.keys.Get(key) != 0 {
			return key
		}
		for _, rewrite := range s.variants {
			ending := rewrite[0]
			if len(key) < len(ending)+minStem || ending != "" && ending[len(ending)-1] != key[len(key)-1] {
				continue
			}
			stem, ok := strings.CutSuffix(key, rewrite[0])
			if !ok || !s.filter.mayHave(stem+rewrite[1]) {
				continue
			}
			derives := func(d string) bool { return strings.HasPrefix(rewrite[0], d) }
			derived := own.is(Noun) && slices.ContainsFunc(s.derivations, derives)
			inflection := len(rewrite[1]) < len(rewrite[0]) && len(stem) >= minInflectedStem && !derived
			if own.Bare && !inflection {
				continue
			}
			other := s.known(stem + rewrite[1])
			related := own.POS == 0 || other.POS&own.POS != 0
			if related && (other.Bare || inflection && own.Bare && !own.is(Noun)) && other.Frequency > most {
				best, most = stem+rewrite[1], other.Frequency
			}
		}
		if best == key {
			break
		}
		key = best
	}
	return key
}

// IsSureLemma reports whether the treebank or a resource has a key as a lemma.
func (s Splitter) IsSureLemma(key string) bool { return s.Usage(key).Headword || s.Everyday(key) }

// backOff returns a sure lemma unchanged. A guessed one counts as the commonest word with its stem, and as a sure
// word before a guessed one.
func (s Splitter) backOff(key string) string {
	if s.IsSureLemma(key) {
		return key
	}
	stem, best, most, bestIsSure := s.Stem(key), key, s.Usage(key).Frequency, false
	for _, ending := range s.caseEndings {
		other := stem + ending
		if !s.filter.mayHave(other) || s.Stem(other) != stem {
			continue
		}
		frequency, isSure := s.Usage(other).Frequency, s.IsSureLemma(other)
		isCommoner := frequency > most || frequency == most && other < best
		if frequency > 0 && (isSure && !bestIsSure || isSure == bestIsSure && isCommoner) {
			best, most, bestIsSure = other, frequency, isSure
		}
	}
	return best
}
