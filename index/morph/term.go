package morph

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/index/text"
	"bilex/index/vocabulary"
)

// Term is a word or a phrase as the models know it.
type Term struct {
	Tokens text.Sentence
	Key    string   // its words, without articles and punctuation
	Words  []string // its content words, whole
	Units  []string // the same, with compounds split
	// Doubt is the probability that it is not what was meant, as where a slip was repaired.
	Doubt float64
	// Beside is what the other words of its query may mean.
	Beside []*vocabulary.Meaning
}

// Phrase analyses a user's text. It retags a word that the tagger took for punctuation, such as "1,3-Benzodioxol".
func (l Language) Phrase(s string) text.Sentence {
	tokens, areKnown := l.Profile.PhraseOfKnown(s, func(form string) *text.Word {
		if usual := l.Vocabulary.Usual(form); usual != nil && usual.Form == form {
			return usual
		}
		return nil
	})
	if !areKnown {
		l.Resolve(tokens)
	}
	for i, t := range tokens {
		if t.Tag.POS() == text.Punctuation && strings.ContainsFunc(t.Form, unicode.IsLetter) {
			tokens[i].Word = &text.Word{Form: t.Form, Lemma: t.Lemma, Key: t.Key, Tag: text.Other}
		}
	}
	return tokens
}

// Term reads what somebody typed as a term.
func (l Language) Term(s string) Term { return l.TermOf(l.Phrase(s)) }

// Word returns the term of a single word's key.
func (l Language) Word(key string) Term {
	return l.TermOf(text.Sentence{{Word: &text.Word{Form: key, Lemma: key, Key: key, Tag: text.Other}}})
}

// TermOf reads tokens as a term.
func (l Language) TermOf(tokens text.Sentence) Term {
	t := Term{Tokens: tokens}
	var keys []string
	for _, token := range tokens {
		whole := l.Profile.Flat(token.Key)
		if token.Tag.Content() {
			var parts []string
			whole, parts = l.Read(token.Key)
			t.Words = append(t.Words, whole)
			if t.Units = append(t.Units, parts...); parts == nil {
				t.Units = append(t.Units, whole)
			}
		}
		if l.Profile.InKey(token.Word) {
			keys = append(keys, whole)
		}
	}
	t.Key = strings.Join(keys, " ")
	return t
}

// longestAcronym is in letters.
const longestAcronym = 8

// Acronym reports whether a text is one short word with a capital after its first letter.
func Acronym(s string) bool {
	_, first := utf8.DecodeRuneInString(s)
	return s != "" && !strings.Contains(s, " ") && utf8.RuneCountInString(s) <= longestAcronym &&
		strings.ContainsFunc(s[first:], unicode.IsUpper)
}
