package corpus

import (
	"slices"

	"bilex/index/text"
	"bilex/storage/record"
)

// Oriented returns a pair in its canonical order, and the side (0 or 1) that its source language is then on. English
// comes second, and other languages are in alphabetical order.
func Oriented(pair record.Pair) (record.Pair, int) {
	if pair.From == record.English || pair.To != record.English && pair.From > pair.To {
		return pair.Reverse(), 1
	}
	return pair, 0
}

// Sides returns a pair's languages by side.
func Sides(pair record.Pair) [2]record.Lang { return [2]record.Lang{pair.From, pair.To} }

// PairsAmong returns the oriented pairs to learn: each analysed language with English, and the extra ones.
func PairsAmong(langs []record.Lang, extra []record.Pair) (pairs []record.Pair) {
	for _, a := range langs {
		for _, b := range langs {
			pair, side := Oriented(record.Pair{From: a, To: b})
			wanted := b == record.English || slices.Contains(extra, pair) || slices.Contains(extra, pair.Reverse())
			if a != b && side == 0 && wanted && text.For(a).Analysed() && text.For(b).Analysed() {
				pairs = append(pairs, pair)
			}
		}
	}
	return pairs
}
