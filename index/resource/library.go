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
	Content *record.Resource

	descriptors []string // by concept: the MeSH heading, before normalise puts it in natural word order
}

// Load reads the resources, the accepted proposals and the glossary, with their entries in some languages.
// It tags those that no stored Analysis has.
func Load(ctx context.Context, store *corpus.Store, langs []record.Lang) (*Library, error) {
	resources, err := read(ctx, store)
	if err != nil {
		return nil, err
	}
	analyses, err := storedAnalyses(ctx, store.View)
	if err != nil {
		return nil, err
	}
	texts := map[record.Lang][]string{}
	for i, res := range resources {
		resources[i].Content = normalise(ctx, res.Content)
		listEntries(resources[i].Content, texts)
	}
	entries, err := cores.Map(ctx, len(langs), func(i int) (*Entries, error) {
		var files []*tagged
		for _, analysis := range analyses {
			if file := analysis[langs[i]]; file != nil {
				files = append(files, file)
			}
		}
		return newEntries(ctx, store.Language(langs[i]), texts[langs[i]], files), nil
	})
	lib := &Library{Resources: resources, Entries: map[record.Lang]*Entries{}}
	for i, lang := range langs {
		lib.Entries[lang] = entries[i]
	}
	return lib, err
}

func read(ctx context.Context, store *corpus.Store) (resources []Resource, err error) {
	infos, err := store.View.Resources()
	if err != nil {
		return nil, err
	}
	contents, err := cores.Map(ctx, len(infos), func(i int) (*record.Resource, error) {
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
		resources = append(resources, Resource{info.Name, info.Kind, content, descriptors(content.Concepts)})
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

// normalise returns a copy of a resource, with each term passed through Heading and no "to" before English verbs.
func normalise(ctx context.Context, content *record.Resource) *record.Resource {
	spoken := *content
	spoken.Concepts, spoken.Pairs = slices.Clone(content.Concepts), slices.Clone(content.Pairs)
	cores.ForEach(ctx, len(content.Concepts), func() func(int) {
		return func(i int) {
			spoken.Concepts[i].Terms = asSpoken(content.Concepts[i].Terms)
			if forbidden := content.Concepts[i].Forbidden; forbidden != nil {
				spoken.Concepts[i].Forbidden = asSpoken(forbidden)
			}
		}
	})
	if side := slices.Index(content.Languages, record.English); side >= 0 {
		for i, pair := range content.Pairs {
			spoken.Pairs[i][side] = strings.TrimPrefix(pair[side], "to ")
		}
	}
	return &spoken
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
func (lib *Library) Pairs(kind record.ResourceKind, pair record.Pair) (pairs [][2]string) {
	for _, res := range lib.Resources {
		from, to := slices.Index(res.Content.Languages, pair.From), slices.Index(res.Content.Languages, pair.To)
		if res.Kind == kind && from >= 0 && to >= 0 {
			pairs = slices.Grow(pairs, len(res.Content.Pairs))
			for _, p := range res.Content.Pairs {
				pairs = append(pairs, [2]string{p[from], p[to]})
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
