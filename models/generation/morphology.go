package generation

import (
	"context"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/morph"
	"bilex/index/resource"
	"bilex/index/text"
	"bilex/storage"
	"bilex/storage/record"
)

// genderDocuments is how many documents the genders of nouns are read from.
const genderDocuments = 5000

// learnMorphology fills the store's morphology, from the words of the abstracts and of the resources.
func learnMorphology(ctx context.Context, store *corpus.Store, lib *resource.Library, langs []record.Lang) error {
	learned, err := cores.Map(ctx, len(langs), func(i int) (*morph.Morphology, error) {
		return learnWords(ctx, store, lib, langs[i])
	})
	if err != nil {
		return err
	}
	for i, lang := range langs {
		store.Morphology[lang] = learned[i]
		if l := store.Language(lang); l.Profile.Declines() {
			if err := learnGenders(ctx, store, l, lib); err != nil {
				return err
			}
		}
	}
	return nil
}

func learnWords(ctx context.Context, store *corpus.Store, lib *resource.Library,
	lang record.Lang) (*morph.Morphology, error) {
	v := store.Vocabularies.Of(lang)
	frequencies, err := store.View.Counts(storage.Row{Table: storage.FormCounts, Name: string(lang)})
	if err != nil {
		return nil, err
	}
	forms := v.Forms()
	var uses []morph.Use
	for _, c := range frequencies {
		uses = append(uses, morph.Use{Word: &forms[c.Column], Count: float32(c.N)})
	}
	m := morph.New(ctx, v.Profile, append(uses, lib.Entries[lang].Uses()...))
	if len(frequencies) > 0 {
		m.Known = v.WordsAmong(frequencies[len(frequencies)-1].Column + 1)
	}
	return m, nil
}

func learnGenders(ctx context.Context, store *corpus.Store, l morph.Language, lib *resource.Library) error {
	sample, err := store.Sample(ctx, l, genderDocuments)
	if err != nil {
		return err
	}
	lang := l.Profile.Lang
	l.Morphology.LearnGenders(l.Profile, func(yield func(text.Sentence) bool) {
		for _, doc := range sample.Documents {
			if !yield(sample.Readings[lang].Sentence(doc.Side(lang).Sentences.Items, nil)) {
				return
			}
		}
		entries := lib.Entries[lang]
		var entry text.Sentence
		for tokens := range entries.Phrases() {
			entry = entry[:0]
			for _, token := range tokens {
				entry = append(entry, text.Token{Word: &entries.Forms[token.Form()]})
			}
			if !yield(entry) {
				return
			}
		}
	})
	return nil
}
