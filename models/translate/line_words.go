package translate

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/syntax"
	"bilex/models/answer"
	"bilex/models/strategy"
	"bilex/storage/record"
)

// translatedWord is a word or phrase for a strategy's line, perhaps truncated.
type translatedWord struct {
	text        string
	isHomograph bool // the source language has it too
	origin      *strategy.Translation
}

const (
	// leastForLine is the confidence that a term's best translation needs to be added to a strategy, and
	// leastForAlternative that of the others. A guess needs leastForGuess.
	leastForLine        = 0.6
	leastForAlternative = 0.3
	leastForGuess       = 0.8
	// mostForLine is how many translations each reading of a term gets.
	mostForLine = 3
	// mostReadings bounds the phrases that one with wildcards is read as.
	mostReadings = 27
	// longestSymbol is the most characters of a word in capitals that is taken for an acronym.
	longestSymbol = 6
)

// isSymbol reports whether a term is an acronym, a number or a code. Out of context, an acronym has too many
// meanings to be translated.
func isSymbol(text string) bool {
	text = strings.TrimSuffix(strategy.Literal(text), "s")
	isAcronym := utf8.RuneCountInString(text) <= longestSymbol && text == strings.ToUpper(text) &&
		text != strings.ToLower(text)
	return !strings.Contains(text, " ") && (isAcronym || strings.ContainsFunc(text, unicode.IsDigit))
}

// translations returns the sure translations of a term's text as a whole, in the forms that are in use. A text with
// wildcards is translated through the words that it stands for. onlyListed skips what no source has as a term.
func (lt *lineTranslator) translations(text string, onlyListed bool) []translatedWord {
	if words, ok := lt.found[text]; ok {
		return words
	}
	d := lt.Direction
	var choices [][]string
	for word := range strings.FieldsSeq(text) {
		choices = append(choices, meanings(d.From, word))
	}
	var words []translatedWord
	for _, reading := range strategy.Combine(choices, " ", mostReadings) {
		if lt.err = cmp.Or(lt.err, d.Context.Err()); lt.err != nil {
			return nil
		} else if tokens := d.From.Phrase(reading); len(tokens) == 0 || onlyListed && !isTerm(d, tokens) {
			continue
		}
		for _, c := range lt.sure(reading) {
			words = append(words, lt.forms(c, text)...)
		}
	}
	words = withoutNeedless(words)
	if !onlyListed {
		lt.found[text] = words
	}
	return words
}

// sure returns the translations of a phrase that a librarian would not have to check. It repairs nothing, since
// a strategy has misspellings on purpose.
func (lt *lineTranslator) sure(phrase string) (sure []lexicon.Candidate) {
	if phrase == strings.ToUpper(phrase) && !isSymbol(phrase) {
		phrase = strings.ToLower(phrase)
	}
	segments, err := defaultReader{lt.Request}.translateStretch(syntax.Expr{Text: phrase, Quoted: true})
	if lt.err = cmp.Or(lt.err, err); err != nil || len(segments) != 1 {
		return nil
	}
	s := segments[0]
	// A term is looked up without the function words at its ends, so "group a" would be taken for "group".
	typed, profile := lt.Direction.From.Phrase(phrase), lt.Direction.From.Profile
	isWhole := len(lt.Direction.From.Phrase(s.Source)) == len(typed) &&
		(profile.InKey(typed[0].Word) && profile.InKey(typed[len(typed)-1].Word) ||
			s.Translations[0].Basis == lexicon.BuiltIn)
	if !isWhole || s.Repaired != "" || s.State != answer.Translated {
		return nil
	}
	for i, c := range s.Likely() {
		isSure := c.Confidence >= leastForAlternative && s.Translations[0].Confidence >= leastForLine &&
			(!c.Basis.Guess() || c.Confidence >= leastForGuess && mayGoOn(c.Text)) &&
			!isSymbol(phrase) && !isSymbol(c.Text)
		if c.Basis == lexicon.FromGlossary || isSure && i < mostForLine && lt.leadsBack(c, s.term) {
			sure = append(sure, c)
		}
	}
	return sure
}

// mostBack is how many of a word's translations back into the source language are compared with the source.
const mostBack = 2

// leadsBack reports whether a translation is a medical source's, or else is translated back as its source. That keeps
// out a general dictionary's other senses: "Anfang" for infancy.
func (lt *lineTranslator) leadsBack(c lexicon.Candidate, source morph.Term) bool {
	if c.Basis == lexicon.BuiltIn || c.Basis == lexicon.FromThesaurus || c.Basis.Guess() || len(source.Tokens) > 1 {
		return true
	}
	reply, err := lt.back.inQuery(lt.Direction.To.Term(c.Text))
	lt.err = cmp.Or(lt.err, err)
	return lexicon.ScoreOf(reply.Candidates[:min(mostBack, len(reply.Candidates))], source.Key) > 0
}

// mostListedForms is how many forms of a word are listed. One that has more is truncated.
const mostListedForms = 4

// forms returns a word's forms in use, or a phrase as it is, since its words would have to agree. They are truncated
// if the source was.
func (lt *lineTranslator) forms(c lexicon.Candidate, source string) (words []translatedWord) {
	d, truncated := lt.Direction, strings.HasSuffix(source, "*")
	origin := &strategy.Translation{
		Source:     source,
		Text:       c.Text,
		Lang:       d.Pair.To,
		Confidence: c.Confidence,
		Basis:      c.Basis,
	}
	forms := []string{c.Text}
	if !strings.Contains(c.Text, " ") {
		forms = d.To.Forms(c.Text)
	}
	for _, form := range forms {
		if form = strategy.Literal(form); !strategy.HasWord(form) || strings.HasSuffix(form, "-") {
			continue
		}
		word := translatedWord{text: form, origin: origin}
		word.isHomograph = d.Pair.From == record.English &&
			d.From.Vocabulary.Written(strings.ToLower(form)) >= leastTargetCount
		if (truncated || len(forms) > mostListedForms) && mayGoOn(form[strings.LastIndexAny(form, " -")+1:]) {
			word.text += "*"
		}
		words = append(words, word)
	}
	return words
}

// withoutNeedless drops the words that an earlier one or a shorter stem finds.
func withoutNeedless(all []translatedWord) (words []translatedWord) {
	covers := func(a, b translatedWord) bool {
		return (!a.isHomograph || b.isHomograph) && findsText(a.text, b.text)
	}
	for _, word := range all {
		words = withBroadest(words, word, covers)
	}
	return words
}

// withBroadest adds an item to a list unless one there covers it, and removes those that it covers.
func withBroadest[T any](list []T, item T, covers func(a, b T) bool) []T {
	if slices.ContainsFunc(list, func(other T) bool { return covers(other, item) }) {
		return list
	}
	return append(slices.DeleteFunc(list, func(other T) bool { return covers(item, other) }), item)
}
