package placement

import (
	"math"
	"sync"
)

// A candidate's features lie between about 0 and 1. They come in three groups, each in a file of its own.
const (
	firstVoteFeature    = 0                                              // for each source and relation
	firstWordFeature    = firstVoteFeature + similaritySources*relations // for each place and summary
	firstConceptFeature = firstWordFeature + places*summaries
)

// featureTable has a row for each candidate.
type featureTable [mostCandidates][featureCount]float32

var featureTables = sync.Pool{New: func() any { return new(featureTable) }}

// addFeatures adds the candidates' features for one name to sums, weighted by share.
func (q *query) addFeatures(concepts []uint32, sums *featureTable, share float32) {
	rows := featureTables.Get().(*featureTable)
	defer featureTables.Put(rows)
	clear(rows[:])
	q.setVoteFeatures(concepts, rows)
	q.setWordFeatures(concepts, rows)
	for i, concept := range concepts {
		q.setConceptFeatures(concept, &rows[i])
		for index, value := range &rows[i] {
			sums[i][index] += share * value
		}
	}
}

// prior is the linear model that fitting starts from, and that serves a thesaurus too small to fit on.
func prior() []float32 {
	weights := make([]float32, featureCount)
	for source, own := range [similaritySources][relations]float32{
		byWords:      {asSelf: 0.8, asChildren: 1.2, inRoot: 0.4},
		byHead:       {asChildren: 1, inRoot: 0.4},
		byBroader:    {asSelf: 0.8},
		bySpelling:   {asSelf: 0.4, asChildren: 0.8},
		byEnding:     {asChildren: 1.5, inRoot: 0.8},
		byUsage:      {asChildren: 0.8, inRoot: 0.4},
		byTopic:      {asSelf: 0.4, asChildren: 0.4},
		byDefinition: {asSelf: 0.8, asChildren: 0.8},
		byMention:    {asSelf: 0.8, asChildren: 0.4},
		byClass:      {asSelf: 3, asParent: 0.5, inRoot: 0.5},
	} {
		copy(weights[firstVoteFeature+source*relations:], own[:])
	}
	weights[isPhraseHead], weights[isCompoundHead] = 4, 4
	weights[childCount], weights[childless] = 1, -1
	weights[constant] = -5
	return weights
}

func one(b bool) float32 {
	if b {
		return 1
	}
	return 0
}

// logScale maps a count to a logarithmic scale on which 0 gives 0 and large gives 1.
func logScale(count, large int) float32 { return log1p(count) / log1p(large) }

func log1p(n int) float32 {
	if n < len(smallLogs) {
		return smallLogs[n]
	}
	return log(float32(1 + n))
}

var smallLogs = func() (logs [512]float32) {
	for n := range logs {
		logs[n] = log(float32(1 + n))
	}
	return logs
}()

func sqrt(v float32) float32 { return float32(math.Sqrt(float64(v))) }

func log(v float32) float32 { return float32(math.Log(float64(v))) }
