package rank

import (
	"math"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/models/answer"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
)

const (
	// otherModelsPseudoCount is how many aligned occurrences all the other models together count for.
	// So they decide among the candidates of a rare word, and cannot upset a well-attested answer.
	otherModelsPseudoCount = 0.1
	// decisiveCount is the number of aligned occurrences from which the other models are not even
	// asked; decisiveCountInQuery, the same for a word of a query. At 5, one German word in a hundred more goes wrong.
	decisiveCount        = 30
	decisiveCountInQuery = 2
	// reorderingPower is the power of the other models' probability by which the single words that
	// parallel text offers are reordered, and tinyProbability stands for a probability of zero in that.
	reorderingPower = 0.1
	tinyProbability = 1e-6
)

// termEvidence is what the models say about a term, apart from any weights.
type termEvidence struct {
	aligned      []lexicon.Candidate // by parallel text
	counts       []lexicon.Candidate // the same, with how often each was aligned
	occurrences  float64             // in aligned sentences
	alignedShare float64
	inAbstracts  bool
	listed       bool           // aligned came from the dictionary instead
	others       *featureMatrix // nil if the other models were not asked
}

// linked returns what parallel text alone says.
func linked(d *evidence.Direction, term morph.Term, links *parallel.Links) termEvidence {
	e := termEvidence{
		aligned:      links.Probabilities(d, term, evidence.MostCandidates),
		counts:       links.Best(evidence.MostCandidates),
		alignedShare: 1,
	}
	if len(e.aligned) > 0 {
		e.occurrences = links.Occurrences
		e.inAbstracts = true
	}
	return e
}

// asOneOccurrence scales links down to one stray alignment. That is what a thesaurus term's parts
// count for, however often they stand side by side: "Schmerz im Mittel" is no "Schmerzmittel".
func asOneOccurrence(links *parallel.Links) *parallel.Links {
	one := &parallel.Links{Occurrences: 1, OfParts: links.OfParts}
	one.Add(links.Best(math.MaxInt), 1/links.Occurrences)
	return one
}

// gather asks the models about a term. They have nothing to say of one that no abstract has. In a query, only parallel
// text is asked about one that a thesaurus or the vocabulary lists.
func gather(d *evidence.Direction, term morph.Term, isListed bool) (e termEvidence, err error) {
	links := new(parallel.Links)
	if term.Key != d.Hidden.Links {
		if links, err = parallel.LinksOf(d, term); err != nil {
			return e, err
		}
	}
	if links.OfParts && len(Concepts(d, term.Key)) > 0 {
		links = asOneOccurrence(links)
	}
	e = linked(d, term, links)
	e.inAbstracts = e.inAbstracts || len(term.Words) == 1 && d.Store.HasAll(d.From, term.Words[0])
	if len(term.Words) == 0 { // a function word has no vectors
		if len(e.aligned) == 0 {
			e.aligned = dictionary.Lookup(d, term.Key)
			e.listed = true
		}
		return e, nil
	}
	isDecided := e.occurrences >= decisiveCount ||
		d.SkipRealignment && (isListed || e.occurrences >= decisiveCountInQuery)
	if !e.inAbstracts || isDecided {
		return e, nil
	}
	e.alignedShare = e.occurrences / (e.occurrences + otherModelsPseudoCount)
	e.others, err = newFeatureMatrix(d, evidence.Query{Term: term, Aligned: e.aligned})
	return e, err
}

// ranked mixes parallel text with the other models under some weights. The other models know little about
// phrases, so they reorder only the single words among the aligned candidates.
func (e termEvidence) ranked(weights []float64, n int) []lexicon.Candidate {
	if e.others == nil {
		return e.aligned[:min(n, len(e.aligned))]
	}
	others, aligned := e.others.ranked(weights, math.MaxInt), slices.Clone(e.aligned)
	before, after := 0.0, 0.0
	for i, c := range aligned {
		if !strings.Contains(c.Key, " ") {
			aligned[i].Score *= math.Pow(lexicon.ScoreOf(others, c.Key)+tinyProbability, reorderingPower)
			before += c.Score
			after += aligned[i].Score
		}
	}
	for i, c := range aligned {
		if !strings.Contains(c.Key, " ") {
			aligned[i].Score *= before / after
		}
	}
	var blend lexicon.Blend
	blend.Add(aligned, e.alignedShare)
	blend.Add(others, 1-e.alignedShare)
	return blend.Best(n)
}

// shares divides a candidate's score among the models.
func (e termEvidence) shares(weights []float64, c lexicon.Candidate) map[answer.Model]float64 {
	shares := map[answer.Model]float64{}
	aligned := min(1, e.alignedShare*lexicon.ScoreOf(e.aligned, c.Key)/c.Score)
	if e.others != nil {
		for model, share := range e.others.shares(weights, c.Key) {
			shares[model] = share * (1 - aligned)
		}
	}
	if e.listed {
		shares[answer.Lookup] = 1
	} else if aligned > 0 {
		shares[answer.Parallel] = aligned
	}
	return shares
}
