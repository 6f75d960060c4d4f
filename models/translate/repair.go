package translate

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/index/likeness"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/evidence"
	"bilex/models/spelling"
)

// mend returns a query's tokens as they were meant, and which of them were repaired. A word
// without its umlauts gets them back, and that is no repair.
func mend(d *evidence.Direction, typed text.Sentence) (tokens text.Sentence, repaired []bool) {
	tokens, repaired = slices.Clone(typed), make([]bool, len(typed))
	for i, token := range typed {
		if !isNew(d, token) {
			continue
		}
		meant := withMarks(d, token)
		if meant == "" {
			meant = repair(d, token)
			repaired[i] = meant != ""
		}
		if words := d.From.Phrase(meant); len(words) == 1 {
			tokens[i].Word = words[0].Word
		}
	}
	return tokens, repaired
}

// isNew reports whether a word is in no abstract, resource, vocabulary or glossary.
func isNew(d *evidence.Direction, token text.Token) bool {
	if !token.Tag.Content() || Verbatim(token.Word) || isKnown(d.From, token.Key) || d.From.Profile.Knows(token.Form) {
		return false
	}
	alone := text.Sentence{token}
	return len(d.From.Builtin.Find(alone)) == 0 && len(d.Glossary.Of(d.From.TermOf(alone)).Added) == 0
}

// unknownLetters returns how many letters of a word belong to no known word or part.
func unknownLetters(l morph.Language, key string) (n int) {
	if isKnown(l, key) {
		return -1 // better than known parts
	}
	for _, unit := range l.Units(key) {
		if l.Usage(unit).Frequency == 0 {
			n += utf8.RuneCountInString(unit)
		}
	}
	return n
}

// withMarks returns the known word, or the compound of known words, that a new one is without its
// marks. An international word is taken for no such compound: "Chloroquin" has no "ö".
func withMarks(d *evidence.Direction, token text.Token) (best string) {
	l := d.From
	fewest := min(1, unknownLetters(l, token.Key))
	if spelling.Rewriter(d).Typicality(l.Profile.Fold(token.Form)) > 0 {
		fewest = 0
	}
	for _, form := range l.Profile.Marked(token.Form) {
		if words := l.Phrase(form); len(words) == 1 {
			if n := unknownLetters(l, words[0].Key); n < fewest {
				best, fewest = form, n
			}
		}
	}
	return best
}

// Typos are corrected with a noisy-channel model, which compares the odds of a slip with those of a new word.
const (
	// shortestRepaired is the fewest letters of a word that is repaired, and repairsTried is how many known words
	// are compared with it.
	shortestRepaired = 5
	repairsTried     = 30
	// slipsPerNewWord is how often people mistype a known word for each time that they type a new one.
	slipsPerNewWord = 0.3
	// lookUps is the number of look-ups among which a word that occurs once is asked for once.
	lookUps = 1e5
	// leastOdds is how much likelier a slip must be.
	leastOdds = 5
	// The shares of a letter left out, two swapped, and one added or changed, among slips; and how
	// many letters the last could be.
	omitted, swapped, wrongLetter = 0.35, 0.2, 0.45
	alphabet                      = 26
)

// repair returns the known word that a new one is one slip away from, if that is clearly likelier
// than that somebody made the word up. A word that the target language has, rewritten, is no slip.
func repair(d *evidence.Direction, token text.Token) (best string) {
	typed, rewriter := d.From.Profile.Fold(token.Form), spelling.Rewriter(d)
	if utf8.RuneCountInString(typed) < shortestRepaired || unknownLetters(d.From, token.Key) == 0 {
		return ""
	}
	if d.To.Usage(d.To.Profile.Key(typed)).Frequency > 0 {
		return ""
	}
	most := leastOdds * math.Exp(rewriter.Plausibility(typed))
	isInternational := rewriter.Typicality(typed) > 0
	for _, key := range spelling.Near(d, d.From, token.Key, repairsTried) {
		if d.Store.Removed(d.From, key) {
			continue
		}
		meant := d.From.Spelling(key)
		slipInForm := slipProbability(typed, d.From.Profile.Fold(meant))
		slip := max(slipInForm, slipProbability(token.Key, key))
		if morph.Acronym(meant) && !morph.Acronym(token.Form) && slipInForm == 0 {
			continue // an acronym does not inflect, so only its written form may match
		} else if isInternational && d.From.Vocabulary.Occurrences(key) == 0 && changesLetter(token.Key, key) {
			continue
		}
		p := slipsPerNewWord * math.Max(1, float64(d.From.Usage(key).Frequency)) / lookUps * slip
		if p > most && !strings.Contains(meant, " ") {
			best, most = meant, p
		}
	}
	if best == "" || d.Pair.From == d.Pair.To {
		return best
	}
	for _, c := range rewriter.Rewrite(typed, 1) {
		key := d.To.Term(c.Text).Key
		if d.To.Usage(key).Frequency > 0 && !rewritesAs(d, best, key) {
			return ""
		}
	}
	return best
}

// changesLetter reports whether two words of one length differ by more than the order of their letters.
// Rare international names do so on purpose: "Androstendion" and "Androstendiol".
func changesLetter(a, b string) bool {
	x, y := sortedLetters(a), sortedLetters(b)
	return len(x) == len(y) && !slices.Equal(x, y)
}

func sortedLetters(word string) []rune {
	letters := []rune(word)
	slices.Sort(letters)
	return letters
}

// rewritesAs reports whether a word's likeliest spelling in the target language has some key.
func rewritesAs(d *evidence.Direction, word, key string) bool {
	spellings := spelling.Rewriter(d).Rewrite(d.From.Profile.Fold(word), 1)
	return len(spellings) > 0 && d.To.Term(spellings[0].Text).Key == key
}

// slipProbability returns the probability that a slip turns one word into another.
func slipProbability(typed, meant string) float64 {
	if typed == meant || !likeness.Within(typed, meant, 1) {
		return 0
	}
	a, b := sortedLetters(typed), sortedLetters(meant)
	places := float64(len(b))
	switch {
	case len(a) < len(b):
		return omitted / places
	case slices.Equal(a, b):
		return swapped / places
	case len(a) > len(b) && slices.Equal(slices.Compact(a), slices.Compact(b)): // most likely doubled
		return swapped / places
	}
	return wrongLetter / places / alphabet
}
