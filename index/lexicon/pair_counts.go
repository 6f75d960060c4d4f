package lexicon

// PairCounts is how often the words and terms of two languages were linked.
type PairCounts struct {
	Units Counts // simple words and the parts of compounds
	Terms Counts // words as they stand in the text, and the terms that recur
}

// PairRow holds one source word's alignment counts, and how often that word occurred.
type PairRow struct {
	Counts []Candidate
	Total  float64
}
