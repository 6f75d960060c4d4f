package format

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
	// examined is how much of a text's start decides its language.
	examined = 4000
	// glanced is how much confirms a declared language, in nearly every abstract.
	glanced = 300
	// longText is the number of words from which a text is sure to have function words.
	longText = 25
	// syllable is how many letters a sign of Chinese, Japanese or Korean counts as.
	syllable = 3
)

// languageOfWord gives each function word a bit for each entry of functionWords that has it.
var languageOfWord = sync.OnceValue(func() map[string]uint32 {
	bits := map[string]uint32{}
	for i, list := range functionWords {
		for word := range strings.FieldsSeq(list.words) {
			bits[word] |= 1 << i
		}
	}
	return bits
})

// turkish is that language's bit in languageOfWord.
var turkish = uint32(1) << slices.IndexFunc(functionWords[:], func(list languageWords) bool { return list.lang == "tr" })

// trigramLanguages are those of medical journals. Each further one that trigrams may choose adds errors.
var trigramLanguages = sync.OnceValue(func() map[record.Lang]whatlanggo.Lang {
	langs := map[record.Lang]whatlanggo.Lang{"no": whatlanggo.Nob, "fa": whatlanggo.Pes, "zh": whatlanggo.Cmn, "ar": whatlanggo.Arb}
	for code := range strings.FieldsSeq("eng deu por spa fra swe ita nld dan fin pol ces slv hrv hun ron tur ind lit lav est vie " +
		"rus ukr bul srp mkd bel ell heb jpn kor tha hin kat") {
		lang := whatlanggo.CodeToLang(code)
		langs[record.Lang(lang.Iso6391())] = lang
	}
	return langs
})

// ballot counts a text's function words by language.
type ballot struct {
	votes          [len(functionWords)]int
	words          int
	latin, foreign int // letters
	kana           int // among the foreign ones
}

// votingWords returns the words of a text's start, but for those that would vote for the wrong language.
func votingWords(text string) iter.Seq[string] {
	text = text[:min(len(text), examined)]
	for _, misleading := range []string{"et al", "'s ", "’s "} {
		text = strings.ReplaceAll(text, misleading, " ")
	}
	if strings.Count(text, " ") > 2 && !strings.ContainsFunc(text, unicode.IsLower) { // in a title in capitals, "OF" is no name
		text = strings.ToLower(text)
	}
	return strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) && r != '-' })
}

func vote(text string) (b ballot) {
	bits := languageOfWord()
	for word := range votingWords(text) {
		b.words++
		for _, r := range word {
			switch {
			case r < 0x250 || unicode.Is(unicode.Latin, r):
				b.latin++
			case unicode.In(r, unicode.Hiragana, unicode.Katakana):
				b.kana++
				b.foreign += syllable
			case unicode.In(r, unicode.Han, unicode.Hangul):
				b.foreign += syllable
			default:
				b.foreign++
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
			b.votes[i] += int(langs & 1)
		}
	}
	return b
}

// of returns a language's votes, and whether its function words are known.
func (b *ballot) of(lang record.Lang) (int, bool) {
	for i, list := range functionWords {
		if list.lang == lang {
			return b.votes[i], true
		}
	}
	return 0, false
}

// leaders returns the languages with the most votes or fewer than margin below, and that number.
func (b *ballot) leaders(margin int) (langs []record.Lang, most int) {
	most = slices.Max(b.votes[:])
	for i, votes := range b.votes {
		if votes > 0 && votes > most-margin {
			langs = append(langs, functionWords[i].lang)
		}
	}
	return langs, most
}

// byTrigrams returns the likeliest of some languages, or of all, and how sure that is, from 0 to 1.
func byTrigrams(text string, among ...record.Lang) (record.Lang, float64) {
	options := whatlanggo.Options{Whitelist: map[whatlanggo.Lang]bool{}}
	for lang, theirs := range trigramLanguages() {
		if len(among) == 0 || slices.Contains(among, lang) {
			options.Whitelist[theirs] = true
		}
	}
	info := whatlanggo.DetectWithOptions(text[:min(len(text), examined)], options)
	for lang, theirs := range trigramLanguages() {
		if theirs == info.Lang && options.Whitelist[theirs] && info.Confidence > 0 { // a tie would fall at random
			return lang, info.Confidence
		}
	}
	return "", 0
}

// detect returns a text's language, or "" if that cannot be told.
func detect(text string) record.Lang {
	b := vote(text)
	if b.foreign > b.latin {
		return b.byScript(text)
	}
	leaders, most := b.leaders(2)
	if b.words >= longText && most*10 < b.words {
		leaders = nil // too few for any language whose function words are known
	}
	if len(leaders) == 1 && most >= 2 {
		return leaders[0]
	}
	lang, sure := byTrigrams(text)
	if _, known := b.of(lang); slices.Contains(leaders, lang) || sure > 0.8 && b.words >= 4 && (!known || leaders == nil && b.words < longText) {
		return lang
	}
	if leaders, _ = b.leaders(1); len(leaders) > 0 && b.words < longText {
		if lang, sure = byTrigrams(text, leaders...); sure > 0.3 {
			return lang
		}
	}
	return ""
}

// detectBeside is detect for a title, whose few words may fit a neighbour of a language that its record has.
func detectBeside(title string, hints []record.Lang) record.Lang {
	lang, b := detect(title), vote(title)
	leaders, _ := b.leaders(2)
	near := slices.DeleteFunc(leaders, func(lang record.Lang) bool { return !slices.Contains(hints, lang) })
	if len(near) == 0 || slices.Contains(hints, lang) || b.foreign > b.latin {
		return lang
	}
	return likeliest(title, near)
}

// byScript is detect for a text that is mostly not in Latin letters.
func (b *ballot) byScript(text string) record.Lang {
	if b.kana > 0 {
		return "ja"
	}
	text = withoutLatin(text[:min(len(text), examined)])
	if lang := byCyrillicLetters(text); lang != "" {
		return lang
	}
	lang, _ := byTrigrams(text)
	if slices.Contains([]record.Lang{"uk", "be", "bg"}, lang) || !strings.ContainsAny(text, "јљњ") && (lang == "sr" || lang == "mk") {
		return "ru" // it has none of their own letters
	}
	return lang
}

func withoutLatin(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Latin, r) {
			return -1
		}
		return r
	}, text)
}

// bulgarianVowel is a hard sign where Russian has none.
var bulgarianVowel = regexp.MustCompile(`ъ[^еёюя]`)

// byCyrillicLetters returns the language whose own letters a text has most of, if it has any. Trigrams often mistake these languages for each other.
func byCyrillicLetters(text string) (best record.Lang) {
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

// likeliest chooses among the languages that a text's record suggests, for a text too short to detect.
func likeliest(text string, among []record.Lang) record.Lang {
	among = slices.DeleteFunc(slices.Clone(among), func(lang record.Lang) bool { return lang == "" })
	if len(among) == 0 {
		return ""
	}
	lang, _ := byTrigrams(text, among...)
	return cmp.Or(lang, among[0])
}

// confirms reports whether a piece of a text has plenty of a language's function words, and no other's more.
func confirms(piece string, lang record.Lang) bool {
	b := vote(piece)
	leaders, most := b.leaders(1)
	return b.foreign == 0 && most >= 4 && slices.Contains(leaders, lang)
}

// confirmsThroughout reports whether a text both begins and ends in a language.
func confirmsThroughout(text string, lang record.Lang) bool {
	return len(text) > 2*glanced && confirms(text[:glanced], lang) && confirms(text[len(text)-glanced:], lang)
}

func isForeignLetter(r rune) bool {
	return unicode.IsLetter(r) && !unicode.In(r, unicode.Latin, unicode.Greek)
}

// contradiction returns the language that a text is plainly in, if that is not the declared one.
func contradiction(text string, declared record.Lang) record.Lang {
	if confirms(text[:min(len(text), glanced)], declared) {
		return ""
	}
	b := vote(text)
	if b.foreign > 40 && b.foreign > 4*b.latin && b.otherScript(text, declared) {
		return b.byScript(text)
	}
	own, known := b.of(declared)
	leaders, most := b.leaders(1)
	if most < 4 || most*10 < b.words || own == most || b.foreign*4 > b.latin {
		return ""
	}
	lang, _ := byTrigrams(text)
	if !slices.Contains(leaders, lang) || !known && !slices.Contains(withoutNeighbours, lang) {
		return ""
	}
	// Neighbours such as Spanish and Portuguese share half of their function words, so only the others count.
	shared := sharedVotes(text, lang, declared)
	if most-shared < 3 || (own-shared)*3 > most-shared {
		return ""
	}
	return lang
}

// withoutNeighbours are the languages that no other of the journals is taken for. One whose function words are unknown may be taken for any other.
var withoutNeighbours = []record.Lang{record.English, "de", "fr"}

// sharedVotes counts a text's function words that both of two languages have.
func sharedVotes(text string, one, other record.Lang) (shared int) {
	for word := range votingWords(text) {
		b := vote(word)
		first, _ := b.of(one)
		second, _ := b.of(other)
		shared += min(first, second)
	}
	return shared
}
