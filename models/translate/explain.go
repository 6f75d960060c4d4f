package translate

import (
	"math"
	"slices"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/models/answer"
	"bilex/models/context"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/models/rank"
	"bilex/models/thesaurus"
)

// mostShown bounds the shared context words and the concepts of an explanation.
const mostShown = 5

// explain adds to an answer its counts and examples, each model's share, the shared context words and the
// concepts used.
func explain(d *evidence.Direction, term morph.Term, found rank.Answer, reply *answer.Answer) error {
	links, err := parallel.LinksOf(d, term)
	if err != nil {
		return err
	}
	examples, occurrences, err := parallel.Examples(d, term)
	if err != nil {
		return err
	}
	reply.Occurrences = occurrences
	counts := links.Best(math.MaxInt)
	for i := range reply.Candidates {
		c := &reply.Candidates[i]
		if count := lexicon.ScoreOf(counts, c.Key); count > 0 && occurrences > 0 {
			c.Count = count / links.Occurrences * float64(occurrences)
		}
		c.Examples = examples[c.Key]
		c.Shares = found.Shares(c.Candidate)
		if found.Evidence != nil {
			c.Evidence = found.Evidence(c.Candidate)
		}
		if c.Shares[answer.Context] > 0 && !d.Options.Published {
			if c.Context, err = context.SharedWords(d, term, c.Key, mostShown); err != nil {
				return err
			}
		}
	}
	if !slices.ContainsFunc(reply.Candidates, func(c answer.Explained) bool { return c.Shares[answer.Pivot] > 0 }) {
		return nil
	}
	concepts, err := thesaurus.Chosen(d).Concepts(d, term.Key, d.Options)
	for _, c := range concepts[:min(len(concepts), mostShown)] {
		reply.Classes = append(reply.Classes, d.Thesauri.IDs.At(c.ID)+" "+d.Thesauri.Label(c.ID, d.Pair.To))
	}
	return err
}
