// Package resource analyses and indexes the imported dictionaries and thesauri (the resources of Déjean et al. 2005,
// section 2.1), with the same analyser as the abstracts.
//
// An imported file is tagged once, and that Analysis is stored. A re-estimation combines the analyses, the accepted
// proposals and the glossary into a temporary Library. From that it builds Thesauri, which the generation keeps:
// every concept, with its terms by key.
package resource

import (
	"context"
	"maps"
	"regexp"
	"slices"
	"strings"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/storage/record"
	"bilex/storage/record/taxonomy"
)

// Library is the imported resources, with their entries analysed.
type Library struct {
	Resources []Resource
	Entries   map[record.Lang]*Entries
}

// Resource is one imported file.
type Resource struct {
	Name    string
	Kind    record.ResourceKind
	Content *record.Resource // without the pairs that an Analysis has

	pairs       [][2]Entry
	descriptors []string // by concept: the MeSH heading, before normalise puts it in natural word order
}

// Load reads the resources, the accepted proposals and the glossary, with their entries in some languages.
// It tags those that no stored Analysis has.
func Load(ctx context.Context, store *corpus.Store, langs []record.Lang) (*Library, error) {
	analyses, err := storedAnalyses(ctx, store.View)
	if err != nil {
		return nil, err
	}
	lib := &Library{Entries: map[record.Lang]*Entries{}}
	if lib.Resources, err = read(ctx, store, analyses); err != nil {
		return nil, err
	}
	for i := range lib.Resources {
		res := &lib.Resources[i]
		res.Content.Concepts = normalise(ctx, res.Content.Concepts)
		res.pairs = make([][2]Entry, len(res.Content.Pairs))
		if a := analyses[res.Name]; a != nil && len(a.Pairs) > 0 {
			res.pairs = make([][2]Entry, len(a.Pairs))
		}
	}
	entries, err := cores.Map(ctx, len(langs), func(i int) (*Entries, error) {
		return lib.entriesIn(ctx, store.Language(langs[i]), analyses), nil
	})
	for i, lang := range langs {
		lib.Entries[lang] = entries[i]
	}
	return lib, err
}

// entriesIn gathers one language's entries, and sets that side of the resources' pairs.
func (lib *Library) entriesIn(ctx context.Context, l morph.Language, analyses map[string]*Analysis) *Entries {
	e, lang, starts := new(Entries), l.Profile.Lang, map[string]Entry{}
	for _, name := range slices.Sorted(maps.Keys(analyses)) {
		if file := analyses[name].Entries[lang]; file != nil {
			starts[name] = e.addFile(file, len(analyses[name].Pairs) > 0)
		}
	}
	var texts []string
	for _, res := range lib.Resources {
		for _, c := range res.Content.Concepts {
			texts = append(texts, c.Terms[lang]...)
		}
		if side := slices.Index(res.Content.Languages, lang); side >= 0 {
			for _, pair := range res.Content.Pairs {
				texts = append(texts, entryOf(lang, pair[side]))
			}
		}
	}
	e.complete(ctx, l, texts)
	for _, res := range lib.Resources {
		side := slices.Index(res.Content.Languages, lang)
		for i := 0; side >= 0 && i < len(res.pairs); i++ {
			if res.Content.Pairs == nil {
				res.pairs[i][side] = starts[res.Name] + Entry(analyses[res.Name].Pairs[i][side])
			} else {
				res.pairs[i][side] = e.Term(entryOf(lang, res.Content.Pairs[i][side]))
			}
		}
	}
	return e
}

func read(ctx context.Context, store *corpus.Store, analyses map[string]*Analysis) (resources []Resource, err error) {
	infos, err := store.View.Resources()
	if err != nil {
		return nil, err
	}
	contents, err := cores.Map(ctx, len(infos), func(i int) (*record.Resource, error) {
		if a := analyses[infos[i].Name]; len(a.Pairs) > 0 {
			return &record.Resource{Languages: a.Languages}, nil
		}
		return store.View.Resource(infos[i].Name)
	})
	if err != nil {
		return nil, err
	}
	decisions, err := store.View.Decisions()
	if err != nil {
		return nil, err
	}
	loaded := func(name string) bool {
		return slices.ContainsFunc(infos, func(other record.ResourceInfo) bool { return other.Name == name })
	}
	for i, info := range infos {
		content := contents[i]
		if info.Kind == record.Thesaurus {
			content.Concepts = taxonomy.Enrich(info.Name, content.Concepts, decisions, loaded)
		}
		resources = append(resources, Resource{
			Name:        info.Name,
			Kind:        info.Kind,
			Content:     content,
			descriptors: descriptors(content.Concepts),
		})
	}
	for _, d := range decisions {
		if d.Action == record.Accept && d.Translation != "" {
			accepted := &record.Resource{Languages: []record.Lang{d.Lang, d.OtherLang}}
			accepted.Pairs = [][2]string{{d.Term, d.Translation}}
			resources = append(resources, Resource{Kind: record.Dictionary, Content: accepted})
		}
	}
	glossary, err := store.View.Glossary()
	for _, e := range glossary {
		if e.Action == record.GlossaryAdd {
			added := &record.Resource{Languages: []record.Lang{e.From, e.To}, Pairs: [][2]string{{e.Source, e.Target}}}
			resources = append(resources, Resource{Kind: record.Dictionary, Content: added})
		}
	}
	return resources, err
}

// entryOf returns one side of a pair as it is looked up: an English verb has no "to".
func entryOf(lang record.Lang, text string) string {
	if lang == record.English {
		return strings.TrimPrefix(text, "to ")
	}
	return text
}

// normalise returns a copy of some concepts, with each term passed through Heading.
func normalise(ctx context.Context, concepts []record.Concept) []record.Concept {
	spoken := slices.Clone(concepts)
	cores.ForEach(ctx, len(concepts), func() func(int) {
		return func(i int) {
			spoken[i].Terms = asSpoken(concepts[i].Terms)
			if forbidden := concepts[i].Forbidden; forbidden != nil {
				spoken[i].Forbidden = asSpoken(forbidden)
			}
		}
	})
	return spoken
}

func asSpoken(terms map[record.Lang][]string) map[record.Lang][]string {
	headings := map[record.Lang][]string{}
	for lang, own := range terms {
		profile := text.For(lang)
		headings[lang] = make([]string, len(own))
		for n, term := range own {
			headings[lang][n] = Heading(profile, term)
		}
	}
	return headings
}

// bracketed matches what classifications put in brackets: optional words and synonyms.
var bracketed = regexp.MustCompile(`\s+(\([^()]*\)|\[[^\[\]]*\])(\s|$)`)

// Heading returns a thesaurus's term in natural word order, without bracketed additions.
func Heading(p *text.Profile, term string) string {
	if strings.ContainsAny(term, "([") {
		term = strings.TrimSpace(bracketed.ReplaceAllString(term, " "))
	}
	return p.Uninvert(term)
}

// ReadAsWords gives the entries their readings. The store's morphology must be final.
func (lib *Library) ReadAsWords(ctx context.Context, store *corpus.Store) error {
	langs := slices.Collect(maps.Keys(lib.Entries))
	return cores.Try(ctx, len(langs), func(i int) error {
		entries := lib.Entries[langs[i]]
		entries.Reading = corpus.NewReading(store.Language(langs[i]), entries.Forms)
		return nil
	})
}

// Pairs returns the entries of one kind of resource for a pair of languages, source first.
func (lib *Library) Pairs(kind record.ResourceKind, pair record.Pair) (pairs [][2]Entry) {
	for _, res := range lib.Resources {
		from, to := slices.Index(res.Content.Languages, pair.From), slices.Index(res.Content.Languages, pair.To)
		if res.Kind == kind && from >= 0 && to >= 0 {
			pairs = slices.Grow(pairs, len(res.pairs))
			for _, p := range res.pairs {
				pairs = append(pairs, [2]Entry{p[from], p[to]})
			}
		}
	}
	return pairs
}

// Concepts returns the concepts of every thesaurus. A concept's position is its number in Thesauri.
func (lib *Library) Concepts() (concepts []record.Concept) {
	for _, res := range lib.Resources {
		concepts = append(concepts, res.Content.Concepts...)
	}
	return concepts
}
