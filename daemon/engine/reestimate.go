package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"bilex/index/cores"
	"bilex/index/counts"
	"bilex/models/answer"
	"bilex/models/enrich"
	"bilex/models/generation"
	"bilex/storage"
)

// estimations lets one re-estimation run at a time. A request cancels an automatic one.
type estimations struct {
	turn chan struct{}

	mu        sync.Mutex
	waiting   int // requests that are waiting or running
	automatic context.CancelFunc
	progress  *answer.Progress
}

// begin waits for the turn. An automatic run gives way instead of waiting.
func (e *estimations) begin(ctx context.Context, automatic bool) (_ context.Context, end func(), err error) {
	ctx, cancel := context.WithCancel(ctx)
	request := 1
	e.mu.Lock()
	if automatic {
		request = 0
		e.automatic = cancel
		if e.waiting > 0 {
			cancel()
		}
	} else if e.automatic != nil {
		e.automatic()
	}
	e.waiting += request
	e.mu.Unlock()
	leave := func() {
		cancel()
		e.mu.Lock()
		defer e.mu.Unlock()
		e.waiting -= request
	}
	select {
	case e.turn <- struct{}{}:
		return ctx, func() { e.report(nil); <-e.turn; leave() }, nil
	case <-ctx.Done():
		leave()
		return nil, nil, ctx.Err()
	}
}

// idle reports whether no re-estimation or repair holds the turn.
func (e *estimations) idle() bool { return len(e.turn) == 0 }

func (e *estimations) report(p *answer.Progress) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.progress = p
}

func (e *estimations) current() *answer.Progress {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.progress
}

// Reestimate learns a new generation from a snapshot and switches to it. With a model, it refits
// that one alone. Queries and ingestion go on meanwhile.
func (x *Index) Reestimate(ctx context.Context, model answer.Model, progress func(answer.Progress)) error {
	return x.reestimate(ctx, model, false, progress)
}

// Refresh is a full re-estimation that nobody asked for: a request cancels it.
func (x *Index) Refresh(ctx context.Context) error {
	return x.reestimate(ctx, "", true, func(answer.Progress) {})
}

func (x *Index) reestimate(
	ctx context.Context,
	model answer.Model,
	automatic bool,
	progress func(answer.Progress),
) error {
	ctx, end, err := x.estimating.begin(ctx, automatic)
	if err != nil {
		return err
	}
	defer end()
	return cores.Background(func() error {
		erasures, err := x.store.Erasures()
		if err != nil {
			return err
		}
		if err := x.renewDespiteFaults(ctx, model, progress); err != nil {
			return err
		}
		if err := x.CatchUp(ctx); err != nil || model != "" {
			return err
		}
		return x.store.Erase(ctx, erasures, &x.writing, x.vocabularies.EraseUnused)
	})
}

// propose is a variable so that a test can make it panic.
var propose = enrich.Propose

func (x *Index) renewGeneration(ctx context.Context, model answer.Model, progress func(answer.Progress)) error {
	if err := x.estimateAndSwitch(ctx, model, progress); err != nil {
		return err
	}
	return x.engine.Load().generation.DeleteOthers(x.store)
}

// estimateAndSwitch returns once no request reads the replaced generation.
func (x *Index) estimateAndSwitch(ctx context.Context, model answer.Model, progress func(answer.Progress)) error {
	started, settings, previous := time.Now(), x.settings.Load(), x.engine.Load().generation
	if err := x.room(x.store.GenerationBytes()); err != nil {
		return err
	}
	if err := x.Resources.analyseMissing(ctx); err != nil {
		return err
	}
	x.vocabularies.FreeCaches()
	x.writing.Lock() // so that the vocabularies have counted everything in the snapshot
	snapshot := x.store.Snapshot()
	x.removedMeanwhile = new([]uint32)
	x.writing.Unlock()
	defer snapshot.Close()
	defer func() {
		x.writing.Lock()
		defer x.writing.Unlock()
		x.removedMeanwhile = nil
	}()
	state, err := counts.LoadState(snapshot.View)
	if err != nil {
		return err
	}
	inputs, err := describeInputs(snapshot.View, settings)
	if err != nil {
		return err
	}
	g, err := generation.Run(ctx, generation.Input{
		View:              snapshot.View,
		Vocabularies:      x.vocabularies,
		Previous:          previous,
		Model:             model,
		BuiltinVocabulary: settings.BuiltinVocabulary,
		Unpaired:          settings.Unpaired,
		Pairs:             settings.Pairs,
		Memory:            settings.Memory,
		State:             state,
		Inputs:            inputs,
		Propose:           propose,
		Progress: func(p answer.Progress) {
			x.estimating.report(&p)
			progress(p)
		}})
	if err != nil {
		return err
	}
	g.Manifest.Finished = time.Now()
	g.Manifest.Seconds = time.Since(started).Seconds()
	replaced, err := x.switchTo(g, snapshot.View, settings)
	if err != nil {
		return err
	}
	x.log.Info("re-estimated", "abstracts", g.Manifest.Abstracts, "seconds", fmt.Sprintf("%.1f", g.Manifest.Seconds))
	replaced.awaitUnused()
	return nil
}

// switchTo stores a generation that was made from a snapshot, and makes it answer in place of the engine that it
// returns. What has left the store since is subtracted first, so that no crash brings it back.
func (x *Index) switchTo(
	g *generation.Generation,
	snapshot storage.View,
	settings *Settings,
) (replaced *Engine, err error) {
	previous := x.engine.Load()
	batch, err := g.Store(x.store, previous.generation)
	if err != nil {
		return nil, err
	}
	engine := x.newEngine(g, settings)
	engine.Searcher.Warm(previous.Searcher)
	overlay := engine.overlay.NewerThan(previous.generation)
	x.writing.Lock()
	removed := *x.removedMeanwhile
	*x.removedMeanwhile = nil
	x.writing.Unlock()
	gone := map[uint32]bool{}
	if err := x.subtractRemoved(overlay, snapshot, removed, gone); err != nil { // writers do not wait: they may be many
		return nil, err
	}
	x.writing.Lock()
	defer x.writing.Unlock()
	if err := x.subtractRemoved(overlay, snapshot, *x.removedMeanwhile, gone); err != nil {
		return nil, err
	}
	if err := batch.Commit(); err != nil {
		return nil, err
	}
	if now := x.settings.Load(); now != settings {
		engine = x.newEngine(g, now)
	}
	engine.Sources.Store.Rows.Changed() // a table that was kept may have changed since the engine was warmed
	return x.engine.Swap(engine), nil
}

// describeInputs describes what a generation depends on besides the abstracts.
func describeInputs(view storage.View, settings *Settings) (string, error) {
	resources, err := view.Resources()
	inputs := ""
	for _, pair := range settings.Pairs {
		inputs += pair.String() + " "
	}
	state, stateErr := counts.LoadState(view)
	isEmpty := state.Changes+len(resources) == 0
	if settings.BuiltinVocabulary && !isEmpty { // the vocabulary only seeds what is learned
		inputs += "built-in vocabulary "
	}
	if settings.Unpaired && !isEmpty {
		inputs += "unpaired "
	}
	for _, r := range resources {
		inputs += fmt.Sprintf("%s:%q:%s ", r.Kind, r.Name, r.Digest)
	}
	return inputs, cmp.Or(err, stateErr)
}

// Backlog says how far the store has moved on since the last full re-estimation.
type Backlog struct {
	Changes int    // abstracts added, revised or removed
	Reviews int    // decisions, and changes to the glossary
	Inputs  string // the resources and settings, if they have changed
	Due     bool   // the changes make a tenth of the store, or the inputs or the glossary have changed
}

// Backlog returns what a re-estimation would catch up on.
func (x *Index) Backlog() (Backlog, error) {
	g := x.engine.Load().generation
	state, err := counts.LoadState(x.store.View)
	inputs, inputsErr := describeInputs(x.store.View, x.settings.Load())
	corrected, glossaryErr := x.Glossary.changedSince(g.Manifest.Reviews)
	b := Backlog{Changes: state.Changes - g.Manifest.Changes, Reviews: state.Reviews - g.Manifest.Reviews}
	if inputs != g.Manifest.Inputs {
		b.Inputs = "now " + inputs
	}
	b.Due = b.Inputs != "" || corrected || outgrown(g, state)
	return b, errors.Join(err, inputsErr, glossaryErr)
}

// outgrown reports whether the abstracts that came or went since a generation make a tenth of those that it has.
func outgrown(g *generation.Generation, state counts.State) bool {
	changes := state.Changes - g.Manifest.Changes
	return changes > 0 && 10*changes >= g.Manifest.Abstracts
}
