package text

import (
	"hash/maphash"
	"maps"
	"math/bits"
	"slices"
)

// keyFilter is a blocked Bloom filter of keys: all the bits of a key are in one machine word. Nearly every piece that
// a Splitter tries is no word, and the filter shows that with one memory access. The nil filter passes every key.
type keyFilter []uint64

// keysPerFilterWord leaves each key 16 bits or more, so that under one in a hundred other strings passes.
const keysPerFilterWord = 4

// filterSeed differs between processes. That changes only which strings are looked up in vain.
var filterSeed = maphash.MakeSeed()

func newKeyFilter(keys []string) keyFilter {
	f := make(keyFilter, 1<<bits.Len(uint(len(keys)/keysPerFilterWord)))
	for _, key := range keys {
		word, mask := f.place(key)
		f[word] |= mask
	}
	return f
}

func (f keyFilter) place(key string) (word, mask uint64) {
	h := maphash.String(filterSeed, key)
	return h >> 32 & uint64(len(f)-1), 1<<(h&63) | 1<<(h>>6&63) | 1<<(h>>12&63)
}

func (f keyFilter) mayHave(key string) bool {
	if f == nil {
		return true
	}
	word, mask := f.place(key)
	return f[word]&mask == mask
}

// Among returns a faster splitter with the same results, given all the keys that have a Usage.
func (s Splitter) Among(keys []string) Splitter {
	keys = slices.AppendSeq(slices.Clip(keys), maps.Keys(s.roots))
	if m := s.model(); m != nil {
		keys = append(keys, m.Lemmas.keys.Keys()...)
	}
	s.filter = newKeyFilter(keys)
	return s
}
