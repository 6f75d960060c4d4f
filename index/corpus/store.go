// Package corpus reads the stored abstracts and their postings as the models need them.
//
// In go a view of the store, its vocabularies and a generation's morphology. Out come blocks of
// documents in the order of their ids, their sentence pairs as a Bitext of split words (the
// input of Déjean et al. 2005, section 4.1), and the documents that hold a word.
package corpus

import (
	"slices"

	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/rows"
	"bilex/index/sparse"
	"bilex/storage"
	"bilex/storage/record"
)

// Store is the abstracts and their counts, read with one generation's morphology. It is safe for concurrent use.
type Store struct {
	View         storage.View
	Rows         *rows.Reader // over View
	Vocabularies *counts.Vocabularies
	Morphology   map[record.Lang]*morph.Morphology
	Memory       int64 // the setting

	// ContextVectors keeps those of common words, by language and word, where they have outgrown the generation's.
	ContextVectors Cache[[2]string, int, []sparse.Cell]
	// FunctionWords keeps the pair counts of those that have been asked for, by direction, form and key.
	FunctionWords Cache[[3]string, int, lexicon.PairRow]
	// Rewrites and Pieces keep how the words within a guess are respelled and translated.
	Rewrites, Pieces WordCache

	newHolders   Cache[record.Lang, struct{}, *newHolders]
	unitPostings Cache[record.Lang, struct{}, *unitPostings]
}

// Language joins a language's morphology to its vocabulary.
func (s *Store) Language(lang record.Lang) morph.Language {
	return morph.NewLanguage(s.Vocabularies.Of(lang), s.Morphology[lang])
}

// Languages lists the languages that the abstracts or the resources have words in.
func (s *Store) Languages() (langs []record.Lang) {
	for _, lang := range s.Vocabularies.Languages() {
		if s.Vocabularies.Of(lang).Words() > 0 {
			langs = append(langs, lang)
		}
	}
	for lang := range s.Morphology {
		langs = append(langs, lang)
	}
	slices.Sort(langs)
	return slices.Compact(langs)
}
