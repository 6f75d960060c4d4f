// Package langid identifies the language of a text from its function words, letter trigrams and script.
package langid

import (
	"cmp"
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/abadojack/whatlanggo"

	"bilex/storage/record"
)

// Two witnesses tell a text's language. Function words are quick enough to check every declared
// language, and sure on a title. Letter trigrams take a millisecond and err on short or Latinate
// text, but know other scripts and tell close languages apart.

const (
	// SampleSize is how much of a text's start decides its language.
	SampleSize = 4000
	// glanced is how much confirms a declared language, in nearly every abstract.
	glanced = 300
	// longText is the number of words from which a text is sure to have function words.
	longText = 25
	// syllable is how many letters a sign of Chinese, Japanese or Korean counts as.
	syllable = 3
)

// LanguageOfWord gives each function word a bit for each entry of functionWords that has it.
var LanguageOfWord = sync.OnceValue(func() map[string]uint32 {
	bits := map[string]uint32{}
	for i, list := range FunctionWords {
		for word := range strings.FieldsSeq(list.words) {
			bits[word] |= 1 << i
		}
	}
	return bits
})

// turkish is that language's bit in languageOfWord.
var turkish = uint32(1) << slices.IndexFunc(FunctionWords[:], func(list LanguageWords) bool { return list.Lang == "tr" })

// TrigramLanguages are those of medical journals. Each further one that trigrams may choose adds errors.
var TrigramLanguages = sync.OnceValue(func() map[record.Lang]whatlanggo.Lang {
	langs := map[record.Lang]whatlanggo.Lang{"no": whatlanggo.Nob, "fa": whatlanggo.Pes, "zh": whatlanggo.Cmn, "ar": whatlanggo.Arb}
	for code := range strings.FieldsSeq("eng deu por spa fra swe ita nld dan fin pol ces slv hrv hun ron tur ind lit lav est vie " +
		"rus ukr bul srp mkd bel ell heb jpn kor tha hin kat") {
		lang := whatlanggo.CodeToLang(code)
		langs[record.Lang(lang.Iso6391())] = lang
	}
	return langs
})

// Votes counts a text's function words by language.
type Votes struct {
	Votes          [len(FunctionWords)]int
	Words          int
	Latin, Foreign int // letters
	kana           int // among the foreign ones
}

// votingWords returns the words of a text's start, but for those that would vote for the wrong language.
func votingWords(text string) iter.Seq[string] {
	text = text[:min(len(text), SampleSize)]
	for _, misleading := range []string{"et al", "'s ", "’s "} {
		text = strings.ReplaceAll(text, misleading, " ")
	}
	if strings.Count(text, " ") > 2 && !strings.ContainsFunc(text, unicode.IsLower) { // in a title in capitals, "OF" is no name
		text = strings.ToLower(text)
	}
	return strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) && r != '-' })
}

func CountVotes(text string) (b Votes) {
	bits := LanguageOfWord()
	for word := range votingWords(text) {
		b.Words++
		for _, r := range word {
			switch {
			case r < 0x250 || unicode.Is(unicode.Latin, r):
				b.Latin++
			case unicode.In(r, unicode.Hiragana, unicode.Katakana):
				b.kana++
				b.Foreign += syllable
			case unicode.In(r, unicode.Han, unicode.Hangul):
				b.Foreign += syllable
			default:
				b.Foreign++
			}
		}
		langs := bits[word]
		if langs == 0 && len(word) > 1 && len(word) < 9 && word[0] < 'a' && (word[1] >= 'a' || len(word) > 2) { // "AS" and "E" are names
			langs = bits[strings.ToLower(word)]
		}
		if langs == 0 && word[0] >= 'a' && strings.ContainsAny(word, "ığ") { // Turkish has endings for function words, and letters of its own
			langs = turkish
		}
		for i := 0; langs != 0; i, langs = i+1, langs>>1 {
			b.Votes[i] += int(langs & 1)
		}
	}
	return b
}

// For returns a language's votes, and whether its function words are known.
func (b *Votes) For(lang record.Lang) (int, bool) {
	for i, list := range FunctionWords {
		if list.Lang == lang {
			return b.Votes[i], true
		}
	}
	return 0, false
}

// Leaders returns the languages with the most votes or fewer than margin below, and that number.
func (b *Votes) Leaders(margin int) (langs []record.Lang, most int) {
	most = slices.Max(b.Votes[:])
	for i, votes := range b.Votes {
		if votes > 0 && votes > most-margin {
			langs = append(langs, FunctionWords[i].Lang)
		}
	}
	return langs, most
}

// byTrigrams returns the likeliest of some languages, or of all, and how sure that is, from 0 to 1.
func byTrigrams(text string, among ...record.Lang) (record.Lang, float64) {
	options := whatlanggo.Options{Whitelist: map[whatlanggo.Lang]bool{}}
	for lang, theirs := range TrigramLanguages() {
		if len(among) == 0 || slices.Contains(among, lang) {
			options.Whitelist[theirs] = true
		}
	}
	info := whatlanggo.DetectWithOptions(text[:min(len(text), SampleSize)], options)
	for lang, theirs := range TrigramLanguages() {
		if theirs == info.Lang && options.Whitelist[theirs] && info.Confidence > 0 { // a tie would fall at random
			return lang, info.Confidence
		}
	}
	return "", 0
}

// Detect returns a text's language, or "" if that cannot be told.
func Detect(text string) record.Lang {
	b := CountVotes(text)
	if b.Foreign > b.Latin {
		return b.byScript(text)
	}
	leaders, most := b.Leaders(2)
	if b.Words >= longText && most*10 < b.Words {
		leaders = nil // too few for any language whose function words are known
	}
	if len(leaders) == 1 && most >= 2 {
		return leaders[0]
	}
	lang, sure := byTrigrams(text)
	if _, known := b.For(lang); slices.Contains(leaders, lang) || sure > 0.8 && b.Words >= 4 && (!known || leaders == nil && b.Words < longText) {
		return lang
	}
	if leaders, _ = b.Leaders(1); len(leaders) > 0 && b.Words < longText {
		if lang, sure = byTrigrams(text, leaders...); sure > 0.3 {
			return lang
		}
	}
	return ""
}

// DetectWithHints is detect for a title, whose few words may fit a neighbour of a language that its record has.
func DetectWithHints(title string, hints []record.Lang) record.Lang {
	lang, b := Detect(title), CountVotes(title)
	leaders, _ := b.Leaders(2)
	near := slices.DeleteFunc(leaders, func(lang record.Lang) bool { return !slices.Contains(hints, lang) })
	if len(near) == 0 || slices.Contains(hints, lang) || b.Foreign > b.Latin {
		return lang
	}
	return Likeliest(title, near)
}

// byScript is detect for a text that is mostly not in Latin letters.
func (b *Votes) byScript(text string) record.Lang {
	if b.kana > 0 {
		return "ja"
	}
	text = WithoutLatin(text[:min(len(text), SampleSize)])
	if lang := ByCyrillicLetters(text); lang != "" {
		return lang
	}
	lang, _ := byTrigrams(text)
	if slices.Contains([]record.Lang{"uk", "be", "bg"}, lang) || !strings.ContainsAny(text, "јљњ") && (lang == "sr" || lang == "mk") {
		return "ru" // it has none of their own letters
	}
	return lang
}

func WithoutLatin(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Latin, r) {
			return -1
		}
		return r
	}, text)
}

// bulgarianVowel is a hard sign where Russian has none.
var bulgarianVowel = regexp.MustCompile(`ъ[^еёюя]`)

// ByCyrillicLetters returns the language whose own letters a text has most of, if it has any. Trigrams often mistake these languages for each other.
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

// Likeliest chooses among the languages that a text's record suggests, for a text too short to detect.
func Likeliest(text string, among []record.Lang) record.Lang {
	among = slices.DeleteFunc(slices.Clone(among), func(lang record.Lang) bool { return lang == "" })
	if len(among) == 0 {
		return ""
	}
	lang, _ := byTrigrams(text, among...)
	return cmp.Or(lang, among[0])
}

// confirms reports whether a piece of a text has plenty of a language's function words, and no other's more.
func confirms(piece string, lang record.Lang) bool {
	b := CountVotes(piece)
	leaders, most := b.Leaders(1)
	return b.Foreign == 0 && most >= 4 && slices.Contains(leaders, lang)
}

// ConfirmsThroughout reports whether a text both begins and ends in a language.
func ConfirmsThroughout(text string, lang record.Lang) bool {
	return len(text) > 2*glanced && confirms(text[:glanced], lang) && confirms(text[len(text)-glanced:], lang)
}

func IsForeignLetter(r rune) bool {
	return unicode.IsLetter(r) && !unicode.In(r, unicode.Latin, unicode.Greek)
}

// Correction returns the language that a text is plainly in, if that is not the declared one.
func Correction(text string, declared record.Lang) record.Lang {
	if confirms(text[:min(len(text), glanced)], declared) {
		return ""
	}
	b := CountVotes(text)
	if b.Foreign > 40 && b.Foreign > 4*b.Latin && b.otherScript(text, declared) {
		return b.byScript(text)
	}
	own, known := b.For(declared)
	leaders, most := b.Leaders(1)
	if most < 4 || most*10 < b.Words || own == most || b.Foreign*4 > b.Latin {
		return ""
	}
	lang, _ := byTrigrams(text)
	if !slices.Contains(leaders, lang) || !known && !slices.Contains(WithoutNeighbours, lang) {
		return ""
	}
	// Neighbours such as Spanish and Portuguese share half of their function words, so only the others count.
	shared := sharedVotes(text, lang, declared)
	if most-shared < 3 || (own-shared)*3 > most-shared {
		return ""
	}
	return lang
}

// WithoutNeighbours are the languages that no other of the journals is taken for. One whose function words are unknown may be taken for any other.
var WithoutNeighbours = []record.Lang{record.English, "de", "fr"}

// sharedVotes counts a text's function words that both of two languages have.
func sharedVotes(text string, one, other record.Lang) (shared int) {
	for word := range votingWords(text) {
		b := CountVotes(word)
		first, _ := b.For(one)
		second, _ := b.For(other)
		shared += min(first, second)
	}
	return shared
}
