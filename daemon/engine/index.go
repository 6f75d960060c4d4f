// Package engine joins the store, the counts and the models. An Index is an open store, and is safe for concurrent use.
//
//   - Abstracts come in through a Feed (ingest.go), and other data through Index.Resources and Index.Glossary.
//   - A re-estimation (reestimate.go) learns a new generation of models, and switches to it.
//   - Questions go to the current generation's translator, searcher and enricher, which Ask lends (engine.go).
package engine

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"os"
	"sync"
	"sync/atomic"

	"bilex/index/cores"
	"bilex/index/counts"
	"bilex/index/resource"
	"bilex/index/text"
	"bilex/models/generation"
	"bilex/storage"
	"bilex/storage/record"
)

// Settings are what a user can choose about learning.
type Settings struct {
	Pairs       []record.Pair // to learn besides each language with English
	KeepEnglish bool          // store PubMed records that are in English only
	Memory      int64         // bytes that a re-estimation may use
	KeepFree    int64         // bytes of the disk; with less, nothing new is stored
	Language    record.Lang   // the users' own, which settles a doubt about a query's direction

	BuiltinVocabulary bool
	Unpaired          bool // link no counterparts
}

// Index is an open store with its vocabularies and its current generation.
//
// Locks are taken in this order: estimating, writing, derived.
type Index struct {
	Resources *Resources // imported files
	Glossary  *Glossary
	Searches  *SavedSearches
	Reviews   *Reviews // proposals and decisions

	store *storage.Store
	dir   string
	log   *slog.Logger

	estimating estimations
	// writing is held for each change, from reading what is stored to the commit.
	writing sync.Mutex
	// derived is held for reading by queries, and for writing while the counts are rebuilt.
	derived sync.RWMutex

	// removedMeanwhile lists the documents removed or revised since the snapshot of a running re-estimation. The
	// lock named writing guards it.
	removedMeanwhile *[]uint32

	// countsIncomplete is set while the abstracts are counted again, and stays set if that fails.
	countsIncomplete atomic.Bool

	settings     atomic.Pointer[Settings]
	engine       atomic.Pointer[Engine]
	vocabularies *counts.Vocabularies // replaced only under all three locks
}

// Open opens the store in dir, or creates it. If another version of the text analysis wrote it,
// the abstracts are analysed again first. It raises GOMAXPROCS (cores.SpareThreads).
func Open(ctx context.Context, dir string, settings Settings, log *slog.Logger) (*Index, error) {
	cores.SpareThreads()
	store, err := storage.Open(ctx, dir, log)
	if err != nil {
		return nil, err
	}
	x := &Index{store: store, dir: dir, log: log, estimating: estimations{turn: make(chan struct{}, 1)}}
	x.Reviews = &Reviews{index: x}
	x.Resources = &Resources{index: x}
	x.Glossary = &Glossary{index: x}
	x.Searches = &SavedSearches{index: x}
	x.settings.Store(&settings)
	if err := cmp.Or(os.RemoveAll(x.scratchDir()), x.start(ctx)); err != nil {
		return nil, errors.Join(err, store.Close())
	}
	return x, nil
}

// start loads the derived layers, and upgrades or rebuilds them as need be.
func (x *Index) start(ctx context.Context) error {
	if err := x.migrate(ctx); err != nil {
		return err
	}
	version, versionErr := x.store.Analysis()
	outdated, err := needsRebuild(x.store.View, version)
	if err = cmp.Or(versionErr, err); err == nil && !outdated {
		err = x.load()
	}
	if err == nil && !outdated && version != text.Version {
		err = x.upgrade(ctx)
	}
	if ctx.Err() != nil {
		return ctx.Err()
	} else if err != nil {
		x.log.Warn("what was derived from the abstracts cannot be read, and will be rebuilt", "cause", err)
	}
	if err != nil || outdated {
		return x.rebuild(ctx)
	}
	return x.engine.Load().generation.DeleteOthers(x.store) // what an interrupted switch left
}

func (x *Index) load() error {
	defer x.store.SuspendCache()()
	var g *generation.Generation
	err := cores.Try(context.Background(), 2, func(half int) (err error) {
		if half == 0 {
			x.vocabularies, err = counts.Load(x.store.View)
		} else {
			g, err = generation.Load(x.store.View)
		}
		return err
	})
	if err != nil {
		return err
	}
	x.use(g)
	if err := resource.FileGlossary(x.store); err != nil {
		x.log.Warn("the glossary cannot be indexed", "cause", err)
	}
	return nil
}

// Configure changes the settings.
func (x *Index) Configure(settings Settings) {
	x.writing.Lock()
	defer x.writing.Unlock()
	x.settings.Store(&settings)
	x.use(x.engine.Load().generation)
}

// Close closes the store. No other call may be under way.
func (x *Index) Close() error { return x.store.Close() }

// Backup writes a consistent copy of the store to dir, which must not exist. Ingestion goes on meanwhile.
func (x *Index) Backup(dir string) error { return x.store.Backup(dir) }
