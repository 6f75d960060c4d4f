// Package langid identifies the language of a text, and cuts a text where its language changes (split.go).
//
// Every language gets one score. It adds up the text's function words and letters (evidence.go) and what the file says
// (Context). Letter trigrams decide between languages that are then close (trigrams.go). docs/languages.md has the
// accuracy. lingua-go 1.4.0 is as good on sentences and titles and better on a few words, but would add 124 MB to the
// program and need 685 MB of memory.
//
// A function that cannot tell the language returns "".
package langid

import (
	"cmp"
	"slices"

	"bilex/storage/record"
	"bilex/storage/record/languages"
)

// SampleSize is how many bytes at the start of a text decide its language.
const SampleSize = 4000

// What counts beside a text's own words, in votes.
const (
	// A label also gets labelShare for each function word of the text, since no list of those is complete.
	labelVotes, labelShare = 2.25, 0.15
	hintVotes              = 1.25
	// relativePenalty is what a language must make up against its commoner relative, unless the file names it.
	relativePenalty = 1.5
	// trigramVotes is the most that the trigrams give. They give half of it however unsure they are.
	trigramVotes = 1.25
	// clearVotes is the least that a text needs to show its language without other evidence.
	clearVotes = 2
)

// Context is what a file says about the language of a text. Every field may be empty.
type Context struct {
	Label record.Lang // given for this text
	// Column is the language of the other texts with that label, if it is another.
	Column record.Lang
	// Hints are the languages of the record and of the file. They count for a text without a label.
	Hints []record.Lang
}

// Judge returns the language of a text, on all the evidence.
func (c Context) Judge(text string) record.Lang {
	e, expected := weigh(text), cmp.Or(c.Column, c.Label)
	switch support := e.support(); {
	case expected != "" && (support < clearVotes || support < labelVotes && e.functionWords < clearVotes):
		return expected // "café au lait" may be English
	case support < nameVote:
		return withoutVotes(text, &e)
	}
	const minConfidence = 0.3
	choice := c.choose(text, &e, ^set(0))
	if choice.isClear || choice.confidence > minConfidence || e.support() >= clearVotes || len(c.named()) > 0 {
		return choice.lang
	}
	return ""
}

// withoutVotes detects the language of a list of terms, or of a title without function words.
func withoutVotes(text string, e *evidence) record.Lang {
	const minWords, minConfidence = 4, 0.8
	if e.words >= minWords && e.nonLatin == 0 {
		if slot, confidence := byTrigrams(text, ^set(0)); confidence > minConfidence {
			return languages.All[slot].Code
		}
	}
	return ""
}

type choice struct {
	lang       record.Lang
	isClear    bool    // it stands out without the trigrams
	confidence float32 // of the trigrams
}

// choose returns the best of some languages.
func (c Context) choose(text string, e *evidence, among set) choice {
	const excluded = -SampleSize
	total, named := e.scores, c.named()
	var favoured set
	for _, lang := range named {
		favoured |= 1 << slotOf(lang)
	}
	total.add(lookup().rarerRelatives&^favoured, -relativePenalty)
	total.add(favoured, hintVotes)
	total.add(^among, excluded)
	if c.Label != "" {
		total[slotOf(named[0])] += labelVotes - hintVotes + labelShare*float32(e.functionWords)
	}
	var near set
	top := total[total.best()]
	isClear := true
	for i := range languages.All {
		if total[i] > top-trigramVotes {
			near |= 1 << i
			isClear = isClear && (total[i] < top || i == total.best())
		}
	}
	slot, confidence := byTrigrams(text, near)
	if confidence > 0 {
		total[slot] += trigramVotes * (1 + confidence) / 2
	}
	best := total.best()
	for _, lang := range named { // it wins a tie, and may be an unlisted one
		if total[slotOf(lang)] >= total[best] {
			return choice{lang, isClear, confidence}
		}
	}
	return choice{languages.All[best].Code, isClear, confidence}
}

// named returns the languages that the file speaks for, the likeliest first.
func (c Context) named() []record.Lang {
	named := slices.Clone(c.Hints)
	if c.Label != "" {
		named = []record.Lang{c.Column, c.Label}
	}
	return slices.DeleteFunc(named, func(lang record.Lang) bool { return lang == "" })
}

// Detect returns the language of a text by itself.
func Detect(text string) record.Lang { return Context{}.Judge(text) }

// Correction returns the language that a text is clearly in, if that is not the declared one.
func Correction(text string, declared record.Lang) record.Lang {
	if lang := (Context{Label: declared}).Judge(text); lang != declared {
		return lang
	}
	return ""
}

// Likeliest chooses one of some languages, however short the text is. In doubt it takes the first.
func Likeliest(text string, among []record.Lang) record.Lang {
	c, e := Context{Hints: among}, weigh(text)
	var allowed set
	for _, lang := range c.named() {
		allowed |= 1 << slotOf(lang)
	}
	if allowed == 0 {
		return ""
	}
	return c.choose(text, &e, allowed).lang
}

// OfSentence is Detect for a text whose words and letters leave no doubt.
func OfSentence(sentence string) record.Lang {
	if e := weigh(sentence); e.support() >= clearVotes {
		if choice := (Context{}).choose(sentence, &e, ^set(0)); choice.isClear {
			return choice.lang
		}
	}
	return ""
}

// OfShortText is Detect, but never by trigrams alone.
func OfShortText(text string) record.Lang {
	if e := weigh(text); e.support() < 1 {
		return ""
	}
	return Detect(text)
}

// IsCommon reports whether medical journals appear in a language.
func IsCommon(lang record.Lang) bool { return languages.Of(lang).TrigramCode != "" }

// HasFunctionWords reports whether a text has as many function words as sentences do. A list has fewer.
func HasFunctionWords(text string) bool {
	const minVotes, wordsPerVote = 3, 6
	e := weigh(text)
	return e.support() >= minVotes && e.support()*wordsPerVote >= float32(e.words)
}
