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
const analysisLayout = 1

// Analysis is one imported file's entries, tagged. It depends on that file alone, so it is made at
// the import and stored. What depends on the abstracts is applied on reading (entries.go).
type Analysis map[record.Lang]*tagged

// tagged is some entries of one language.
type tagged struct {
	Texts  packed.Strings
	Tokens packed.Lists[storage.Token] // by text
	// By form:
	Forms, Lemmas, Keys packed.Strings
	Tags                []text.Tag
}

// Analyse tags the entries of an imported file.
func Analyse(ctx context.Context, content *record.Resource) (Analysis, error) {
	texts := map[record.Lang][]string{}
	listEntries(normalise(ctx, content), texts)
	analysis := Analysis{}
	for lang, own := range texts {
		analysis[lang] = tag(ctx, text.For(lang), own)
	}
	return analysis, ctx.Err()
}

func edition(info record.ResourceInfo) string { return fmt.Sprint(analysisLayout, " ", info.Digest) }

// Store adds the analysis of a file to a batch.
func (a Analysis) Store(batch *storage.Batch, info record.ResourceInfo) {
	batch.PutEntries(info.Name, edition(info), &a)
}

// Analysed reports whether the analysis of an imported file is stored.
func Analysed(view storage.View, info record.ResourceInfo) (bool, error) {
	return view.HasEntries(info.Name, edition(info))
}

// storedAnalyses returns the analyses of the imported files. One that is not stored is nil.
func storedAnalyses(ctx context.Context, view storage.View) ([]Analysis, error) {
	infos, err := view.Imports()
	if err != nil {
		return nil, err
	}
	return cores.Map(ctx, len(infos), func(i int) (a Analysis, err error) {
		err = view.Entries(infos[i].Name, edition(infos[i]), &a)
		return a, err
	})
}

// listEntries appends a resource's entries to those of their languages.
func listEntries(content *record.Resource, texts map[record.Lang][]string) {
	for _, c := range content.Concepts {
		for lang, terms := range c.Terms {
			texts[lang] = append(texts[lang], terms...)
		}
	}
	for _, pair := range content.Pairs {
		for side, lang := range content.Languages {
			texts[lang] = append(texts[lang], pair[side])
		}
	}
}

// formIdentity is what determines the rest of a text.Word.
type formIdentity struct {
	form string
	tag  text.Tag
}

func tag(ctx context.Context, profile *text.Profile, texts []string) *tagged {
	t := new(tagged)
	t.Texts, _ = packed.Number(texts)
	phrases := sparse.BuildLists(ctx, t.Texts.Len(), func() func(uint32) []text.Token {
		analyzer := profile.Analyzer()
		return func(id uint32) []text.Token { return analyzer.Phrase(t.Texts.At(id)) }
	})
	var forms, lemmas, keys []string
	numbers := map[formIdentity]uint32{}
	t.Tokens = packed.Lists[storage.Token]{Items: make([]storage.Token, len(phrases.Items)), Ends: phrases.Ends}
	for i, token := range phrases.Items {
		id, ok := numbers[formIdentity{token.Form, token.Tag}]
		if !ok {
			id = uint32(len(forms))
			numbers[formIdentity{token.Form, token.Tag}] = id
			forms = append(forms, token.Form)
			lemmas = append(lemmas, token.Lemma)
			keys = append(keys, token.Key)
			t.Tags = append(t.Tags, token.Tag)
		}
		t.Tokens.Items[i] = storage.NewToken(id, token.Space)
	}
	t.Forms, t.Lemmas, t.Keys = packed.NewStrings(forms), packed.NewStrings(lemmas), packed.NewStrings(keys)
	return t
}

func (t *tagged) word(form uint32) text.Word {
	return text.Word{Form: t.Forms.At(form), Lemma: t.Lemmas.At(form), Key: t.Keys.At(form), Tag: t.Tags[form]}
}
