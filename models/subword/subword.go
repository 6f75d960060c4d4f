// Package subword translates through an interlingua: words are cut into subwords, which map to identifiers that all
// languages share (Markó et al. 2005).
//
//   - lexicon.go, segmentation.go, indexing.go: morpho-semantic indexing (section 2).
//   - cognates.go: cognates by string substitution, and their validation against false friends (section 3).
//   - bootstrap.go: Algorithm 1, which learns subwords from aligned terms (section 4).
//   - acquisition.go: sections 3 and 4, applied to the store's words and thesauri.
//   - seeds.go, induction.go: the lexicons of the paper's source languages, which are not public and so are induced.
//   - published.go, candidates.go: the target words with the same identifiers as a term, or nearly the same.
package subword

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"bilex/index/corpus"
	"bilex/index/resource"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/spelling"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Kind describes the model.
var Kind = evidence.Kind{
	Name:  answer.SubwordModel,
	Doing: "bootstrapping subwords",
	Features: []evidence.Feature{
		{Name: "shared identifiers", Weight: 3, Suffices: evidence.AnyValue, FromResources: true},
	},
	New:       func() evidence.Model { return new(Model) },
	Published: func() evidence.Method { return new(Published) },
}

// Model is the subword lexicons, and the words that they cover.
type Model struct {
	Lexicons map[record.Lang]*Packed
	// Bootstrapped has the lexicon of each bootstrapped language as it was before aligned words were added.
	Bootstrapped map[record.Lang]*Packed
	Words        map[record.Lang]*WordIndex
	Growth       []record.Growth
}

// In returns the model of a set.
func In(set evidence.Set) *Model { return evidence.Find[*Model](set) }

// The paper's lexicons for these languages were made by linguists; here they are induced. Every
// other language is bootstrapped from them.
var sourceLanguages = []record.Lang{record.English, "de", "pt"}

// builder is the state of building the subword lexicons.
type builder struct {
	sources     evidence.Sources
	library     *resource.Library
	spelling    *spelling.Model
	lexicons    map[record.Lang]Lexicon
	frequencies map[record.Lang]*frequencyList
}

// Fit implements evidence.Model.
func (m *Model) Fit(ctx context.Context, in *evidence.Input) error {
	lib, err := in.Library()
	if err != nil {
		return err
	}
	*m = Model{
		Lexicons:     map[record.Lang]*Packed{},
		Bootstrapped: map[record.Lang]*Packed{},
		Words:        map[record.Lang]*WordIndex{},
	}
	b := builder{in.Sources, lib, spelling.In(in.Sources.Models),
		map[record.Lang]Lexicon{}, map[record.Lang]*frequencyList{}}
	order := slices.Clone(in.Langs)
	slices.SortStableFunc(order, func(x, y record.Lang) int { // the sources first, in their order
		return cmp.Compare(uint(slices.Index(sourceLanguages, x)), uint(slices.Index(sourceLanguages, y)))
	})
	for _, lang := range order {
		growth := record.Growth{Lang: lang}
		l := b.start(lang)
		if lang == record.English {
			growth.Induced = b.induceEnglish(l)
		} else if m.Lexicons[record.English] != nil {
			if !slices.Contains(sourceLanguages, lang) {
				b.acquire(ctx, l, &growth)
				m.Bootstrapped[lang] = pack(l)
			}
			growth.Induced = b.induce(l, lang)
		}
		growth.Entries = l.Len()
		b.lexicons[lang] = l
		m.Lexicons[lang] = pack(l)
		m.Growth = append(m.Growth, growth)
		m.Words[lang] = newWordIndex(ctx, l, b.spelling.Words[lang].Keys)
	}
	return nil
}

// start returns a lexicon with the imported entries and the seeds. Imported entries come first, so they take
// precedence.
func (b *builder) start(lang record.Lang) Lexicon {
	l, profile := Lexicon{}, b.sources.Store.Language(lang).Profile
	for _, res := range b.library.Resources {
		for _, s := range res.Content.Subwords {
			if s.Lang == lang {
				l.Add(profile.Fold(s.Text), Entry{Type: s.Type, Meaning: s.Meaning, Origin: originImported})
			}
		}
	}
	l.addAllSeeds(lang)
	return l
}

// Need returns an error unless a language has subwords.
func (m *Model) Need(lang record.Lang) error {
	if m.Lexicons[lang] == nil {
		return refusal.Lackf("there are no %s subwords: "+
			"import a thesaurus with that language, and run `bilexctl reestimate`", lang)
	}
	return nil
}

// List returns every subword, sorted.
func (m *Model) List(store *corpus.Store) (list []record.Subword) {
	for _, lang := range slices.Sorted(maps.Keys(m.Lexicons)) {
		l, filter := m.Lexicons[lang], newRemovalFilter(store, lang)
		for id, text := range l.Texts.All() {
			for _, entry := range filter.kept(text, l.entries(uint32(id))) {
				list = append(list, record.Subword{
					Lang:    lang,
					Text:    text,
					Type:    entry.Type,
					Meaning: entry.Meaning,
					Origin:  entry.Origin,
				})
			}
		}
	}
	return list
}
