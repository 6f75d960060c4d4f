// Package spelling translates by cognates: words that two languages spell alike. It learns each direction's letter
// correspondences from the word pairs that parallel text and the resources agree on. No paper has it as a model;
// Markó et al. 2005, section 3.1, write such correspondences by hand.
//
//   - edit_distance.go: the correspondences, and a weighted edit distance in which they are cheap.
//   - cognates.go: the target words that are closest to a word by that distance.
//   - rewriting.go: transliteration, for a word whose translation no text has. Package rewrite is its model.
package spelling

import (
	"context"
	"math"
	"slices"
	"strings"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/likeness"
	"bilex/index/morph"
	"bilex/index/resource"
	"bilex/models/answer"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/models/spelling/rewrite"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// Kind describes the model.
var Kind = evidence.Kind{
	Name:  answer.Spelling,
	Doing: "learning letter correspondences",
	Features: []evidence.Feature{
		{Name: "similarity", Weight: 2.5, Suffices: 0.6},
		{Name: "close similarity", Weight: 3},
	},
	New: func() evidence.Model { return new(Model) },
}

// Model is each language's words by their letters, and each direction's letter correspondences.
type Model struct {
	Words     map[record.Lang]*WordIndex
	Rules     map[record.Pair]Rules          // by direction
	Rewriters map[record.Pair]*rewrite.Model // likewise
}

// WordIndex is the words that can be a cognate: those of the abstracts and the thesauri.
type WordIndex struct {
	Keys  packed.Strings
	Index likeness.Index
}

// In returns the model of a set.
func In(set evidence.Set) *Model { return evidence.Find[*Model](set) }

const (
	// mostRulePairs limits the training pairs from each lexicon. Far fewer suffice for the common rules.
	mostRulePairs = 15_000
	// leastRuleCount is what a pair must count to be learned from, besides half of its source's occurrences.
	leastRuleCount = 0.7
)

// Fit implements evidence.Model.
func (m *Model) Fit(ctx context.Context, in *evidence.Input) error {
	lib, err := in.Library()
	if err != nil {
		return err
	}
	words, err := cores.Map(ctx, len(in.Langs), func(i int) (*WordIndex, error) {
		return newWordIndex(in.Sources.Store.Language(in.Langs[i]), lib), nil
	})
	if err != nil {
		return err
	}
	m.Words = map[record.Lang]*WordIndex{}
	for i, lang := range in.Langs {
		m.Words[lang] = words[i]
	}
	m.Rules = map[record.Pair]Rules{}
	m.Rewriters = map[record.Pair]*rewrite.Model{}
	for _, pair := range in.Pairs {
		directions := [2]record.Pair{pair, pair.Reverse()}
		units, err := parallel.AllUnits(in.Sources, pair)
		if err != nil {
			return err
		}
		aligned := wordPairs(units)
		listed := wordPairs(&dictionary.For(in.Sources.Models, pair).Aligned)
		var rules [2]Rules
		var rewriters [2]*rewrite.Model
		cores.Both(func(side int) {
			rules[side] = learnRules(slices.Concat(aligned[side], listed[side]))
			direction := directions[side]
			rewriters[side] = rewrite.Learn(ctx, rewritingPairs(in.Sources, lib, direction, aligned[side]),
				m.Words[direction.To].Keys.All(), In(in.Previous).Rewriters[direction])
		})
		for side, direction := range directions {
			m.Rules[direction] = rules[side]
			m.Rewriters[direction] = rewriters[side]
		}
	}
	return nil
}

func newWordIndex(l morph.Language, lib *resource.Library) *WordIndex {
	var keys []string
	m := l.Morphology
	for id, usage := range m.Usage {
		if usage.Frequency >= 1 {
			keys = append(keys, m.Words.At(m.Whole[id]))
			for _, part := range m.Parts.At(uint32(id)) {
				keys = append(keys, m.Words.At(part))
			}
		}
	}
	entries := lib.Entries[l.Profile.Lang]
	for _, c := range lib.Concepts() {
		for _, term := range c.Terms[l.Profile.Lang] {
			keys = append(keys, entries.ContentWords(term)...)
		}
	}
	return indexWords(keys)
}

func indexWords(keys []string) *WordIndex {
	words := new(WordIndex)
	words.Keys, _ = packed.Number(keys)
	words.Index = likeness.NewIndex(&words.Keys)
	return words
}

// wordPairs returns the word pairs that a lexicon is sure of, evenly thinned, with either side first.
func wordPairs(l *lexicon.Counts) (pairs [2][][2]string) {
	for id := range uint32(l.Words[0].Len()) {
		if row := l.Rows[0].At(id); len(row) > 0 && row[0].Value > max(leastRuleCount, l.Totals[0][id]/2) {
			p := [2]string{l.Words[0].At(id), l.Words[1].At(row[0].ID)}
			if p[0] != p[1] && !strings.ContainsAny(p[0]+p[1], " 0123456789") {
				pairs[0] = append(pairs[0], p)
			}
		}
	}
	pairs[0] = corpus.Thin(pairs[0], mostRulePairs)
	for _, p := range pairs[0] {
		pairs[1] = append(pairs[1], [2]string{p[1], p[0]})
	}
	return pairs
}

const (
	// sharpness is the power that turns similarities into probabilities.
	sharpness = 8
	// closePower is the power that brings all but the highest similarities near to zero.
	closePower = 4
)

// Candidates implements evidence.Method.
func (*Model) Candidates(d *evidence.Direction, term morph.Term) ([]lexicon.Candidate, error) {
	return evidence.Sharpen(Cognates(d, term.Key, evidence.Nominees), sharpness), nil
}

// Features implements evidence.Model.
func (*Model) Features(d *evidence.Direction, q evidence.Query) (evidence.Features, error) {
	c := NewComparer(d, q.Term.Key)
	return evidence.Features{Nominees: c.cognates(d, evidence.Nominees/2), Fill: func(key string, values []float64) {
		values[0] = c.Similarity(key)
		values[1] = math.Pow(values[0], closePower)
	}}, nil
}
