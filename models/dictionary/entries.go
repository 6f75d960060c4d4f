package dictionary

import (
	"context"
	"slices"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/likeness"
	"bilex/index/resource"
	"bilex/index/text"
	"bilex/models/parallel"
	"bilex/storage/record"
)

const (
	// mostSynonyms bounds the terms of a concept that are paired, since pairs are quadratic.
	mostSynonyms = 12
	// longestEntry is the most tokens of an entry that is aligned; longer ones are example sentences.
	longestEntry = 25
	// A pair of a concept's terms has the base weight anySynonymWeight. It gets more the earlier the two are listed
	// (the preferred terms come first), and up to 1+cognateBonus times as much if they are spelled alike.
	anySynonymWeight = 0.3
	cognateBonus     = 4
	// leastLiteralLikeness is how alike a synonym must be spelled to be aligned in place of the preferred term.
	leastLiteralLikeness = 0.6
)

type weightedPair struct {
	entries [2]resource.Entry
	weight  float32
}

func newLexicons(ctx context.Context, lib *resource.Library, pair record.Pair) *Lexicons {
	entries := [2]*resource.Entries{lib.Entries[pair.From], lib.Entries[pair.To]}
	listed := lib.Pairs(record.Dictionary, pair)
	synonyms, literal := headingPairs(lib.Concepts(), pair, entries)
	l := new(Lexicons)
	cores.Both(func(half int) { // in parallel, since each half has single-threaded steps
		if half == 0 {
			bitext := asBitext(entries, append(literal, listed...))
			l.Aligned = *bitext.Link(ctx, new(lexicon.Counts), parallel.FewRounds).CountLinks(ctx)
			return
		}
		l.Listed = *tabulate(ctx, entries, evenly(listed))
		l.Headings = *tabulate(ctx, entries, synonyms)
		l.Reference = *tabulate(ctx, entries, evenly(lib.Pairs(record.Reference, pair)))
	})
	return l
}

func evenly(pairs [][2]resource.Entry) []weightedPair {
	list := make([]weightedPair, len(pairs))
	for i, p := range pairs {
		list[i] = weightedPair{p, 1}
	}
	return list
}

// asBitext reads pairs of entries as parallel text, of which only the units are kept. It overwrites pairs.
func asBitext(entries [2]*resource.Entries, pairs [][2]resource.Entry) *parallel.Bitext {
	pairs = slices.DeleteFunc(pairs, func(p [2]resource.Entry) bool {
		return max(len(entries[0].Tokens(p[0])), len(entries[1].Tokens(p[1]))) > longestEntry
	})
	b := new(parallel.Bitext)
	for side, e := range entries {
		b.Readings[side] = e.Reading
		units := &b.Text[side]
		units.Items, units.Ends = make([]corpus.Unit, 0, 2*len(pairs)), make([]uint32, 0, len(pairs))
		for _, p := range pairs {
			units.Items = e.Reading.Units(e.Tokens(p[side]), units.Items)
			units.Add()
		}
	}
	return b
}

// headingPairs returns all pairs of terms that share a concept, and those among them that are
// likely to translate each other word for word: the preferred terms, and those spelled most alike.
func headingPairs(concepts []record.Concept, pair record.Pair,
	entries [2]*resource.Entries) (all []weightedPair, literal [][2]resource.Entry) {
	var pattern likeness.Pattern
	from, to := text.For(pair.From), text.For(pair.To)
	for _, c := range concepts {
		sources := c.Terms[pair.From]
		if len(sources) == 0 || len(c.Terms[pair.To]) == 0 {
			continue
		}
		targets := distinct(entries[1], c.Terms[pair.To])
		targets = targets[:min(len(targets), mostSynonyms)]
		outlines := make([]likeness.Outline, len(targets))
		for j, target := range targets {
			outlines[j] = likeness.NewOutline(to.Fold(entries[1].Text(target)))
		}
		for i, term := range sources[:min(len(sources), mostSynonyms)] {
			source := entries[0].Term(term)
			pattern.Set(likeness.NewOutline(from.Fold(term)))
			best, most := 0, float32(leastLiteralLikeness)
			for j, target := range targets {
				likeness := pattern.Likeness(outlines[j])
				weight := (anySynonymWeight + 1/float32(1+i+j)) * (1 + cognateBonus*likeness*likeness*likeness)
				all = append(all, weightedPair{[2]resource.Entry{source, target}, weight})
				if likeness > most {
					best, most = j, likeness
				}
			}
			literal = append(literal, [2]resource.Entry{source, targets[best]})
			if i == 0 && best > 0 {
				literal = append(literal, [2]resource.Entry{source, targets[0]})
			}
		}
	}
	return all, literal
}

// distinct keeps the first of the terms that have one key, so that a term gains nothing by being listed in several
// forms.
func distinct(entries *resource.Entries, terms []string) (kept []resource.Entry) {
	seen := map[string]bool{}
	for _, term := range terms {
		entry := entries.Term(term)
		if key := entries.Reading.Key(entries.Tokens(entry)); !seen[key] {
			seen[key] = true
			kept = append(kept, entry)
		}
	}
	return kept
}

// tabulate turns pairs of entries into a lexicon by their keys.
func tabulate(ctx context.Context, entries [2]*resource.Entries, pairs []weightedPair) *lexicon.Counts {
	return lexicon.Tabulate(ctx, len(pairs), func(i, side int) lexicon.Candidate {
		return entries[side].Candidate(pairs[i].entries[side], pairs[i].weight)
	}, 2*parallel.RowWidth)
}
