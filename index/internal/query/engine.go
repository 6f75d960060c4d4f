// Package query answers questions from a generation and from the store as it is now.
package query

import (
	"context"
	"slices"
	"strings"
	"sync"

	"bilex/index/internal/counts"
	"bilex/index/internal/estimate"
	"bilex/models"
	"bilex/storage"
)

// Engine answers from one generation. It is safe for concurrent use.
type Engine struct {
	*estimate.Generation
	view         storage.View
	vocabularies *counts.Vocabularies
	extra        []models.Pair
	memory       estimate.Budget

	mu   sync.Mutex
	memo map[any]*memoEntry
}

// New returns an engine. extra are the pairs that are learned besides those with English.
func New(g *estimate.Generation, view storage.View, all *counts.Vocabularies, extra []models.Pair, memory estimate.Budget) *Engine {
	return &Engine{Generation: g, view: view, vocabularies: all, extra: extra, memory: memory, memo: map[any]*memoEntry{}}
}

type memoEntry struct {
	sync.Mutex
	value   any
	version any
}

// remember returns what build made for key, building it again if version has changed.
func remember[T any](e *Engine, key, version any, build func() (T, error)) (T, error) {
	e.mu.Lock()
	entry := e.memo[key]
	if entry == nil {
		entry = new(memoEntry)
		e.memo[key] = entry
	}
	e.mu.Unlock()
	entry.Lock()
	defer entry.Unlock()
	if entry.value == nil || entry.version != version {
		value, err := build()
		if err != nil {
			return value, err
		}
		entry.value, entry.version = value, version
	}
	return entry.value.(T), nil
}

func (e *Engine) language(lang models.Lang) estimate.Language {
	return e.Language(e.vocabularies, lang)
}

// Languages lists the languages that the abstracts or the resources have words in.
func (e *Engine) Languages() (langs []models.Lang) {
	for _, lang := range e.vocabularies.Languages() {
		if e.vocabularies.Of(lang).Words() > 0 {
			langs = append(langs, lang)
		}
	}
	for lang := range e.Morphology {
		langs = append(langs, lang)
	}
	slices.Sort(langs)
	return slices.Compact(langs)
}

// Pairs lists the oriented pairs that are learned.
func (e *Engine) Pairs() []models.Pair { return estimate.PairsAmong(e.Languages(), e.extra) }

// direction is a pair of languages, seen from one of them, for the length of one request.
type direction struct {
	*Engine
	models.Options
	ctx        context.Context
	pair       models.Pair // oriented
	side       int         // of the source language in that
	from, to   estimate.Language
	translator *estimate.Translator
	reviewed   *reviews
	// hurried is set for the words of a query, which get less time than a look-up does.
	hurried bool
	// recent holds every document newer than the generation, where a request will need them all.
	recent *estimate.Parallel
}

// direct fills in the languages that the store or the text makes plain, and checks that they are paired.
func (e *Engine) direct(ctx context.Context, o models.Options, text string) (*direction, error) {
	pairs := e.Pairs()
	var fitting []models.Pair
	for _, pair := range pairs {
		for _, p := range []models.Pair{pair, pair.Reverse()} {
			if (o.From == "" || o.From == p.From) && (o.To == "" || o.To == p.To) {
				fitting = append(fitting, p)
			}
		}
	}
	if len(fitting) == 0 {
		return nil, unpaired(o.Pair, pairs)
	}
	if o.From == "" && text != "" {
		var sources []models.Lang
		for _, p := range fitting {
			sources = append(sources, p.From)
		}
		from := e.Detect(text, sources)
		fitting = slices.DeleteFunc(fitting, func(p models.Pair) bool { return p.From != from })
	}
	if intoEnglish := slices.DeleteFunc(slices.Clone(fitting), func(p models.Pair) bool { return p.To != models.English }); len(intoEnglish) > 0 {
		fitting = intoEnglish
	}
	if len(fitting) > 1 {
		return nil, models.Mistakef("this could be %s: say which with --from and --to", listPairs(fitting, " or "))
	}
	o.Pair = fitting[0]
	d := e.along(ctx, o)
	var err error
	d.reviewed, err = e.reviews()
	return d, err
}

func (e *Engine) along(ctx context.Context, o models.Options) *direction {
	d := &direction{Engine: e, Options: o, ctx: ctx, from: e.language(o.From), to: e.language(o.To), translator: e.Translator(e.vocabularies, o.Pair)}
	d.pair, d.side = estimate.Oriented(o.Pair)
	return d
}

// unpaired says that two languages have no lexicon, and what to do about it.
func unpaired(asked models.Pair, pairs []models.Pair) error {
	remedy := "ingest abstracts in both languages, or import a dictionary or a thesaurus and run `bilexctl reestimate`"
	if asked.From == asked.To && asked.From != "" {
		return models.Mistakef("--from and --to are both %s: name two languages", asked.From)
	} else if len(pairs) == 0 {
		return models.Lackf("there is no lexicon yet: %s", remedy)
	} else if asked.From != "" && asked.To != "" && asked.From != models.English && asked.To != models.English {
		remedy = "add it to `pairs` in the settings, then " + remedy
	}
	return models.Lackf("there is no lexicon for %s, only for %s: %s", strings.Trim(asked.String(), "-"), listPairs(pairs, ", "), remedy)
}

func listPairs(pairs []models.Pair, separator string) string {
	names := make([]string, len(pairs))
	for i, pair := range pairs {
		names[i] = pair.String()
	}
	return strings.Join(names, separator)
}

// Detect returns the language, among some, in which the words of a text are most at home.
// Where none knows them, any other language is likelier than English.
func (e *Engine) Detect(text string, langs []models.Lang) (best models.Lang) {
	most := -1.0
	for _, lang := range slices.Compact(slices.Sorted(slices.Values(langs))) {
		l, score := e.language(lang), 0.0
		for _, token := range l.Resolve(l.Profile.Phrase(text)) {
			n := float64(l.Usage(token.Key).Frequency)
			if !token.Tag.Content() && l.Profile.Knows(token.Form) {
				n = 10
			}
			if _, parts := l.Read(token.Key); n == 0 && len(parts) > 0 && token.Tag.Content() {
				n = 0.2
			}
			if score += n / (n + 2); l.Profile.Knows(token.Form) {
				score += 0.1
			}
		}
		if lang != models.English {
			score += 0.01
		}
		if score > most {
			best, most = lang, score
		}
	}
	return best
}
