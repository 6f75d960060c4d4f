// Package answer has the types of bilex's questions and answers, as the API sends them.
package answer

import (
	"cmp"

	"bilex/index/lexicon"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Options say which way, and by which model, to translate. Every field may be left out.
type Options struct {
	record.Pair
	Model     Model `json:"model,omitempty"`
	Top       int   `json:"top,omitempty"`
	Published bool  `json:"published,omitempty"` // exactly as in the paper, not the tuned default
	Explain   bool  `json:"explain,omitempty"`
	// Search and Classes steer the thesaurus model; Weights and ByFeatures, the combined one.
	Search     Search  `json:"search,omitempty"`
	Classes    int     `json:"classes,omitempty"`
	Weights    Weights `json:"weights,omitempty"`
	ByFeatures bool    `json:"by_features,omitempty"`
}

// IsDefault reports whether the options choose the default method. Only that guesses, gives confidences, and reads
// the glossary and the built-in vocabulary.
func (o Options) IsDefault() bool {
	isLogLinear := o.Weights == LogLinear || o.Weights == "" && !o.Published && !o.ByFeatures
	return isLogLinear && cmp.Or(o.Model, Combined) == Combined
}

// modelNames is copied from models/generation/kinds.go by go generate.
var modelNames = []Model{"combined", "parallel", "dictionary", "context", "thesaurus", "spelling", "subword"}

// Check validates the options, and normalises the languages to their codes.
func (o *Options) Check() (err error) {
	for _, lang := range []*record.Lang{&o.From, &o.To} {
		if *lang != "" {
			if *lang, err = record.ParseLang(string(*lang)); err != nil {
				return refusal.Mistake(err.Error())
			}
		}
	}
	if min(o.Top, o.Classes) < 0 {
		return refusal.Mistake("top and classes must be at least 1")
	}
	return cmp.Or(refusal.OneOf("model", o.Model, modelNames...),
		refusal.OneOf("search", o.Search, Complete, Subtree, Viterbi),
		refusal.OneOf("weights", o.Weights, LogLinear, EM, ClosedForm))
}

// Answer is the translations of one word or term.
type Answer struct {
	Query string `json:"query"`
	record.Pair
	Candidates []Explained `json:"candidates"`
	Hint       string      `json:"hint,omitempty"`      // why there are no candidates
	Repaired   string      `json:"repaired,omitempty"`  // what a misspelled query was read as
	LongForm   string      `json:"long_form,omitempty"` // what an abbreviation was expanded to
	// Occurrences is how often the query stands in aligned sentences. Only Explain fills it.
	Occurrences int      `json:"occurrences,omitempty"`
	Classes     []string `json:"classes,omitempty"` // the concepts that the thesaurus model used
	// Forms are the query's other inflections and spellings. Only an export fills them.
	Forms []string `json:"-"`
}

// Explained is a candidate with its evidence, which only Explain fills.
type Explained struct {
	lexicon.Candidate
	Count    float64           `json:"count,omitempty"`    // how often it was aligned with the query
	Shares   map[Model]float64 `json:"shares,omitempty"`   // each model's share of its score
	Context  []string          `json:"context,omitempty"`  // the neighbours that it shares with the query
	Evidence []Evidence        `json:"evidence,omitempty"` // only the default model gives it
	Examples []Example         `json:"examples,omitempty"`
}

// Evidence is what one source adds to a candidate's score.
type Evidence struct {
	Source  string   `json:"source"`
	Score   float64  `json:"score"`
	Factors []Weight `json:"factors"` // the score is their product, divided by the sum of all such products
}

// Example is a pair of sentences that translate each other.
type Example struct {
	Document string         `json:"document"`
	Source   lexicon.Marked `json:"source"`
	Target   lexicon.Marked `json:"target"`
}

// Neighbour is one dimension of a context vector.
type Neighbour struct {
	Word   string  `json:"word"`
	Weight float64 `json:"weight"`
}
