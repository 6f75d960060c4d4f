// Package translate answers questions about words, terms and whole queries.
//
// In go a generation, the store as it is now, and what somebody typed. Out come ranked candidates
// with their evidence (candidates.go, explain.go), whole lexicons (export.go), and a query as
// weighted translations: by the default method (query.go), by one model (one_model.go), or as in
// Déjean et al. 2005, section 4.5 (published.go).
package translate

import (
	"cmp"
	"slices"
	"strings"

	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/vocabulary"
	"bilex/models/evidence"
	"bilex/models/rank"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Translator answers from one generation. It is safe for concurrent use.
type Translator struct {
	Sources     evidence.Sources
	OwnLanguage record.Lang // of the users; it may be empty

	ranker     *rank.Ranker
	linear     *rank.Linear
	published  *rank.Linear
	extraPairs []record.Pair
	withForms  bool

	ownPairs corpus.Cache[struct{}, int, filedPairs] // until a review or the glossary changes
}

// New returns a translator. extraPairs are those that are learned besides the pairs with English.
func New(sources evidence.Sources, ranker *rank.Ranker, extraPairs []record.Pair) *Translator {
	return &Translator{
		Sources:    sources,
		ranker:     ranker,
		linear:     rank.NewLinear(),
		published:  rank.NewPublished(),
		extraPairs: extraPairs,
	}
}

// WithoutVocabulary returns a translator that answers from the user's data alone.
func (t *Translator) WithoutVocabulary() *Translator {
	own := New(t.Sources, t.ranker, t.extraPairs)
	own.OwnLanguage, own.Sources.BuiltinVocabulary = t.OwnLanguage, false
	return own
}

// Pairs lists the oriented pairs that are learned.
func (t *Translator) Pairs() []record.Pair {
	return corpus.PairsAmong(t.Sources.Store.Languages(), t.extraPairs)
}

// Pair completes a pair from the store's languages and from a text, which may be empty.
func (t *Translator) Pair(asked record.Pair, text string) (record.Pair, error) {
	return t.pair(asked, text, false)
}

// pair is Pair, but may also take a direction that only the built-in vocabulary has.
func (t *Translator) pair(asked record.Pair, text string, builtin bool) (record.Pair, error) {
	pairs := t.Pairs()
	fitting := directionsAmong(pairs, asked)
	if builtin && (asked.From != "" || text != "") {
		fitting = t.withBuiltinDirections(fitting, asked, text)
	}
	if len(fitting) == 0 {
		return asked, unpaired(asked, pairs)
	}
	if asked.From == "" && text != "" {
		from := t.detectAmong(text, sourcesOf(fitting), builtin)
		fitting = slices.DeleteFunc(fitting, func(p record.Pair) bool { return p.From != from })
	}
	if slices.ContainsFunc(fitting, isIntoEnglish) {
		fitting = slices.DeleteFunc(fitting, func(p record.Pair) bool { return !isIntoEnglish(p) })
	}
	totals := t.totals()
	if len(fitting) > 1 && text != "" { // from English
		size := func(p record.Pair) []int {
			abstracts := totals[counts.TotalLanguage+string(p.To)]
			return []int{abstracts, t.Sources.Store.Language(p.To).Morphology.Words.Len()}
		}
		if own := slices.IndexFunc(fitting, func(p record.Pair) bool { return p.To == t.OwnLanguage }); own >= 0 {
			return fitting[own], nil
		} else if asked.From == "" && len(pairs) > 0 {
			return slices.MaxFunc(fitting, func(a, b record.Pair) int { return slices.Compare(size(a), size(b)) }), nil
		}
	}
	hasStray := func(p record.Pair) bool { return counts.IsStray(totals, p.From) || counts.IsStray(totals, p.To) }
	if main := slices.DeleteFunc(slices.Clone(fitting), hasStray); len(main) > 0 {
		fitting = main
	}
	if len(fitting) > 1 {
		return asked, refusal.Mistakef("this could be %s: say which with --from and --to", listPairs(fitting, " or "))
	}
	return fitting[0], nil
}

func sourcesOf(directions []record.Pair) (langs []record.Lang) {
	for _, p := range directions {
		langs = append(langs, p.From)
	}
	return langs
}

func isIntoEnglish(p record.Pair) bool { return p.To == record.English }

// directionsAmong returns the directions of some pairs that fit what was asked for.
func directionsAmong(pairs []record.Pair, asked record.Pair) (fitting []record.Pair) {
	for _, pair := range pairs {
		for _, p := range []record.Pair{pair, pair.Reverse()} {
			if cmp.Or(asked.From, p.From) == p.From && cmp.Or(asked.To, p.To) == p.To {
				fitting = append(fitting, p)
			}
		}
	}
	return fitting
}

// withBuiltinDirections adds to the store's directions those of the built-in vocabulary that may be meant: the one that
// was asked for, or from a language that has more of a text's words than any of the store's.
func (t *Translator) withBuiltinDirections(fitting []record.Pair, asked record.Pair, text string) []record.Pair {
	sources := []record.Lang{asked.From}
	if asked.From == "" && cmp.Or(asked.To, record.English) != record.English {
		sources[0] = record.English
	} else if asked.From == "" {
		sources = t.builtinLanguagesOf(text, sourcesOf(fitting))
	}
	for _, from := range sources {
		targets := []record.Lang{cmp.Or(asked.To, record.English)}
		if targets[0] == from && asked.To == "" {
			targets = vocabulary.Languages
		}
		isLearned := slices.ContainsFunc(fitting, func(p record.Pair) bool { return p.From == from })
		for _, to := range targets {
			if !isLearned && to != from && vocabulary.Has(from) && vocabulary.Has(to) {
				fitting = append(fitting, record.Pair{From: from, To: to})
			}
		}
	}
	return fitting
}

// totals returns the store's totals, which help to choose among languages. It ignores a read error, since the
// request's next read of the store reports it.
func (t *Translator) totals() map[string]int {
	totals, _ := counts.Totals(t.Sources.Store.View)
	return totals
}

// unpaired says that two languages have no lexicon, and what to do about it.
func unpaired(asked record.Pair, pairs []record.Pair) error {
	remedy := "add abstracts in both languages, or a dictionary or a thesaurus, and run `bilexctl reestimate`"
	if asked.From == asked.To && asked.From != "" {
		return refusal.Mistakef("--from and --to are both %s: name two languages", asked.From)
	} else if len(pairs) == 0 {
		return refusal.Lackf("there is no lexicon yet: %s", remedy)
	} else if asked.From != "" && asked.To != "" && asked.From != record.English && asked.To != record.English {
		remedy = "add it to `pairs` in the settings, then " + remedy
	}
	languages := strings.Trim(asked.String(), "-")
	return refusal.Lackf("there is no lexicon for %s, only for %s: %s", languages, listPairs(pairs, ", "), remedy)
}

func listPairs(pairs []record.Pair, separator string) string {
	names := make([]string, len(pairs))
	for i, pair := range pairs {
		names[i] = pair.String()
	}
	return strings.Join(names, separator)
}
