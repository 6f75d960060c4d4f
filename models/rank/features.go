package rank

import (
	"maps"
	"math"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/models/context"
	"bilex/models/evidence"
	"bilex/models/learn"
)

// The features that belong to no model. They follow the models' own.
const (
	frequencyGapFeature = iota
	frequencyFeature
	otherPOSFeature
	absentFeature
	takenFeature
	commonFeatures
)

var common = [commonFeatures]feature{
	frequencyGapFeature: {Feature: evidence.Feature{Name: "frequencies differ", Weight: -2}},
	frequencyFeature:    {Feature: evidence.Feature{Name: "the candidate is frequent", Weight: 6}},
	otherPOSFeature:     {Feature: evidence.Feature{Name: "parts of speech differ", Weight: -1.5}},
	absentFeature:       {Feature: evidence.Feature{Name: "no abstract has the candidate", Weight: -1}},
	takenFeature:        {Feature: evidence.Feature{Name: "the candidate translates another word", Weight: -1}},
}

// feature is a column of a featureMatrix, and the model that its share of a score goes to.
type feature struct {
	evidence.Feature
	model answer.Model
}

func featuresOf(set evidence.Set) (features []feature) {
	for _, m := range set {
		for _, f := range m.Kind.Features {
			features = append(features, feature{f, m.Kind.Name})
		}
	}
	return append(features, common[:]...)
}

func defaultWeights(set evidence.Set) (weights []float64) {
	for _, f := range featuresOf(set) {
		weights = append(weights, f.Weight)
	}
	return weights
}

// named returns weights with the names of their features.
func named(set evidence.Set, weights []float64) (list []answer.Weight) {
	for i, f := range featuresOf(set) {
		if i < len(weights)-commonFeatures {
			f.Name = string(f.model) + ": " + f.Name
		}
		list = append(list, answer.Weight{Name: f.Name, Weight: weights[i]})
	}
	return list
}

// featureMatrix is the candidates for one term, with a row of feature values for each.
type featureMatrix struct {
	features   []feature
	candidates []lexicon.Candidate
	rows       [][]float64
}

// newFeatureMatrix asks every model for its candidates, adds the aligned ones, and then asks every
// model about all of them.
func newFeatureMatrix(d *evidence.Direction, q evidence.Query) (*featureMatrix, error) {
	var all lexicon.Blend
	all.Add(q.Aligned, 0)
	byModel := make([]evidence.Features, len(d.Models))
	for i, m := range d.Models {
		own, err := m.Model.Features(d, q)
		if err != nil {
			return nil, err
		}
		if own.Release != nil {
			defer own.Release()
		}
		all.Add(own.Nominees, 0)
		byModel[i] = own
	}
	m := &featureMatrix{features: featuresOf(d.Models)}
	nominees := all.Best(math.MaxInt)
	flat := make([]float64, len(nominees)*len(m.features))
	for i, c := range nominees {
		row := flat[i*len(m.features):][:len(m.features)]
		rest := row
		for k, own := range byModel {
			if own.Fill != nil {
				own.Fill(c.Key, rest)
			}
			rest = rest[len(d.Models[k].Kind.Features):]
		}
		compareUsage(d, q.Term.Key, c.Key, rest)
		if m.suffices(row) || lexicon.ScoreOf(q.Aligned, c.Key) > 0 {
			m.candidates = append(m.candidates, c)
			m.rows = append(m.rows, row)
		}
	}
	return m, nil
}

// suffices reports whether any of a candidate's values is a reason to offer it.
func (m *featureMatrix) suffices(row []float64) bool {
	for i, f := range m.features {
		if f.Suffices > 0 && row[i] >= f.Suffices {
			return true
		}
	}
	return false
}

const (
	// The logarithms of a frequency, and of the ratio of two, are divided by these to lie between 0 and about 1.
	frequencyScale    = 10
	frequencyGapScale = 4
	// absentPhrase is a phrase's value of absentFeature. The context vectors hold only single words, so it is
	// unknown whether the abstracts have a phrase.
	absentPhrase = 0.5
)

// compareUsage fills the common features that compare how the abstracts use two words.
func compareUsage(d *evidence.Direction, source, target string, values []float64) {
	from, to, bridge := context.Of(d)
	if to == nil {
		return
	}
	other, present := to.Words.Find(target)
	targetFrequency := 0.0
	switch {
	case present:
		values[frequencyFeature] = math.Log1p(float64(to.Alone[other])) / frequencyScale
		targetFrequency = float64(to.Frequency[other])
	case strings.Contains(target, " "):
		values[absentFeature] = absentPhrase
	default:
		values[absentFeature] = 1
	}
	if from == nil {
		return
	}
	own, known := from.Words.Find(source)
	if !known {
		return
	}
	expected := float64(from.Frequency[own]) * to.Total / from.Total
	values[frequencyGapFeature] = math.Abs(math.Log((expected+1)/(targetFrequency+1))) / frequencyGapScale
	if !present {
		return
	}
	if from.POS[own]&to.POS[other] == 0 && from.POS[own] != 1<<text.Other && to.POS[other] != 1<<text.Other {
		values[otherPOSFeature] = 1
	}
	if bridge != nil && bridge.Partners[d.Side] != nil && bridge.Partners[d.Side][other].ID != own {
		values[takenFeature] = float64(bridge.Partners[d.Side][other].Value)
	}
}

// ranked returns the best n candidates under some weights, with their probabilities.
func (m *featureMatrix) ranked(weights []float64, n int) []lexicon.Candidate {
	ranked := slices.Clone(m.candidates)
	for i, p := range learn.Probabilities(weights, m.rows) {
		ranked[i].Score = p
	}
	return lexicon.Rank(ranked, n)
}

// shares returns each model's share of the positive evidence for a candidate.
func (m *featureMatrix) shares(weights []float64, key string) map[answer.Model]float64 {
	shares := map[answer.Model]float64{}
	if at := slices.IndexFunc(m.candidates, func(c lexicon.Candidate) bool { return c.Key == key }); at >= 0 {
		for i, f := range m.features {
			if f.model != "" {
				shares[f.model] += weights[i] * m.rows[at][i]
			}
		}
	}
	maps.DeleteFunc(shares, func(_ answer.Model, share float64) bool { return share <= 0 })
	total := 0.0
	for _, model := range slices.Sorted(maps.Keys(shares)) {
		total += shares[model]
	}
	for model := range shares {
		shares[model] /= total
	}
	return shares
}

// choice marks the candidates that are among the right ones.
func (m *featureMatrix) choice(right []lexicon.Candidate) learn.Choice {
	choice := learn.Choice{Signals: m.rows}
	for _, c := range m.candidates {
		choice.Right = append(choice.Right, lexicon.ScoreOf(right, c.Key) > 0)
	}
	return choice
}

// hideResources clears what the resources say, and drops the candidates that only they put forward.
func (m *featureMatrix) hideResources() {
	kept := 0
	for i, row := range m.rows {
		supported := false
		for k, f := range m.features {
			if f.FromResources {
				row[k] = 0
			}
			supported = supported || f.Suffices > 0 && row[k] > 0
		}
		if supported && row[len(row)-commonFeatures+absentFeature] == 0 {
			m.candidates[kept] = m.candidates[i]
			m.rows[kept] = row
			kept++
		}
	}
	m.candidates = m.candidates[:kept]
	m.rows = m.rows[:kept]
}
