package rewrite

// boundary stands for whatever lies outside a word. It is no letter.
const boundary rune = -2

// letterAt returns a word's letter, or boundary.
func letterAt(word []rune, i int) rune {
	if i < 0 || i >= len(word) {
		return boundary
	}
	return word[i]
}

// mix extends a hash by a symbol. Stored models depend on its values.
func mix(hash uint64, symbol rune) uint64 {
	const golden = 0x9e3779b97f4a7c15 // 2^64 divided by the golden ratio
	hash = (hash + uint64(symbol) + 1) * golden
	return hash ^ hash>>29
}

// mixString extends a hash by the letters of a string.
func mixString(hash uint64, s string) uint64 {
	for _, letter := range s {
		hash = mix(hash, letter)
	}
	return hash
}

func hashWord(word string) uint32 {
	return uint32(mixString(0, word))
}
