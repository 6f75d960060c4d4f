// Package estimate turns a snapshot of the store into a generation: everything that is learned
// from the abstracts and resources as a whole. run.go gives the order of the stages.
//
// Every id in a generation is a position in a sorted list of texts, and documents are read in
// the order of their ids. That is why a generation does not depend on the order of arrival.
package estimate

import (
	"context"
	"maps"
	"slices"
	"time"

	"bilex/models"
	"bilex/storage"
)

// layout changes with the types of a generation's parts. A generation with another is
// discarded and estimated again.
const layout = 3

// Generation is the result of a re-estimation. It never changes. Pairs are keyed as Oriented gives them.
type Generation struct {
	Manifest
	Morphology map[models.Lang]*Morphology
	Parallel   map[models.Pair]*Parallel
	Dictionary map[models.Pair]*Dictionary
	Spellings  Spellings
	Contexts   Contexts
	Thesauri   Thesauri
	Subwords   Subwords
	Mixtures   map[models.Pair]Mixture // by direction
}

// parts names what is stored, and so what can be refitted, on its own.
func (g *Generation) parts() map[string]any {
	return map[string]any{"morphology": &g.Morphology, string(models.Parallel): &g.Parallel,
		string(models.Lookup): &g.Dictionary, string(models.Spelling): &g.Spellings, string(models.Context): &g.Contexts,
		string(models.Pivot): &g.Thesauri, string(models.Combined): &g.Mixtures, string(models.SubwordModel): &g.Subwords}
}

// Manifest says what a generation was made from, and where its parts are stored.
type Manifest struct {
	Layout    int
	Serials   map[string]uint64
	Next      uint32 // documents from this number on are newer than the sentence alignments
	Abstracts int    // at the last full re-estimation
	Changes   int    // the store's count of changes then
	Reviews   int    // and of reviews
	Inputs    string // the resources and settings then
	Pairs     []models.Pair
	Finished  time.Time
	Seconds   float64
}

// Oriented returns a pair as generations key it, and the side that its source language is on.
func Oriented(pair models.Pair) (models.Pair, int) {
	if pair.From == models.English || pair.To != models.English && pair.From > pair.To {
		return pair.Reverse(), 1
	}
	return pair, 0
}

func languages(pair models.Pair) [2]models.Lang { return [2]models.Lang{pair.From, pair.To} }

// Load reads the current generation, which is empty if there has been none.
func Load(view storage.View) (*Generation, error) {
	g := new(Generation)
	if err := view.Manifest(&g.Manifest); err != nil || g.Layout != layout {
		return &Generation{Manifest: Manifest{Serials: g.Serials}}, err
	}
	names := slices.Sorted(maps.Keys(g.Serials))
	return g, models.Try(context.Background(), len(names), func(i int) error { return view.Part(g.Serials[names[i]], g.parts()[names[i]]) })
}

// Discarded reports whether this empty generation stands for a stored one of another layout.
func (g *Generation) Discarded() bool { return g.Layout != layout && len(g.Serials) > 0 }

// Store writes the parts of g that are new, and returns the batch that switches to it from old.
func (g *Generation) Store(store *storage.Store, old *Generation) (*storage.Batch, error) {
	batch, serial := store.NewBatch(), uint64(0)
	for name, used := range old.Serials {
		if serial = max(serial, used); g.Serials[name] != used {
			batch.DeletePart(used)
		}
	}
	parts := g.parts()
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(parts)), func(name string) bool { return g.Serials[name] != 0 })
	for i, name := range names {
		g.Serials[name] = serial + 1 + uint64(i)
	}
	batch.PutManifest(g.Manifest)
	batch.DeleteOverlaysBefore(g.Next)
	return batch, models.Try(context.Background(), len(names), func(i int) error { return store.WritePart(g.Serials[names[i]], parts[names[i]]) })
}
