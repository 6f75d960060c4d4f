// Package abbreviation learns what abbreviations stand for. It collects definitions of the form "long form (LF)" from
// a language's abstracts, by the method of Schwartz and Hearst 2003, "A simple algorithm for identifying abbreviation
// definitions in biomedical text".
package abbreviation

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
)

// Table is one language's abbreviations. A nil table has none.
type Table struct {
	Definitions lexicon.Counts // abbreviations as written, against the keys of their long forms
}

// LongForms returns what an abbreviation stands for, with the share of its definitions that each has.
// Definitions with a word that has been removed from the store do not count.
func (t *Table) LongForms(store *corpus.Store, l morph.Language, short string) []lexicon.Candidate {
	if l.Vocabulary.Written(short) == 0 {
		return nil
	}
	return l.Respell(t.shares(0, short, func(long lexicon.Candidate) bool { return store.Removed(l, long.Key) }))
}

// ShortForms is the reverse of LongForms: it returns a term's abbreviations. Their keys are as written.
func (t *Table) ShortForms(l morph.Language, key string) []lexicon.Candidate {
	return t.shares(1, key, func(short lexicon.Candidate) bool { return l.Vocabulary.Written(short.Key) == 0 })
}

func (t *Table) shares(side int, key string, removed func(lexicon.Candidate) bool) []lexicon.Candidate {
	if t == nil {
		return nil
	}
	row, _ := t.Definitions.Row(side, key)
	return lexicon.Normalize(slices.DeleteFunc(row, removed))
}

// mostMeanings limits the long forms of an abbreviation, and the abbreviations of a long form.
const mostMeanings = 8

// Learn collects the definitions from every abstract in a language.
func Learn(ctx context.Context, store *corpus.Store, l morph.Language) (*Table, error) {
	documents, err := store.Documents(ctx, 0, l)
	if err != nil {
		return nil, err
	}
	var pairs [][2]lexicon.Candidate
	err = documents.Blocks(ctx, store.Budget().BlockTokens(), func(b *corpus.Block) error {
		var tokens text.Sentence
		for _, doc := range b.Documents {
			tokens = b.Readings[l.Profile.Lang].Sentence(doc.Side(l.Profile.Lang).Sentences.Items, tokens[:0])
			for _, d := range Find(tokens) {
				short := lexicon.Candidate{Key: d.Short, Text: d.Short, Score: 1}
				long := lexicon.Candidate{Key: l.TermOf(d.Long).Key, Text: l.Cite(d.Long), Score: 1}
				pairs = append(pairs, [2]lexicon.Candidate{short, long})
			}
		}
		return nil
	})
	entry := func(i, side int) lexicon.Candidate { return pairs[i][side] }
	return &Table{*lexicon.Tabulate(ctx, len(pairs), entry, mostMeanings)}, err
}

// Definition is an abbreviation, and the words that it stands for.
type Definition struct {
	Short string
	Long  text.Sentence
}

// Find returns the abbreviations that stand in brackets after their long forms.
func Find(tokens text.Sentence) (found []Definition) {
	for i := 1; i+2 < len(tokens); i++ {
		short, after := tokens[i+1].Form, tokens[i+2].Form
		if tokens[i].Form != "(" || !morph.Acronym(short) || !strings.Contains("),;", after) {
			continue
		}
		if long := longForm(tokens[:i], short); long != nil {
			found = append(found, Definition{short, long})
		}
	}
	return found
}

// spareWords is how many words a long form may have beyond one for each letter.
const spareWords = 5

// longForm matches an abbreviation's letters from right to left in the words before it. The first
// must begin a word.
func longForm(before text.Sentence, short string) text.Sentence {
	wanted := []rune(strings.Map(lowerAlphanumeric, short))
	longest := min(len(wanted)+spareWords, 2*len(wanted))
	for from := len(before) - 1; from >= max(0, len(before)-longest); from-- {
		word := before[from]
		if word.Tag.POS() == text.Punctuation || strings.Contains(word.Form, short) {
			return nil
		}
		letters := []rune(strings.ToLower(word.Form))
		for i := len(letters) - 1; i >= 0 && len(wanted) > 1; i-- {
			if letters[i] == wanted[len(wanted)-1] {
				wanted = wanted[:len(wanted)-1]
				letters[i] = ' ' // so that it does not also serve as the first
			}
		}
		if len(wanted) == 1 && letters[0] == wanted[0] && word.Tag.Content() {
			return before[from:]
		}
	}
	return nil
}

func lowerAlphanumeric(r rune) rune {
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return unicode.ToLower(r)
	}
	return -1
}
