package langid

import (
	"iter"
	"slices"
	"strings"
	"sync"
	"unicode"

	"bilex/storage/record"
	"bilex/storage/record/languages"
)

// lettersPerSyllable is how many letters a Chinese, Japanese or Korean character counts as.
const lettersPerSyllable = 3

// usersOfWord maps each function word to the languages that use it, as indexes into languages.All.
var usersOfWord = sync.OnceValue(func() map[string][]int {
	users := map[string][]int{}
	for i, l := range languages.All {
		for word := range strings.FieldsSeq(l.FunctionWords) {
			users[word] = append(users[word], i)
		}
	}
	return users
})

// IsFunctionWord reports whether a word in lower case is a function word of any language.
func IsFunctionWord(word string) bool { return usersOfWord()[word] != nil }

// HasFunctionWords reports whether a language's function words are known.
func HasFunctionWords(lang record.Lang) bool { return languages.Of(lang).FunctionWords != "" }

// Votes is the evidence in a text. Each function word is a vote for every language that uses it.
type Votes struct {
	byLanguage      []int // in the order of languages.All
	words           int
	latin, nonLatin int // letters
	kana            int
}

// CountVotes counts the function words and letters at the start of a text.
func CountVotes(text string) *Votes {
	v := &Votes{byLanguage: make([]int, len(languages.All))}
	for word := range votingWords(text) {
		v.words++
		v.countLetters(word)
		for _, i := range votesOf(word) {
			v.byLanguage[i]++
		}
	}
	return v
}

// votingWords returns the words at the start of a text. It leaves out "et al" and the English possessive, which
// look like function words of other languages.
func votingWords(text string) iter.Seq[string] {
	text = text[:min(len(text), SampleSize)]
	for _, misleading := range []string{"et al", "'s ", "’s "} {
		text = strings.ReplaceAll(text, misleading, " ")
	}
	if strings.Count(text, " ") > 2 && !strings.ContainsFunc(text, unicode.IsLower) {
		text = strings.ToLower(text) // in a title in capitals, "AS" is not an abbreviation
	}
	return strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) && r != '-' })
}

// votesOf returns the languages that a word votes for, as indexes into languages.All.
func votesOf(word string) []int {
	const longestFunctionWord = 8
	if users := usersOfWord()[word]; users != nil {
		return users
	}
	if isCapitalised := word[0] < 'a'; isCapitalised {
		isAbbreviation := len(word) == 1 || len(word) == 2 && word[1] < 'a' // "E", "AS"
		if isAbbreviation || len(word) > longestFunctionWord {
			return nil
		}
		return usersOfWord()[strings.ToLower(word)]
	}
	if strings.ContainsFunc(word, func(r rune) bool { return r > unicode.MaxLatin1 }) {
		for i := range languages.All {
			if strings.ContainsAny(word, languages.All[i].MarkerLetters) {
				return []int{i}
			}
		}
	}
	return nil
}

func (v *Votes) countLetters(word string) {
	const endOfLatinBlocks = 0x250
	for _, r := range word {
		switch {
		case r < endOfLatinBlocks || unicode.Is(unicode.Latin, r):
			v.latin++
		case unicode.In(r, unicode.Hiragana, unicode.Katakana):
			v.kana++
			v.nonLatin += lettersPerSyllable
		case unicode.In(r, unicode.Han, unicode.Hangul):
			v.nonLatin += lettersPerSyllable
		default:
			v.nonLatin++
		}
	}
}

// For returns the votes for a language.
func (v *Votes) For(lang record.Lang) int {
	for i, votes := range v.byLanguage {
		if languages.All[i].Code == lang {
			return votes
		}
	}
	return 0
}

// Leaders returns the languages with the most votes, and that number.
func (v *Votes) Leaders() (langs []record.Lang, most int) { return v.leadersWithin(0) }

// leadersWithin also returns the languages that are up to margin votes behind.
func (v *Votes) leadersWithin(margin int) (langs []record.Lang, most int) {
	most = slices.Max(v.byLanguage)
	for i, votes := range v.byLanguage {
		if votes > 0 && votes >= most-margin {
			langs = append(langs, languages.All[i].Code)
		}
	}
	return langs, most
}

// ClearWinner returns the language that has at least two votes and more than any other, or "".
func (v *Votes) ClearWinner() record.Lang {
	if leaders, most := v.Leaders(); len(leaders) == 1 && most >= 2 {
		return leaders[0]
	}
	return ""
}

func (v *Votes) mostlyNonLatin() bool { return v.nonLatin > v.latin }

// IsNonLatinSentence reports whether the text is mostly in another script, and longer than a symbol or a name.
func (v *Votes) IsNonLatinSentence() bool {
	const minLetters = 20
	return v.mostlyNonLatin() && v.nonLatin > minLetters
}
