package estimate

import (
	"cmp"
	"context"
	"math"
	"slices"

	"bilex/models"
	"bilex/models/spelling"
	"bilex/storage"
)

// Dictionary is what the resources say about a pair of languages.
type Dictionary struct {
	Listed    models.Lexicon // the dictionaries' entries
	Headings  models.Lexicon // terms of one concept
	Aligned   models.Lexicon // the words within both, aligned as parallel text
	Reference models.Lexicon // only for fitting weights
}

var noDictionary Dictionary

// DictionaryOf returns the dictionary model of an oriented pair, which may be empty.
func (g *Generation) DictionaryOf(pair models.Pair) *Dictionary {
	return cmp.Or(g.Dictionary[pair], &noDictionary)
}

const (
	// mostSynonyms bounds the terms of a concept that are paired, since pairs are quadratic.
	mostSynonyms = 12
	// longestEntry is the most tokens of an entry that is aligned; longer ones are example sentences.
	longestEntry = 25
)

type weighted struct {
	entries [2]string
	weight  float32
}

func (r *run) dictionary(ctx context.Context) error {
	lib, err := r.readLibrary(ctx)
	if err != nil {
		return err
	}
	r.next.Dictionary = map[models.Pair]*Dictionary{}
	for _, pair := range r.next.Pairs {
		books, d := [2]*phrasebook{lib.books[pair.From], lib.books[pair.To]}, new(Dictionary)
		listed := lib.pairs(models.Dictionary, pair)
		synonyms, closest := lib.headingPairs(pair)
		d.Listed, d.Headings = *tabulate(ctx, books, evenly(listed)), *tabulate(ctx, books, synonyms)
		d.Reference = *tabulate(ctx, books, evenly(lib.pairs(models.Reference, pair)))
		d.Aligned = *entriesAsText(books, append(closest, listed...)).Link(ctx, &noParallel.Units, FewRounds).Units(ctx)
		r.next.Dictionary[pair] = d
	}
	return nil
}

func evenly(pairs [][2]string) []weighted {
	list := make([]weighted, len(pairs))
	for i, p := range pairs {
		list[i] = weighted{p, 1}
	}
	return list
}

// entriesAsText reads pairs of entries as parallel text.
func entriesAsText(books [2]*phrasebook, pairs [][2]string) *Aligned {
	passages := make([]Passage, 0, len(pairs))
	for _, p := range pairs {
		tokens := [2][]storage.Token{books[0].tokensOf(p[0]), books[1].tokensOf(p[1])}
		if max(len(tokens[0]), len(tokens[1])) <= longestEntry {
			passages = append(passages, Passage{Tokens: tokens})
		}
	}
	return newAligned([2]*Reading{books[0].reading, books[1].reading}, passages)
}

// headingPairs returns all pairs of terms that share a concept, and those among them that are
// likely to translate each other word for word: the preferred terms, and those spelled most alike.
func (lib *library) headingPairs(pair models.Pair) (all []weighted, closest [][2]string) {
	var pattern spelling.Pattern
	from, to := lib.books[pair.From].reading.Profile, lib.books[pair.To].reading.Profile
	for _, res := range lib.resources {
		for _, c := range res.Concepts {
			sources, targets := c.Terms[pair.From], c.Terms[pair.To]
			if len(sources) == 0 || len(targets) == 0 {
				continue
			}
			targets = targets[:min(len(targets), mostSynonyms)]
			outlines := make([]spelling.Outline, len(targets))
			for j, target := range targets {
				outlines[j] = spelling.NewOutline(to.Fold(target))
			}
			for i, source := range sources[:min(len(sources), mostSynonyms)] {
				pattern.Set(spelling.NewOutline(from.Fold(source)))
				best, most := 0, float32(0.6)
				for j, target := range targets {
					likeness := pattern.Likeness(outlines[j])
					all = append(all, weighted{[2]string{source, target}, (0.3 + 1/float32(1+i+j)) * (1 + 4*likeness*likeness*likeness)})
					if likeness > most {
						best, most = j, likeness
					}
				}
				if closest = append(closest, [2]string{source, targets[best]}); i == 0 && best > 0 {
					closest = append(closest, [2]string{source, targets[0]})
				}
			}
		}
	}
	return all, closest
}

// tabulate turns pairs of entries into a lexicon by their keys.
func tabulate(ctx context.Context, books [2]*phrasebook, pairs []weighted) *models.Lexicon {
	return models.Tabulate(ctx, len(pairs), func(i, side int) models.Candidate {
		return books[side].candidate(pairs[i].entries[side], pairs[i].weight)
	}, 2*rowWidth)
}

// Equiprobable is the papers' dictionary model: every listed translation is as likely as any other.
func (d *Dictionary) Equiprobable(side int, key string) []models.Candidate {
	row, _ := d.Listed.Row(side, key)
	for i := range row {
		row[i].Score = 1 / float64(len(row))
	}
	return row
}

// Lookup is the tuned dictionary model. It adds the thesauri and the words aligned within
// entries, and prefers what the target language's abstracts use. The scores sum to at most one.
func (t *Translator) Lookup(key string) []models.Candidate {
	var blend models.Blend
	d := t.DictionaryOf(t.pair)
	for _, l := range []*models.Lexicon{&d.Listed, &d.Headings, &d.Aligned} {
		if row, n := l.Row(t.side, key); n > 0 {
			blend.Add(row, 1/(n+0.5))
		}
	}
	candidates, total := blend.Best(math.MaxInt), 0.0
	for i := range candidates {
		total += candidates[i].Score
		candidates[i].Score *= t.usual(candidates[i].Key)
	}
	candidates = models.Rank(models.Normalize(candidates), rowWidth)
	for i := range candidates {
		candidates[i].Score *= min(total, 1)
	}
	return slices.DeleteFunc(candidates, func(c models.Candidate) bool { return c.Score < 0.002 })
}

// usual is a weight that grows slowly with how often the abstracts have a target word or term.
func (t *Translator) usual(key string) float64 {
	n := t.ParallelOf(t.pair).Terms.Total(1-t.side, key)
	if id, ok := t.To.Morphology.Words.Find(key); ok {
		n = max(n, math.Floor(float64(t.To.Morphology.Usage[id].Frequency)))
	}
	return 0.3 + math.Log1p(n)
}
