package translate

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bilex/index/morph"
	"bilex/index/syntax"
	"bilex/index/text"
	"bilex/storage/record"
)

// A word gives its language a vote of log(1 + n/unknownCount), where it occurs n times, up to
// familiarCount, which a thesaurus's term has. So a word that only a dictionary has counts, and a frequent one does not outvote two of those.
const (
	unknownCount  = 0.05
	familiarCount = 5
	// compoundCount stands for n where the word is an unknown compound of known words, and treebankCount
	// is added where the language's treebank has the form.
	compoundCount = 0.2
	treebankCount = 0.2
	// markVote is for a letter such as "ü", and capitalVote for a capital after the first word where nouns have one.
	markVote    = 3
	capitalVote = 0.5
	// notEnglishVote makes any other language likelier than English, and ownVote the users' own likelier still.
	notEnglishVote = 0.5
	ownVote        = 1
)

// Language returns the language that was asked for, or else that of a text among the store's and some more.
func (t *Translator) Language(asked record.Lang, text string, more ...record.Lang) morph.Language {
	if asked == "" {
		asked = t.detectAmong(text, append(t.Sources.Store.Languages(), more...))
	}
	return t.Sources.Store.Language(cmp.Or(asked, record.English))
}

// detectAmong returns the language, among some, in which the words of a text are most at home.
func (t *Translator) detectAmong(query string, langs []record.Lang) (best record.Lang) {
	query, most := syntax.WithoutOperators(query), -1.0
	langs = slices.Compact(slices.Sorted(slices.Values(langs)))
	if inScript := slices.DeleteFunc(slices.Clone(langs), func(lang record.Lang) bool { return !text.For(lang).Writes(query) }); len(inScript) > 0 {
		langs = inScript
	}
	for _, lang := range langs {
		votes := t.votesFor(lang, query)
		if lang == t.OwnLanguage {
			votes += ownVote
		}
		if votes > most {
			best, most = lang, votes
		}
	}
	return best
}

func (t *Translator) votesFor(lang record.Lang, query string) (votes float64) {
	l, english := t.Sources.Store.Language(lang), t.Sources.Store.Language(record.English)
	for i, token := range l.Phrase(query) {
		if token.Tag.POS() == text.Punctuation || isCode(token.Form) {
			continue
		}
		if t.Sources.Thesauri.In(lang).Find(token.Key) != nil {
			votes += math.Log1p(familiarCount / unknownCount)
		} else if !isStrayEnglish(l, english, token.Form) {
			votes += math.Log1p(min(familiarCount, familiarity(l, token.Word)) / unknownCount)
		}
		if l.Profile.Spells(token.Form) {
			votes += markVote
		}
		if i > 0 && l.Profile.CapitalNouns() && token.Form == morph.Capitalized(strings.ToLower(token.Form)) {
			votes += capitalVote
		}
	}
	if l.Profile.Lang != record.English {
		votes += notEnglishVote
	}
	return votes
}

// strayRatio is how many times as often the English abstracts must have a form for it to be a stray in
// another language's, as in an untranslated title. strayCount is how often they must have it at all.
const (
	strayRatio = 8
	strayCount = 20
)

// isStrayEnglish reports whether a language's abstracts have a form only as a few English words. It scales for the
// sizes of the two by their vocabularies, which grow as the square root of the text.
func isStrayEnglish(l, english morph.Language, form string) bool {
	own, inEnglish := float64(l.Vocabulary.Written(form)), float64(english.Vocabulary.Written(form))
	scale := float64(l.Vocabulary.Words()) / float64(max(1, english.Vocabulary.Words()))
	return own > 0 && inEnglish >= strayCount && inEnglish*min(1, scale*scale) > strayRatio*own
}

// familiarity returns how often a language has a word, or what stands for that.
func familiarity(l morph.Language, w *text.Word) float64 {
	n := float64(l.Usage(w.Key).Frequency)
	switch inTreebank := l.Profile.Knows(w.Form); {
	case inTreebank && !w.Tag.Content():
		return familiarCount
	case inTreebank:
		return n + treebankCount
	case n == 0 && w.Tag.Content() && len(l.Units(w.Key)) > 1:
		return compoundCount
	}
	return n
}
