package rewrite

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/index/lexicon"
	"bilex/models/learn"
)

const (
	// beamWidth is the most spellings of a word. Sixteen gain under a point on held-out MeSH terms.
	beamWidth = 6
	// beamRatio drops a spelling that is this much less probable than the best one a letter earlier.
	beamRatio = 1e-3
	// backwardWeight is the exponent of the joint n-gram model, which gains 2 points.
	backwardWeight = 0.7
	// splitBonus is added to the log score of several words that are all known, which gains 1 point.
	splitBonus = 4
)

// hypothesis is a spelling of a word's first letters.
type hypothesis struct {
	extension                      // the end of the best path that writes it, with the probability of all that do
	hash      uint64               // of all that it has written
	last      [historyLetters]rune // the end of that
}

// extension is a hypothesis with one more chunk.
type extension struct {
	parent      int32 // its place in the beam of the letter before
	chunk       int32 // among the letter's choices
	probability float64
}

// beam is the best hypotheses after some letter.
type beam struct {
	hypotheses [beamWidth]hypothesis
	n          int
}

// Rewrite returns up to n spellings of a word, best first, and never more than 6. A score is the
// probability of the spelling if the word has a cognate; scores do not depend on n and sum to at
// most one. Unknown letters are copied, and so is a word of more than 60 letters.
func (m *Model) Rewrite(word string, n int) []lexicon.Candidate {
	if n <= 0 {
		return nil
	}
	var candidates []lexicon.Candidate
	if len(m.Classifier.Letters) > 0 && utf8.ValidString(word) && utf8.RuneCountInString(word) <= maxLetters {
		var beams [maxLetters + 1]beam
		source := []rune(word)
		m.search(source, &beams)
		candidates = m.rescore(source, &beams)
	}
	if len(candidates) == 0 {
		return []lexicon.Candidate{{Key: word, Text: word, Score: 1}}
	}
	return lexicon.Rank(candidates, n)
}

// search fills a beam for each letter with the spellings that the classifier finds most probable.
func (m *Model) search(source []rune, beams *[maxLetters + 1]beam) {
	start := hypothesis{extension: extension{probability: 1}}
	for i := range start.last {
		start.last[i] = boundary
	}
	beams[0].hypotheses[0], beams[0].n = start, 1
	features, extensions := make([]uint64, 0, 3*maxLetters), make([]extension, 0, beamWidth*maxChoices)
	for i, letter := range source {
		choices, earlier := m.Classifier.choices(letter), beams[i].hypotheses[:beams[i].n]
		shared := [maxChoices]float32{copyBias}
		features = appendSourceFeatures(features[:0], source, i)
		m.Classifier.Weights.AddScores(shared[:len(choices)], features)
		extensions = extensions[:0]
		for h := range earlier {
			own := shared
			scores := own[:len(choices)]
			features = appendHistoryFeatures(features[:0], source, i, earlier[h].last[:])
			m.Classifier.Weights.AddScores(scores, features)
			learn.Softmax(scores)
			for k, score := range scores {
				if p := earlier[h].probability * float64(score); p >= earlier[0].probability*beamRatio {
					extensions = insertSorted(extensions, extension{int32(h), int32(k), p})
				}
			}
		}
		for _, e := range extensions {
			beams[i+1].add(earlier[e.parent], e, choices[e.chunk])
		}
	}
}

// insertSorted puts an extension after those that are at least as probable.
func insertSorted(extensions []extension, e extension) []extension {
	at := len(extensions)
	for extensions = append(extensions, e); at > 0 && extensions[at-1].probability < e.probability; at-- {
		extensions[at] = extensions[at-1]
	}
	extensions[at] = e
	return extensions
}

// add merges an extension with the hypothesis that writes the same, or else keeps it if there is room.
func (b *beam) add(parent hypothesis, e extension, chunk string) {
	h := hypothesis{e, mixString(parent.hash, chunk), parent.last}
	for i := range b.n {
		if b.hypotheses[i].hash == h.hash {
			b.hypotheses[i].probability += e.probability
			return
		}
	}
	if b.n < beamWidth {
		for _, letter := range chunk {
			copy(h.last[:], h.last[1:])
			h.last[historyLetters-1] = letter
		}
		b.hypotheses[b.n] = h
		b.n++
	}
}

// rescore shares the probability that stayed in the last beam among its spellings, by both models.
func (m *Model) rescore(source []rune, beams *[maxLetters + 1]beam) []lexicon.Candidate {
	final, chunks := &beams[len(source)], make([]string, len(source))
	candidates := make([]lexicon.Candidate, 0, final.n)
	kept, top := 0.0, math.Inf(-1)
	for _, h := range final.hypotheses[:final.n] {
		for i, e := len(source)-1, h.extension; i >= 0; i, e = i-1, beams[i].hypotheses[e.parent].extension {
			chunks[i] = m.Classifier.choices(source[i])[e.chunk]
		}
		text := strings.Join(chunks, "")
		if text == "" {
			continue
		}
		backward := m.Backward.logProbability(alignment{source, chunks}.backward())
		score := math.Log(h.probability) + backwardWeight*backward
		if m.splitsIntoWords(text) {
			score += splitBonus
		}
		candidates = append(candidates, lexicon.Candidate{Key: text, Text: text, Score: score})
		kept += h.probability
		top = max(top, score)
	}
	for i := range candidates {
		candidates[i].Score = math.Exp(candidates[i].Score - top)
	}
	lexicon.Normalize(candidates)
	for i := range candidates {
		candidates[i].Score *= min(kept, 1)
	}
	return candidates
}

// splitsIntoWords reports whether text is several words of the target vocabulary.
func (m *Model) splitsIntoWords(text string) bool {
	words := strings.Split(text, " ")
	return len(words) > 1 && !slices.ContainsFunc(words, func(word string) bool {
		_, known := slices.BinarySearch(m.Words, hashWord(word))
		return !known
	})
}
