package translate

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"bilex/index/counts"
	"bilex/index/morph"
	"bilex/index/syntax"
	"bilex/index/text"
	"bilex/index/vocabulary"
	"bilex/storage/record"
)

// A word that occurs n times in a language gives it a vote of log(1 + n/unknownCount). n is capped at
// familiarCount, which is also the n of a thesaurus's term. So a word that only a dictionary has still counts,
// and one frequent word does not outvote two such words.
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
	// strayVote counts against a language that has next to none of the abstracts. One word of its own outweighs it.
	strayVote = 2
)

// Language returns the language that was asked for, or else that of a text among the store's, the
// built-in vocabulary's and some more.
func (t *Translator) Language(asked record.Lang, text string, more ...record.Lang) morph.Language {
	if asked == "" {
		langs, builtin := append(t.Sources.Store.Languages(), more...), t.Sources.BuiltinVocabulary
		if builtin {
			langs = append(langs, t.builtinLanguagesOf(text, langs)...)
		}
		asked = t.detectAmong(text, langs, builtin)
	}
	return t.Sources.Store.Language(cmp.Or(asked, record.English))
}

// detectAmong returns the language, among some, that gets most votes from the words of a text.
func (t *Translator) detectAmong(query string, langs []record.Lang, builtin bool) (best record.Lang) {
	query, most, totals := syntax.WithoutOperators(query), math.Inf(-1), t.totals()
	langs = slices.Compact(slices.Sorted(slices.Values(langs)))
	usesOtherScript := func(lang record.Lang) bool { return !text.For(lang).Writes(query) }
	if inScript := slices.DeleteFunc(slices.Clone(langs), usesOtherScript); len(inScript) > 0 {
		langs = inScript
	}
	for _, lang := range langs {
		votes := t.votesFor(lang, query, builtin)
		if lang == t.OwnLanguage {
			votes += ownVote
		} else if counts.IsStray(totals, lang) && totals[counts.TotalLanguage+string(lang)] > 0 {
			votes -= strayVote
		}
		if votes > most {
			best, most = lang, votes
		}
	}
	return best
}

// mostBuiltinLanguages is how many languages of the built-in vocabulary are loaded to tell a text's language.
const mostBuiltinLanguages = 3

// builtinLanguagesOf returns the languages in which the vocabulary has most of a text's words, unless one of
// them is among the known ones. The users' own language comes first among equals.
func (t *Translator) builtinLanguagesOf(query string, known []record.Lang) []record.Lang {
	votes := map[record.Lang]float64{}
	for _, lang := range vocabulary.Languages {
		if votes[lang] = -1; text.For(lang).Writes(query) {
			votes[lang] = vocabulary.WordsIn(lang, syntax.WithoutOperators(query))
		}
	}
	langs := record.Distinct(append([]record.Lang{cmp.Or(t.OwnLanguage, record.English)}, vocabulary.Languages...))
	most := slices.Max(slices.Collect(maps.Values(votes)))
	langs = slices.DeleteFunc(langs, func(lang record.Lang) bool { return votes[lang] < most })
	if slices.ContainsFunc(known, func(lang record.Lang) bool { return slices.Contains(langs, lang) }) {
		return nil
	}
	return langs[:min(len(langs), mostBuiltinLanguages)]
}

func (t *Translator) votesFor(lang record.Lang, query string, builtin bool) (votes float64) {
	l, english := t.Sources.Store.Language(lang), t.Sources.Store.Language(record.English)
	for i, token := range l.Phrase(query) {
		if token.Tag.POS() == text.Punctuation || isCode(token.Form) {
			continue
		}
		if t.Sources.Thesauri.In(lang).Find(token.Key) != nil || builtin && vocabulary.WordsIn(lang, token.Form) >= 1 {
			votes += math.Log1p(familiarCount / unknownCount)
		} else if builtin && vocabulary.WordsIn(lang, token.Form) > 0 && l.Usage(token.Key).Frequency == 0 {
			votes += math.Log1p(1 / unknownCount)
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
