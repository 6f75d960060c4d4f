package resource

import (
	"context"
	"fmt"

	"bilex/index/cores"
	"bilex/index/sparse"
	"bilex/index/text"
	"bilex/storage"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// analysisLayout is the version of the type Analysis and of normalise. Stored analyses of another version are made
// again.
const analysisLayout = 2

// Analysis is one imported file's entries, tagged. It depends on that file alone, so it is made at
// the import and stored. What depends on the abstracts is applied on reading (entries.go).
type Analysis struct {
	Entries map[record.Lang]*tagged
	// Pairs has a dictionary's entries, as positions in the Texts of its Languages. So a re-estimation need not read
	// the file's content.
	Pairs     [][2]uint32
	Languages []record.Lang
}

// tagged is some entries of one language.
type tagged struct {
	Texts  packed.Strings
	Tokens packed.Lists[storage.Token] // by text
	// By form:
	Forms, Lemmas, Keys packed.Strings
	Tags                []text.Tag
}

// Analyse tags the entries of an imported file.
func Analyse(ctx context.Context, content *record.Resource) (*Analysis, error) {
	a := &Analysis{Entries: map[record.Lang]*tagged{}, Languages: content.Languages}
	a.Pairs = make([][2]uint32, len(content.Pairs))
	concepts := normalise(ctx, content.Concepts)
	entries, err := cores.Map(ctx, len(a.Languages), func(side int) (*tagged, error) {
		lang, texts := a.Languages[side], packed.NewNumbering(len(content.Pairs)/2)
		for i, pair := range content.Pairs {
			a.Pairs[i][side], _ = texts.Add(entryOf(lang, pair[side]))
		}
		for _, c := range concepts {
			for _, term := range c.Terms[lang] {
				texts.Add(term)
			}
		}
		return tag(ctx, text.For(lang), texts.Done()), nil
	})
	for side, lang := range a.Languages {
		a.Entries[lang] = entries[side]
	}
	return a, err
}

func edition(info record.ResourceInfo) string { return fmt.Sprint(analysisLayout, " ", info.Digest) }

// Store adds the analysis of a file to a batch.
func (a *Analysis) Store(batch *storage.Batch, info record.ResourceInfo) {
	batch.PutEntries(info.Name, edition(info), a)
}

// Analysed reports whether the analysis of an imported file is stored.
func Analysed(view storage.View, info record.ResourceInfo) (bool, error) {
	return view.HasEntries(info.Name, edition(info))
}

// storedAnalyses returns the analyses of the imported files, by name. One that is not stored is empty.
func storedAnalyses(ctx context.Context, view storage.View) (map[string]*Analysis, error) {
	infos, err := view.Imports()
	if err != nil {
		return nil, err
	}
	analyses := map[string]*Analysis{}
	for _, info := range infos {
		analyses[info.Name] = new(Analysis)
	}
	return analyses, cores.Try(ctx, len(infos), func(i int) error {
		return view.Entries(infos[i].Name, edition(infos[i]), analyses[infos[i].Name])
	})
}

// formIdentity returns what determines the rest of a word.
func formIdentity(w *text.Word) string { return string(rune(w.Tag)) + w.Form }

// tagBlock is how many texts are tagged before their forms are numbered. Until then their words stay in memory.
const tagBlock = 1 << 15

func tag(ctx context.Context, profile *text.Profile, texts packed.Strings) *tagged {
	t := &tagged{Texts: texts}
	var forms, lemmas, keys []string
	numbers, analyzers := packed.NewNumbering(texts.Len()/2), profile.NewAnalyzers()
	for first := 0; first < texts.Len(); first += tagBlock {
		phrases := sparse.BuildLists(ctx, min(tagBlock, texts.Len()-first), func() func(uint32) []text.Token {
			return func(i uint32) []text.Token {
				analyzer := analyzers.Take()
				defer analyzer.Release()
				return analyzer.Phrase(texts.At(uint32(first) + i))
			}
		})
		for i := range uint32(phrases.Len()) {
			for _, token := range phrases.At(i) {
				id, isNew := numbers.Add(formIdentity(token.Word))
				if isNew {
					forms = append(forms, token.Form)
					lemmas = append(lemmas, token.Lemma)
					keys = append(keys, token.Key)
					t.Tags = append(t.Tags, token.Tag)
				}
				t.Tokens.Items = append(t.Tokens.Items, storage.NewToken(id, token.Space))
			}
			t.Tokens.Add()
		}
	}
	t.Forms, t.Lemmas, t.Keys = packed.NewStrings(forms), packed.NewStrings(lemmas), packed.NewStrings(keys)
	return t
}

func (t *tagged) word(form uint32) text.Word {
	return text.Word{Form: t.Forms.At(form), Lemma: t.Lemmas.At(form), Key: t.Keys.At(form), Tag: t.Tags[form]}
}
