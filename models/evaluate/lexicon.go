// Package evaluate scores the product's answers by the papers' measures (Déjean et al. 2005, sections 2.2 and 5.4).
//
//   - lexicon.go: translations against a reference lexicon, by precision, recall, F1 and average rank
//     (lexicon_measures.go).
//   - placement.go: a term's proposed parents against its true ones, by the same measures.
//   - search.go: a search against relevance judgements, by MAP and the other measures of trec_eval
//     (search_measures.go).
//   - pseudo_pairs.go: a reference lexicon that is derived from judged topics (Déjean et al. 2002).
package evaluate

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/rank"
	"bilex/models/translate"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Lexicon scores a model against a reference lexicon. A mixture's weights are fitted on two thirds
// of it and tested on the rest, ten times.
func Lexicon(ctx context.Context, t *translate.Translator, o answer.Options,
	reference *record.Resource) (result answer.LexiconEvaluation, err error) {
	pair := record.Pair{From: reference.Languages[0], To: reference.Languages[1]}
	if o.From == pair.To || o.To == pair.From {
		pair = pair.Reverse()
	}
	if cmp.Or(o.From, pair.From) != pair.From || cmp.Or(o.To, pair.To) != pair.To {
		return result, refusal.Mistakef("the reference is in %s and %s, not in the languages asked for",
			pair.From, pair.To)
	}
	o.Pair = pair
	r, err := t.Request(ctx, o, "")
	if err != nil {
		return result, err
	}
	words := referenceWords(r.Direction, reference)
	trials, err := r.Method.Trials(r.Direction, words)
	if err != nil {
		return result, err
	}
	result = answer.LexiconEvaluation{Pair: pair, Words: len(words)}
	for _, word := range words {
		result.Pairs += len(word.Right)
	}
	var byWord, byPair [][]outcome
	var weights [][]answer.Weight
	run := func(fit, test []int) {
		fitted, rank := trials(fit)
		weights = append(weights, fitted)
		ofWords, ofPairs := outcomes(words, test, rank)
		byWord = append(byWord, ofWords)
		byPair = append(byPair, ofPairs)
	}
	if translate.Combined(o) {
		eachSplit(len(words), run)
	} else {
		run(nil, positions(len(words)))
	}
	result.Weights = meanWeights(weights)
	for _, p := range cuts(o) {
		result.Scores = append(result.Scores, scoreLexicon(byWord, p))
		result.PairScores = append(result.PairScores, scoreLexicon(byPair, p))
	}
	return result, nil
}

// cuts returns the cut-off ranks at which answers are scored.
func cuts(o answer.Options) []int {
	if o.Top > 0 {
		return []int{o.Top}
	}
	return []int{1, 5, 10}
}

func positions(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func referenceWords(d *evidence.Direction, reference *record.Resource) (words []rank.Trusted) {
	source, right := slices.Index(reference.Languages, d.Pair.From), map[string][]lexicon.Candidate{}
	for _, pair := range reference.Pairs {
		text, key := pair[source], d.To.Term(pair[1-source]).Key
		if lexicon.ScoreOf(right[text], key) == 0 {
			right[text] = append(right[text], lexicon.Candidate{Key: key, Score: 1})
		}
	}
	for _, text := range slices.Sorted(maps.Keys(right)) {
		words = append(words, rank.Trusted{Term: d.From.Term(text), Right: right[text]})
	}
	return words
}

// outcomes scores the candidates of the test words in two ways. A word counts as found if any of its correct
// translations is a candidate. A pair, which is what the papers count, needs its own translation.
func outcomes(words []rank.Trusted, test []int, rank func(word int) []lexicon.Candidate) (ofWords, ofPairs []outcome) {
	for _, i := range test {
		candidates := rank(i)
		ofWords = append(ofWords, outcomeOf(candidates, words[i].Right...))
		for _, right := range words[i].Right {
			ofPairs = append(ofPairs, outcomeOf(candidates, right))
		}
	}
	return ofWords, ofPairs
}

func outcomeOf(candidates []lexicon.Candidate, right ...lexicon.Candidate) outcome {
	isRight := func(c lexicon.Candidate) bool { return lexicon.ScoreOf(right, c.Key) > 0 }
	return outcome{Answered: len(candidates) > 0, Rank: 1 + slices.IndexFunc(candidates, isRight)}
}

// meanWeights averages the weights of several fits.
func meanWeights(fits [][]answer.Weight) []answer.Weight {
	mean := slices.Clone(fits[0])
	for i := range mean {
		for _, fit := range fits[1:] {
			mean[i].Weight += fit[i].Weight
		}
		mean[i].Weight *= 1 / float64(len(fits))
	}
	return mean
}
