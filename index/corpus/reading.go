package corpus

import (
	"cmp"
	"sync"

	"bilex/index/morph"
	"bilex/index/text"
	"bilex/storage"
	"bilex/storage/packed"
)

// Reading maps the written forms of one language to the words that they count as: a whole, and the parts of a
// compound.
type Reading struct {
	Language morph.Language
	Forms    []text.Word
	Words    packed.Strings
	Texts    func() *packed.Strings // how each word is written
	Whole    []uint32               // by form
	Parts    packed.Lists[uint32]   // by form; empty for a simple word
	InKey    []bool                 // by form

	FunctionWords bool // they are units too
}

// NewReading reads forms as words.
func NewReading(l morph.Language, forms []text.Word) *Reading {
	r := &Reading{Language: l, Forms: forms, InKey: make([]bool, len(forms))}
	keys := make([]string, len(forms), 2*len(forms)) // the wholes, and after them the parts
	for i := range forms {
		w := &forms[i]
		r.InKey[i] = l.Profile.InKey(w)
		keys[i] = l.Profile.Flat(w.Key)
		if w.Tag.Content() {
			whole, parts := l.Read(w.Key)
			keys[i] = whole
			keys = append(keys, parts...)
		}
		r.Parts.Ends = append(r.Parts.Ends, uint32(len(keys)-len(forms)))
	}
	var ids []uint32
	r.Words, ids = packed.Number(keys)
	r.Whole = ids[:len(forms)]
	r.Parts.Items = ids[len(forms):]
	r.Texts = sync.OnceValue(r.spell) // aligning sentences needs none
	return r
}

func (r *Reading) spell() *packed.Strings {
	texts := make([]string, r.Words.Len())
	for i, id := range r.Whole {
		texts[id] = max(texts[id], r.Forms[i].Lemma)
	}
	for id := range texts {
		key := r.Words.At(uint32(id))
		texts[id] = cmp.Or(r.Language.Spelling(key), texts[id], key)
	}
	return new(packed.NewStrings(texts))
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
	return string(r.AppendKey(make([]byte, 0, 64), tokens))
}

// AppendKey appends what Key returns.
func (r *Reading) AppendKey(out []byte, tokens []storage.Token) []byte {
	separator := ""
	for _, token := range tokens {
		if r.InKey[token.Form()] {
			out = append(append(out, separator...), r.Words.At(r.Whole[token.Form()])...)
			separator = " "
		}
	}
	return out
}

var partsOfSpeech = [text.Genitive]Class{
	text.Noun:      Noun,
	text.Verb:      Verb,
	text.Adjective: Adjective,
	text.Adverb:    Adverb,
}

// Units appends a sentence's content words to out, with compounds split. It restores an elided head: "Magen- und
// Darmtrakt" gives "Trakt" twice.
func (r *Reading) Units(tokens []storage.Token, out []Unit) []Unit {
	first := len(out)
	for i, token := range tokens {
		w := &r.Forms[token.Form()]
		if !w.Tag.Content() && (!r.FunctionWords || w.Tag.POS() == text.Punctuation) {
			continue
		}
		for _, word := range r.UnitsOf(token.Form()) {
			out = append(out, Unit{Word: word, Token: uint16(i), Class: Modifier})
		}
		if w.Form[len(w.Form)-1] == '-' {
			wordAt := func(j int) *text.Word { return &r.Forms[tokens[j].Form()] }
			if j := text.SharedHead(i, len(tokens), wordAt); j >= 0 {
				if parts := r.Parts.At(tokens[j].Form()); len(parts) > 0 {
					out = append(out, Unit{Word: parts[len(parts)-1], Token: uint16(i)})
				}
			}
		}
		out[len(out)-1].Class = partsOfSpeech[w.Tag.POS()]
	}
	for i, n := 0, len(out)-first; i < n; i++ {
		out[first+i].Place = uint8((2*i + 1) * 128 / n)
	}
	return out
}

// UnitsOf returns a form's parts, or else its whole.
func (r *Reading) UnitsOf(form uint32) []uint32 {
	if parts := r.Parts.At(form); len(parts) > 0 {
		return parts
	}
	return r.Whole[form : form+1]
}
