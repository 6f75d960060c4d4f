package langid

import (
	"cmp"
	"slices"

	"bilex/storage/record"
	"bilex/storage/record/languages"
)

// This file checks the language that a file declares for a text.

const (
	// quickSample is how many bytes are enough to confirm the declared language of nearly every abstract.
	quickSample = 300
	// minVotes is how many function words it takes to confirm or overrule a declared language.
	minVotes = 4
)

// confirms reports whether a piece of text has enough function words of a language, and no more of another.
func confirms(piece string, lang record.Lang) bool {
	v := CountVotes(piece)
	leaders, most := v.Leaders()
	return v.nonLatin == 0 && most >= minVotes && slices.Contains(leaders, lang)
}

// ConfirmsThroughout reports whether a text both begins and ends in a language.
func ConfirmsThroughout(text string, lang record.Lang) bool {
	return len(text) > 2*quickSample &&
		confirms(text[:quickSample], lang) && confirms(text[len(text)-quickSample:], lang)
}

// Correction returns the language that a text is clearly in, if that is not the declared one.
func Correction(text string, declared record.Lang) record.Lang {
	if confirms(text[:min(len(text), quickSample)], declared) {
		return ""
	}
	v := CountVotes(text)
	if v.nonLatin > 40 && v.nonLatin > 4*v.latin && v.isWrongScript(text, declared) {
		return v.byScript(text)
	}
	own := v.For(declared)
	leaders, most := v.Leaders()
	if most < minVotes || most*maxWordsPerVote < v.words || own == most || v.nonLatin*4 > v.latin {
		return ""
	}
	lang, _ := byTrigrams(text)
	mayBeRelative := !HasFunctionWords(declared) && !languages.Of(lang).HasNoCloseRelative // Slovak looks Czech
	if !slices.Contains(leaders, lang) || mayBeRelative {
		return ""
	}
	// Spanish and Portuguese share half of their function words, so only those that differ count.
	shared := sharedVotes(text, lang, declared)
	if most-shared < 3 || (own-shared)*3 > most-shared {
		return ""
	}
	return lang
}

// sharedVotes counts the function words of a text that belong to both of two languages.
func sharedVotes(text string, one, other record.Lang) (shared int) {
	for word := range votingWords(text) {
		v := CountVotes(word)
		shared += min(v.For(one), v.For(other))
	}
	return shared
}

// OfTitle returns the language that a title is clearly in, or else the declared one.
func OfTitle(title string, declared record.Lang) record.Lang {
	v, known := CountVotes(title), HasFunctionWords(declared)
	if known && v.nonLatin > 4*v.latin {
		return cmp.Or(v.byScript(title), declared)
	}
	leaders, most := v.Leaders()
	if most < v.For(declared)+2 || v.nonLatin > 0 {
		return declared
	}
	var among []record.Lang
	if known {
		among = append(slices.Clip(leaders), declared)
	}
	if lang, _ := byTrigrams(title, among...); slices.Contains(leaders, lang) && (known || lang == record.English) {
		return lang
	}
	return declared
}
