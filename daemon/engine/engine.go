package engine

import (
	"cmp"
	"sync"

	"bilex/index/cores"
	"bilex/models/enrich"
	"bilex/models/evidence"
	"bilex/models/generation"
	"bilex/models/retrieval"
	"bilex/models/translate"
	"bilex/storage"
	"bilex/storage/record"
)

// Engine is a generation, with all that answers from it and from the store as it is now. Ask lends the current one.
type Engine struct {
	Sources    evidence.Sources
	Translator *translate.Translator
	Searcher   *retrieval.Searcher
	Enricher   *enrich.Enricher

	generation     *generation.Generation
	conceptNumbers func() map[ConceptRef]uint32 // in the thesauri of Sources
	overlay        *generation.Overlay
	// inUse is held for reading by each request, so that the generation's rows are deleted only after the last.
	inUse *sync.RWMutex
}

func (x *Index) newEngine(g *generation.Generation, settings *Settings) *Engine {
	t := x.newTranslator(g, x.store.View, settings)
	e := &Engine{
		Sources:        t.Sources,
		Translator:     t,
		Searcher:       retrieval.New(t),
		Enricher:       enrich.New(t, &g.Proposals),
		generation:     g,
		conceptNumbers: sync.OnceValue(func() map[ConceptRef]uint32 { return numberConcepts(t.Sources.Thesauri) }),
		inUse:          new(sync.RWMutex),
	}
	e.overlay = generation.NewOverlay(t.Sources, e.Enricher.Counter())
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

// borrow returns the current engine, and what to call when done with it. The caller must not wait for a client
// meanwhile.
func (x *Index) borrow() (*Engine, func()) {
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
func (x *Index) borrowForQuery() (*Engine, func(), error) {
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
func (e *Engine) awaitUnused() {
	e.inUse.Lock()
	defer e.inUse.Unlock()
}

// Ask puts a question to the current engine. The question must not keep the engine, change the index or wait for a
// client, since a re-estimation or a repair waits for it to end.
func Ask[T any](x *Index, question func(*Engine) (T, error)) (none T, err error) {
	e, done, err := x.borrowForQuery()
	if err != nil {
		return none, err
	}
	defer done()
	failure := e.Sources.Store.Rows.Watch()
	answer, err := question(e)
	return answer, cmp.Or(failure(), err)
}

// WarmSearch reads the vocabulary into the search index, at a low priority, so that the first search need not.
func (x *Index) WarmSearch() error {
	return cores.Background(func() error {
		e, done := x.borrow()
		defer done()
		e.Searcher.WarmDefault()
		return nil
	})
}

// Export lends a translator over a snapshot. It holds no lock, so a slow reader delays nobody.
func (x *Index) Export(write func(*translate.Translator) error) error {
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

// Pairs lists the pairs of languages that are learned, one direction of each.
func (x *Index) Pairs() []record.Pair {
	e, done := x.borrow()
	defer done()
	return e.Translator.Pairs()
}
