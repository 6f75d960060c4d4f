package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"bilex/daemon/config"
	"bilex/daemon/datadir"
	"bilex/daemon/engine"
	"bilex/index/cores"
	"bilex/index/search"
	"bilex/models/answer"
)

// printRanking times what Lucene is timed for: from the words of a translation until the first ten abstracts are
// read, within one process. It opens the store itself, so the daemon must have stopped. It returns the translations.
func (d *daemon) printRanking(ctx context.Context, g *generator) (_ []answer.Translation, err error) {
	settings, err := config.Load(config.Flags{Data: d.data})
	if err != nil {
		return nil, err
	}
	opened, err := engine.Open(ctx, datadir.Store(d.data), settings.ForEngine(), slog.New(slog.DiscardHandler))
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, opened.Close()) }()
	return engine.Ask(opened, func(e *engine.Engine) ([]answer.Translation, error) {
		translations, err := cores.Map(ctx, warmingQueries+timedQueries, func(n int) (answer.Translation, error) {
			return e.Translator.Translate(ctx, answer.Options{Pair: g.pair}, answer.Topic{Query: g.query(n)})
		})
		if err != nil {
			return nil, err
		}
		o := search.Options{Top: 10, Scheme: search.BM25, Feedback: true, Snippets: true}
		if err := printRankingTimes(ctx, "ranking with feedback and snippets", e, translations, o); err != nil {
			return nil, err
		}
		o.Feedback, o.Snippets = false, false
		return translations, printRankingTimes(ctx, "ranking alone", e, translations, o)
	})
}

// printRankingTimes ranks for each translation, on an index whose cache is empty at first.
func printRankingTimes(
	ctx context.Context, name string, e *engine.Engine, translations []answer.Translation, o search.Options,
) error {
	store, lang := e.Sources.Store, translations[0].To
	index := search.NewIndex(store, lang, search.Stems(store.Language(lang).Profile))
	collection, err := index.Collection("")
	if err != nil {
		return err
	}
	var times []float64
	found := 0
	for _, t := range translations {
		start := time.Now()
		hits, err := collection.Search(ctx, weightedWords(index, t), o)
		if err != nil {
			return err
		}
		times = append(times, 1000*time.Since(start).Seconds())
		found += len(hits)
	}
	name += fmt.Sprintf(" (%.1f hits a query)", float64(found)/float64(len(times)))
	printTimes(name, times[warmingQueries:])
	return nil
}

// weightedWords returns a query with each word of each translation, as Lucene gets them.
func weightedWords(index *search.Index, t answer.Translation) *search.Query {
	query := new(search.Query)
	for _, group := range t.Groups {
		slot := search.Slot{}
		for _, c := range group.Translations {
			for _, term := range index.Terms(c) {
				slot[term] += c.Score
			}
		}
		query.Groups = append(query.Groups, search.Group{Slots: []search.Slot{slot}})
	}
	return query
}
