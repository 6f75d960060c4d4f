package rank

import (
	"slices"
	"strings"

	"bilex/index/morph"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/storage/record"
)

// choicesPaired is how many translations of a word, and of each of its parts, MayBeHeading tries.
const choicesPaired = 6

// MayBeHeading reports whether a phrase could translate as a term of the thesauri. Most phrases of a text cannot, and
// it finds that out without guessing: some word has no translation that a term puts beside one of another word.
func (r *Ranker) MayBeHeading(d *evidence.Direction, term morph.Term) (bool, error) {
	if len(term.Words) < 2 || parallel.Of(d).Terms.Total(d.Side, term.Key) > 0 || len(d.Glossary.Of(term).Added) > 0 {
		return true, nil
	} else if f := newFindings(d, term); f.isListed() || len(f.entries) > 0 {
		return true, nil
	}
	choices := make([][]string, len(term.Words))
	for i, word := range term.Words {
		var err error
		if choices[i], err = r.targetWords(d, word); len(choices[i]) == 0 || err != nil {
			return true, err // it may have a cognate
		}
	}
	for i, own := range choices {
		others := slices.Concat(slices.Concat(choices[:i]...), slices.Concat(choices[i+1:]...))
		if !slices.ContainsFunc(own, func(word string) bool { return standsBeside(d, word, others) }) {
			return false, nil
		}
	}
	return true, nil
}

// targetWords returns the content words in the translations of a word and of its parts.
func (r *Ranker) targetWords(d *evidence.Direction, word string) (words []string, err error) {
	for _, key := range slices.Compact(append([]string{word}, d.From.Units(word)...)) {
		translations, err := r.translatePiece(d, key)
		if err != nil {
			return nil, err
		}
		for _, c := range translations[:min(len(translations), choicesPaired)] {
			words = append(words, strings.Fields(c.Key)...)
		}
	}
	return record.Distinct(slices.DeleteFunc(words, d.To.Profile.Grammatical)), nil
}

// standsBeside reports whether a term of the thesauri has a target word next to one of some others, or is the two with
// a linking word: "quality of life".
func standsBeside(d *evidence.Direction, word string, others []string) bool {
	headings, link := d.Thesauri.In(d.Pair.To), " "+d.To.Profile.Link()+" "
	precedes := func(a, b string) bool { return headings.Uses(a+" "+b, nil) > 0 || headings.Find(a+link+b) != nil }
	return headings.Uses(word, nil) > 0 &&
		slices.ContainsFunc(others, func(other string) bool { return precedes(word, other) || precedes(other, word) })
}
