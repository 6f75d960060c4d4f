package langid

import (
	"strings"
	"unicode"

	"bilex/storage/record"
)

// ownScripts has the letters of the languages that are never written in Latin ones.
var ownScripts = map[record.Lang][]*unicode.RangeTable{
	"ru": {unicode.Cyrillic}, "uk": {unicode.Cyrillic}, "bg": {unicode.Cyrillic}, "be": {unicode.Cyrillic}, "mk": {unicode.Cyrillic},
	"el": {unicode.Greek}, "ka": {unicode.Georgian}, "hy": {unicode.Armenian}, "he": {unicode.Hebrew}, "ar": {unicode.Arabic}, "fa": {unicode.Arabic},
	"zh": {unicode.Han}, "ja": {unicode.Han, unicode.Hiragana, unicode.Katakana}, "ko": {unicode.Hangul, unicode.Han}, "th": {unicode.Thai},
}

// LacksScript reports whether a language has letters of its own, and a text has none of them.
func LacksScript(text string, lang record.Lang) bool {
	scripts := ownScripts[lang]
	return scripts != nil && !strings.ContainsFunc(text, func(r rune) bool { return unicode.In(r, scripts...) })
}

// otherScript reports whether a text that is not in Latin letters is plainly not in those of a language either.
func (b *Votes) otherScript(text string, lang record.Lang) bool {
	const (
		// Japanese prose has more than one kana in so many letters, and a sentence of so many has one.
		lettersPerKana = 20
		sentence       = 100
	)
	_, isLatin := b.For(lang)
	return isLatin || LacksScript(text, lang) || lang == "zh" && b.kana*lettersPerKana > b.Foreign || lang == "ja" && b.kana == 0 && b.Foreign > sentence
}
