package text

import (
	"cmp"
	"strings"
)

// Gender is a set of grammatical genders.
type Gender uint8

// The genders.
const (
	Masculine Gender = 1 << iota
	Feminine
	Neuter
	plural // is declined as one more gender
)

// genderTable reads lists of the clues to a noun's gender. A clue is a determiner ("das"), a determiner after a
// preposition (">der"), the noun's own ending ("-ung"), or an adjective's ending: after a determiner ("ein+es"),
// after none ("+es"), or at the start of the sentence ("^es").
func genderTable(lists map[Gender]string) map[string]Gender {
	table := map[string]Gender{}
	for gender, list := range lists {
		for word := range strings.FieldsSeq(list) {
			table[word] |= gender
		}
	}
	return table
}

// Declines reports whether citing a term needs its noun's gender.
func (p *Profile) Declines() bool { return p.declension != nil }

// GenderVotes gathers evidence of a noun's gender.
type GenderVotes [3]float32

func (v *GenderVotes) add(genders Gender, weight float32) {
	for i := range v {
		if genders&(1<<i) != 0 {
			v[i] += weight
		}
	}
}

// NoteGender adds what its determiner and adjectives say about the noun at i, if that is in the singular.
func (p *Profile) NoteGender(s Sentence, i int, votes *GenderVotes) {
	j := i - 1
	for j >= 0 && s[j].Tag == Adjective {
		j--
	}
	if s[i].Form != s[i].Lemma {
		return
	}
	before, ending := "", ""
	if j < i-1 {
		_, ending = p.cutAdjectiveEnding(s[i-1].Form)
	}
	if j >= 0 {
		before = strings.ToLower(s[j].Form)
	}
	var genders Gender
	switch {
	case j < 0:
		genders = p.genders["^"+ending]
	case j > 0 && s[j-1].Tag.POS() == Preposition && p.genders[">"+before] != 0:
		genders = p.genders[">"+before]
	case p.genders[before] != 0 || s[j].Tag.POS() == Determiner:
		genders = cmp.Or(p.genders[before+"+"+ending], p.genders[before])
	default:
		genders = p.genders["+"+ending]
	}
	mayBePlural := genders == Feminine && hasAnySuffix(s[i].Key, p.unmarkedPlurals) &&
		(j < 0 || s[j].Key != p.singularArticle)
	if !mayBePlural {
		votes.add(genders, 1)
	}
}

func (p *Profile) cutAdjectiveEnding(form string) (stem, ending string) {
	for _, ending := range p.adjectiveEndings {
		if stem, ok := strings.CutSuffix(form, ending); ok {
			return stem, ending
		}
	}
	return form, ""
}

// Gender decides a noun's gender from the votes and from its ending. It is zero if neither says anything.
func (p *Profile) Gender(key string, votes GenderVotes) Gender {
	const (
		longestSuffix = 6
		shortestStem  = 3   // a shorter word only seems to have a suffix
		suffixVote    = 0.9 // so that one determiner outvotes the ending
	)
	for at := max(shortestStem, len(key)-longestSuffix); at < len(key); at++ {
		if genders := p.genders["-"+key[at:]]; genders != 0 {
			votes.add(genders, suffixVote)
			break
		}
	}
	if votes == (GenderVotes{}) {
		return 0
	}
	best := 0
	for i, n := range votes {
		if n > votes[best] {
			best = i
		}
	}
	return 1 << best
}
