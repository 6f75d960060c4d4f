package evaluate

import (
	"math"
	"slices"

	"bilex/models/answer"
)

// scoreSearch scores one topic's ranked documents against its graded judgements, as trec_eval does.
// The break-even point is the precision at as many documents as are relevant.
func scoreSearch(ranked []string, grades map[string]int) (s answer.SearchScore) {
	var ideal []int
	for _, grade := range grades {
		if grade > 0 {
			ideal = append(ideal, grade)
		}
	}
	relevant := float64(len(ideal))
	var precisions []float64 // at each relevant document
	for i, id := range ranked {
		if grades[id] <= 0 {
			continue
		}
		precisions = append(precisions, float64(len(precisions)+1)/float64(i+1))
		s.MAP += precisions[len(precisions)-1] / relevant
		s.NDCG += float64(grades[id]) / math.Log2(float64(i+2))
		for _, cut := range []struct {
			at  int
			sum *float64
		}{{len(ideal), &s.BreakEven}, {5, &s.P5}, {20, &s.P20}} {
			if i < cut.at {
				*cut.sum += 1 / float64(cut.at)
			}
		}
	}
	slices.Sort(ideal)
	best := 0.0
	for i, grade := range ideal {
		best += float64(grade) / math.Log2(float64(len(ideal)-i+1))
	}
	s.NDCG /= max(best, 1)
	const recallPoints = 11 // 0, 0.1, … 1
	for point := range recallPoints {
		// Rounded to the nearest, as trec_eval 10 does. Version 9 rounds up.
		needed := int(math.Round(float64(point) / (recallPoints - 1) * relevant))
		if from := max(needed-1, 0); from < len(precisions) {
			interpolated := slices.Max(precisions[from:])
			s.ElevenPoint += interpolated / recallPoints
			if point < 2 {
				s.TopTwo += interpolated / 2
			}
		}
	}
	return s
}

// meanScore averages the scores of topics.
func meanScore(scores []answer.SearchScore) (mean answer.SearchScore) {
	n := float64(len(scores))
	for _, s := range scores {
		mean.MAP += s.MAP / n
		mean.BreakEven += s.BreakEven / n
		mean.ElevenPoint += s.ElevenPoint / n
		mean.TopTwo += s.TopTwo / n
		mean.P5 += s.P5 / n
		mean.P20 += s.P20 / n
		mean.NDCG += s.NDCG / n
	}
	mean.Topics = len(scores)
	return mean
}
