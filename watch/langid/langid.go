// Package langid identifies the language of a text.
//
// It uses function words (votes.go), the script (scripts.go) and letter trigrams. Function words are fast enough to
// check every declared language, and reliable even in a title. Trigrams take a millisecond and make mistakes on short
// or Latinate text, but they know more languages and separate close ones.
//
// A function that cannot tell the language returns "".
package langid

import (
	"cmp"
	"regexp"
	"slices"
	"sync"

	"github.com/abadojack/whatlanggo"

	"bilex/storage/record"
	"bilex/storage/record/languages"
)

const (
	// SampleSize is how many bytes at the start of a text decide its language.
	SampleSize = 4000
	// longText is the number of words from which a text is sure to have function words.
	longText = 25
	// maxWordsPerVote is how rare function words can be in a long text. A language with fewer is not the text's.
	maxWordsPerVote = 10
)

// IsCommon reports whether medical journals appear in a language.
func IsCommon(lang record.Lang) bool { return languages.Of(lang).TrigramCode != "" }

// byTrigrams returns the likeliest of some languages, or of all, with a confidence from 0 to 1.
func byTrigrams(text string, among ...record.Lang) (record.Lang, float64) {
	codes := map[whatlanggo.Lang]record.Lang{}
	options := whatlanggo.Options{Whitelist: map[whatlanggo.Lang]bool{}}
	for _, l := range languages.All {
		if l.TrigramCode != "" && (len(among) == 0 || slices.Contains(among, l.Code)) {
			theirs := trigramLanguages()[l.TrigramCode]
			codes[theirs], options.Whitelist[theirs] = l.Code, true
		}
	}
	info := whatlanggo.DetectWithOptions(text[:min(len(text), SampleSize)], options)
	if codes[info.Lang] == "" || !(info.Confidence > 0) { // the library breaks a tie at random
		return "", 0
	}
	return codes[info.Lang], info.Confidence
}

// trigramLanguages maps ISO 639-3 codes to the library's languages.
var trigramLanguages = sync.OnceValue(func() map[string]whatlanggo.Lang {
	langs := map[string]whatlanggo.Lang{}
	for lang := range whatlanggo.Langs {
		langs[lang.Iso6393()] = lang
	}
	return langs
})

// Detect returns the language of a text.
func Detect(text string) record.Lang {
	v := CountVotes(text)
	if v.mostlyNonLatin() {
		return v.byScript(text)
	}
	isShort := v.words < longText
	leaders, most := v.leadersWithin(1)
	if !isShort && most*maxWordsPerVote < v.words {
		leaders = nil
	}
	if len(leaders) == 1 && most >= 2 {
		return leaders[0]
	}
	lang, confidence := byTrigrams(text)
	votesCannotTell := !HasFunctionWords(lang) || leaders == nil && isShort
	if slices.Contains(leaders, lang) || confidence > 0.8 && v.words >= 4 && votesCannotTell {
		return lang
	}
	if leaders, _ = v.Leaders(); len(leaders) > 0 && isShort {
		if lang, confidence = byTrigrams(text, leaders...); confidence > 0.3 {
			return lang
		}
	}
	return ""
}

// DetectWithHints is Detect for a title. Its few words may fit several languages, and then a hinted one is preferred.
func DetectWithHints(title string, hints []record.Lang) record.Lang {
	lang, v := Detect(title), CountVotes(title)
	leaders, _ := v.leadersWithin(1)
	hinted := slices.DeleteFunc(leaders, func(lang record.Lang) bool { return !slices.Contains(hints, lang) })
	if len(hinted) == 0 || slices.Contains(hints, lang) || v.mostlyNonLatin() {
		return lang
	}
	return Likeliest(title, hinted)
}

// Likeliest chooses one of some languages for a text that is too short to detect.
func Likeliest(text string, among []record.Lang) record.Lang {
	among = slices.DeleteFunc(slices.Clone(among), func(lang record.Lang) bool { return lang == "" })
	if len(among) == 0 {
		return ""
	}
	lang, _ := byTrigrams(text, among...)
	return cmp.Or(lang, among[0])
}

// OfSentence returns the language that a sentence's script or function words show. It does not rely on trigrams.
func OfSentence(sentence string) record.Lang {
	v := CountVotes(sentence)
	if v.IsNonLatinSentence() {
		return v.byScript(sentence)
	}
	return v.ClearWinner()
}

// OfShortText is OfSentence, but one function word is enough if the trigrams agree.
func OfShortText(text string) record.Lang {
	if lang := OfSentence(text); lang != "" {
		return lang
	}
	v := CountVotes(text)
	if v.mostlyNonLatin() {
		return v.byScript(text)
	}
	if leaders, _ := v.Leaders(); len(leaders) == 1 && Detect(text) == leaders[0] {
		return leaders[0]
	}
	return ""
}

var webAddress = regexp.MustCompile(`\w+://\S+`)

// IsRunningText reports whether a text has as many function words as sentences do. A list or an address has fewer.
func IsRunningText(text string) bool {
	const wordsPerVote = 6
	v := CountVotes(webAddress.ReplaceAllString(text, ""))
	_, most := v.Leaders()
	return v.mostlyNonLatin() || most >= 3 && most*wordsPerVote >= v.words
}
