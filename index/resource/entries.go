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
)

// Entries is every entry of the resources in one language, as tokens.
type Entries struct {
	Forms   []text.Word
	Reading *corpus.Reading // nil until Library.ReadAsWords

	files  []*tagged // an entry belongs to the first that has it, and its tokens there are numbered as Forms is
	used   [][]bool  // by file and text: whether it is an entry that belongs to that file
	listed []float32 // by form: how often the entries have it
	alone  []bool    // by form: whether it is a whole entry
}

// newEntries reuses the files' analyses, which it changes, and tags only the texts that none of them has. Each form
// gets the analysis that it usually has in the abstracts.
func newEntries(ctx context.Context, l morph.Language, texts []string, files []*tagged) *Entries {
	e := &Entries{files: files}
	used := make([][]bool, len(files)) // a thesaurus that extends another may leave concepts out
	forms := 0
	for i, file := range files {
		used[i] = make([]bool, file.Texts.Len())
		forms += len(file.Tags)
	}
	var missing []string
	for _, entry := range texts {
		if file, id, ok := e.find(entry); ok {
			used[file][id] = true
		} else {
			missing = append(missing, entry)
		}
	}
	rest := tag(ctx, l.Profile, missing)
	e.files = append(e.files, rest)
	used = append(used, slices.Repeat([]bool{true}, rest.Texts.Len()))

	e.used = used
	e.Forms = make([]text.Word, 0, forms)
	numbers := make(map[formIdentity]uint32, forms)
	for i, file := range e.files {
		e.renumber(file, used[i], numbers)
	}
	for i := range e.Forms {
		e.Forms[i] = *l.ResolveWord(&e.Forms[i])
	}
	return e
}

// renumber adds the forms of a file's used entries to Forms, and makes their tokens refer to those.
func (e *Entries) renumber(file *tagged, used []bool, numbers map[formIdentity]uint32) {
	const unnumbered = ^uint32(0)
	ids := slices.Repeat([]uint32{unnumbered}, len(file.Tags))
	number := func(form uint32) uint32 {
		w := file.word(form)
		id, ok := numbers[formIdentity{w.Form, w.Tag}]
		if !ok {
			id = uint32(len(e.Forms))
			numbers[formIdentity{w.Form, w.Tag}] = id
			e.Forms = append(e.Forms, w)
			e.listed = append(e.listed, 0)
			e.alone = append(e.alone, false)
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

func (e *Entries) find(entry string) (file int, id uint32, ok bool) {
	for file, t := range e.files {
		if id, ok := t.Texts.Find(entry); ok {
			return file, id, true
		}
	}
	return 0, 0, false
}

// Uses returns each form, and how often the entries have it.
func (e *Entries) Uses() []morph.Use {
	uses := make([]morph.Use, len(e.Forms))
	for i := range uses {
		uses[i] = morph.Use{Word: &e.Forms[i], Listed: e.listed[i], Headword: e.alone[i]}
	}
	return uses
}

// Tokens returns an entry's tokens.
func (e *Entries) Tokens(entry string) []storage.Token {
	if file, id, ok := e.find(entry); ok {
		return e.files[file].Tokens.At(id)
	}
	return nil
}

// ContentWords returns the keys of an entry's content words.
func (e *Entries) ContentWords(entry string) (keys []string) {
	for _, token := range e.Tokens(entry) {
		if e.Forms[token.Form()].Tag.Content() {
			keys = append(keys, e.Reading.Words.At(e.Reading.Whole[token.Form()]))
		}
	}
	return keys
}

// Candidate returns an entry's key, and how to show it: a single word as its lemma, a phrase as it was written.
func (e *Entries) Candidate(entry string, weight float32) lexicon.Candidate {
	tokens := e.Tokens(entry)
	if len(tokens) == 1 && e.Forms[tokens[0].Form()].Tag.Content() {
		entry = e.Reading.Texts().At(e.Reading.Whole[tokens[0].Form()])
	}
	return lexicon.Candidate{Key: e.Reading.Key(tokens), Text: entry, Score: float64(weight)}
}

// Phrases yields the entries of several tokens, each once.
func (e *Entries) Phrases() iter.Seq[[]storage.Token] {
	return func(yield func([]storage.Token) bool) {
		for i, file := range e.files {
			for id := range uint32(file.Texts.Len()) {
				if tokens := file.Tokens.At(id); e.used[i][id] && len(tokens) > 1 && !yield(tokens) {
					return
				}
			}
		}
	}
}
