package parallel

import (
	"hash/crc32"
	"math"
	"math/bits"
	"unicode/utf8"

	"bilex/index/lexicon"
	"bilex/index/likeness"
	"bilex/index/sparse"
	"bilex/storage/packed"
)

// clueTable holds, for each word of one language, the words to expect in a translation of its sentence.
type clueTable struct {
	words        []clue
	translations sparse.Matrix // probabilities
}

type clue struct {
	cognateKey uint32  // shared by equal numbers, and by words that begin alike
	cognate    float32 // the probability of a word with that key
	missed     float32 // the probability of neither that nor a known translation
	common     float32 // the share of all sentences that hold the word
}

const (
	// sameNumberProbability and samePrefixProbability are how likely a sentence's translation is
	// to repeat a number, and to have a word with the same first prefixLength letters.
	sameNumberProbability = 0.85
	samePrefixProbability = 0.25
	prefixLength          = 5
	// maxTranslationProbability caps the sum over a word's known translations. Translators
	// paraphrase, so a missing translation must not rule a sentence pair out.
	maxTranslationProbability = 0.85
	// A word keeps at most maxTranslations as clues, each likelier than minTranslationProbability.
	maxTranslations           = 6
	minTranslationProbability = 0.02
	// minCognateProbability is the probability up to which a word's cognates are not looked for.
	minCognateProbability = 0.01
	// maxLikelihoodRatio caps the evidence of one word, since topic words recur in unrelated sentences.
	maxLikelihoodRatio = 30
	// unseenSentences is added to the number of sentence pairs, so that no word of a small corpus counts as common.
	unseenSentences = 100
	// The chance of a word in an unrelated sentence is its share of the abstract's other sentences,
	// as if there were backoffSentences more at the corpus's rate, and backoffCount more occurrences.
	backoffSentences = 6
	backoffCount     = 0.1
)

// newClues prepares the clues of both sides from a lexicon over their words. The first count of
// each pair is ignored, so that a wrong sentence pair is no evidence for itself.
// sentences is the number of sentence pairs that the lexicon was counted on.
func newClues(known *lexicon.Counts, sentences int) *[2]clueTable {
	clues := new([2]clueTable)
	cognates := latin(&known.Words[0]) == latin(&known.Words[1])
	for side := range clues {
		c := &clues[side]
		for id := range uint32(known.Words[side].Len()) {
			word := known.Words[side].At(id)
			total := known.Totals[side][id]
			w := clue{common: total / float32(sentences+unseenSentences)}
			var likely []sparse.Cell
			explained := float32(0)
			for _, cell := range known.Rows[side].At(id) {
				p := maxTranslationProbability * (cell.Value - 1) / total
				if p > minTranslationProbability && len(likely) < maxTranslations {
					likely = append(likely, sparse.Cell{ID: cell.ID, Value: p})
					explained += p
				}
			}
			skeleton := likeness.Skeleton(word)
			if '0' <= word[0] && word[0] <= '9' {
				w.cognate = sameNumberProbability
			} else {
				skeleton = skeleton[:min(len(skeleton), prefixLength)]
				if cognates {
					w.cognate = samePrefixProbability
				}
			}
			explained = min(explained, maxTranslationProbability)
			w.cognateKey = crc32.ChecksumIEEE([]byte(skeleton))
			w.cognate *= 1 - explained/maxTranslationProbability
			w.missed = 1 - explained - w.cognate
			c.words = append(c.words, w)
			c.translations.Add(likely...)
		}
	}
	return clues
}

// latin reports whether most words begin with a Latin letter, or with one that is transliterated to Latin.
func latin(words *packed.Strings) bool {
	n := 0
	for id := range uint32(words.Len()) {
		if word := words.At(id); word[0] < utf8.RuneSelf || likeness.Skeleton(word)[0] < utf8.RuneSelf {
			n++
		}
	}
	return 2*n > words.Len()
}

// fillSupport computes the support from one side's words. A word's support is the log likelihood ratio of finding (or
// missing) its translations in the counterpart of its sentence, rather than in any other sentence of the abstract.
func (a *sentenceAligner) fillSupport(side int, own, other []sentenceOutline) {
	clues := &a.clues[side]
	theirs := a.clues[1-side].words
	where := a.where[1-side]
	clear(a.byCognateKey)
	for j, sentence := range other {
		for _, w := range sentence.Words {
			where[w] |= 1 << j
			a.byCognateKey[theirs[w].cognateKey] |= 1 << j
		}
	}
	var lift [window + longestRun]float32
	var found uint64
	note := func(sentences uint64, p, common float32) {
		count := float32(bits.OnesCount64(sentences)-1) + backoffSentences*common + backoffCount
		chance := count / float32(len(other)-1+backoffSentences)
		found |= sentences
		for ; sentences != 0; sentences &= sentences - 1 {
			lift[bits.TrailingZeros64(sentences)] += p / min(chance, 1)
		}
	}
	for i, sentence := range own {
		support := &a.support[side][i]
		absent := float32(0)
		for n := range support {
			clear(support[n][:len(other)])
		}
		for _, w := range sentence.Words {
			c := clues.words[w]
			absent += approximateLog(c.missed)
			found = 0
			if c.cognate > minCognateProbability {
				note(a.byCognateKey[c.cognateKey], c.cognate, c.common)
			}
			for _, t := range clues.translations.At(w) {
				note(where[t.ID], t.Value, theirs[t.ID].common)
			}
			for n, starts := 1, found; n <= longestRun; n, starts = n+1, starts|starts>>1 {
				for rest := starts; rest != 0; rest &= rest - 1 {
					j, sum := bits.TrailingZeros64(rest), float32(0)
					for _, l := range lift[j : j+n] {
						sum += l
					}
					support[n-1][j] += approximateLog(1 + min(sum, maxLikelihoodRatio)/float32(n)/c.missed)
				}
			}
			clear(lift[:len(other)])
		}
		for n := range support {
			for j := range other {
				support[n][j] += absent
			}
		}
	}
	for _, sentence := range other {
		for _, w := range sentence.Words {
			where[w] = 0
		}
	}
}

// approximateLog is the natural logarithm to within 0.03, read off the bits of the number.
func approximateLog(x float32) float32 {
	const (
		mantissaBits = 23
		bias         = 0x3f7a68c7 // the bits of 1.0, lowered to centre the error
	)
	return float32(int32(math.Float32bits(x))-bias) * (math.Ln2 / (1 << mantissaBits))
}
