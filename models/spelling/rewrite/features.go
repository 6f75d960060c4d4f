package rewrite

// A feature is the hash of a source letter and something about its context.

const (
	// windowLetters is the most neighbours in a window, both sides together.
	windowLetters = 5
	// historyLetters is the most target letters that a feature looks back on.
	historyLetters = 4
	// lookaheadHistory is the most of them that are also joined with the next source letter.
	lookaheadHistory = 2
)

// Seeds keep the kinds of features apart. They are further apart than any two letters.
const (
	windowSeed uint64 = iota << 32
	trigramSeed
	bigramSeed
	lengthSeed
	historySeed
	finalHistorySeed
)

// appendSourceFeatures adds the features of letter i that the source word alone decides: every
// window around it and, for the last letter, the word's length, bigrams and trigrams. These tell
// the kind of word, on which its ending depends: an amine's "-in" gains an e, a protein's does not.
func appendSourceFeatures(features []uint64, word []rune, i int) []uint64 {
	left := mix(windowSeed, word[i])
	for before := 0; before <= min(windowLetters, i+1); before++ {
		window := ^left
		for after := 0; after <= min(windowLetters-before, len(word)-i); after++ {
			features = append(features, window)
			window = mix(window, letterAt(word, i+after+1))
		}
		left = mix(left, letterAt(word, i-before-1))
	}
	if i < len(word)-1 {
		return features
	}
	ending := mix(mix(bigramSeed, word[i]), letterAt(word, i-1))
	features = append(features, mix(ending+lengthSeed, rune(len(word))))
	last := mix(trigramSeed, word[i])
	for j, letter := range word {
		previous, next := letterAt(word, j-1), letterAt(word, j+1)
		features = append(features, mix(mix(ending, previous), letter), mix(mix(mix(last, previous), letter), next))
	}
	return features
}

// appendHistoryFeatures adds the features of letter i that depend on what has been written so far.
func appendHistoryFeatures(features []uint64, word []rune, i int, written []rune) []uint64 {
	seed := historySeed
	if i == len(word)-1 {
		seed = finalHistorySeed
	}
	history := mix(seed, word[i])
	for back := 1; back <= historyLetters; back++ {
		history = mix(history, letterAt(written, len(written)-back))
		features = append(features, history)
		if back <= lookaheadHistory {
			features = append(features, mix(^history, letterAt(word, i+1)))
		}
	}
	return features
}
