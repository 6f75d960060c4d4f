package estimate

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"bilex/index/internal/counts"
	"bilex/index/internal/text"
	"bilex/models"
	"bilex/storage"
)

// Input is what a re-estimation works from.
type Input struct {
	View         storage.View // a snapshot
	Vocabularies *counts.Vocabularies
	Previous     *Generation
	Model        models.Model  // to refit alone; empty for all
	Pairs        []models.Pair // to learn besides those with English
	Memory       int64         // the setting
	Progress     func(models.Progress)
	State        counts.State // of the snapshot
	Inputs       string       // as in Manifest
}

type run struct {
	Input
	next      *Generation
	totals    map[string]int
	langs     []models.Lang
	resources []models.ResourceInfo
	decisions []models.Decision
	library   *library
}

// stage makes one part of a generation.
type stage struct {
	part, doing string
	run         func(*run, context.Context) error
}

var stages = []stage{
	{"morphology", "splitting compounds", (*run).morphology},
	{string(models.Parallel), "aligning sentences and words", (*run).parallel},
	{string(models.Lookup), "aligning dictionaries and thesauri", (*run).dictionary},
	{string(models.Spelling), "learning letter correspondences", (*run).spellings},
	{string(models.Context), "weighing context vectors", (*run).spaces},
	{string(models.Pivot), "linking words to thesaurus classes", (*run).thesauri},
	{string(models.SubwordModel), "bootstrapping subwords", (*run).subwords},
	{string(models.Context), "comparing context vectors", (*run).bridges},
	{string(models.Combined), "fitting the mixture", (*run).mixtures},
}

// Run estimates a new generation.
func Run(ctx context.Context, in Input) (*Generation, error) {
	r := &run{Input: in, next: new(Generation)}
	if err := r.survey(); err != nil {
		return nil, err
	}
	chosen := stages
	if r.Model != "" {
		*r.next = *in.Previous
		r.next.Serials = maps.Clone(in.Previous.Serials)
		chosen = slices.DeleteFunc(slices.Clone(stages), func(s stage) bool { return s.part != string(in.Model) })
	}
	for n, s := range chosen {
		in.Progress(models.Progress{Doing: s.doing, Done: n, Of: len(chosen)})
		if err := cmp.Or(s.run(r, ctx), ctx.Err()); err != nil {
			return nil, fmt.Errorf("%s: %w", s.doing, err)
		}
		delete(r.next.Serials, s.part)
	}
	return r.next, nil
}

// survey finds the languages, and starts the manifest of a full run.
func (r *run) survey() (err error) {
	if r.totals, err = counts.Totals(r.View); err != nil {
		return err
	}
	for name := range r.totals {
		if lang, ok := strings.CutPrefix(name, counts.TotalTokens); ok {
			r.langs = append(r.langs, models.Lang(lang))
		}
	}
	if r.resources, err = r.View.Resources(); err != nil {
		return err
	}
	if r.decisions, err = r.View.Decisions(); err != nil {
		return err
	}
	for _, d := range r.decisions {
		r.langs = append(r.langs, d.Lang, d.OtherLang)
	}
	for _, info := range r.resources {
		r.langs = append(r.langs, info.Languages...)
	}
	slices.Sort(r.langs)
	r.langs = slices.Compact(r.langs)
	if !slices.Equal(r.langs, slices.Sorted(maps.Keys(r.Previous.Morphology))) || r.Previous.Layout != layout {
		r.Model = "" // there is nothing to refit on
	}
	if r.Model == "" {
		r.next.Manifest = Manifest{Layout: layout, Serials: map[string]uint64{}, Abstracts: r.totals[counts.TotalAbstracts],
			Changes: r.State.Changes, Reviews: r.State.Reviews, Inputs: r.Inputs, Pairs: PairsAmong(r.langs, r.Pairs)}
	}
	return nil
}

// PairsAmong returns the oriented pairs to learn: each analysed language with English, and the extra ones.
func PairsAmong(langs []models.Lang, extra []models.Pair) (pairs []models.Pair) {
	for _, a := range langs {
		for _, b := range langs {
			pair, side := Oriented(models.Pair{From: a, To: b})
			wanted := b == models.English || slices.Contains(extra, pair) || slices.Contains(extra, pair.Reverse())
			if a != b && side == 0 && wanted && text.For(a).Analysed() && text.For(b).Analysed() {
				pairs = append(pairs, pair)
			}
		}
	}
	return pairs
}

// budget is known once the morphology is.
func (r *run) budget() Budget { return r.next.Budget(r.Memory) }

func (r *run) language(lang models.Lang) Language { return r.next.Language(r.Vocabularies, lang) }

// genderDocuments is how many documents the genders of nouns are read from.
const genderDocuments = 5000

func (r *run) morphology(ctx context.Context) error {
	lib, err := r.loadLibrary(ctx)
	if err != nil {
		return err
	}
	r.next.Morphology = map[models.Lang]*Morphology{}
	for _, lang := range r.langs {
		v := r.Vocabularies.Of(lang)
		frequencies, err := r.View.Counts(storage.Row{Table: storage.FormCounts, Name: string(lang)})
		if err != nil {
			return err
		}
		forms := v.Forms()
		var uses []use
		for _, c := range frequencies {
			uses = append(uses, use{&forms[c.Column], float32(c.N)})
		}
		for i := range lib.books[lang].forms {
			uses = append(uses, use{word: &lib.books[lang].forms[i]})
		}
		m := newMorphology(ctx, v.Profile, uses)
		if len(frequencies) > 0 {
			m.Known = v.WordsAmong(frequencies[len(frequencies)-1].Column + 1)
		}
		if r.next.Morphology[lang] = m; !v.Profile.Declines() || ctx.Err() != nil {
			continue
		}
		corpus, err := r.next.Sample(ctx, r.View, r.Vocabularies, lang, genderDocuments)
		if err != nil {
			return err
		}
		m.learnGenders(corpus, lang)
	}
	return nil
}

func (r *run) parallel(ctx context.Context) (err error) {
	r.next.Parallel, r.next.Next = map[models.Pair]*Parallel{}, r.State.Next
	for _, pair := range PairsAmong(r.langs, r.Pairs) {
		if r.totals[counts.PairTotal(pair)] > 0 {
			if r.next.Parallel[pair], err = r.fitParallel(ctx, pair); err != nil {
				return err
			}
		}
	}
	return nil
}
