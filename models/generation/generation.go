// Package generation runs a re-estimation and stores its result, a Generation: all the models that are learned from
// the abstracts and resources as a whole.
//
// The stages of run.go read a snapshot of the store. They learn the morphology, index the thesauri, link the abstracts
// that translate each other, fit each model of kinds.go, and combine them. A Generation never changes; overlay.go
// tracks the abstracts that come or go after it.
//
// Every id in a generation is a position in a sorted list of texts, and documents are read in
// the order of their ids. That is why a generation does not depend on the order of arrival.
package generation

import (
	"context"
	"maps"
	"slices"
	"time"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/morph"
	"bilex/index/resource"
	"bilex/index/rows"
	"bilex/models/abbreviation"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/learn"
	"bilex/models/parallel"
	"bilex/models/rank"
	"bilex/storage"
	"bilex/storage/record"
)

// layout is the version of a generation's stored types. A generation with another layout, or with other models, is
// discarded and estimated again.
const layout = 16

// Generation is the result of a re-estimation.
type Generation struct {
	Manifest      Manifest
	Boilerplate   corpus.Boilerplate
	Morphology    map[record.Lang]*morph.Morphology
	Thesauri      resource.Thesauri
	Abbreviations map[record.Lang]*abbreviation.Table
	Counterparts  corpus.Counterparts
	Models        evidence.Set
	Ranker        rank.Ranker
	Proposals     Proposals
}

// Proposals holds package enrich's data in a generation. It is empty without a thesaurus.
type Proposals struct {
	rows.Table
	Pairs       []record.Pair
	Placement   Placement
	Termhood    map[record.Lang]*learn.Classifier
	Equivalence map[record.Pair]*learn.Classifier // by direction
	Acceptance  map[record.ProposalKind]learn.Linear
	Unwritten   map[string][]byte // the rows, until they are stored
}

// Placement is what package placement has fitted.
type Placement struct {
	Network learn.Network
}

// MoveToRows implements evidence.RowKeeper.
func (p *Proposals) MoveToRows(w *rows.Writer) {
	if p.Unwritten == nil {
		return
	}
	p.Part = w.Part
	for _, key := range slices.Sorted(maps.Keys(p.Unwritten)) {
		w.Put(key, p.Unwritten[key])
	}
	p.Unwritten = nil
}

// Manifest says what a generation was made from, and where its parts are stored.
type Manifest struct {
	Layout    int
	Serials   map[string]uint64 // by part
	Abstracts int               // at the last full re-estimation
	Changes   int               // the store's count of changes then
	Reviews   int               // and of reviews
	Inputs    string            // the resources and settings then
	Pairs     []record.Pair     // oriented
	Finished  time.Time
	Seconds   float64
}

// The names of the parts other than the evidence models.
const (
	boilerplatePart   = "boilerplate"
	morphologyPart    = "morphology"
	thesauriPart      = "thesauri"
	abbreviationsPart = "abbreviations"
	counterpartsPart  = "counterparts"
	proposalsPart     = "proposals"
	mixturePart       = string(answer.Combined)
)

func empty() *Generation { return &Generation{Models: evidence.NewSet(Kinds)} }

// parts returns the generation's parts by name. Each is stored separately, and so can be refitted separately.
func (g *Generation) parts() map[string]any {
	parts := map[string]any{
		boilerplatePart:   &g.Boilerplate,
		morphologyPart:    &g.Morphology,
		thesauriPart:      &g.Thesauri,
		abbreviationsPart: &g.Abbreviations,
		counterpartsPart:  &g.Counterparts,
		mixturePart:       &g.Ranker,
		proposalsPart:     &g.Proposals,
	}
	for _, m := range g.Models {
		parts[string(m.Kind.Name)] = m.Model
	}
	return parts
}

// Sources returns the data that the models read, over a view of the store. memory is the memory setting.
func (g *Generation) Sources(view storage.View, all *counts.Vocabularies, memory int64) evidence.Sources {
	store := &corpus.Store{
		View:         view,
		Rows:         rows.NewReader(view),
		Vocabularies: all,
		Boilerplate:  g.Boilerplate,
		Morphology:   g.Morphology,
		Counterparts: g.Counterparts,
		Memory:       memory,
	}
	return evidence.Sources{Store: store, Thesauri: &g.Thesauri, Abbreviations: g.Abbreviations, Models: g.Models}
}

// FirstNew returns the number of the first document that is newer than the sentence alignments.
func (g *Generation) FirstNew() uint32 { return parallel.In(g.Models).Next }

// Load reads the current generation, which is empty if there has been none.
func Load(view storage.View) (*Generation, error) {
	g := empty()
	err := view.Manifest(&g.Manifest)
	parts, names := g.parts(), slices.Sorted(maps.Keys(g.Manifest.Serials))
	if err != nil || g.Manifest.Layout != layout || !slices.Equal(names, slices.Sorted(maps.Keys(parts))) {
		g.Manifest = Manifest{Serials: g.Manifest.Serials}
		return g, err
	}
	return g, cores.Try(context.Background(), len(names), func(i int) error {
		return view.Part(g.Manifest.Serials[names[i]], parts[names[i]])
	})
}

// Store writes the parts of g that are new, and returns the batch that switches to it from old.
// The parts of old stay for the requests under way, until DeleteOthers.
func (g *Generation) Store(store *storage.Store, old *Generation) (*storage.Batch, error) {
	if err := old.DeleteOthers(store); err != nil { // what an interrupted run left
		return nil, err
	}
	batch, serials := store.NewBatch(), g.Manifest.Serials
	last := uint64(0)
	for _, used := range old.Manifest.Serials {
		last = max(last, used)
	}
	parts := g.parts()
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(parts)), func(name string) bool { return serials[name] != 0 })
	for i, name := range names {
		serials[name] = last + 1 + uint64(i)
	}
	batch.PutManifest(g.Manifest)
	return batch, cores.Try(context.Background(), len(names), func(i int) error {
		return writePart(store, serials[names[i]], parts[names[i]])
	})
}

func writePart(store *storage.Store, serial uint64, part any) error {
	if keeper, ok := part.(evidence.RowKeeper); ok {
		w := rows.NewWriter(store, rows.Part(serial))
		keeper.MoveToRows(w)
		if err := w.Flush(); err != nil {
			return err
		}
	}
	return store.WritePart(serial, part)
}

// DeleteOthers deletes the stored parts of other generations, and the overlay's sentence alignments that g now
// includes.
func (g *Generation) DeleteOthers(store *storage.Store) error {
	batch := store.NewBatch()
	batch.DeleteOverlaysBefore(g.FirstNew())
	if err := batch.Commit(); err != nil {
		return err
	}
	own := slices.Collect(maps.Values(g.Manifest.Serials))
	return store.DeletePartsExcept(func(serial uint64) bool { return slices.Contains(own, serial) })
}
