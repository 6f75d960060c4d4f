package enrich

import (
	"context"
	"slices"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/models/enrich/placement"
	"bilex/models/enrich/termhood"
	"bilex/models/evidence"
	"bilex/models/learn"
	"bilex/storage/record"
)

// mostExamples limits the training examples of each label.
const mostExamples = 15_000

var (
	termhoodOptions    = learn.TreeOptions{Trees: 120, Depth: 5, Rate: 0.1, Penalty: 20, LeastLeaf: 5}
	equivalenceOptions = learn.TreeOptions{Trees: 40, Depth: 3, Rate: 0.1, Penalty: 20, LeastLeaf: 5}
)

// fitter learns from the thesauri's own terms and from the decisions.
type fitter struct {
	*scorer
	verdicts map[string]verdict
	decided  map[record.ProposalKind][]learn.Example
}

// fitPlacement trains the placer that s uses from then on.
func (s *scorer) fitPlacement(ctx context.Context) error {
	recurs := func(lang record.Lang, key string) bool { return s.evidence(phraseKey(lang, key))[0] != nil }
	placer, fitted, err := placement.Fit(ctx, s.translator.Sources, s.name, recurs)
	s.fitted.Placement, s.placer = fitted, func() *placement.Placer { return placer }
	return err
}

// fitClassifiers fits the models of termhood, equivalence and acceptance, and fills in the candidates' matches.
func (s *scorer) fitClassifiers(all []*candidates) (err error) {
	f := &fitter{scorer: s, decided: map[record.ProposalKind][]learn.Example{}}
	if f.verdicts, err = verdicts(s.translator.Sources.Store); err != nil {
		return err
	}
	for _, c := range all {
		if s.fitted.Termhood[c.direction.Pair.From] == nil {
			if err := f.fitTermhood(c.direction, c.phrases); err != nil {
				return err
			}
		}
		if c.matches, err = f.fitEquivalence(c.direction, c.terms); err != nil {
			return err
		}
	}
	for _, kind := range kinds {
		s.fitted.Acceptance[kind] = fitAcceptance(kind, f.decided[kind])
	}
	return nil
}

// noteDecision adds a candidate to the acceptance model's training examples, if the user has decided on it. row may
// return nil.
func (f *fitter) noteDecision(id string, row func() acceptanceFeatures) {
	if v, ok := f.verdicts[id]; ok {
		if features := row(); features != nil {
			f.decided[v.kind] = append(f.decided[v.kind], learn.Example{Row: features, Label: v.accepted, Weight: 1})
			delete(f.verdicts, id)
		}
	}
}

// fitTermhood trains a classifier to predict whether a thesaurus lists a phrase of d's source language. It computes
// the features only of a sample.
func (f *fitter) fitTermhood(d *evidence.Direction, keys []string) error {
	lang, byLabel := d.Pair.From, map[bool][]string{}
	for _, key := range keys {
		isListed := f.judges[lang]().Named(key) != nil
		byLabel[isListed] = append(byLabel[isListed], key)
	}
	var examples []learn.Example
	for _, label := range []bool{true, false} {
		sample := corpus.Thin(byLabel[label], mostExamples)
		weight := float64(len(byLabel[label])) / float64(len(sample))
		described, err := cores.Map(d.Context, len(sample), func(i int) (learn.Example, error) {
			return learn.Example{Row: f.phraseOf(d, sample[i]).features, Label: label, Weight: weight}, nil
		})
		if err != nil {
			return err
		}
		examples = append(examples, slices.DeleteFunc(described, func(e learn.Example) bool { return e.Row == nil })...)
	}
	f.fitted.Termhood[lang] = learn.FitClassifier(examples, termhood.Prior, termhoodOptions)
	for _, key := range keys {
		f.noteDecision(proposalID(record.NewConcept, lang, key, ""), func() acceptanceFeatures {
			return f.judgePhrase(d, f.phraseOf(d, key), 0)
		})
	}
	return nil
}

// fitEquivalence trains a classifier to predict whether a thesaurus lists a term for a concept, given that the term
// translates one of the concept's terms. Only concepts with terms in both languages give examples.
func (f *fitter) fitEquivalence(d *evidence.Direction, keys []string) (map[string][]match, error) {
	matches, err := cores.Map(d.Context, len(keys), func(i int) ([]match, error) {
		return f.matches(d, f.evidence.read(d, keys[i]), true), nil
	})
	own := d.Thesauri.In(d.Pair.From)
	var examples []learn.Example
	for i, list := range matches {
		for _, m := range list {
			if len(own.Of.At(m.concept)) > 0 {
				listed := slices.Contains(own.Find(keys[i]), m.concept)
				examples = append(examples, learn.Example{Row: m.features, Label: listed, Weight: 1})
			}
		}
	}
	c := learn.FitClassifier(learn.Thin(examples, mostExamples), equivalencePrior, equivalenceOptions)
	f.fitted.Equivalence[d.Pair] = c
	byKey := map[string][]match{}
	for i, list := range matches {
		for _, m := range list {
			byKey[keys[i]] = list
			id := proposalID(record.NewSynonym, d.Pair.From, keys[i], d.Thesauri.IDs.At(m.concept))
			f.noteDecision(id, func() acceptanceFeatures { return f.judgeMatch(d, keys[i], m) })
		}
	}
	return byKey, err
}
