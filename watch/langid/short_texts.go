package langid

import (
	"cmp"
	"regexp"
	"slices"

	"bilex/storage/record"
)

// OfShortText returns the language of a short text if its function words and its letters agree on one.
func OfShortText(text string) record.Lang {
	if lang := OfSentence(text); lang != "" {
		return lang
	}
	b := CountVotes(text)
	if leaders, _ := b.Leaders(1); len(leaders) == 1 || b.Foreign > b.Latin {
		if lang := Detect(text); b.Foreign > b.Latin || lang == leaders[0] {
			return lang
		}
	}
	return ""
}

// LeastForeignLetters is how many letters of another script make a sentence.
const LeastForeignLetters = 20

// OfSentence returns the language that a sentence's script or function words show, if they do.
func OfSentence(sentence string) record.Lang {
	b := CountVotes(sentence)
	if b.Foreign > b.Latin && b.Foreign > LeastForeignLetters {
		return b.byScript(sentence)
	}
	return b.ClearWinner()
}

func (b *Votes) ClearWinner() record.Lang {
	if leaders, most := b.Leaders(1); len(leaders) == 1 && most >= 2 {
		return leaders[0]
	}
	return ""
}

// OfTitle returns the language that a title is plainly in, or else the declared one.
func OfTitle(title string, declared record.Lang) record.Lang {
	b := CountVotes(title)
	own, known := b.For(declared)
	if known && b.Foreign > 4*b.Latin {
		return cmp.Or(b.byScript(title), declared)
	}
	leaders, most := b.Leaders(1)
	if most < own+2 || b.Foreign > 0 {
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

var webAddress = regexp.MustCompile(`\w+://\S+`)

// IsRunningText reports whether a text has the function words of sentences, which a list or an address lacks.
func IsRunningText(text string) bool {
	const wordsPerVote = 6
	b := CountVotes(webAddress.ReplaceAllString(text, ""))
	_, most := b.Leaders(1)
	return b.Foreign > b.Latin || most >= 3 && most*wordsPerVote >= b.Words
}
