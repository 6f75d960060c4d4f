package termhood

import (
	"strings"

	"bilex/index/morph"
)

// hashOf is FNV-1a without the spaces, mixed so that sums of hashes do not collide.
func hashOf(s string) uint64 {
	const offset, prime = 14695981039346656037, 1099511628211
	hash := uint64(offset)
	for i := range len(s) {
		if s[i] != ' ' {
			hash = (hash ^ uint64(s[i])) * prime
		}
	}
	return mix(hash)
}

// mix is the last step of SplitMix64.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Variant is a hash that is equal for different spellings of one term. A key has two: the hash of its letters, which
// "health care" shares with "healthcare", and the hash of its words in any order, which "injury of the kidney" shares
// with "kidney injury".
type Variant uint64

// Variants returns a key's two variants.
func Variants(l morph.Language, key string) [2]Variant {
	var words uint64
	for word := range strings.FieldsSeq(key) {
		if word == l.Profile.Link() {
			continue
		}
		for _, unit := range l.Units(word) {
			words += hashOf(unit)
		}
	}
	return [2]Variant{Variant(hashOf(key)), Variant(words)}
}
