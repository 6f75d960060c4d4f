package morph

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"bilex/index/cores"
	"bilex/index/text"
	"bilex/storage/packed"
)

// The votes for a spelling are whole numbers, so that the order of adding them does not matter.
const (
	votesPerOccurrence = 1024    // a listing in a resource gets one vote
	unmendedFactor     = 1 << 20 // a lemma whose key had to be corrected counts only if there is no other
	lowerCaseFactor    = 4       // since titles and headings capitalise any noun
)

func (m *Morphology) groupUses(uses []Use) packed.Lists[Use] {
	return packed.GroupLists(m.Words.Len(), func(yield func(uint32, Use)) {
		for _, u := range uses {
			yield(m.Whole[u.key], u)
		}
	})
}

// spell chooses each word's spelling: its commonest lemma, or a written form if that lemma is doubtful.
func (m *Morphology) spell(ctx context.Context, profile *text.Profile, byWord *packed.Lists[Use]) {
	spellings, listed := make([]string, m.Words.Len()), make([]string, m.Words.Len())
	listedSpellings := make([]string, m.Words.Len())
	cores.ForEach(ctx, len(spellings), func() func(int) {
		return func(id int) {
			if own := byWord.At(uint32(id)); len(own) > 0 {
				spellings[id] = written(profile, m.commonestLemma(profile, uint32(id), own), own)
				listed[id] = listedForms(own)
			}
		}
	})
	if profile.GuessesCases() {
		m.chooseNominatives(profile, byWord, spellings)
	}
	for id := range uint32(m.Words.Len()) {
		own := byWord.At(id)
		if !slices.ContainsFunc(own, func(u Use) bool { return u.Count > 0 }) {
			continue
		}
		hasSpelling := func(u Use) bool { return spells(u.Word, spellings[id]) }
		inResources := slices.DeleteFunc(slices.Clone(own), func(u Use) bool { return u.Count > 0 })
		if slices.ContainsFunc(inResources, hasSpelling) || !slices.ContainsFunc(own, hasSpelling) {
			continue
		}
		m.Origins[id] |= spellingFromAbstracts
		if len(inResources) > 0 {
			listedSpellings[id] = written(profile, m.commonestLemma(profile, id, inResources), inResources)
		}
	}
	m.ListedSpellings = packed.NewStrings(listedSpellings)
	m.Spellings = packed.NewStrings(spellings)
	m.Listed = packed.NewStrings(listed)
}

func (m *Morphology) commonestLemma(profile *text.Profile, word uint32, uses []Use) (best string) {
	votes := map[string]float64{}
	for _, u := range uses {
		weight := float64(u.Count)*votesPerOccurrence + 1
		if profile.Flat(u.Word.Key) == m.Words.At(word) || profile.GuessesCases() {
			weight *= unmendedFactor
		}
		lemma := u.Word.Lemma
		if lemma == strings.ToLower(lemma) && u.Word.Tag.POS() == text.Noun {
			weight *= lowerCaseFactor
		}
		if !m.Usage[u.key].Bare && profile.Doubtful(u.Word) {
			lemma = u.Word.Form // better an inflected word than one that does not exist
		}
		votes[lemma] += weight
	}
	for lemma, weight := range votes {
		if weight > votes[best] || weight == votes[best] && lemma > best {
			best = lemma
		}
	}
	return best
}

// writing is a form in any letter case, and how often the abstracts and the resources have it.
type writing struct {
	form          string
	count, listed float32
}

func (w writing) outnumbers(other writing) bool {
	if w.count != other.count {
		return w.count > other.count
	} else if w.listed != other.listed {
		return w.listed > other.listed
	}
	return w.form > other.form
}

// A guessed lemma, such as "diabet", is taken for an error if another form occurs strayRatio times as often.
const strayRatio = 25

// written returns a lemma as people spell it ("Prozess" for a treebank's "Prozeß"). Where the
// lemma is only the analyser's guess ("atlase"), or a resource's odd form ("Diabete"), it returns
// the word's commonest form. In a language that capitalises nouns, Profile.Doubtful has already handled that case.
func written(profile *text.Profile, lemma string, uses []Use) string {
	writings := map[string]writing{}
	for _, u := range uses {
		lower := strings.ToLower(u.Word.Form)
		w := writings[lower]
		writings[lower] = writing{max(w.form, u.Word.Form), w.count + u.Count, w.listed + u.Listed}
	}
	var bare, commonest writing
	for lower, w := range writings {
		if profile.Fold(lower) == profile.Fold(lemma) && w.outnumbers(bare) {
			bare = w
		}
		if w.outnumbers(commonest) {
			commonest = w
		}
	}
	isStray := bare.count*strayRatio < commonest.count && bare.listed == 0 &&
		!profile.CapitalNouns() && !profile.HasCases() && !profile.Knows(lemma)
	switch {
	case isStray:
		return casedLike(lemma, commonest.form)
	case writings[strings.ToLower(lemma)].count > 0:
		return lemma
	case bare.count > 0 || bare.listed > commonest.listed || bare == commonest:
		return casedLike(lemma, bare.form)
	case profile.CapitalNouns() || profile.HasCases() || profile.Knows(lemma):
		return lemma
	}
	return casedLike(lemma, commonest.form)
}

func casedLike(lemma, form string) string {
	if strings.EqualFold(lemma, form) {
		return lemma
	} else if lemma == strings.ToLower(lemma) {
		return strings.ToLower(form)
	}
	return Capitalized(form)
}

// Capitalized returns a word with a capital first letter.
func Capitalized(word string) string {
	for _, first := range word {
		return string(unicode.ToUpper(first)) + word[len(string(first)):]
	}
	return word
}

// Plain lower-cases those words of a heading that are usually written in lower case.
func (l Language) Plain(heading string) string {
	if l.Profile.CapitalNouns() || heading == strings.ToLower(heading) {
		return heading
	}
	words := strings.Split(heading, " ")
	for i, word := range words {
		parts := strings.Split(word, "-")
		for j, part := range parts {
			if lower := strings.ToLower(part); len(part) > 1 && part == Capitalized(lower) && l.usuallyLower(lower) {
				parts[j] = lower
			}
		}
		words[i] = strings.Join(parts, "-")
	}
	return strings.Join(words, " ")
}

func (l Language) usuallyLower(form string) bool {
	key := l.Profile.Key(form)
	if usual := l.Vocabulary.Usual(form); usual != nil {
		key = usual.Key
	} else if l.Spelling(key) == "" {
		key = l.Term(form).Key
	}
	spelling := l.Spelling(key)
	return spelling != "" && spelling == strings.ToLower(spelling)
}
