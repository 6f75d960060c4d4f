package rewrite

import (
	"cmp"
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
	extension // the end of the best path that writes it, with the probability of all that do
	written   []rune
}

// extension is a hypothesis with one more chunk.
type extension struct {
	parent      *hypothesis
	chunk       string
	probability float64
}

// chunks returns the chunks of the best path.
func (h *hypothesis) chunks() (chunks []string) {
	for ; h.parent != nil; h = h.parent {
		chunks = append(chunks, h.chunk)
	}
	slices.Reverse(chunks)
	return chunks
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
		source := []rune(word)
		candidates = m.rescore(source, m.search(source))
	}
	if len(candidates) == 0 {
		return []lexicon.Candidate{{Key: word, Text: word, Score: 1}}
	}
	return lexicon.Rank(candidates, n)
}

// search returns the spellings that the classifier finds most probable.
func (m *Model) search(source []rune) []hypothesis {
	beam := []hypothesis{{extension: extension{probability: 1}}}
	var features []uint64
	var extensions []extension
	for i, letter := range source {
		choices := m.Classifier.choices(letter)
		shared := [maxChoices]float32{copyBias}
		features = appendSourceFeatures(features[:0], source, i)
		m.Classifier.Weights.AddScores(shared[:len(choices)], features)
		extensions = extensions[:0]
		for h := range beam {
			own := shared
			scores := own[:len(choices)]
			features = appendHistoryFeatures(features[:0], source, i, beam[h].written)
			m.Classifier.Weights.AddScores(scores, features)
			learn.Softmax(scores)
			for k, chunk := range choices {
				if p := beam[h].probability * float64(scores[k]); p >= beam[0].probability*beamRatio {
					extensions = append(extensions, extension{&beam[h], chunk, p})
				}
			}
		}
		beam = nextBeam(extensions)
	}
	return beam
}

// nextBeam keeps the best extensions, and merges those that write the same.
func nextBeam(extensions []extension) []hypothesis {
	slices.SortStableFunc(extensions, func(a, b extension) int { return cmp.Compare(b.probability, a.probability) })
	beam := make([]hypothesis, 0, beamWidth)
	letters := make([]rune, 0, beamWidth*(len(extensions[0].parent.written)+maxChunk)) // of the whole beam
	for _, e := range extensions {
		longer := append(letters, e.parent.written...)
		for _, letter := range e.chunk {
			longer = append(longer, letter)
		}
		written := longer[len(letters):]
		same := slices.IndexFunc(beam, func(h hypothesis) bool { return slices.Equal(h.written, written) })
		if same >= 0 {
			beam[same].probability += e.probability
		} else if len(beam) < beamWidth {
			beam = append(beam, hypothesis{e, written})
			letters = longer
		}
	}
	return beam
}

// rescore shares the probability that stayed in the beam among its spellings, by both models.
func (m *Model) rescore(source []rune, beam []hypothesis) []lexicon.Candidate {
	var candidates []lexicon.Candidate
	kept, top := 0.0, math.Inf(-1)
	for _, h := range beam {
		text := string(h.written)
		if text == "" {
			continue
		}
		backward := m.Backward.logProbability(alignment{source, h.chunks()}.backward())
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
