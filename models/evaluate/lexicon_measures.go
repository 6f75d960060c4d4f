package evaluate

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/stat"

	"bilex/models/answer"
)

// outcome is how a model did on one word or pair of a reference.
type outcome struct {
	Answered bool
	Rank     int // of the first right candidate; zero if there is none
}

// scoreLexicon gives precision, recall and F1 at p, and the average rank (Déjean et al. 2005, section
// 2.2), each averaged over some runs. Precision counts only those that got an answer.
func scoreLexicon(runs [][]outcome, p int) answer.LexiconScore {
	var precision, recall, f1, rank []float64
	for _, outcomes := range runs {
		var answered, right, found, ranks float64
		for _, o := range outcomes {
			if o.Answered {
				answered++
			}
			if o.Rank > 0 {
				found++
				ranks += float64(o.Rank)
			}
			if o.Rank > 0 && o.Rank <= p {
				right++
			}
		}
		all := float64(max(len(outcomes), 1))
		precision = append(precision, 100*right/max(answered, 1))
		recall = append(recall, 100*right/all)
		f1 = append(f1, 200*right/(answered+all))
		rank = append(rank, ranks/max(found, 1))
	}
	return answer.LexiconScore{
		P:           p,
		Precision:   stat.Mean(precision, nil),
		Recall:      stat.Mean(recall, nil),
		F1:          stat.Mean(f1, nil),
		AverageRank: stat.Mean(rank, nil),
	}
}

// eachSplit divides n items ten times, with fixed seeds: two thirds to fit weights on, a third to test.
func eachSplit(n int, visit func(fit, test []int)) {
	const splits = 10
	for seed := range uint64(splits) {
		order := rand.New(rand.NewPCG(seed, 0)).Perm(n)
		visit(order[:2*n/3], order[2*n/3:])
	}
}
