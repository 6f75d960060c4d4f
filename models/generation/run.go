package generation

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"runtime/pprof"
	"slices"
	"strings"
	"sync"

	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/morph"
	"bilex/index/resource"
	"bilex/models/abbreviation"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/pairing"
	"bilex/models/rank"
	"bilex/storage"
	"bilex/storage/record"
)

// Input is what a re-estimation works from.
type Input struct {
	View              storage.View // a snapshot
	Vocabularies      *counts.Vocabularies
	Previous          *Generation
	Model             answer.Model  // to refit alone; empty for all
	Pairs             []record.Pair // to learn besides those with English
	Memory            int64         // the setting
	BuiltinVocabulary bool          // the setting
	Unpaired          bool          // the setting: link no counterparts
	Progress          func(answer.Progress)
	State             counts.State // of the snapshot
	Inputs            string       // as in Manifest
	// KeepBoilerplate learns from every copy of a sentence. It is for tests, where copies stand for many sentences.
	KeepBoilerplate bool
	// Propose is the last stage. It is passed in because package enrich imports this one.
	Propose func(context.Context, evidence.Sources, *Generation) error
}

// stage makes one part of a generation. It runs in a full re-estimation, and when its model is refitted alone.
type stage struct {
	part  string
	model answer.Model
	doing string
	run   func() error
}

// Run estimates a new generation.
func Run(ctx context.Context, in Input) (*Generation, error) {
	totals, err := counts.Totals(in.View)
	if err != nil {
		return nil, err
	}
	langs, err := Languages(in.View, totals)
	if err != nil {
		return nil, err
	}
	alone := in.Model != "" && in.Previous.Manifest.Layout == layout &&
		slices.Equal(langs, slices.Sorted(maps.Keys(in.Previous.Morphology)))
	g := empty()
	if alone {
		g.keepAllBut(in.Model, in.Previous)
	} else {
		g.Morphology = map[record.Lang]*morph.Morphology{}
		g.Abbreviations = map[record.Lang]*abbreviation.Table{}
		g.Counterparts = corpus.Counterparts{}
		g.Manifest = Manifest{
			Layout:    layout,
			Serials:   map[string]uint64{},
			Abstracts: totals[counts.TotalAbstracts],
			Changes:   in.State.Changes,
			Reviews:   in.State.Reviews,
			Inputs:    in.Inputs,
			Pairs:     corpus.PairsAmong(langs, in.Pairs),
		}
	}
	sources := g.Sources(in.View, in.Vocabularies, in.Memory)
	sources.BuiltinVocabulary = in.BuiltinVocabulary
	chosen := g.stages(ctx, &evidence.Input{
		Sources:  sources,
		Previous: in.Previous.Models,
		Langs:    langs,
		Pairs:    g.Manifest.Pairs,
		Totals:   totals,
		State:    in.State,
		Alone:    alone,
	})
	chosen = append(chosen, stage{proposalsPart, answer.Pivot, "proposing terms", func() (err error) {
		if in.Propose != nil && g.Thesauri.Need() == nil {
			err = in.Propose(ctx, sources, g)
		}
		g.Proposals.Next = in.State.Next
		return err
	}})
	failure := sources.Store.Rows.Watch()
	if in.KeepBoilerplate {
		chosen = slices.DeleteFunc(chosen, func(s stage) bool { return s.part == boilerplatePart })
	}
	chosen = slices.DeleteFunc(chosen, func(s stage) bool {
		return alone && s.model != in.Model || in.Unpaired && s.part == counterpartsPart
	})
	for n, s := range chosen {
		in.Progress(answer.Progress{Doing: s.doing, Done: n, Of: len(chosen)})
		var err error // the label tells the stages apart in a profile
		pprof.Do(ctx, pprof.Labels("stage", s.doing), func(context.Context) { err = s.run() })
		if err := cmp.Or(err, failure(), ctx.Err()); err != nil {
			return nil, fmt.Errorf("%s: %w", s.doing, err)
		}
		delete(g.Manifest.Serials, s.part)
		chosen[n].run = nil // so that the resources are freed after the last stage that reads them
	}
	return g, nil
}

// keepAllBut shares everything but one model with an earlier generation.
func (g *Generation) keepAllBut(model answer.Model, previous *Generation) {
	g.Manifest = previous.Manifest
	g.Manifest.Serials = maps.Clone(previous.Manifest.Serials)
	g.Boilerplate = previous.Boilerplate
	g.Morphology = previous.Morphology
	g.Thesauri = previous.Thesauri
	g.Abbreviations = previous.Abbreviations
	g.Counterparts = previous.Counterparts
	g.Ranker = previous.Ranker
	if model != answer.Pivot { // proposals number their concepts as the thesauri do
		g.Proposals = previous.Proposals
	}
	for i, m := range previous.Models {
		if m.Kind.Name != model {
			g.Models[i].Model = m.Model
		}
	}
}

// stages lists the work in its order. The resources are analysed once, by the first stage that needs them.
func (g *Generation) stages(ctx context.Context, in *evidence.Input) []stage {
	store, sources, pairs := in.Sources.Store, in.Sources, in.Pairs
	tagged := sync.OnceValues(func() (*resource.Library, error) { return resource.Load(ctx, store, in.Langs) })
	in.Library = sync.OnceValues(func() (*resource.Library, error) {
		lib, err := tagged()
		if err != nil {
			return nil, err
		}
		return lib, lib.ReadAsWords(ctx, store)
	})
	stages := []stage{
		{boilerplatePart, "", "finding boilerplate", func() (err error) {
			g.Boilerplate, err = store.FindBoilerplate(ctx, in.Totals[counts.TotalAbstracts])
			store.Boilerplate = g.Boilerplate
			return err
		}},
		{morphologyPart, "", "splitting compounds", func() error {
			lib, err := tagged()
			if err != nil {
				return err
			}
			return learnMorphology(ctx, store, lib, in.Langs)
		}},
		{abbreviationsPart, "", "finding abbreviations", func() (err error) {
			for _, lang := range in.Langs {
				if g.Abbreviations[lang], err = abbreviation.Learn(ctx, store, store.Language(lang)); err != nil {
					return err
				}
			}
			return nil
		}},
		{thesauriPart, answer.Pivot, "numbering the thesauri's terms", func() error {
			lib, err := in.Library()
			if err == nil {
				g.Thesauri, err = resource.NewThesauri(ctx, lib)
			}
			return err
		}},
	}
	var first, rest []stage
	for _, m := range g.Models {
		fit := stage{string(m.Kind.Name), m.Kind.Name, m.Kind.Doing, func() error { return m.Model.Fit(ctx, in) }}
		if m.Kind.Name == answer.Lookup { // pairing needs the dictionaries, and parallel text needs pairing
			first = append(first, fit)
		} else {
			rest = append(rest, fit)
		}
	}
	link := func() error { return pairing.Link(ctx, sources, pairs) }
	stages = slices.Concat(stages, first, []stage{{counterpartsPart, "", "finding counterparts", link}}, rest)
	fitBridges := func() error { return rank.FitBridges(ctx, sources, pairs) }
	fitMixture := func() error { return g.Ranker.Fit(ctx, sources, pairs) }
	return append(stages,
		stage{string(answer.Context), answer.Context, "comparing context vectors", fitBridges},
		stage{mixturePart, answer.Combined, "fitting the mixture", fitMixture})
}

// Languages lists the languages of the abstracts, the resources, the decisions and the glossary.
func Languages(view storage.View, totals map[string]int) (langs []record.Lang, err error) {
	for name := range totals {
		if lang, ok := strings.CutPrefix(name, counts.TotalLanguage); ok {
			langs = append(langs, record.Lang(lang))
		}
	}
	resources, resourcesErr := view.Resources()
	for _, info := range resources {
		langs = append(langs, info.Languages...)
	}
	decisions, decisionsErr := view.Decisions()
	for _, d := range decisions {
		langs = append(langs, d.Lang, cmp.Or(d.OtherLang, d.Lang))
	}
	glossary, glossaryErr := view.Glossary()
	for _, e := range glossary {
		langs = append(langs, e.From, e.To)
	}
	slices.Sort(langs)
	return slices.Compact(langs), cmp.Or(resourcesErr, decisionsErr, glossaryErr)
}
