package resource

import (
	"context"
	"iter"
	"slices"

	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/storage"
	"bilex/storage/packed"
)

// Entry is the number of a term, or of one side of a dictionary's pair, among its language's Entries.
type Entry uint32

// Entries is every entry of the resources in one language, as tokens.
type Entries struct {
	Forms   []text.Word
	Reading *corpus.Reading // nil until Library.ReadAsWords

	files  []*tagged // their tokens are numbered as Forms is
	starts []Entry   // by file: the number of its first text
	used   []bool    // by entry; a thesaurus that extends another may leave concepts out
	listed []float32 // by form: how often the entries have it
	alone  []bool    // by form: whether it is a whole entry
}

// addFile adds a file's texts, and returns the number of the first. It will change the file.
func (e *Entries) addFile(file *tagged, used bool) Entry {
	e.files, e.starts = append(e.files, file), append(e.starts, Entry(len(e.used)))
	e.used = append(e.used, slices.Repeat([]bool{used}, file.Texts.Len())...)
	return e.starts[len(e.starts)-1]
}

// complete adds some texts, and tags those that no file has. Then it numbers the forms, and gives each the analysis
// that it usually has in the abstracts.
func (e *Entries) complete(ctx context.Context, l morph.Language, texts []string) {
	missing := packed.NewNumbering(0)
	for _, text := range texts {
		if entry, ok := e.Find(text); ok {
			e.used[entry] = true
		} else {
			missing.Add(text)
		}
	}
	e.addFile(tag(ctx, l.Profile, missing.Done()), true)
	forms := 0
	for _, file := range e.files {
		forms += len(file.Tags)
	}
	e.Forms, e.listed, e.alone = make([]text.Word, 0, forms), make([]float32, forms), make([]bool, forms)
	numbers := packed.NewNumbering(forms)
	for i, file := range e.files {
		e.renumber(file, e.used[e.starts[i]:][:file.Texts.Len()], numbers)
	}
	for i := range e.Forms {
		e.Forms[i] = *l.ResolveWord(&e.Forms[i])
	}
}

// renumber adds the forms of a file's used entries to Forms, and makes their tokens refer to those.
func (e *Entries) renumber(file *tagged, used []bool, numbers *packed.Numbering) {
	const unnumbered = ^uint32(0)
	ids := slices.Repeat([]uint32{unnumbered}, len(file.Tags))
	number := func(form uint32) uint32 {
		w := file.word(form)
		id, isNew := numbers.Add(formIdentity(&w))
		if isNew {
			e.Forms = append(e.Forms, w)
		}
		return id
	}
	for entry, isUsed := range used {
		if !isUsed {
			continue
		}
		tokens := file.Tokens.At(uint32(entry))
		for i, token := range tokens {
			if ids[token.Form()] == unnumbered {
				ids[token.Form()] = number(token.Form())
			}
			tokens[i] = storage.NewToken(ids[token.Form()], token.Space())
			e.listed[tokens[i].Form()]++
		}
		if len(tokens) == 1 {
			e.alone[tokens[0].Form()] = true
		}
	}
}

// Find returns the first entry with some text.
func (e *Entries) Find(text string) (Entry, bool) {
	for i, file := range e.files {
		if id, ok := file.Texts.Find(text); ok {
			return e.starts[i] + Entry(id), true
		}
	}
	return 0, false
}

// Term returns the entry of a term that a concept of the library has.
func (e *Entries) Term(text string) Entry {
	entry, _ := e.Find(text)
	return entry
}

func (e *Entries) place(entry Entry) (*tagged, uint32) {
	i := len(e.files) - 1
	for e.starts[i] > entry {
		i--
	}
	return e.files[i], uint32(entry - e.starts[i])
}

// Text returns an entry as it was written.
func (e *Entries) Text(entry Entry) string {
	file, id := e.place(entry)
	return file.Texts.At(id)
}

// Tokens returns an entry's tokens.
func (e *Entries) Tokens(entry Entry) []storage.Token {
	file, id := e.place(entry)
	return file.Tokens.At(id)
}

// Uses returns each form, and how often the entries have it.
func (e *Entries) Uses() []morph.Use {
	uses := make([]morph.Use, len(e.Forms))
	for i := range uses {
		uses[i] = morph.Use{Word: &e.Forms[i], Listed: e.listed[i], Headword: e.alone[i]}
	}
	return uses
}

// ContentWords returns the keys of the content words of a concept's term.
func (e *Entries) ContentWords(term string) (keys []string) {
	for _, token := range e.Tokens(e.Term(term)) {
		if e.Forms[token.Form()].Tag.Content() {
			keys = append(keys, e.Reading.Words.At(e.Reading.Whole[token.Form()]))
		}
	}
	return keys
}

// Candidate returns an entry's key, and how to show it: a single word as its lemma, a phrase as it was written.
func (e *Entries) Candidate(entry Entry, weight float32) lexicon.Candidate {
	tokens, text := e.Tokens(entry), e.Text(entry)
	if len(tokens) == 1 && e.Forms[tokens[0].Form()].Tag.Content() {
		text = e.Reading.Texts().At(e.Reading.Whole[tokens[0].Form()])
	}
	return lexicon.Candidate{Key: e.Reading.Key(tokens), Text: text, Score: float64(weight)}
}

// Phrases yields the entries of several tokens.
func (e *Entries) Phrases() iter.Seq[[]storage.Token] {
	return func(yield func([]storage.Token) bool) {
		for entry, isUsed := range e.used {
			if tokens := e.Tokens(Entry(entry)); isUsed && len(tokens) > 1 && !yield(tokens) {
				return
			}
		}
	}
}
