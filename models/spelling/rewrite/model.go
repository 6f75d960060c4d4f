// Package rewrite is a transliteration model. It learns from translation pairs how the words of one language are
// spelled in another, and spells out words that no text has: "zoledronsäure" becomes "zoledronic acid". It works on
// lower-case words, and knows no language or alphabet.
//
// Each source letter becomes a chunk of up to three target letters. The stages are:
//
//   - align.go learns the chunks by EM, in a mixture with a model of unrelated words, after the
//     transliteration mining of Sajjad, Fraser and Schmid (2012).
//   - cognates.go keeps the pairs that the chunks explain, one to one.
//   - classifier.go fits a log-linear model of a letter's chunk, given the features of features.go.
//   - search.go finds spellings from left to right by beam search, and rescores them with a joint
//     n-gram model of letters and chunks (ngram.go) that reads from right to left.
package rewrite

import (
	"context"
	"crypto/sha256"
	"slices"
	"unicode/utf8"

	"bilex/index/corpus"
)

const (
	// maxLetters bounds the work on one word, and keeps products of probabilities in range.
	maxLetters = 60
	// maxPairs, maxCognates and maxWords bound the time of Learn and the size of a Model.
	// Longer lists are thinned evenly.
	maxPairs    = 60_000
	maxCognates = 10_000
	maxWords    = 200_000
	// jointOrder spans a typical suffix; letterOrder spans a syllable.
	jointOrder  = 5
	letterOrder = 3
)

// Model rewrites words in one direction. The zero value copies them. It is safe for concurrent use.
type Model struct {
	Classifier Classifier
	Backward   Ngrams   // of letters joined with their chunks, from a word's end
	Words      []uint32 // the sorted hashes of the target vocabulary
	Cognate    Ngrams   // of the letters of source words that have a cognate
	Native     Ngrams   // of the letters of those that have none
	Digest     string   // of the pairs that it was learned from
}

// Learn estimates a model from pairs of a source term and its translation, most of which need not
// be cognates. targetWords tells where a compound may be written as several words. The result
// depends only on those and their order. So if an earlier model, which may be nil, was learned from the same pairs, it
// is reused. If ctx ends, the result is the zero model.
func Learn(ctx context.Context, pairs [][2]string, targetWords []string, earlier *Model) *Model {
	hash := sha256.New()
	for _, p := range pairs {
		hash.Write([]byte(p[0] + "\t" + p[1] + "\n"))
	}
	var m Model
	if digest := string(hash.Sum(nil)); earlier != nil && earlier.Digest == digest {
		m = *earlier
	} else if m = learnLetters(ctx, pairs); m.Backward.Order > 0 {
		m.Digest = digest
	} else {
		return &m
	}
	m.Words = nil
	for _, word := range corpus.Thin(targetWords, maxWords) {
		m.Words = append(m.Words, hashWord(word))
	}
	slices.Sort(m.Words)
	return &m
}

func learnLetters(ctx context.Context, pairs [][2]string) Model {
	cognates := findCognates(ctx, pairs)
	sample := corpus.Thin(cognates, maxCognates)
	m := Model{Classifier: trainClassifier(ctx, sample)}
	if len(cognates) == 0 || ctx.Err() != nil {
		return Model{}
	}
	var backward [][]rune
	for _, c := range sample {
		backward = append(backward, c.backward())
	}
	m.Backward = countNgrams(backward, jointOrder)
	m.countLetters(corpus.Thin(pairs, maxPairs), cognates)
	return m
}

// countLetters estimates the letter models of source words with and without a cognate.
func (m *Model) countLetters(pairs [][2]string, cognates []alignment) {
	var with, without [][]rune
	seen := map[string]bool{}
	for _, c := range cognates {
		seen[string(c.source)] = true
		with = append(with, c.source)
	}
	for _, p := range pairs {
		if !seen[p[0]] && len(p[0]) <= maxLetters {
			seen[p[0]] = true
			without = append(without, []rune(p[0]))
		}
	}
	m.Cognate = countNgrams(corpus.Thin(with, maxCognates), letterOrder)
	m.Native = countNgrams(corpus.Thin(without, maxCognates), letterOrder)
}

// Typicality returns the mean, per letter, of the log ratio of a word's probability among source
// words that have a cognate to that among the others. It is positive for the first kind, negative
// for the second, and zero if the pairs lacked either.
func (m *Model) Typicality(word string) float64 {
	if m.Cognate.Order == 0 || m.Native.Order == 0 {
		return 0
	}
	letters := []rune(word)
	return (m.Cognate.logProbability(letters) - m.Native.logProbability(letters)) / float64(len(letters)+1)
}

// letterCost is the negative logarithm of a letter's probability where nothing has been learned: about three bits.
const letterCost = 2.2

// Plausibility returns the logarithm of the probability that a new source word has these letters.
func (m *Model) Plausibility(word string) float64 {
	letters := []rune(word)
	if m.Cognate.Order == 0 || m.Native.Order == 0 {
		return -letterCost * float64(len(letters)+1)
	}
	return max(m.Cognate.logProbability(letters), m.Native.logProbability(letters))
}

// randomLetterCost is the cost per letter of random typing, under a trained model. Coined names such as "adalimumab"
// cost 3.5.
const randomLetterCost = 3.8

// Wordlike reports whether a word's letters are unlikely to be random typing. It is false if the model has learned
// too little to tell.
func (m *Model) Wordlike(word string) bool {
	return m.Cognate.Order > 0 && m.Native.Order > 0 &&
		m.Plausibility(word) > -randomLetterCost*float64(utf8.RuneCountInString(word)+1)
}
