package corpus

// Budget is an amount of memory in bytes. It must cover the block of text that is being fitted, the current
// generation, the one that is being built, and the garbage collector's headroom.
type Budget int64

const (
	programBytes = 200 << 20 // with the taggers and Pebble's cache
	lemmaBytes   = 1000      // per lemma: its forms and, in two generations, its split, spelling and subwords
)

// Budget returns the memory setting minus what the program and the vocabulary take. Those two have no limit, so the
// result is at least a quarter of the setting, which lets learning go on.
func (s *Store) Budget() Budget {
	left := s.Memory - programBytes
	for _, m := range s.Morphology {
		left -= lemmaBytes * int64(m.Lemmas)
	}
	return Budget(max(left, s.Memory/4))
}

// share divides the budget by an item's cost, and clamps the result. Above most, more items gain little and slow the
// daemon's start.
func (b Budget) share(cost, least, most int) int { return min(max(int(b)/cost, least), most) }

// BlockTokens is how many tokens of parallel text are fitted at once. One costs about 120 bytes.
func (b Budget) BlockTokens() int { return b.share(500, 1, 8_000_000) }

// VectorWords limits the words with a stored context vector, at about 4 kB each. The vectors of rarer words are
// computed on request.
func (b Budget) VectorWords() int { return b.share(40_000, 5_000, 100_000) }

// WideDocuments bounds the abstracts that the wide window sees, at about 2 kB each.
func (b Budget) WideDocuments() int { return b.share(200_000, 1_000, 20_000) }

// StoredPhrases limits the terms of one language whose translations a generation stores. Rarer ones are aligned on
// request.
func (b Budget) StoredPhrases() int { return b.share(20_000, 5_000, 200_000) }

// ListedPhrases bounds the terms of one language in an export or behind a report, at about 500 bytes each.
func (b Budget) ListedPhrases() int { return b.share(10_000, 20_000, 1_000_000) }

// CachedPostingBytes bounds the postings that are kept between searches, at a little over 2 bytes each.
func (b Budget) CachedPostingBytes() int { return b.share(32, 8<<20, 256<<20) }
