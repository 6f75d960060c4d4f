package langid

import (
	"regexp"
	"strings"
	"unicode"

	"bilex/storage/record"
	"bilex/storage/record/languages"
)

// LacksScript reports whether a language has a script of its own, and a text has no letter of it.
func LacksScript(text string, lang record.Lang) bool {
	scripts := languages.Of(lang).Scripts
	return scripts != nil && !strings.ContainsFunc(text, func(r rune) bool { return unicode.In(r, scripts...) })
}

// IsNonLatinLetter reports whether r is a letter that is neither Latin nor Greek, which is used for symbols.
func IsNonLatinLetter(r rune) bool {
	return unicode.IsLetter(r) && !unicode.In(r, unicode.Latin, unicode.Greek)
}

// WithoutLatin removes the Latin letters from a text.
func WithoutLatin(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Latin, r) {
			return -1
		}
		return r
	}, text)
}

// isWrongScript reports whether a text that is not in Latin letters cannot be in a language.
func (v *Votes) isWrongScript(text string, lang record.Lang) bool {
	const (
		maxLettersPerKana = 20  // in Japanese prose
		maxRunWithoutKana = 100 // letters
	)
	return HasFunctionWords(lang) || LacksScript(text, lang) ||
		lang == "zh" && v.kana*maxLettersPerKana > v.nonLatin ||
		lang == "ja" && v.kana == 0 && v.nonLatin > maxRunWithoutKana
}

// byScript returns the language of a text that is mostly not in Latin letters.
func (v *Votes) byScript(text string) record.Lang {
	if v.kana > 0 {
		return "ja"
	}
	text = WithoutLatin(text[:min(len(text), SampleSize)])
	if lang := ByCyrillicLetters(text); lang != "" {
		return lang
	}
	lang, _ := byTrigrams(text)
	isUnmarkedSouthSlavic := (lang == "sr" || lang == "mk") && !strings.ContainsAny(text, "јљњ")
	if lang == "uk" || lang == "be" || lang == "bg" || isUnmarkedSouthSlavic {
		return "ru" // the text has none of that language's distinctive letters
	}
	return lang
}

// bulgarianVowel matches a hard sign in a position where Russian has none.
var bulgarianVowel = regexp.MustCompile(`ъ[^еёюя]`)

// ByCyrillicLetters returns the language whose distinctive letters a text has most of. Trigrams often confuse
// the languages that are written in Cyrillic.
func ByCyrillicLetters(text string) (best record.Lang) {
	counts := map[record.Lang]int{}
	for _, r := range text {
		switch r {
		case 'ы', 'э', 'ё':
			counts["ru"]++
		case 'і', 'ї', 'є', 'ґ':
			counts["uk"]++
		case 'ў':
			counts["be"] += 4 // it also has "ы" and "і"
		case 'ђ', 'ћ':
			counts["sr"]++
		case 'ѓ', 'ќ', 'ѕ':
			counts["mk"]++
		}
	}
	counts["bg"] = len(bulgarianVowel.FindAllStringIndex(text, -1))
	for _, lang := range []record.Lang{"ru", "uk", "bg", "sr", "mk", "be"} {
		if counts[lang] > counts[best] {
			best = lang
		}
	}
	return best
}
