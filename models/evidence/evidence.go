// Package evidence says what a translation model is: a name, a fit, candidates and features.
//
// Each model is a package in the folder models, and has a line in generation.Kinds.
// Its Fit gets the store, the resources and the models before it in that list.
// It then gives its own ranked candidates for a term, which are the P_i(t|s) of Déjean et al. 2005,
// section 5.3, and features of any candidate, which package rank weighs.
package evidence

import (
	"context"
	"math"

	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/resource"
	"bilex/index/rows"
	"bilex/models/answer"
	"bilex/storage/record"
)

// MostCandidates is how many a model gives at most.
const MostCandidates = 100

// Kind describes a model.
type Kind struct {
	Name     answer.Model
	Doing    string // what its fit does, for a progress line
	Features []Feature
	// New returns the tuned model, empty. An empty model must answer, with nothing.
	New func() Model
	// Published returns the method as its paper describes it, and is nil if there is no paper.
	// The method may keep caches.
	Published func() Method
}

// Method is one way to translate.
type Method interface {
	// Candidates returns a term's translations, with scores that sum to at most one.
	Candidates(d *Direction, term morph.Term) ([]lexicon.Candidate, error)
}

// Model is a tuned method with what it has learned. A generation stores it field by field, so all
// its fields are exported and none is a cache.
type Model interface {
	Method
	Fit(ctx context.Context, in *Input) error
	Features(d *Direction, q Query) (Features, error)
}

// RowKeeper is a Model whose large tables are read by key. They are in memory only during the
// re-estimation that fits them.
type RowKeeper interface {
	// MoveToRows writes the tables and lets go of them, just before the rest of the model is stored. The
	// model keeps w.Part in a field, and from then on reads them through its Sources' Store.Rows.
	MoveToRows(w *rows.Writer)
}

// Input is what a model is fitted on.
type Input struct {
	Sources  Sources // a snapshot, and the models fitted so far
	Previous Set     // the models of the generation before
	Library  func() (*resource.Library, error)
	Langs    []record.Lang
	Pairs    []record.Pair // oriented
	Totals   map[string]int
	State    counts.State
	Alone    bool // only this model is refitted
}

// Feature is one piece of evidence about a candidate. Its values lie between 0 and about 1.
type Feature struct {
	Name string
	// Weight is the initial weight, which is kept if there is no training data. The initial
	// weights are rounded from fits on German and Portuguese.
	Weight float64
	// Suffices is the value at which this feature alone gets a candidate offered. Zero means never.
	Suffices float64
	// FromResources marks a feature that repeats the dictionaries. Its weight cannot be fitted on their entries.
	FromResources bool
}

// AnyValue, as a feature's Suffices, means that any positive value gets a candidate offered.
const AnyValue = math.SmallestNonzeroFloat64

// Query is a term whose candidates are to be weighed.
type Query struct {
	Term    morph.Term
	Aligned []lexicon.Candidate // what parallel text has for it
}

// Nominees is how many candidates a model puts forward at most.
const Nominees = 20

// Features is one model's candidates and feature values for a query. Any field may be empty.
type Features struct {
	Nominees []lexicon.Candidate
	// Fill sets a candidate's values, in the order of Kind.Features.
	Fill func(key string, values []float64)
	// Release hands back scratch space, after the last Fill.
	Release func()
}
