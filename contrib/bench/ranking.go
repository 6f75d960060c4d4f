package main

import (
	"context"
	"errors"
	"log/slog"

	"bilex/daemon/config"
	"bilex/daemon/datadir"
	"bilex/daemon/engine"
	"bilex/index/search"
	"bilex/models/answer"
)

// printRanking times what Lucene is timed for: from the words of a translation until the first ten abstracts are
// read, within one process. It opens the store itself, so the daemon must have stopped.
func (d *daemon) printRanking(ctx context.Context, translations []answer.Translation) (err error) {
	settings, err := config.Load(config.Flags{Data: d.data})
	if err != nil {
		return err
	}
	opened, err := engine.Open(ctx, datadir.Store(d.data), settings.ForEngine(), slog.New(slog.DiscardHandler))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, opened.Close()) }()
	for _, way := range []struct {
		name    string
		options search.Options
	}{
		{"ranking with feedback and snippets", search.Options{Feedback: true, Snippets: true}},
		{"ranking alone", search.Options{}},
	} {
		way.options.Top, way.options.Scheme = 10, search.BM25
		times, err := engine.Ask(opened, func(e *engine.Engine) ([]float64, error) {
			return timeRanking(ctx, e, translations, way.options)
		})
		if err != nil {
			return err
		}
		printTimes(way.name, times[warmingQueries:])
	}
	return nil
}

// timeRanking returns the milliseconds for each translation, on an index whose cache is empty at first.
func timeRanking(
	ctx context.Context, e *engine.Engine, translations []answer.Translation, o search.Options,
) (times []float64, err error) {
	store, lang := e.Sources.Store, translations[0].To
	index := search.NewIndex(store, lang, search.Stems(store.Language(lang).Profile))
	for _, t := range translations {
		seconds, err := timed(func() error {
			collection, err := index.Collection("")
			if err == nil {
				_, err = collection.Search(ctx, weightedWords(index, t), o)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		times = append(times, 1000*seconds)
	}
	return times, nil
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
