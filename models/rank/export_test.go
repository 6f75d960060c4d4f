package rank

import (
	"encoding/json"
	"math"

	"bilex/models/evidence"
	"bilex/storage/record"
)

// SignalsWithoutPrior lists the signals that the prior lacks.
func SignalsWithoutPrior() (missing []string, err error) {
	var file priorWeights
	err = json.Unmarshal(priorFile, &file)
	for _, s := range signals {
		if _, ok := file.Ranking[s.name]; !ok {
			missing = append(missing, s.name)
		}
	}
	if len(file.Confidence) != len(defaultConfidence[unseen]) {
		missing = append(missing, "the confidence")
	}
	return missing, err
}

// FitPrior fits each direction from the signals' own weights, and returns the mean as the content of the prior's file.
func FitPrior(directions []*evidence.Direction) ([]byte, error) {
	mean := priorWeights{map[string]float64{}, make([]float64, len(defaultConfidence[unseen]))}
	add := func(sum, weight float64) float64 {
		return math.Round(1000*(sum+weight/float64(len(directions)))) / 1000
	}
	for _, d := range directions {
		start := FittedWeights{defaultWeights(d.Models), "", defaultRanking(), defaultConfidence}
		r := &Ranker{Directions: map[record.Pair]FittedWeights{d.Pair: start}}
		if err := r.fitOnTrials(d); err != nil {
			return nil, err
		}
		for i, s := range signals {
			mean.Ranking[s.name] = add(mean.Ranking[s.name], r.weights(d).Ranking[unseen][i])
		}
		for i, weight := range r.weights(d).Confidence[unseen] {
			mean.Confidence[i] = add(mean.Confidence[i], weight)
		}
	}
	content, err := json.MarshalIndent(mean, "", "  ")
	return append(content, '\n'), err
}
