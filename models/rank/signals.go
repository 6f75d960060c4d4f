package rank

import (
	"math"
	"strings"

	"bilex/models/rank/guess"
)

// signal is one thing that speaks for or against a candidate of a term that is not known. Its
// values lie between about 0 and 1. The two weights are where fitting starts, and serve where there
// is nothing to fit on. They are cautious choices, not a fit: weights fitted on a large store take
// a word that a small one lacks for a new name, and are sure of it.
type signal struct {
	name         string
	seen, unseen float64
	value        func(*facts) float64
}

var signals = []signal{
	{"any candidate", -9, -9, func(*facts) float64 { return 1 }},
	{"the term has several parts", 0, 0, func(f *facts) float64 { return 1 - 1/float64(max(1, f.units)) }},
	{"the term has links", 0, 0, func(f *facts) float64 { return min(1, f.occurrences) }},
	{"mixture", 6, 0, func(f *facts) float64 { return logScale(f.mixed) }},
	{"mixture, without links", 2, 0, func(f *facts) float64 { return is(f.occurrences == 0) * logScale(f.mixed) }},
	{"mixture, high", 2, 0, func(f *facts) float64 { return f.mixed }},
	{"links", 2, 0, func(f *facts) float64 { return math.Sqrt(f.count / attestedCount) }},
	{"share of the links", 1, 0, func(f *facts) float64 { return f.count / max(1, f.occurrences) }},
	{"dictionary entry", 2, 4, func(f *facts) float64 { return is(f.listed) }},
	{"resources", 2, 3, func(f *facts) float64 { return math.Sqrt(f.lookup) }},

	{"covers the term", 1, 2, func(f *facts) float64 { return f.Source }},
	{"covers all of the term", 1, 1, func(f *facts) float64 { return cube(f.Source) }},
	{"covers each piece", 1, 1, func(f *facts) float64 { return f.WorstSource }},
	{"covers each piece with a likely choice", 1, 1, func(f *facts) float64 { return f.LikelySource }},
	{"drops a part", -2, -2, func(f *facts) float64 { return is(f.dropsPart()) }},
	{"is explained", 1, 2, func(f *facts) float64 { return f.Target }},
	{"is all explained", 0, 1, func(f *facts) float64 { return cube(f.Target) }},
	{"each word is explained", 0, 1, func(f *facts) float64 { return f.WorstTarget }},
	{"each word is explained by a likely choice", 1, 1, func(f *facts) float64 { return f.LikelyTarget }},
	{"fewer words than parts", 0, 0, func(f *facts) float64 { return is(f.words < f.units) }},
	{"more words than parts", 0, 0, func(f *facts) float64 { return is(f.words > f.units) }},

	{"literal", 0, 1, func(f *facts) float64 { return math.Sqrt(f.Share) }},
	{"literal, likely", 1, 1, func(f *facts) float64 { return logScale(f.Chance) }},
	{"rewriting", 1, 1, func(f *facts) float64 { return math.Sqrt(f.Rewritten) }},
	{"rewriting of a cognate", 2, 2, func(f *facts) float64 { return f.Rewritten * f.Cognate }},
	{"the word unchanged", 0, 0, func(f *facts) float64 { return is(f.Typed) }},
	{"a cognate cut into words that are not real", 0, -1, func(f *facts) float64 { return is(f.words > 1 && f.NewWord()) * f.Cognate }},
	{"a new word, though a part has no cognate", -2, -2, func(f *facts) float64 { return is(f.NewWord()) * f.Native }},
	{"real, and literal", 1, 1, func(f *facts) float64 { return is(f.Real() && f.Slips == 0) }},
	{"a short word that may be a false friend", -1, -2, func(f *facts) float64 { return is(f.letters <= shortWord && f.Slips <= 1) }},
	{"a cognate cut into words that no term joins", 0, -1, func(f *facts) float64 { return is(f.words > 1 && !f.Real() && f.Pairs == 0) * f.Cognate }},
	{"real, and one letter off", 0, 1, func(f *facts) float64 { return is(f.Real() && f.Slips == 1) }},
	{"real, and two letters off", 0, 0, func(f *facts) float64 { return is(f.Real() && f.Slips == 2) }},
	{"one word that only looks alike", 0, 0, func(f *facts) float64 { return is(f.words == 1 && f.Slips > 1) * f.Cognate }},
	{"far from literal", 0, 0, func(f *facts) float64 { return is(f.Slips >= guess.ManySlips) }},

	{"thesaurus term", 1, 1, func(f *facts) float64 { return is(f.Heading) }},
	{"thesaurus term that fits", 1, 1, func(f *facts) float64 { return is(f.Heading) * cube(f.Source*f.Target) * f.LikelyTarget }},
	{"written in an abstract", 1, 0, func(f *facts) float64 { return is(f.Written) }},
	{"in a dictionary", 0, 0, func(f *facts) float64 { return is(f.Listed) }},
	{"made of real words", 1, 2, func(f *facts) float64 { return is(f.words > 1) * cube(f.Words) }},
	{"made of real pairs of words", 0, 1, func(f *facts) float64 { return is(!f.Heading) * f.Pairs }},
	{"one word that is not real", -1, -1, func(f *facts) float64 { return is(f.words == 1 && !f.Real()) }},
}

// shortWord is the most letters of a word that another language may well have by chance.
const shortWord = 5

func (f *facts) signals(key string) []float64 {
	f.words = 1 + strings.Count(key, " ")
	values := make([]float64, len(signals))
	for i, s := range signals {
		values[i] = s.value(f)
	}
	return values
}

// defaultRanking returns the weights where fitting starts.
func defaultRanking() (weights [familiarities][]float64) {
	for _, s := range signals {
		weights[seen] = append(weights[seen], s.seen)
		weights[unseen] = append(weights[unseen], s.unseen)
	}
	return weights
}

// logRange is the logarithm of the odds against the least probability that logScale tells from zero.
const logRange = 9

// logScale maps the logarithm of a probability to between 0 and 1.
func logScale(p float64) float64 { return max(0, 1+math.Log(p)/logRange) }

func cube(x float64) float64 { return x * x * x }

func is(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}
