package estimate

import (
	"cmp"
	"context"
	"strings"
	"sync"
	"unicode/utf8"

	"bilex/index/internal/counts"
	"bilex/index/internal/text"
	"bilex/models"
	"bilex/models/align"
	"bilex/storage"
)

// Corpus is some documents in memory, with their tokens renumbered so that everything about
// them fits flat arrays whose size follows the corpus and not the store.
type Corpus struct {
	Documents []*storage.Document
	Readings  map[models.Lang]*Reading
}

// Reading is the forms of a corpus in one language, and the words that they are read as.
type Reading struct {
	Language
	Forms     []text.Word
	Words     models.Strings
	Texts     func() *models.Strings // how each word is written
	Whole     []uint32               // by form
	Parts     models.Lists[uint32]   // by form; empty for a simple word
	everyWord bool                   // function words are units too
	inKey     []bool                 // by form
}

// NewCorpus takes over documents, and reads their sides in the given languages.
func NewCorpus(docs []*storage.Document, langs ...Language) *Corpus {
	c := &Corpus{Documents: docs, Readings: map[models.Lang]*Reading{}}
	readings := make([]*Reading, len(langs))
	models.ForEach(context.Background(), len(langs), func() func(int) {
		return func(i int) { readings[i] = readSides(docs, langs[i]) }
	})
	for _, r := range readings {
		c.Readings[r.Profile.Lang] = r
	}
	return c
}

func readSides(docs []*storage.Document, l Language) *Reading {
	var runs [][]storage.Token
	for _, doc := range docs {
		if side := doc.Side(l.Profile.Lang); side != nil {
			runs = append(runs, side.Sentences.Items)
		}
	}
	return newReading(l, renumber(l, runs))
}

// renumber renumbers runs of stored tokens in place, and returns their forms.
func renumber(l Language, runs [][]storage.Token) []text.Word {
	all, local := l.Vocabulary.Forms(), map[uint32]uint32{}
	for _, tokens := range runs {
		for i, token := range tokens {
			id, ok := local[token.Form()]
			if !ok {
				id = uint32(len(local))
				local[token.Form()] = id
			}
			tokens[i] = storage.NewToken(id, token.Space())
		}
	}
	forms := make([]text.Word, len(local))
	for stored, id := range local {
		forms[id] = all[stored]
	}
	return forms
}

func newReading(l Language, forms []text.Word) *Reading {
	r := &Reading{Language: l, Forms: forms, inKey: make([]bool, len(forms))}
	keys := make([]string, len(forms), 2*len(forms))
	for i := range forms {
		w, parts := &forms[i], []string(nil)
		if keys[i], r.inKey[i] = l.Profile.Flat(w.Key), l.Profile.InKey(w); w.Tag.Content() {
			keys[i], parts = l.Read(w.Key)
		}
		keys = append(keys, parts...)
		r.Parts.Ends = append(r.Parts.Ends, uint32(len(keys)-len(forms)))
	}
	var ids []uint32
	r.Words, ids = models.Number(keys)
	r.Whole, r.Parts.Items = ids[:len(forms)], ids[len(forms):]
	r.Texts = sync.OnceValue(r.spell) // aligning sentences needs none
	return r
}

func (r *Reading) spell() *models.Strings {
	texts := make([]string, r.Words.Len())
	for i, id := range r.Whole {
		texts[id] = max(texts[id], r.Forms[i].Lemma)
	}
	for id := range texts {
		key := r.Words.At(uint32(id))
		texts[id] = cmp.Or(r.Spelling(key), texts[id], key)
	}
	return new(models.NewStrings(texts))
}

// Sentence appends tokens to out as words.
func (r *Reading) Sentence(tokens []storage.Token, out text.Sentence) text.Sentence {
	for _, token := range tokens {
		out = append(out, text.Token{Word: &r.Forms[token.Form()], Space: token.Space()})
	}
	return out
}

// Key returns the key of the term that tokens make.
func (r *Reading) Key(tokens []storage.Token) string {
	var keys []string
	for _, token := range tokens {
		if r.inKey[token.Form()] {
			keys = append(keys, r.Words.At(r.Whole[token.Form()]))
		}
	}
	return strings.Join(keys, " ")
}

var classOf = [text.Genitive]align.Class{text.Noun: align.Noun, text.Verb: align.Verb, text.Adjective: align.Adjective, text.Adverb: align.Adverb}

// Units appends a sentence's content words to out, with compounds split. "Magen- und Darmtrakt"
// gives both tracts.
func (r *Reading) Units(tokens []storage.Token, out []align.Unit) []align.Unit {
	first := len(out)
	for i, token := range tokens {
		w := &r.Forms[token.Form()]
		if !w.Tag.Content() && (!r.everyWord || w.Tag.POS() == text.Punctuation) {
			continue
		}
		for _, word := range r.unitsOf(token.Form()) {
			out = append(out, align.Unit{Word: word, Token: uint16(i), Class: align.Modifier})
		}
		if w.Form[len(w.Form)-1] == '-' {
			if j := text.SharedHead(i, len(tokens), func(j int) *text.Word { return &r.Forms[tokens[j].Form()] }); j >= 0 {
				if parts := r.Parts.At(tokens[j].Form()); len(parts) > 0 {
					out = append(out, align.Unit{Word: parts[len(parts)-1], Token: uint16(i)})
				}
			}
		}
		out[len(out)-1].Class = classOf[w.Tag.POS()]
	}
	for i, n := 0, len(out)-first; i < n; i++ {
		out[first+i].Place = uint8((2*i + 1) * 128 / n)
	}
	return out
}

func (r *Reading) unitsOf(form uint32) []uint32 {
	if parts := r.Parts.At(form); len(parts) > 0 {
		return parts
	}
	return r.Whole[form : form+1]
}

// outline reduces a side's sentences to what sentence alignment needs.
func (r *Reading) outline(side *storage.Side) []align.Sentence {
	sentences := make([]align.Sentence, side.Sentences.Len())
	words := make([]uint32, 0, len(side.Sentences.Items))
	for i := range sentences {
		start := len(words)
		for _, token := range side.Sentences.At(uint32(i)) {
			w := &r.Forms[token.Form()]
			if sentences[i].Length += utf8.RuneCountInString(w.Form); counts.Searchable(w.Tag) {
				words = append(words, r.unitsOf(token.Form())...)
			}
		}
		sentences[i].Words = words[start:]
	}
	return sentences
}
