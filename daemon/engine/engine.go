package engine

import (
	"cmp"
	"sync"

	"bilex/models/enrich"
	"bilex/models/evidence"
	"bilex/models/generation"
	"bilex/models/retrieval"
	"bilex/models/translate"
	"bilex/storage"
)

// engine is a generation, with all that answers from it and from the store as it is now.
type engine struct {
	generation *generation.Generation
	// inUse is held for reading by each request, so that the generation's rows are deleted only after the last.
	inUse      *sync.RWMutex
	sources    evidence.Sources
	translator *translate.Translator
	searcher   *retrieval.Searcher
	enricher   *enrich.Enricher
	overlay    *generation.Overlay
}

func (x *Index) newEngine(g *generation.Generation, settings *Settings) *engine {
	t := x.newTranslator(g, x.store.View, settings)
	e := &engine{generation: g, inUse: new(sync.RWMutex), sources: t.Sources, translator: t, searcher: retrieval.New(t), enricher: enrich.New(t.WithoutVocabulary(), &g.Proposals)}
	e.overlay = generation.NewOverlay(t.Sources, e.enricher.Counter())
	if current := x.engine.Load(); current != nil && current.generation == g {
		e.inUse = current.inUse
	}
	return e
}

func (x *Index) newTranslator(g *generation.Generation, view storage.View, settings *Settings) *translate.Translator {
	t := translate.New(g.Sources(view, x.vocabularies, settings.Memory), &g.Ranker, settings.Pairs)
	t.OwnLanguage = settings.Language
	t.Sources.BuiltinVocabulary = settings.BuiltinVocabulary
	return t
}

// use makes queries answer from a generation.
func (x *Index) use(g *generation.Generation) { x.engine.Store(x.newEngine(g, x.settings.Load())) }

// borrow returns the current engine, and what to call when done with it. The caller must not wait for a client meanwhile.
func (x *Index) borrow() (*engine, func()) {
	x.derived.RLock()
	for {
		e := x.engine.Load()
		if !e.inUse.TryRLock() { // it has just been replaced
			continue
		} else if x.engine.Load().inUse != e.inUse {
			e.inUse.RUnlock()
			continue
		}
		return e, func() {
			e.inUse.RUnlock()
			x.derived.RUnlock()
		}
	}
}

// borrowForQuery is borrow, unless the engine would answer from incomplete models.
func (x *Index) borrowForQuery() (*engine, func(), error) {
	if x.countsIncomplete.Load() { // borrow would wait for the whole recount
		return nil, nil, ErrRebuilding
	}
	e, done := x.borrow()
	if x.Rebuilding() {
		done()
		return nil, nil, ErrRebuilding
	}
	return e, done, nil
}

// awaitUnused returns once the requests that borrowed a replaced engine have ended.
func (e *engine) awaitUnused() {
	e.inUse.Lock()
	defer e.inUse.Unlock()
}

// ask puts a question to the current engine.
func ask[T any](x *Index, question func(*engine) (T, error)) (none T, err error) {
	e, done, err := x.borrowForQuery()
	if err != nil {
		return none, err
	}
	defer done()
	failure := e.sources.Store.Rows.Watch()
	answer, err := question(e)
	return answer, cmp.Or(failure(), err)
}

// export lends a translator over a snapshot. It holds no lock, so a slow reader delays nobody.
func (x *Index) export(write func(*translate.Translator) error) error {
	e, done, err := x.borrowForQuery()
	if err != nil {
		return err
	}
	snapshot := x.store.Snapshot()
	t := x.newTranslator(e.generation, snapshot.View, x.settings.Load())
	done()
	defer snapshot.Close()
	failure := t.Sources.Store.Rows.Watch()
	err = write(t)
	return cmp.Or(failure(), err)
}
