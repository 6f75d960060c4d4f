package vocabulary

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/index/text"
	"bilex/storage/record"
)

// Distance says how far what was typed is from a name. A tagger has little to go on in a query, so words are
// compared under every part of speech, and then by their stems.
type Distance uint8

// The distances, the closest first.
const (
	Same      Distance = iota // letter for letter
	Respelled                 // but for accents, hyphens or spaces
	Inflected                 // another form, another order of words, or an abbreviation in other letter case
	SameStem                  // perhaps only a related word
)

// Match is a name that some typed words may stand for.
type Match struct {
	Name
	Distance Distance
}

// reading is a word of the names that a typed word may be.
type reading struct {
	word     int32
	distance Distance
}

// addKeys indexes a name's word by what its other forms have in common with it, each with its least distance.
// Only a name's accents are dropped, since people leave accents out but add none: "rąk" is not "rak".
func (l *Language) addKeys(w *text.Word, number int32) {
	form, lemma := strings.ToLower(w.Form), strings.ToLower(w.Lemma)
	keys := []string{form, l.profile.Fold(form), lemma, l.profile.Fold(lemma)}
	for _, word := range slices.Compact([]string{form, lemma, keys[3]}) {
		keys = append(keys, l.stem(word))
	}
	distances := [...]Distance{Same, Respelled, Inflected, Inflected, SameStem, SameStem, SameStem}
	for i, key := range keys {
		if !slices.Contains(keys[:i], key) {
			l.byKey.add(key, reading{number, distances[i]})
		}
	}
}

// stemOpening is how many of a word's first letters keep their accents in its stem.
const stemOpening = 2

// stem returns a word's stem, marked so that it meets only other stems. Stemmers drop accents, so the word's first
// letters stand before it as they are.
func (l *Language) stem(word string) string {
	letters := []rune(strings.ToLower(word))
	return string(letters[:min(len(letters), stemOpening)]) + " " + l.profile.Stem(l.profile.Key(word))
}

// readings is the words of the names that one typed word may be.
type readings []possible

// possible is how a typed word may be a word of the names.
type possible struct {
	reading
	as uint32 // a bit for each part of speech under which it is an inflected form; zero for any
}

func (all readings) find(word int32) *possible {
	for i := range all {
		if all[i].word == word {
			return &all[i]
		}
	}
	return nil
}

func (l *Language) readingsOf(w *text.Word) readings {
	key := text.Word{Form: w.Form, Lemma: w.Lemma, Tag: w.Tag.POS()}
	all, known := l.recent.Get(key)
	if !known {
		all = l.read(w)
		l.recent.Add(key, all)
	}
	return all
}

func (l *Language) read(w *text.Word) (all readings) {
	form := strings.ToLower(w.Form)
	add := func(key string, least Distance, as uint32) {
		for _, r := range l.byKey.get(key) {
			own := possible{reading{r.word, max(least, r.distance)}, as}
			if best := all.find(r.word); best == nil {
				all = append(all, own)
			} else if own.distance < best.distance {
				*best = own
			} else if own.distance == best.distance && best.as != 0 {
				best.as |= as
			}
		}
	}
	add(form, Same, 0)
	add(strings.ToLower(w.Lemma), Inflected, 1<<w.Tag.POS())
	add(l.stem(form), SameStem, 0)
	if !strings.EqualFold(form, w.Lemma) {
		add(l.stem(w.Lemma), SameStem, 0)
	}
	for _, pos := range []text.Tag{text.Noun, text.Adjective, text.Verb} {
		add(strings.ToLower(l.profile.Lemma(form, pos)), Inflected, 1<<pos)
	}
	for _, shorter := range l.profile.Uninflected(form) {
		add(shorter, SameStem, 0)
	}
	return all
}

// wordsOf returns the words that two phrases must share: all but the articles and linking words between the first
// and the last. A hyphen parts words as a space does.
func (l *Language) wordsOf(tokens text.Sentence) (words []*text.Word) {
	for i, token := range tokens {
		inside := i > 0 && i+1 < len(tokens)
		if inside && (!l.profile.InKey(token.Word) || l.profile.Locates(token.Form)) {
			continue
		}
		if !strings.Contains(token.Form, "-") && token.Tag.POS() != text.Punctuation {
			words = append(words, token.Word)
			continue
		}
		for part := range strings.FieldsFuncSeq(token.Form, isSeparator) {
			words = append(words, &text.Word{Form: part, Lemma: part, Tag: token.Tag})
		}
	}
	return words
}

func isSeparator(r rune) bool { return unicode.IsSpace(r) || unicode.IsPunct(r) }

// joined returns some tokens as one word, so that "Rücken Schmerzen" matches "Rückenschmerzen", and a Chinese
// term matches however it was segmented.
func joined(tokens text.Sentence) *text.Word {
	form := strings.Join(strings.FieldsFunc(tokens.String(), isSeparator), "")
	return &text.Word{Form: form, Lemma: form, Tag: tokens[len(tokens)-1].Tag}
}

// mayBeJoined reports whether a name's word begins as some tokens do when they are joined. Only their last word can
// be inflected, and that changes its first letter only by an umlaut.
func (l *Language) mayBeJoined(tokens text.Sentence, last *text.Word) bool {
	opening, isCut := strings.CutSuffix(joined(tokens).Form, last.Form)
	if !isCut {
		return true
	} else if last.Form != "" && last.Form[0] < utf8.RuneSelf {
		opening += last.Form[:1]
	}
	first, end := l.byKey.keys.WithPrefix(strings.ToLower(opening))
	return first < end
}

// Find returns the names that some tokens may stand for, in the order of the rows.
func (l *Language) Find(tokens text.Sentence) (matches []Match) {
	if l == nil || len(tokens) == 0 {
		return nil
	}
	words := l.wordsOf(tokens)
	matches = l.match(words)
	if len(words) > 1 && l.mayBeJoined(tokens, words[len(words)-1]) {
		inflects := tokens[0].Tag.Content() && tokens[len(tokens)-1].Tag.Content()
		for _, m := range l.match([]*text.Word{joined(tokens)}) {
			if m.Distance == Same || inflects && m.Distance < SameStem {
				matches = append(matches, Match{m.Name, max(m.Distance, Respelled)})
			}
		}
	}
	if len(matches) == 0 {
		return nil
	}
	typed := tokens.String()
	for i, m := range matches {
		matches[i].Distance = m.distanceFrom(typed)
	}
	matches = slices.DeleteFunc(matches, func(m Match) bool { return m.Distance > SameStem })
	slices.SortFunc(matches, func(a, b Match) int {
		return cmp.Or(a.Number-b.Number, cmp.Compare(a.Distance, b.Distance), a.Place-b.Place)
	})
	return record.Distinct(matches)
}

// match returns the names that have the same words, in any order.
func (l *Language) match(words []*text.Word) (matches []Match) {
	if len(words) == 0 {
		return nil
	}
	typed := make([]readings, len(words))
	for i, w := range words {
		if typed[i] = l.readingsOf(w); len(typed[i]) == 0 {
			return nil
		}
	}
	for _, first := range typed[0] {
		for _, holder := range l.holders.At(uint32(first.word)) {
			if distance, ok := l.phrases[holder].compare(typed); ok {
				matches = append(matches, Match{l.phrases[holder].Name, distance})
			}
		}
	}
	return matches
}

// compare pairs each typed word with one word of a phrase, and returns the greatest distance of a pair.
func (p *phrase) compare(typed []readings) (worst Distance, ok bool) {
	if len(typed) != len(p.words) {
		return 0, false
	} else if len(typed) == 1 {
		only := typed[0].find(p.words[0])
		if only.as != 0 && only.as&(1<<p.POS) == 0 { // a verb's infinitive is no form of a noun
			return SameStem, true
		}
		return only.distance, true
	}
	left := append(make([]int32, 0, text.LongestTerm), p.words...)
	for _, word := range typed {
		at := slices.IndexFunc(left, func(own int32) bool { return word.find(own) != nil })
		if at < 0 {
			return 0, false
		} else if at > 0 {
			worst = Inflected
		}
		worst = max(worst, word.find(left[at]).distance)
		left = slices.Delete(left, at, at+1)
	}
	return min(worst, Inflected), true // several stems are unlikely to match by chance
}

// shortestInCapitals is the number of letters from which a word in capitals is no abbreviation.
const shortestInCapitals = 5

// distanceFrom adjusts a match's distance for letter case: "als" is unlikely to mean "ALS", or "PET" a pet. It
// returns more than SameStem to reject the match: abbreviations inflect only by a plural s, and brands are not
// matched by their stems.
func (m Match) distanceFrom(typed string) Distance {
	inCapitals := typed != strings.ToLower(typed) && typed == strings.ToUpper(typed)
	switch {
	case m.Register == Abbreviation && (typed == m.Text || typed == m.Text+"s"):
		return Same
	case m.Register == Abbreviation && m.Distance > Respelled, m.Register == Brand && m.Distance == SameStem:
		return SameStem + 1
	case m.Register == Abbreviation:
		return Inflected
	case inCapitals && typed != m.Text && utf8.RuneCountInString(typed) < shortestInCapitals:
		return min(m.Distance+Inflected, SameStem+1)
	}
	return m.Distance
}
